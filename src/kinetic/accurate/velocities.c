/* Each half line takes the nodes 0 < s < 1 of a Gauss-Legendre rule on [0, 2]; the gas has vanished
 * by s = 1, so the other half of the rule adds nothing. The map from s to the speed is quadratic at
 * first, for the slow molecules that shape a Knudsen layer, then linear, then exponential in the
 * tail that only hot gas reaches. */
#include "kinetic/accurate/velocities.h"

#include "gas/collisions.h"
#include "gas/legendre.h"
#include "kinetic/accurate/resolution.h"
#include "kinetic/accurate/steady.h"
#include "kinetic/accurate/steady_rule.h"
#include "problem/probe.h"

#include <math.h>
#include <stdlib.h>

/* Thermal speeds between nodes, times the digits. A spacing of 1 leaves 1e-4 of the conductivity.
 */
static const double SPACING = 3;

/* Of each sign at three digits, which gives the jump at a wall to 1e-4. */
static const double LEAST_NODES = 11;

/* Up to these, the Gauss rule clusters enough by itself. */
static const double UNCLUSTERED_DIGITS = 3;

/* The logarithm of what the heat flux weighs more in a tail than the density. */
static const double TAIL_MARGIN = 7;

/* The square of the spacing's growth with the distance from a gas. */
static const double TAIL_GROWTH = 0.09;

/* For each digit. Faster gas that the flow itself makes is collided on a wider Gaussian. */
static const double MACH_LIMIT = 4;

/* Thermal speeds between rays, over the fourth root of the accuracy. A jump sends a step along each
 * ray; a pulse or a thin slab sends a spike, which takes closer ones. */
static const double STEP_SPACING = 1.2;
static const double SPIKE_SPACING = 0.6;

/* Of the speed that has just crossed the domain, in the place of a thermal speed. */
static const double SLOW_SHARE = 0.5;

/* Thermal speeds up to which a tail needs no closer rays. */
static const double RAY_CORE = 2.7;
static const double GENTLE_TAIL = 2;

/* Half a node more, so that the tail's error cannot cancel the steady rule's between two passes. */
static const double STEADY_REACH = 1.1;

enum {
    FEWEST = 4,
    MOST = 4096,
    MOST_UNASKED = 256
}; /* nodes on a half line; the last at three digits */

typedef struct {
    double extent; /* the speed at s = 1 */
    double core;   /* the speed at which the spacing starts to grow */
    double knee;   /* the s at which the clustering ends */
    double count;
    kn_steady_rule steady; /* in the place of the Gauss rule, if it has a step */
} half_line;

/* speed = core sinh(y), y = y(1) (1 + knee) s^2 / (s + knee) */
static double speed_at(const half_line *half, double s, double *slope) {
    const double rate = asinh(half->extent / half->core) * (1 + half->knee), sum = s + half->knee;
    const double y = rate * s * s / sum;
    *slope = half->core * cosh(y) * rate * s * (sum + half->knee) / (sum * sum);
    return half->core * sinh(y);
}

/* What the grid must hold. */
typedef struct {
    const kn_kinetic_setup *setup;
    kn_gases_met data;   /* of the problem */
    kn_gases_met gases;  /* those, and all that collisions make of them */
    kn_interval support; /* of data given as F */
    double digits;       /* of the accuracy */
    double spacing;      /* in thermal speeds, at the centre of a Maxwellian */
    double ray_spacing;  /* the same for the data's molecules, as long as they fly freely */
    double slow_spacing; /* a speed: at v = 0, for those that are still crossing the domain */
} demand;

