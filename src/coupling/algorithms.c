/* One time step: the paper's Algorithms 1 and 2, and the BGK equation alone. */
#include "coupling/fluid_region.h"

#include <math.h>

/* Algorithm 1: the acoustic limit, with its entering waves from the layers. */
static kn_status step_acoustic(kn_domain *domain, double t, double dt, kn_error *error) {
    kn_acoustic *acoustic = &domain->acoustic;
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

/* Advances the kinetic regions. What crosses an interface becomes the fluid's flux there, which
 * makes the coupling conservative to round-off. */
static kn_status advance_kinetic(kn_domain *domain, double t, double dt, kn_end_flux fluid_ends[2],
                                 kn_error *error) {
    for (kn_region *region = domain->kinetic; region < domain->kinetic + 2; region++) {
        if (!region->self)
            continue;
        kn_conserved passed[2] = {{0}};
        KN_TRY(region->scheme->advance(region->self, t, t + dt, passed, error));
        KN_TRY(kn_watch_region(region, t + dt, &domain->misfit, &domain->warnings, error));
        for (kn_side side = KN_LEFT; side <= KN_RIGHT; side++) {
            const kn_conserved mean = kn_conserved_add((kn_conserved){0}, 1 / dt, passed[side]);
            if (region->setup.is_interface[side])
                fluid_ends[kn_opposite(side)] = (kn_end_flux){mean, mean};
            else
                domain->passed[side] = kn_conserved_add(domain->passed[side], 1, passed[side]);
        }
    }
    return KN_OK;
}

/* Algorithm 2: the layers, then the BGK equation in its own shorter steps, then Euler. */
static kn_status step_coupled(kn_domain *domain, double t, double dt, kn_error *error) {
    kn_end_flux ends[2] = {{{0}}};
    kn_euler_predict(&domain->euler, dt);
    for (kn_side side = KN_LEFT; side <= KN_RIGHT; side++) {
        kn_edge *edge = &domain->edge[side];
        const kn_state fluid = kn_euler_end_state(&domain->euler, side);
        if (edge->neighbour)
            KN_TRY(kn_edge_feed_neighbour(edge, t, dt, fluid, error));
        else if (edge->layer)
            KN_TRY(kn_edge_wall_flux(edge, t, dt, fluid, &ends[side], error));
    }
    KN_TRY(advance_kinetic(domain, t, dt, ends, error));
    KN_TRY(kn_euler_update(&domain->euler, t, dt, ends, error));
    for (kn_side side = KN_LEFT; side <= KN_RIGHT; side++) {
        if (ends[side].fell_back && domain->edge[side].layer && !domain->edge[side].neighbour)
            kn_edge_warn_of_replacement(&domain->edge[side], t);
        if (!domain->edge[side].neighbour)
            domain->passed[side] = kn_conserved_add(domain->passed[side], dt, ends[side].flux);
    }
    return KN_OK;
}

kn_status kn_domain_step(kn_domain *domain, double until, kn_error *error) {
    const double t = domain->time, left = until - t;
    const double slack = 1e-9; /* of a step, for the rounding in t */
    double dt = 0;
    KN_TRY(kn_history_begin_step(domain, error));
    if (domain->plan->has_fluid) {
        KN_TRY(kn_fluid_region_time_step(domain, &dt, error));
        dt = left / fmax(1, ceil(left / dt - slack)); /* equal steps, so the last is no sliver */
        KN_TRY((domain->acoustic.xi ? step_acoustic : step_coupled)(domain, t, dt, error));
    } else {
        kn_end_flux unused[2];
        dt = domain->kinetic[0].scheme->stride(domain->kinetic[0].self);
        dt = left < dt * (1 + slack) ? left : dt;
        KN_TRY(advance_kinetic(domain, t, dt, unused, error));
    }
    domain->time = dt == left ? until : t + dt;
    return KN_OK;
}
