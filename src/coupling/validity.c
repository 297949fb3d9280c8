#include "coupling/validity.h"

#include "coupling/fluid_region.h"
#include "fluid/fields.h"
#include "fluid/transport.h"
#include "problem/sample.h"

#include <float.h>
#include <math.h>
#include <stdlib.h>

/* Of the flow's disturbance: a jump at a wall that is worth a warning, and a model's error that is.
 */
#define NOTABLE_JUMP 0.02
#define NOTABLE_ERROR 0.05
/* The customary end of the continuum, and the share of the region that may lie beyond it, as shocks
 * do. */
#define CONTINUUM_KNUDSEN 0.1
#define RAREFIED_SHARE 0.1

/* Of a nonlinear gas: a smaller disturbance is round-off. A linear one has no scale. */
static double least_disturbance(const kn_domain *domain) {
    return domain->plan->problem.gas.linear ? 0 : 1e-10;
}

/* The largest of rho, u, T and w in a change, relative to a gas. */
static double relative(const kn_domain *domain, const kn_fields *gas, const kn_fields *change) {
    return kn_relative_size(kn_base_state(&domain->plan->problem.gas, gas), change);
}

/* How the gas differs from a solid wall that an inviscid fluid takes for a mirror; else zero. */
static kn_status unfelt_jump(const kn_domain *domain, kn_side side, double *size, bool *of_T,
                             kn_error *error) {
    const kn_edge *edge = &domain->edge[side];
    const kn_wall *wall = &domain->plan->problem.wall[side];
    *size = 0;
    if (edge->viscous || edge->neighbour || wall->type != KN_WALL_DIFFUSE || wall->specular == 1)
        return KN_OK;
    const kn_fields gas = kn_fluid_region_at(domain, kn_edge_place(edge));
    double T = 0, w = 0;
    KN_TRY(kn_function_value(&wall->data.T, 't', domain->time, 0, &T, error));
    KN_TRY(kn_function_value(&wall->data.w, 't', domain->time, 0, &w, error));
    const double by_T = relative(domain, &gas, &(kn_fields){.T = T - gas.T});
    *size = fmax(by_T, relative(domain, &gas, &(kn_fields){.w = w - gas.w}));
    *of_T = *size == by_T;
    return KN_OK;
}

kn_status kn_watch_solid_walls(kn_domain *domain, kn_error *error) {
    const double disturbance = kn_fluid_region_disturbance(domain);
    for (kn_side side = KN_LEFT; side <= KN_RIGHT; side++) {
        double size = 0;
        bool of_T = true;
        KN_TRY(unfelt_jump(domain, side, &size, &of_T, error));
        if (size > fmax(NOTABLE_JUMP * fmin(disturbance, 1), least_disturbance(domain)))
            kn_warn(&domain->warnings, KN_WARN_UNFELT_WALL,
                    "the %s of the wall at x = %.4g differs from the gas's at t = %.4g, and cannot "
                    "reach it: the Euler equations have no %s; use --fluid-model navier-stokes, or "
                    "keep `fluid` in [domain] away from the wall",
                    of_T ? "temperature" : "motion", kn_edge_place(&domain->edge[side]),
                    domain->time, of_T ? "heat conduction" : "friction");
    }
    return KN_OK;
}

typedef struct {
    double path;        /* the free path, mu sqrt(2 T) / p */
    double spread;      /* of diffusion, sqrt(2 nu t), up to a quarter of the region */
    double diffusivity; /* nu */
} lengths;

static kn_status lengths_at(const kn_domain *domain, double x, const kn_fields *at, lengths *found,
                            kn_error *error) {
    const kn_problem *problem = &domain->plan->problem;
    const kn_state base = kn_base_state(&problem->gas, at);
    double eps = 0;
    KN_TRY(kn_problem_knudsen(problem, x, &eps, error));
    const double nu = kn_diffusivity_at(&problem->gas, eps, base);
    const double spread = problem->steady ? INFINITY : sqrt(2 * nu * domain->time);
    *found = (lengths){nu * sqrt(2 / base.T), fmin(spread, kn_length(problem->fluid) / 4), nu};
    return KN_OK;
}

