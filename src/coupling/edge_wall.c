/* The layer between an inflow wall and the fluid. */
#include "coupling/edge_layer.h"

#include "layer/layer.h"
#include "problem/sample.h"

#include <math.h>

typedef struct {
    const kn_snapshot *data;
    bool failed, negative;
    kn_error error;
} wall_source;

static kn_distribution wall_inflow(double v, void *context) {
    wall_source *source = context;
    kn_distribution value = {NAN, NAN};
    if (!source->negative && kn_snapshot_at(source->data, v, &value, &source->error) != KN_OK) {
        source->failed = true;
        source->negative = isfinite(value.F);
    }
    return value;
}

static kn_status solve_on_wall(kn_edge *edge, double t, kn_state fluid, kn_snapshot *data,
                               kn_error *error) {
    const kn_problem *problem = edge->problem;
    KN_TRY(kn_snapshot_take(&problem->gas, &problem->wall[edge->side].data, 't', t, edge->grid,
                            data, error));
    wall_source source = {data};
    const kn_status status = kn_edge_solve(edge, t, wall_inflow, &source, fluid, error);
    /* The layer forgives a formula that overflows far out in the tail. */
    if (source.failed && (status != KN_OK || source.negative))
        return KN_FAIL(error, KN_BAD_INPUT, "%s", source.error.message);
    return status;
}

kn_status kn_edge_end_state(kn_edge *edge, double t, kn_state fluid, kn_state *end,
                            kn_error *error) {
    kn_snapshot data;
    KN_TRY(solve_on_wall(edge, t, fluid, &data, error));
    *end = kn_layer_end_perturbation(edge->layer);
    return KN_OK;
}

/* What the wall sends in, plus what the fluid's Maxwellian sends out. */
static kn_status split_flux(kn_edge *edge, const kn_snapshot *data, kn_state fluid,
                            kn_conserved *flux, kn_error *error) {
    const kn_gas *gas = &edge->problem->gas;
    const kn_node_range entering = kn_entering_nodes(edge->grid, edge->side);
    if (data->data->F.evaluate) {
        KN_TRY(kn_snapshot_row(data, edge->grid, entering, edge->rows, error));
        *flux = kn_row_flux(gas, edge->grid, edge->rows, entering);
    } else {
        *flux = kn_half_range_flux(gas->dimension, data->state, edge->side);
    }
    *flux = kn_conserved_add(*flux, 1,
                             kn_half_range_flux(gas->dimension, fluid, kn_opposite(edge->side)));
    return KN_OK;
}

kn_status kn_edge_wall_flux(kn_edge *edge, double t, double dt, kn_state fluid, kn_end_flux *flux,
                            kn_error *error) {
    const kn_gas *gas = &edge->problem->gas;
    kn_snapshot data;
    bool usable = true;
    KN_TRY(kn_edge_linearise(edge, t, fluid, error));
    KN_TRY(
        solve_on_wall(edge, kn_edge_is_second_order(edge) ? t + dt / 2 : t, fluid, &data, error));
    KN_TRY(kn_edge_judge(edge, t, &usable, error));
    edge->previous_dt = dt;
    if (gas->linear) {
        flux->flux = flux->fallback = kn_gas_flux(gas, kn_layer_end_perturbation(edge->layer));
        return KN_OK;
    }
    KN_TRY(split_flux(edge, &data, fluid, &flux->fallback, error));
    flux->flux = usable ? kn_layer_flux(edge->layer) : flux->fallback;
    return KN_OK;
}