static kn_status add_probe(const kn_probe *probe, void *context, kn_error *error) {
    (void)error;
    demand *need = context;
    const kn_survey *survey = need->setup->survey;
    kn_state state = probe->state;
    if (probe->wall && kn_wall_shares_of(probe->wall).diffuse > 0)
        state.rho = fmax(state.rho, survey->rho_max);
    if (need->setup->problem->gas.linear && state.rho > 0)
        state.rho = survey->rho_max;
    kn_gases_include(&need->data, state);
    if (probe->F && state.rho > 0) {
        for (int side = -2; side <= 2; side += 4)
            kn_gases_include(&need->data,
                             (kn_state){state.rho, state.u + side * sqrt(state.T - probe->finest_T),
                                        probe->finest_T});
        need->support.from = fmin(need->support.from, probe->support.from);
        need->support.to = fmax(need->support.to, probe->support.to);
    }
    return KN_OK;
}

/* Without a coarser run to learn from: the hottest and the fastest gas that the survey expects. */
static void anticipate(demand *need) {
    const kn_survey *survey = need->setup->survey;
    const double rho = need->gases.rho_max, middle = (survey->u_min + survey->u_max) / 2;
    kn_gases_include(&need->gases, (kn_state){rho, (survey->u_min + middle) / 2, survey->T_max});
    kn_gases_include(&need->gases, (kn_state){rho, (survey->u_max + middle) / 2, survey->T_max});
}

static bool spikes(const kn_kinetic_setup *setup) {
    const kn_marks *marks = &setup->survey->in_x;
    const double flight = sqrt(setup->survey->T_max) * setup->problem->end_time;
    for (size_t k = 1; k < marks->count; k++)
        if (marks->at[k] - marks->at[k - 1] < flight / 4)
            return true;
    return setup->survey->in_t.count > 1;
}

/* Molecules that have not collided carry the data's features along one ray for each node. Cubics
 * blend the rays if these end less than an element apart, and elements shrink like the fourth root
 * of the accuracy. */
static void allow_for_rays(demand *need) {
    const kn_kinetic_setup *setup = need->setup;
    const kn_problem *problem = setup->problem;
    const kn_wall *wall = problem->wall;
    const kn_state thin = {need->data.rho_min, 0, setup->survey->T_data};
    const double time = kn_gas_viscous_time(&problem->gas, setup->survey->eps_max, thin);
    const double accuracy = kn_accuracy_of(setup),
                 crossing = kn_length(problem->domain) / sqrt(thin.T);
    const double first = kn_problem_first_output(problem), flight = time * log(1 / accuracy);
    const bool driven = kn_data_varies(&wall[KN_LEFT].data) || kn_data_varies(&wall[KN_RIGHT].data);
    const bool endless =
        kn_problem_is_periodic(problem) ||
        kn_wall_shares_of(&wall[KN_LEFT]).specular * kn_wall_shares_of(&wall[KN_RIGHT]).specular >
            0.1;
    const double free = fmax(exp(-first / time), 1e-30),
                 crossings = fmax(first, fmin(problem->end_time, flight)) / crossing;
    const double blend = (setup->even_mesh ? 2
                          : spikes(setup)  ? SPIKE_SPACING
                                           : STEP_SPACING) *
                         pow(accuracy, 0.25);
    const double left = endless ? free : free * fmin(1, 3 * crossing / first);
    const double share = driven ? fmax(left, fmin(1, time / fmin(crossing, first))) : left;
    need->ray_spacing = blend * pow(share, -0.25);
    const bool uniform = !kn_data_varies(&problem->initial) && !problem->knudsen.varies;
    if (uniform && kn_problem_is_periodic(problem)) /* nothing sends rays */
        need->ray_spacing = INFINITY;
    else if (endless && first < flight)
        need->ray_spacing = fmin(need->ray_spacing, blend / (3 * crossings));
    need->slow_spacing =
        first < flight ? SLOW_SHARE * need->ray_spacing * sqrt(thin.T) / crossings : INFINITY;
}

