/* The layer between a kinetic region and the fluid, as in the paper's Algorithm 2. */
#include "coupling/edge_layer.h"

#include "gas/discrete_equilibrium.h"

#include <math.h>

#define COARSEST_INTERFACE_GRID 0.003 /* as the error in a Maxwellian halfway between two nodes */

enum { ARRIVING, EQUILIBRIUM, RETURNING, SAMPLED, NO_RATE };

/* Only the departure from the fluid's own equilibrium is interpolated, so that a gas in
 * equilibrium raises no layer on any grid. */
static kn_distribution neighbour_inflow(double v, void *context) {
    const kn_edge *edge = context;
    const kn_gas *gas = &edge->problem->gas;
    return kn_distribution_add(
        kn_gas_equilibrium(gas, edge->base, v), 1,
        kn_row_interpolate(gas, edge->grid, kn_edge_row(edge, ARRIVING), edge->reference.T, v));
}

/* The layer reads between the nodes, which takes a finer grid than their quadrature does. */
static void judge_grid(const kn_edge *edge) {
    const kn_gas gas = {.dimension = 1};
    const kn_velocity_grid *grid = edge->grid;
    const kn_state state = edge->reference;
    double *sampled = kn_edge_row(edge, SAMPLED), worst = 0;
    kn_row_equilibrium(&gas, grid, state, sampled);
    for (size_t j = 1; j < grid->count; j++) {
        const double v = (grid->v[j - 1] + grid->v[j]) / 2;
        const double between = kn_row_interpolate(&gas, grid, sampled, state.T, v).F;
        worst =
            fmax(worst, fabs(between - kn_maxwellian(state, v)) / kn_maxwellian(state, state.u));
    }
    if (worst > COARSEST_INTERFACE_GRID)
        kn_warn(edge->warnings, KN_WARN_COARSE_INTERFACE,
                "the velocity grid is coarse for the layer at x = %.4g, which reads it with an "
                "error of %s; set velocities = %zu or more in [grid]",
                kn_edge_place(edge), kn_percent(worst).text, 2 * grid->count);
}

/* What the neighbour sends into the layer, less that equilibrium. */
static void gather_arriving(kn_edge *edge) {
    double *arriving = kn_edge_row(edge, ARRIVING), *equilibrium = kn_edge_row(edge, EQUILIBRIUM);
    kn_edge_read_neighbour(edge, arriving);
    kn_row_discrete_equilibrium(&edge->problem->gas, edge->grid, edge->base, equilibrium);
    for (size_t j = 0; j < kn_edge_row_length(edge); j++)
        arriving[j] -= equilibrium[j];
}

static kn_status gather_returning(kn_edge *edge, bool usable, kn_error *error) {
    const kn_gas *gas = &edge->problem->gas;
    const kn_velocity_grid *grid = edge->grid;
    const kn_node_range nodes = kn_leaving_nodes(grid, edge->side);
    KN_TRY(kn_layer_returning_perturbation(edge->layer, nodes.end - nodes.begin,
                                           grid->v + nodes.begin, edge->returning + nodes.begin,
                                           error));
    for (size_t j = nodes.begin; j < nodes.end; j++) {
        kn_distribution departure = edge->returning[j];
        if (gas->linear)
            departure =
                kn_distribution_add(departure, -1, kn_gas_equilibrium(gas, edge->base, grid->v[j]));
        kn_row_set(gas, grid, kn_edge_row(edge, RETURNING), j,
                   kn_distribution_add(kn_row_get(gas, grid, kn_edge_row(edge, EQUILIBRIUM), j),
                                       usable, departure));
    }
    return KN_OK;
}

kn_status kn_edge_feed_neighbour(kn_edge *edge, double t, kn_state fluid, kn_error *error) {
    bool usable = true;
    const bool first = !edge->started;
    KN_TRY(kn_edge_linearise(edge, t, kn_edge_extrapolate(edge, fluid), false, false, error));
    edge->base = edge->problem->gas.linear ? fluid : edge->reference;
    if (first)
        judge_grid(edge);
    gather_arriving(edge);
    KN_TRY(kn_edge_solve(edge, t, neighbour_inflow, edge, fluid, error));
    KN_TRY(kn_edge_judge(edge, t, &usable, error));
    KN_TRY(gather_returning(edge, usable, error));
    kn_boundary_prescribe(edge->neighbour->ends[kn_opposite(edge->side)], t,
                          kn_edge_row(edge, RETURNING), kn_edge_row(edge, NO_RATE));
    return KN_OK;
}