/* The change that diffusion makes: the mean of the gas at a distance either side, less the gas.
 * Compression keeps a shock from spreading beyond 4 nu / its jump in u. */
static double smoothing(const kn_domain *domain, double x, const kn_fields *at, lengths local) {
    const kn_interval region = domain->plan->problem.fluid;
    double reach = fmin(local.spread, fmin(x - region.from, region.to - x));
    const double fall =
        kn_fluid_region_at(domain, x - reach).u - kn_fluid_region_at(domain, x + reach).u;
    if (fall > 0 && !domain->plan->problem.gas.linear)
        reach = fmin(reach, 4 * local.diffusivity / fall);
    const kn_fields before = kn_fluid_region_at(domain, x - reach),
                    after = kn_fluid_region_at(domain, x + reach);
    const kn_fields sum = kn_fields_add(&before, 1, &after), bend = kn_fields_add(&sum, -2, at);
    return relative(domain, at, &bend) / 2;
}

/* Of the change across a free path, or across the region if that is shorter. */
static double knudsen_number(const kn_domain *domain, double x, const kn_fields *at, double path) {
    const kn_interval region = domain->plan->problem.fluid;
    const kn_interval across = {fmax(x - path / 2, region.from), fmin(x + path / 2, region.to)};
    const kn_fields before = kn_fluid_region_at(domain, across.from),
                    after = kn_fluid_region_at(domain, across.to);
    const kn_fields change = kn_fields_add(&after, -1, &before);
    return relative(domain, at, &change) * path / fmax(kn_length(across), DBL_MIN);
}

typedef struct {
    double disturbance;
    double squares;          /* INT error^2 dx, relative to the disturbance */
    double knudsen, worst_x; /* the largest of the gradients' Knudsen number */
    double rarefied;         /* the length over which it is beyond the continuum */
} verdict;

/* Euler's equations lack the diffusion. Navier-Stokes errs in it by one more power of the Knudsen
 * number. Either has a length of the order of the free path in place of the gas's own. */
static kn_status add_place(const kn_domain *domain, double x, double width, verdict *sum,
                           kn_error *error) {
    const kn_fields at = kn_fluid_region_at(domain, x);
    lengths local;
    KN_TRY(lengths_at(domain, x, &at, &local, error));
    const double knudsen = knudsen_number(domain, x, &at, local.path) / sum->disturbance;
    const double lacking = fmin(smoothing(domain, x, &at, local) / sum->disturbance, 1);
    const double order = domain->edge->viscous ? fmin(knudsen, 1) : 1;
    const double miss = fmin(order * (lacking + knudsen / 2), 1);
    sum->squares += width * miss * miss;
    sum->rarefied += knudsen > CONTINUUM_KNUDSEN ? width : 0;
    if (knudsen > sum->knudsen) {
        sum->knudsen = knudsen;
        sum->worst_x = x;
    }
    return KN_OK;
}

/* How the fluid differs from the Maxwellian that an inflow wall emits; zero at any other end. */
static kn_status emitted_jump(const kn_domain *domain, kn_side side, double *size,
                              kn_error *error) {
    const kn_problem *problem = &domain->plan->problem;
    const kn_wall *wall = &problem->wall[side];
    *size = 0;
    if (domain->edge[side].neighbour || wall->type != KN_WALL_INFLOW || wall->data.F.evaluate)
        return KN_OK;
    kn_state state;
    KN_TRY(kn_sample_state(&problem->gas, &wall->data, 't', domain->time, &state, error));
    const kn_fields gas = kn_fluid_region_at(domain, kn_edge_place(&domain->edge[side]));
    const kn_fields emitted = {state.rho, state.u, state.T, gas.w};
    const kn_fields jump = kn_fields_add(&emitted, -1, &gas);
    *size = relative(domain, &gas, &jump);
    return KN_OK;
}

/* At a solid wall Euler lacks the boundary layer. Both models lack the Knudsen layer, whose height
 * is about a third of the change across a free path, or of the jump to what the wall emits. */
