#include "coupling/edge_layer.h"

#include "layer/layer.h"

#include <stdlib.h>

/* Past this negative mass the linear layer says nothing about the gas, which then simply sends
 * its own Maxwellian back (kinetic flux splitting). */
#define HOPELESS_NEGATIVE_MASS 0.5

bool kn_edge_is_second_order(const kn_edge *edge) {
    return edge->problem->scheme == KN_SCHEME_ACCURATE;
}

double kn_edge_place(const kn_edge *edge) {
    return edge->side == KN_LEFT ? edge->problem->fluid.from : edge->problem->fluid.to;
}

kn_status kn_edge_create(kn_edge *edge, kn_error *error) {
    const kn_gas *gas = &edge->problem->gas;
    const kn_layer_options options = {
        .wall = edge->side, .closure = edge->problem->closure, .dimension = (int)gas->dimension};
    edge->rows = calloc(KN_EDGE_ROWS * kn_row_length(gas, edge->grid), sizeof *edge->rows);
    edge->returning = calloc(edge->grid->count, sizeof *edge->returning);
    if (!edge->rows || !edge->returning)
        return KN_OUT_OF_MEMORY(error);
    KN_TRY(kn_layer_new(&options, &edge->layer, error));
    edge->reference = gas->reference;
    return gas->linear ? kn_layer_set_reference(edge->layer, gas->reference, error) : KN_OK;
}

void kn_edge_destroy(kn_edge *edge) {
    kn_layer_free(edge->layer);
    free(edge->rows);
    free(edge->returning);
    *edge = (kn_edge){0};
}

static kn_status locate_failure(const kn_edge *edge, double t, kn_status status, kn_error *error) {
    if (status == KN_OK)
        return KN_OK;
    kn_error_prefix(error, "the layer at t = %.6g, x = %.6g", t, kn_edge_place(edge));
    return status == KN_BAD_INPUT && t > 0 ? KN_FAILED : status;
}

kn_status kn_edge_linearise(kn_edge *edge, double t, kn_state fluid, kn_error *error) {
    if (edge->problem->gas.linear)
        return KN_OK;
    const kn_state ahead = kn_state_add(fluid, 0.5, kn_state_add(fluid, -1, edge->previous_gas));
    const bool extrapolate = !kn_edge_is_second_order(edge) && edge->previous_dt > 0;
    edge->reference = extrapolate && kn_state_is_physical(ahead) ? ahead : fluid;
    edge->previous_gas = fluid;
    return locate_failure(edge, t, kn_layer_set_reference(edge->layer, edge->reference, error),
                          error);
}

kn_status kn_edge_solve(kn_edge *edge, double t, kn_inflow inflow, void *context, kn_state fluid,
                        kn_error *error) {
    const kn_status status =
        edge->problem->gas.linear
            ? kn_layer_solve_perturbation(edge->layer, inflow, context, fluid, error)
            : kn_layer_solve(edge->layer, inflow, context, &fluid, error);
    return locate_failure(edge, t, status, error);
}

void kn_edge_warn_of_replacement(const kn_edge *edge, double t) {
    kn_warn(edge->warnings, KN_WARN_LAYER_REPLACED,
            "at t = %.4g, x = %.4g the inflow was so far from the fluid that the linearised layer "
            "gave way to kinetic flux splitting; check the result with the kinetic solver",
            t, kn_edge_place(edge));
}

kn_status kn_edge_judge(kn_edge *edge, double t, bool *usable, kn_error *error) {
    double negative = 0;
    if (!edge->problem->gas.linear)
        KN_TRY(
            locate_failure(edge, t, kn_layer_negative_mass(edge->layer, &negative, error), error));
    if (negative > KN_NEGATIVE_MASS_LIMIT)
        kn_warn(edge->warnings, KN_WARN_NEGATIVE_LAYER,
                "the linearised layer at x = %.4g is far outside its range at t = %.4g: its "
                "returning distribution is negative by %s of the density; check the result "
                "with the kinetic solver",
                kn_edge_place(edge), t, kn_percent(negative).text);
    *usable = negative <= HOPELESS_NEGATIVE_MASS;
    if (!*usable)
        kn_edge_warn_of_replacement(edge, t);
    return KN_OK;
}
