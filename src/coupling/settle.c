/* Implicit steps that grow without bound turn into Newton's method, and keep the mass that no wall
 * fixes. The gas is compared each time that the pseudo-time has doubled. */
#include "coupling/settle.h"

#include "coupling/exchange.h"
#include "coupling/fluid_region.h"
#include "coupling/validity.h"
#include "fluid/fields.h"
#include "fluid/transport.h"

#include <math.h>

enum { SAMPLES = 33, MAX_STEPS = 5000 };

/* The change over a doubling that counts as none, relative to the disturbance, at fineness 1: far
 * below the mesh's error, since each factor of ten costs only a step. */
#define SETTLED 1e-6
/* A shock that only its mass holds in place creeps for ever. Its change counts as none once it has
 * stopped falling, and is within the mesh's error. */
#define CREEPING 1e-2
/* A flow may pause before it changes again. So it counts as steady only once sound has crossed it
 * this often, and heat has diffused across it or been carried across this often. */
#define ECHOES 30
#define FLUSHES 10
/* How many times the slowest decay time the search goes on. */
#define PATIENCE 1e3

typedef struct {
    double change, x;          /* the largest since the last look, and where */
    bool stalled;              /* that change has not halved, and no new cells explain it */
    size_t places, new_places; /* of the mesh; how many since the last look */
    double crossing, slowest;  /* of sound; of diffusion, or of sound that the ends absorb */
} look;

static kn_status look_again(const kn_domain *domain, kn_fields seen[SAMPLES], look *found,
                            kn_error *error) {
    const kn_problem *problem = &domain->plan->problem;
    const double length = kn_length(problem->fluid);
    const look before = *found;
    *found = (look){.crossing = INFINITY};
    for (int i = 0; i < SAMPLES; i++) {
        const double x = problem->fluid.from + length * i / (SAMPLES - 1);
        const kn_fields at = kn_fluid_region_at(domain, x);
        const kn_fields change = kn_fields_add(&at, -1, &seen[i]);
        const kn_state base = kn_base_state(&problem->gas, &at);
        double eps = 0;
        KN_TRY(kn_problem_knudsen(problem, x, &eps, error));
        const double crossing = length / kn_sound_speed(problem->gas.dimension, base.T);
        const double diffusion = length * length / kn_diffusivity_at(&problem->gas, eps, base);
        found->crossing = fmin(found->crossing, crossing);
        const double flushing = FLUSHES * length / fabs(base.u);
        found->slowest = fmax(found->slowest, ECHOES * crossing);
        if (domain->edge->viscous)
            found->slowest = fmax(found->slowest, fmin(diffusion, flushing));
        if (!(kn_relative_size(base, &change) <= found->change)) {
            found->change = kn_relative_size(base, &change);
            found->x = x;
        }
        seen[i] = at;
    }
    found->places = domain->fluid.method->places(domain->fluid.self, NULL);
    found->new_places = found->places - before.places;
    found->stalled = found->change > before.change / 2 && !found->new_places && !before.new_places;
    return KN_OK;
}

static kn_status refuse_closed_euler(const kn_domain *domain, kn_error *error) {
    const kn_wall *wall = domain->plan->problem.wall;
    if (domain->edge->viscous || wall[KN_LEFT].type == KN_WALL_INFLOW ||
        wall[KN_RIGHT].type == KN_WALL_INFLOW)
        return KN_OK;
    return KN_FAIL(error, KN_BAD_INPUT,
                   "steady = yes has no single answer in the Euler equations without an inflow "
                   "wall, since any temperature is steady there; use --fluid-model navier-stokes");
}

static bool has_settled(const kn_domain *domain, const look *now) {
    const kn_fluid *fluid = &domain->fluid;
    const double share = fmax(now->stalled ? CREEPING * pow(fluid->fineness, -2)
                                           : SETTLED * pow(fluid->fineness, -3),
                              1e-11);
    const double round_off = domain->plan->problem.gas.linear ? 0 : 1e-12;
    return domain->time >= now->slowest &&
           now->change <= share * kn_fluid_region_disturbance(domain) + round_off;
}

kn_status kn_domain_settle(kn_domain *domain, kn_error *error) {
    KN_TRY(refuse_closed_euler(domain, error));
    kn_fields seen[SAMPLES] = {{0}};
    look now = {0};
    KN_TRY(look_again(domain, seen, &now, error));
    double longest = 0;
    for (int steps = 0; !has_settled(domain, &now);) {
        const double until = fmax(2 * domain->time, now.crossing);
        if (4 * until >= now.slowest) /* merging disturbs the flow, which then asks for halving */
            domain->fluid.method->keep_cells(domain->fluid.self);
        for (; domain->time < until && steps < MAX_STEPS; steps++)
            KN_TRY(kn_exchange_step(domain, until, error));
        KN_TRY(look_again(domain, seen, &now, error));
        longest = fmax(longest, PATIENCE * now.slowest);
        if (steps == MAX_STEPS || until > longest)
            return KN_FAIL(
                error, KN_FAILED,
                "no steady state was found: after %d steps the fluid at x = %.4g still "
                "changes by %.2g of itself as the time doubles; check that the walls can "
                "balance what enters and any force, or give an end_time to watch it",
                steps, now.x, now.change);
    }
    KN_TRY(kn_watch_solid_walls(domain, error));
    domain->time = 0;
    domain->passed[KN_LEFT] = domain->passed[KN_RIGHT] = (kn_conserved){0};
    return KN_OK;
}