static kn_status add_wall(const kn_domain *domain, kn_side side, double jump, verdict *sum,
                          kn_error *error) {
    const kn_edge *edge = &domain->edge[side];
    const kn_wall_type type = domain->plan->problem.wall[side].type;
    if (edge->neighbour || (type != KN_WALL_DIFFUSE && type != KN_WALL_INFLOW))
        return KN_OK;
    const double x = kn_edge_place(edge);
    const kn_fields at = kn_fluid_region_at(domain, x);
    lengths local;
    KN_TRY(lengths_at(domain, x, &at, &local, error));
    double emitted = 0;
    KN_TRY(emitted_jump(domain, side, &emitted, error));
    const double change = emitted + knudsen_number(domain, x, &at, local.path);
    const double height = fmin(change / sum->disturbance, 1) / 3;
    const double unfelt = fmin(jump / sum->disturbance, 1);
    sum->squares += height * height * fmin(local.path, kn_length(edge->problem->fluid)) / 2 +
                    unfelt * unfelt * local.spread / 2;
    return KN_OK;
}

static kn_status judge_places(const kn_domain *domain, size_t count, const double *x, verdict *sum,
                              kn_error *error) {
    double jump[2];
    bool of_T = true;
    for (kn_side side = KN_LEFT; side <= KN_RIGHT; side++)
        KN_TRY(unfelt_jump(domain, side, &jump[side], &of_T, error));
    const double size =
        fmax(fmax(jump[KN_LEFT], jump[KN_RIGHT]),
             fmax(kn_fluid_region_disturbance(domain), domain->exchange.disturbance));
    if (size <= least_disturbance(domain))
        return KN_OK;
    sum->disturbance = domain->plan->problem.gas.linear ? size : fmin(size, 1);
    for (size_t i = 0; i < count; i++)
        KN_TRY(add_place(domain, x[i], (x[i + (i + 1 < count)] - x[i - (i > 0)]) / 2, sum, error));
    for (kn_side side = KN_LEFT; side <= KN_RIGHT; side++)
        KN_TRY(add_wall(domain, side, jump[side], sum, error));
    return KN_OK;
}

static void warn_of_model(kn_domain *domain, const verdict *sum, double model_error) {
    const double share = sum->rarefied / kn_length(domain->plan->problem.fluid);
    if (share > RAREFIED_SHARE || (domain->edge->viscous && model_error > NOTABLE_ERROR))
        kn_warn(
            &domain->warnings, KN_WARN_NOT_FLUID,
            "the fluid region is not fluid at t = %.4g: the gradients' Knudsen number is %.2g at "
            "x = %.4g, and over %g in %s of the region; leave that part out of `fluid` in "
            "[domain], or use the kinetic solver",
            domain->time, sum->knudsen, sum->worst_x, CONTINUUM_KNUDSEN, kn_percent(share).text);
    else if (model_error > NOTABLE_ERROR)
        kn_warn(
            &domain->warnings, KN_WARN_NOT_FLUID,
            "at t = %.4g the Euler equations leave out viscosity and heat conduction worth about "
            "%s of the flow's disturbance; use --fluid-model navier-stokes",
            domain->time, kn_percent(model_error).text);
}

kn_status kn_judge_fluid_model(kn_domain *domain, kn_profile *profile, kn_error *error) {
    const kn_fluid *fluid = &domain->fluid;
    if (!fluid->self || !fluid->method->disturbance)
        return KN_OK;
    const size_t count = fluid->method->places(fluid->self, NULL);
    double *x = malloc(count * sizeof *x);
    if (!x)
        return KN_OUT_OF_MEMORY(error);
    fluid->method->places(fluid->self, x);
    verdict sum = {0};
    const bool begun = domain->time > 0 || domain->plan->problem.steady;
    const kn_status status = begun ? judge_places(domain, count, x, &sum, error) : KN_OK;
    free(x);
    KN_TRY(status);
    const double model_error = sqrt(sum.squares / kn_length(domain->plan->problem.domain));
    warn_of_model(domain, &sum, model_error);
    KN_TRY(kn_profile_set_note(profile, "model_error", error, "%.2g", model_error));
    return kn_profile_set_note(profile, "gradient_knudsen", error, "%.2g", sum.knudsen);
}
