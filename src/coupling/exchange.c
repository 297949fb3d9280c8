#include "coupling/exchange.h"

#include "coupling/fluid_region.h"
#include "fluid/fields.h"

#include <float.h>
#include <math.h>

/* The error that a forecast may have at fineness 1, over the flow's disturbance. It is made good in
 * the next exchange, so only a small part of it stays. */
#define FORECAST_TOLERANCE 0.005

/* That part adds up each time a wave passes, while the wave dies away. So the tolerance falls with
 * the square of the crossings, up to this many; it then saves a fluid core two passes. */
#define COUNTED_CROSSINGS 4

/* The tolerance falls with this power of the fineness: about fivefold from pass to pass. */
#define TIGHTENING 2.5

/* An exchange stops early if the fluid's face is this many tolerances from its forecast. */
#define SURPRISE 4

static kn_fields face_of(const kn_domain *domain, const kn_edge *edge) {
    return kn_fluid_region_at(domain, kn_edge_place(edge));
}

static void count_at_walls(kn_domain *domain, const kn_moments passed[2]) {
    for (kn_side side = KN_LEFT; side <= KN_RIGHT; side++)
        if (!domain->edge[side].neighbour)
            domain->passed[side] =
                kn_conserved_add(domain->passed[side], 1, kn_conserved_of(&passed[side]));
}

/* How far the kinetic regions and the fluid's ends are from being one uniform gas, so far. */
static void update_disturbance(kn_domain *domain) {
    const kn_gas *gas = &domain->plan->problem.gas;
    for (const kn_edge *edge = domain->edge; edge < domain->edge + 2; edge++) {
        const kn_region *region = edge->neighbour;
        const kn_fields face = face_of(domain, edge);
        const kn_state base = kn_base_state(gas, &face);
        for (size_t i = 0; region && i < region->scheme->cell_count(region->self); i++) {
            const kn_cell cell = region->scheme->cell(region->self, i);
            const kn_fields at = gas->shear ? kn_gas_fields(gas, &cell.moments)
                                            : kn_fields_of(kn_gas_state(gas, cell.mean));
            const kn_fields off = kn_fields_add(&at, -1, &face);
            const double size = kn_relative_size(base, &off);
            domain->exchange.disturbance =
                fmax(domain->exchange.disturbance, gas->linear ? size : fmin(size, 1));
        }
    }
}

static double allowed_error(const kn_domain *domain) {
    const double fluid = kn_fluid_region_disturbance(domain);
    const double least = domain->plan->problem.gas.linear ? DBL_MIN : 1e-12; /* round-off */
    const double crossings = fmin(fmax(kn_fluid_region_crossings(domain), 1), COUNTED_CROSSINGS);
    return fmax(FORECAST_TOLERANCE / (crossings * crossings) *
                    pow(domain->fluid.fineness, -TIGHTENING) *
                    fmax(domain->exchange.disturbance, fluid),
                least);
}

/* On a mesh that the case gives, an exchange is a step of the fluid. On any other it is longer
 * where the forecasts hold, and the kinetic regions see nothing coming. */
static double choose_length(const kn_domain *domain, double shortest) {
    double length = domain->fluid.has_own_mesh ? domain->exchange.length : 0;
    for (const kn_region *region = domain->kinetic; region < domain->kinetic + 2; region++)
        if (region->self)
            length = fmin(length, 2 * region->scheme->stride(region->self));
    return fmax(length, shortest);
}

/* Stops early if a wave arrives at an interface that the forecast knows nothing of. */
static kn_status advance_fluid(kn_domain *domain, double *t, double until, double not_before,
                               kn_moments passed[2], kn_error *error) {
    const double allowed = SURPRISE * allowed_error(domain);
    for (bool surprised = false; *t < until && !surprised;) {
        KN_TRY(domain->fluid.method->step(domain->fluid.self, t, until, passed, error));
        for (const kn_edge *edge = domain->edge; *t >= not_before && edge < domain->edge + 2;
             edge++) {
            const kn_fields face = face_of(domain, edge);
            surprised |= edge->neighbour && kn_interface_surprise(edge, *t, &face) > allowed;
        }
    }
    return KN_OK;
}

static kn_status begin_forecasts(kn_domain *domain, double dt, kn_error *error) {
    for (kn_edge *edge = domain->edge; edge < domain->edge + 2; edge++) {
        const kn_fields face = face_of(domain, edge);
        KN_TRY(edge->neighbour ? kn_interface_begin(edge, domain->time, dt, &face, error) : KN_OK);
    }
    return KN_OK;
}

static kn_status feed_neighbours(kn_domain *domain, double t, kn_error *error) {
    for (kn_edge *edge = domain->edge; edge < domain->edge + 2; edge++) {
        if (!edge->neighbour)
            continue;
        const kn_fields face = face_of(domain, edge);
        const double depth = kn_inward(edge->side) * kn_interface_depth(edge, &face);
        const kn_fields inside = kn_fluid_region_at(domain, kn_edge_place(edge) + depth);
        KN_TRY(kn_interface_feed(edge, t, &face, &inside, error));
    }
    return KN_OK;
}

/* The forecast's error is of second order. The usual margins keep the lengths from swinging. */
static double next_length(const kn_domain *domain, double taken, double wanted, double missed) {
    const double factor = 0.9 * sqrt(allowed_error(domain) / missed);
    return fmin(taken * fmax(factor, 0.3), 1.5 * wanted);
}

static kn_status exchange(kn_domain *domain, double until, kn_error *error) {
    const double from = domain->time, left = until - from;
    double shortest = 0, to = from, missed = 0;
    KN_TRY(kn_fluid_region_time_step(domain, &shortest, error));
    const double wanted = choose_length(domain, shortest);
    const double dt = left / fmax(1, ceil(left / wanted - 1e-9));
    kn_moments by_fluid[2] = {{{0}}}, by_kinetic[2] = {{{0}}};
    KN_TRY(begin_forecasts(domain, dt, error));
    KN_TRY(advance_fluid(domain, &to, dt < left ? from + dt : until, from + shortest, by_fluid,
                         error));
    KN_TRY(feed_neighbours(domain, to, error));
    KN_TRY(kn_domain_advance_kinetic(domain, from, to, by_kinetic, error));
    for (kn_side side = KN_LEFT; side <= KN_RIGHT; side++)
        if (domain->edge[side].neighbour)
            missed = fmax(missed, kn_interface_end(&domain->edge[side], to, &by_fluid[side],
                                                   &by_kinetic[side]));
    count_at_walls(domain, by_fluid);
    update_disturbance(domain);
    domain->exchange.length = next_length(domain, to - from, wanted, missed);
    domain->exchange.count++;
    domain->time = to;
    return KN_OK;
}

kn_status kn_exchange_step(kn_domain *domain, double until, kn_error *error) {
    if (domain->plan->has_kinetic)
        return exchange(domain, until, error);
    double unused = 0;
    kn_moments passed[2] = {{{0}}};
    KN_TRY(domain->fluid_dt ? kn_fluid_region_time_step(domain, &unused, error) : KN_OK);
    KN_TRY(domain->fluid.method->step(domain->fluid.self, &domain->time, until, passed, error));
    count_at_walls(domain, passed);
    return KN_OK;
}