static kn_status find_demand(const kn_kinetic_setup *setup, demand *need, kn_error *error) {
    const kn_gas *gas = &setup->problem->gas;
    *need =
        (demand){setup, {setup->survey->T_max}, .digits = fmax(-log10(kn_accuracy_of(setup)), 1.5)};
    if (gas->linear)
        kn_gases_include(&need->data, gas->reference);
    KN_TRY(kn_probe_problem(setup->problem, add_probe, need, error));
    need->gases = need->data;
    if (setup->met && setup->met->rho_max)
        kn_gases_merge(&need->gases, setup->met);
    else if (!gas->linear)
        anticipate(need);
    need->spacing = fmin(SPACING / need->digits, 1.2);
    need->ray_spacing = need->slow_spacing = INFINITY;
    if (!setup->problem->steady &&
        !setup->problem->grid.velocities) /* the user's are for the gas */
        allow_for_rays(need);
    return KN_OK;
}

/* The speeds of a bin's gases along a half line; for a mirror, along either. */
static kn_interval drifts(const kn_gas_bin *bin, int sign) {
    if (sign)
        return (kn_interval){fmin(sign * bin->u_min, sign * bin->u_max),
                             fmax(sign * bin->u_min, sign * bin->u_max)};
    return (kn_interval){fmax(0, fmax(bin->u_min, -bin->u_max)), fmax(-bin->u_min, bin->u_max)};
}

/* Thermal speeds beyond which a gas adds less than the accuracy to the heat flux of the thinnest
 * gas, or of one 1e8 times thinner than itself. */
static double tail_speeds(const demand *need, const kn_gas_bin *bin) {
    const double contrast = fmin(bin->rho / need->gases.rho_min, 1e8);
    const double margin = TAIL_MARGIN * (need->setup->problem->gas.linear ? 1.3 : 1);
    const double speeds = sqrt(2 * (M_LN10 * need->digits + log(contrast) + margin));
    /* Refining an even mesh and its velocities does not show what the range leaves out. */
    return need->setup->even_mesh ? fmax(speeds, KN_TAIL_SPEEDS) : speeds;
}

/* The least thermal speed of the gases at a speed. It counts as more in their tails, from `core`
 * thermal speeds on. */
static double resolved_speed(const kn_gases_met *gases, int sign, double speed, double core) {
    double square = INFINITY;
    for (const kn_gas_bin *bin = gases->bin; bin < gases->bin + KN_GAS_BINS; bin++) {
        if (!bin->rho)
            continue;
        const kn_interval u = drifts(bin, sign);
        const double beyond = fmax(0, fmax(u.from - speed, speed - u.to) - core * sqrt(bin->T_min));
        square = fmin(square, bin->T_min + TAIL_GROWTH * beyond * beyond);
    }
    return sqrt(square);
}

/* The widest spacing that will do at a speed. Where the tail of a dense gas outweighs a thin one,
 * its rays must be as much closer as the tail is steeper. */
static double spacing_at(const demand *need, int sign, double speed) {
    const double depth = sqrt(2 * log(fmin(need->data.rho_max / need->data.rho_min, 1e8)));
    const double rays = need->ray_spacing / fmax(1, depth / GENTLE_TAIL) *
                        resolved_speed(&need->data, sign, speed, fmax(depth, RAY_CORE));
    const double slow = hypot(need->slow_spacing, 0.3 * need->spacing * speed);
    const double made =
        fmax(resolved_speed(&need->gases, sign, speed, 0), speed / (MACH_LIMIT * need->digits));
    return fmin(fmin(rays, slow),
                need->spacing * fmin(made, resolved_speed(&need->data, sign, speed, 0)));
}

/* n nodes are (pi / 2n) sqrt(s (2 - s)) apart in s. */
static double nodes_needed(const demand *need, int sign, const half_line *half) {
    double count = 0;
    for (int k = 1; k <= 96; k++) {
        double slope;
        const double s = k / 96.0, speed = speed_at(half, s, &slope);
        count = fmax(count, M_PI / 2 * sqrt(s * (2 - s)) * slope / spacing_at(need, sign, speed));
    }
    return count;
}

