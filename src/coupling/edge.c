#include "coupling/edge_layer.h"

#include <math.h>
#include <stdlib.h>

/* Past this negative mass the linear layer says nothing about the gas, which then simply sends
 * its own Maxwellian back (kinetic flux splitting). */
#define HOPELESS_NEGATIVE_MASS 0.5

/* The square of this is the flux's relative error from a reference that is not quite the gas. */
#define HELD_WITHIN 1e-5

/* Preparing a layer about this many references costs about as much as interpolating among all. */
enum { FEW_MOVES = 3 };

#define LAYER_WORK 1e4 /* of one solve, in about nanoseconds */

double kn_edge_place(const kn_edge *edge) {
    return edge->side == KN_LEFT ? edge->problem->fluid.from : edge->problem->fluid.to;
}

double kn_edge_inside(const kn_edge *edge) {
    return nextafter(kn_edge_place(edge), kn_inward(edge->side) * INFINITY);
}

double kn_smooth_step(kn_interval range, double x) {
    const double s = fmin(fmax((x - range.from) / kn_length(range), 0), 1);
    return s * s * (3 - 2 * s);
}

void kn_edge_read_neighbour(const kn_edge *edge, double *row) {
    const kn_region *neighbour = edge->neighbour;
    const kn_interval region = neighbour->setup.region;
    neighbour->scheme->row_at(neighbour->self, edge->side == KN_LEFT ? region.to : region.from,
                              row);
}

double kn_edge_mach(const kn_edge *edge, kn_state fluid) {
    const kn_gas *gas = &edge->problem->gas;
    const kn_state base = gas->linear ? gas->reference : fluid;
    return kn_inward(edge->side) * base.u / kn_sound_speed(gas->dimension, base.T);
}

kn_status kn_edge_create(kn_edge *edge, const kn_fluid_setup *setup, kn_fluid_end *end,
                         kn_error *error) {
    const kn_wall_type wall = kn_edge_wall(edge)->type;
    const bool has_layer = edge->neighbour || wall == KN_WALL_INFLOW;
    *end = (kn_fluid_end){has_layer || wall == KN_WALL_OUTFLOW ? KN_END_OPEN
                          : wall == KN_WALL_PERIODIC           ? KN_END_PERIODIC
                                                               : KN_END_CLOSED,
                          .context = edge};
    if (has_layer) {
        edge->rows = calloc(KN_EDGE_ROWS * kn_edge_row_length(edge), sizeof *edge->rows);
        edge->returning = calloc(edge->grid->count, sizeof *edge->returning);
        if (!edge->rows || !edge->returning)
            return KN_OUT_OF_MEMORY(error);
        KN_TRY(kn_closures_layer(edge->closures, edge->problem, edge->side, false, KN_ABOUT_STILL,
                                 &edge->layer, error));
    }
    if (!edge->neighbour)
        return kn_edge_make_wall(edge, setup, end, error);
    end->answer = kn_interface_answer;
    end->varies = end->has_boundary_layer = true;
    return kn_problem_knudsen(edge->problem, kn_edge_inside(edge), &edge->eps, error);
}

void kn_edge_destroy(kn_edge *edge) {
    free(edge->rows);
    free(edge->returning);
    *edge = (kn_edge){0};
}

kn_status kn_edge_locate(const kn_edge *edge, double t, kn_status status, kn_error *error) {
    if (status == KN_OK)
        return KN_OK;
    kn_error_prefix(error, "the layer at t = %.6g, x = %.6g", t, kn_edge_place(edge));
    return status == KN_BAD_INPUT && t > 0 ? KN_FAILED : status;
}

kn_state kn_edge_extrapolate(kn_edge *edge, kn_state fluid) {
    const kn_state ahead = kn_state_add(fluid, 0.5, kn_state_add(fluid, -1, edge->previous_gas));
    const bool extrapolate = edge->started && kn_state_is_physical(ahead);
    edge->previous_gas = fluid;
    edge->started = true;
    return extrapolate ? ahead : fluid;
}

