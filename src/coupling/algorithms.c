/* One time step: the paper's Algorithms 1 and 2, and the BGK equation alone. */
#include "coupling/exchange.h"
#include "coupling/fluid_region.h"
#include "coupling/validity.h"
#include "fluid/acoustic.h"
#include "fluid/fields.h"
#include "problem/means.h"

#include <math.h>

/* Algorithm 1: the acoustic limit, with its entering waves from the layers. */
static kn_status step_acoustic(kn_domain *domain, double t, double dt, kn_error *error) {
    kn_acoustic *acoustic = domain->fluid.self;
    for (kn_side side = KN_LEFT; side <= KN_RIGHT; side++)
        domain->passed[side] =
            kn_conserved_add(domain->passed[side], dt,
                             kn_gas_flux(&acoustic->gas, kn_acoustic_wall_state(acoustic, side)));
    kn_acoustic_advect(acoustic, dt);
    for (kn_side side = KN_LEFT; side <= KN_RIGHT; side++) {
        kn_state end;
        KN_TRY(kn_edge_end_state(&domain->edge[side], t + dt,
                                 kn_acoustic_wall_state(acoustic, side), &end, error));
        kn_acoustic_impose(acoustic, side, end);
    }
    return KN_OK;
}

static double passed_y(const kn_region *region, kn_side side) {
    return region->scheme->report ? region->scheme->report(region->self)->passed_y[side] : 0;
}

kn_status kn_domain_advance_kinetic(kn_domain *domain, double from, double to,
                                    kn_moments to_fluid[2], kn_error *error) {
    for (kn_region *region = domain->kinetic; region < domain->kinetic + 2; region++) {
        if (!region->self)
            continue;
        kn_conserved passed[2] = {{0}};
        const double before[2] = {passed_y(region, KN_LEFT), passed_y(region, KN_RIGHT)};
        KN_TRY(region->scheme->advance(region->self, from, to, passed, error));
        KN_TRY(kn_watch_region(region, to, &domain->misfit, &domain->warnings, error));
        for (kn_side side = KN_LEFT; side <= KN_RIGHT; side++) {
            if (region->setup.is_interface[side])
                to_fluid[kn_opposite(side)] =
                    kn_moments_of(passed[side], passed_y(region, side) - before[side]);
            else
                domain->passed[side] = kn_conserved_add(domain->passed[side], 1, passed[side]);
        }
    }
    return KN_OK;
}

/* Algorithm 2: the layers, then the BGK equation in its own shorter steps, then Euler. What crosses
 * an interface becomes the fluid's flux there, which makes the coupling conservative to round-off.
 */
static kn_status step_coupled(kn_domain *domain, double t, double dt, kn_error *error) {
    kn_euler *euler = domain->fluid.self;
    kn_end_flux ends[2] = {{{0}}};
    for (kn_side side = KN_LEFT; side <= KN_RIGHT; side++) {
        kn_edge *edge = &domain->edge[side];
        const kn_state fluid = kn_euler_end_state(euler, side);
        if (edge->neighbour)
            KN_TRY(kn_edge_feed_neighbour(edge, t, fluid, error));
        else if (edge->problem->wall[side].type == KN_WALL_INFLOW)
            KN_TRY(kn_edge_wall_flux(edge, t, fluid, &ends[side], error));
    }
    kn_moments crossed[2] = {{{0}}};
    KN_TRY(kn_domain_advance_kinetic(domain, t, t + dt, crossed, error));
    for (kn_side side = KN_LEFT; side <= KN_RIGHT; side++)
        if (domain->edge[side].neighbour)
            ends[side].flux = ends[side].fallback =
                kn_conserved_add((kn_conserved){0}, 1 / dt, kn_conserved_of(&crossed[side]));
    KN_TRY(kn_euler_update(euler, t, dt, ends, error));
    for (kn_side side = KN_LEFT; side <= KN_RIGHT; side++) {
        if (ends[side].fell_back && domain->edge[side].rows && !domain->edge[side].neighbour)
            kn_edge_warn_of_replacement(&domain->edge[side], t);
        if (!domain->edge[side].neighbour)
            domain->passed[side] = kn_conserved_add(domain->passed[side], dt, ends[side].flux);
    }
    return KN_OK;
}

#define SLACK 1e-9 /* of a step, for the rounding in t */

static kn_status step_paper(kn_domain *domain, double until, kn_error *error) {
    const double t = domain->time, end = fmin(until, kn_marks_next(&domain->plan->survey.in_t, t));
    double dt = 0;
    KN_TRY(kn_fluid_region_time_step(domain, &dt, error));
    dt = fmin(dt, kn_marks_longest_step(&domain->plan->survey.in_t, t));
    dt = (end - t) / fmax(1, ceil((end - t) / dt - SLACK)); /* equal, so the last is no sliver */
    const bool on_nodes = domain->fluid.method == &kn_acoustic_method;
    KN_TRY((on_nodes ? step_acoustic : step_coupled)(domain, t, dt, error));
    domain->time = dt == end - t ? end : t + dt;
    return KN_OK;
}

static kn_status step_kinetic(kn_domain *domain, double until, kn_error *error) {
    const double t = domain->time, dt = domain->kinetic[0].scheme->stride(domain->kinetic[0].self);
    const double end = until - t < dt * (1 + SLACK) ? until : t + dt;
    kn_moments unused[2];
    KN_TRY(kn_domain_advance_kinetic(domain, t, end, unused, error));
    domain->time = end;
    return KN_OK;
}

kn_status kn_domain_step(kn_domain *domain, double until, kn_error *error) {
    KN_TRY(kn_history_begin_step(domain, error));
    if (!domain->plan->has_fluid)
        return step_kinetic(domain, until, error);
    KN_TRY((domain->fluid.method->step ? kn_exchange_step : step_paper)(domain, until, error));
    return kn_watch_solid_walls(domain, error);
}