/* With the core that needs the fewest nodes, from the thermal speed `sigma` up. */
static half_line plan_steady(const demand *need, int sign, double extent, double sigma) {
    half_line best = {.count = INFINITY};
    for (double core = 2 * sigma; best.count == INFINITY || core < 2 * extent; core *= 1.5) {
        double step = INFINITY;
        for (int k = 0; k <= 32; k++) {
            const double y = asinh(extent / core) * k / 32;
            step = fmin(step, spacing_at(need, sign, core * sinh(y)) / (core * cosh(y)));
        }
        const kn_steady_rule rule =
            kn_steady_rule_for(need->setup, (kn_steady_rule){extent, core, step});
        if (kn_steady_rule_count(&rule) < best.count)
            best = (half_line){extent, core, .count = kn_steady_rule_count(&rule), .steady = rule};
    }
    return best;
}

/* Takes the core that needs the fewest nodes. From four digits on, the nodes also cluster more
 * closely, for Knudsen layers. */
static half_line plan_half_line(const demand *need, int sign) {
    const double asked = need->setup->problem->grid.v_max;
    const double given =
        fmax(sign <= 0 ? -need->support.from : 0, sign >= 0 ? need->support.to : 0);
    double reach = given * fmin(1, sqrt((M_LN10 * need->digits + 7) / 28)), sigma = INFINITY;
    for (const kn_gas_bin *bin = need->gases.bin; bin < need->gases.bin + KN_GAS_BINS; bin++) {
        if (bin->rho) {
            const double thermal = sqrt(bin->T_max);
            reach = fmax(
                reach, fmax(drifts(bin, sign).to + tail_speeds(need, bin) * thermal, 2 * thermal));
            sigma = fmin(sigma, thermal);
        }
    }
    half_line best = {.count = INFINITY}, half = {asked > 0 ? asked : reach};
    if (kn_settles_alone(need->setup))
        return plan_steady(need, sign, asked > 0 ? asked : STEADY_REACH * reach, sigma);
    const double clustered = sigma * fmin(fmax((need->digits - UNCLUSTERED_DIGITS) / 4, 0), 0.8);
    const double growth = pow(need->digits / 3, 1.3);
    const int given_count = need->setup->problem->grid.velocities;
    const bool few = given_count && given_count < 1.5 * LEAST_NODES * growth;
    /* The map's pole at s = -knee costs n nodes an error of exp(-4 n sqrt(2 knee)). */
    const double least_knee = pow((M_LN10 * need->digits + 9) / (4 * LEAST_NODES * growth), 2) / 2;
    for (half.core = fmin(2 * sigma, 4 * need->slow_spacing);
         best.count == INFINITY || half.core < 2 * half.extent; half.core *= 1.5) {
        half.knee = fmin(0.5, clustered / (half.core * asinh(half.extent / half.core)));
        half.knee = clustered > 0 && !few ? fmax(half.knee, least_knee) : 0;
        half.count = nodes_needed(need, sign, &half);
        best = half.count < 0.99 * best.count ? half : best;
    }
    /* Even past the limit a higher accuracy has more nodes, so that its difference shows their
     * error. */
    best.count = ceil(
        fmin(fmax(best.count, LEAST_NODES * growth), fmin(MOST_UNASKED * growth * growth, MOST)));
    return best;
}

/* Shares the requested nodes between the half lines by their needs. */
static kn_status share_request(int count, bool symmetric, half_line half[2], kn_error *error) {
    if (count < 2 * FEWEST)
        return KN_FAIL(error, KN_BAD_INPUT,
                       "%d velocities are too few for the accurate scheme; set [grid] velocities "
                       "to at least %d, or leave it out",
                       count, 2 * FEWEST);
    if (symmetric && count % 2)
        return KN_FAIL(error, KN_BAD_INPUT,
                       "with a specular wall the accurate scheme needs an even number of "
                       "velocities; set [grid] velocities to %d, or leave it out",
                       count + 1);
    /* An odd node goes with the drift, so that a mirrored case gets the mirrored grid. */
    const int ahead = half[1].core + half[1].extent >= half[0].core + half[0].extent;
    const double share = half[ahead].count / (half[0].count + half[1].count);
    half[ahead].count = fmin(fmax(round(share * count), FEWEST), count - FEWEST);
    half[!ahead].count = count - half[ahead].count;
    return KN_OK;
}