bool kn_state_is_near(kn_state a, kn_state b, double relative) {
    return fabs(a.rho - b.rho) <= relative * b.rho && fabs(a.T - b.T) <= relative * b.T &&
           fabs(a.u - b.u) <= relative * sqrt(b.T);
}

/* A gas that hardly changes keeps its reference, unless its flow turns round, which changes the
 * waves that enter. Once a few have been prepared, interpolation is cheaper; for d = 1 it is not.
 */
static kn_about hold_reference(kn_edge *edge, kn_state *reference) {
    const double still = 1e-13; /* round-off, as a Mach number */
    const double mach = kn_edge_mach(edge, *reference);
    reference->u = fabs(mach) < still ? 0 : reference->u;
    if (edge->moves <= FEW_MOVES && kn_state_is_near(*reference, edge->held, HELD_WITHIN) &&
        (mach > -still) == (kn_edge_mach(edge, edge->held) >= 0)) {
        *reference = edge->held;
        return KN_ABOUT_STILL;
    }
    edge->held = *reference;
    edge->moves += edge->moves <= FEW_MOVES;
    return edge->moves > FEW_MOVES && edge->problem->gas.dimension > 1 ? KN_ABOUT_MOVING
                                                                       : KN_ABOUT_STILL;
}

kn_status kn_edge_linearise(kn_edge *edge, double t, kn_state reference, bool shear, bool resting,
                            kn_error *error) {
    const kn_gas *gas = &edge->problem->gas;
    const kn_about about = resting                          ? KN_ABOUT_REST
                           : edge->accurate && !gas->linear ? hold_reference(edge, &reference)
                                                            : KN_ABOUT_STILL;
    KN_TRY(kn_closures_layer(edge->closures, edge->problem, edge->side, shear, about, &edge->layer,
                             error));
    edge->reference = gas->linear ? gas->reference : reference;
    edge->reference.u = resting ? 0 : edge->reference.u;
    edge->work += LAYER_WORK;
    return kn_edge_locate(edge, t, kn_layer_set_reference(edge->layer, edge->reference, error),
                          error);
}

kn_status kn_edge_solve(kn_edge *edge, double t, kn_inflow inflow, void *context, kn_state fluid,
                        kn_error *error) {
    const kn_status status =
        edge->problem->gas.linear
            ? kn_layer_solve_perturbation(edge->layer, inflow, context, fluid, error)
            : kn_layer_solve(edge->layer, inflow, context, &fluid, error);
    return kn_edge_locate(edge, t, status, error);
}

void kn_edge_warn_of_replacement(const kn_edge *edge, double t) {
    kn_warn(edge->warnings, KN_WARN_LAYER_REPLACED,
            "at t = %.4g, x = %.4g the inflow was so far from the fluid that the linearised layer "
            "gave way to kinetic flux splitting; check the result with the kinetic solver",
            t, kn_edge_place(edge));
}

bool kn_edge_accepts(const kn_edge *edge, double t, double negative) {
    if (negative > KN_NEGATIVE_MASS_LIMIT)
        kn_warn(edge->warnings, KN_WARN_NEGATIVE_LAYER,
                "the linearised layer at x = %.4g is far outside its range at t = %.4g: its "
                "returning distribution is negative by %s of the density; check the result "
                "with the kinetic solver",
                kn_edge_place(edge), t, kn_percent(negative).text);
    if (negative > HOPELESS_NEGATIVE_MASS)
        kn_edge_warn_of_replacement(edge, t);
    return negative <= HOPELESS_NEGATIVE_MASS;
}

kn_status kn_edge_judge(kn_edge *edge, double t, bool *usable, kn_error *error) {
    double negative = 0;
    if (!edge->problem->gas.linear)
        KN_TRY(
            kn_edge_locate(edge, t, kn_layer_negative_mass(edge->layer, &negative, error), error));
    *usable = kn_edge_accepts(edge, t, negative);
    return KN_OK;
}