/* Writes the nodes outwards from v[0], in steps of `direction`. */
static kn_status fill_half_line(const half_line *half, ptrdiff_t direction, double *v,
                                double *weight, kn_error *error) {
    const size_t count = (size_t)half->count;
    if (half->steady.step) {
        kn_steady_rule_fill(&half->steady, count, direction, v, weight);
        return KN_OK;
    }
    double *s = malloc(4 * count * sizeof *s);
    if (!s)
        return KN_OUT_OF_MEMORY(error);
    double *ds = s + 2 * count;
    const kn_status status = kn_gauss_legendre(2 * count, 0, 2, s, ds, error);
    for (ptrdiff_t j = 0; status == KN_OK && j < (ptrdiff_t)count; j++) {
        double slope;
        v[direction * j] = (double)direction * speed_at(half, s[j], &slope);
        weight[direction * j] = slope * ds[j];
    }
    free(s);
    return status;
}

static kn_status build_grid(const half_line half[2], kn_velocity_grid *grid, kn_error *error) {
    const size_t negative = (size_t)half[0].count, count = negative + (size_t)half[1].count;
    double *v = malloc(2 * count * sizeof *v);
    if (!v)
        return KN_OUT_OF_MEMORY(error);
    double *weight = v + count;
    kn_status status = fill_half_line(&half[0], -1, v + negative - 1, weight + negative - 1, error);
    if (status == KN_OK)
        status = fill_half_line(&half[1], 1, v + negative, weight + negative, error);
    if (status == KN_OK)
        status = kn_velocity_grid_from_rule(count, v, weight, -half[0].extent, half[1].extent, grid,
                                            error);
    free(v);
    return status;
}

kn_status kn_split_velocities(const kn_kinetic_setup *setup, kn_velocity_grid *grid,
                              kn_error *error) {
    const kn_problem *problem = setup->problem;
    const bool symmetric = kn_wall_shares_of(&problem->wall[KN_LEFT]).specular > 0 ||
                           kn_wall_shares_of(&problem->wall[KN_RIGHT]).specular > 0;
    demand need;
    KN_TRY(find_demand(setup, &need, error));
    half_line half[2] = {plan_half_line(&need, symmetric ? 0 : -1)};
    half[1] = symmetric ? half[0] : plan_half_line(&need, 1);
    if (problem->grid.velocities > 0)
        KN_TRY(share_request(problem->grid.velocities, symmetric, half, error));
    for (int k = 0; k < 2; k++) {
        half[k].count = fmax(FEWEST, round(half[k].count * setup->velocity_refinement));
        if (!(half[k].count <= MOST))
            return KN_FAIL(error, KN_BAD_INPUT,
                           "the run needs %.6g velocities of one sign, and the accurate scheme's "
                           "limit is %d; set fewer with [grid] velocities, or leave it out",
                           half[k].count, MOST);
    }
    return build_grid(half, grid, error);
}

bool kn_velocities_hold(const kn_kinetic_setup *setup, const kn_velocity_grid *grid,
                        kn_state state) {
    if (setup->problem->grid.velocities || setup->problem->grid.v_max)
        return true; /* kn_watch_region judges the user's */
    const double sigma = sqrt(state.T), least = fabs(state.u) / (MACH_LIMIT * 1.5);
    const double resolved = sigma > least ? sigma : least;
    return resolved * resolved > kn_least_variance(grid, state.u) &&
           state.u - 3 * sigma > grid->v_min && state.u + 3 * sigma < grid->v_max;
}
