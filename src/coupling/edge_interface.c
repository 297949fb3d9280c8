/* The layer between a kinetic region and the fluid. */
#include "coupling/edge_layer.h"

#include "gas/discrete_equilibrium.h"
#include "layer/layer.h"

#include <math.h>

#define COARSEST_INTERFACE_GRID 0.003 /* as the error in a Maxwellian halfway between two nodes */

enum { ARRIVING, PREVIOUS_ARRIVING, EQUILIBRIUM, RETURNING, PREVIOUS_RETURNING, RATE, ROWS };
_Static_assert((int)ROWS == (int)KN_EDGE_ROWS, "the edge has room for these rows");

static size_t row_length(const kn_edge *edge) {
    return kn_row_length(&edge->problem->gas, edge->grid);
}

static double *row(const kn_edge *edge, int which) {
    return edge->rows + (size_t)which * row_length(edge);
}

/* Only the departure from the fluid's own equilibrium is interpolated, so that a gas in
 * equilibrium raises no layer on any grid. */
static kn_distribution neighbour_inflow(double v, void *context) {
    const kn_edge *edge = context;
    const kn_gas *gas = &edge->problem->gas;
    return kn_distribution_add(
        kn_gas_equilibrium(gas, edge->base, v), 1,
        kn_row_interpolate(gas, edge->grid, row(edge, ARRIVING), edge->reference.T, v));
}

/* The layer reads between the nodes, which takes a finer grid than their quadrature does. */
static void judge_grid(const kn_edge *edge) {
    const kn_gas gas = {.dimension = 1};
    const kn_velocity_grid *grid = edge->grid;
    const kn_state state = edge->reference;
    double *sampled = row(edge, RATE), worst = 0;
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

/* What the neighbour sends into the layer, less that equilibrium. In second order it is
 * extrapolated to the middle of the step. */
static void gather_arriving(kn_edge *edge, double dt) {
    const kn_region *neighbour = edge->neighbour;
    const kn_interval region = neighbour->setup.region;
    double *arriving = row(edge, ARRIVING), *previous = row(edge, PREVIOUS_ARRIVING);
    double *equilibrium = row(edge, EQUILIBRIUM);
    neighbour->scheme->row_at(neighbour->self, edge->side == KN_LEFT ? region.to : region.from,
                              arriving);
    kn_row_discrete_equilibrium(&edge->problem->gas, edge->grid, edge->base, equilibrium);
    const double ahead = kn_edge_is_second_order(edge) && edge->previous_dt > 0
                             ? fmin(dt / 2 / edge->previous_dt, 1)
                             : 0;
    for (size_t j = 0; j < row_length(edge); j++) {
        const double now = arriving[j];
        arriving[j] = now + ahead * (now - previous[j]) - equilibrium[j];
        previous[j] = now;
    }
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
        kn_row_set(gas, grid, row(edge, RETURNING), j,
                   kn_distribution_add(kn_row_get(gas, grid, row(edge, EQUILIBRIUM), j), usable,
                                       departure));
    }
    return KN_OK;
}

/* Constant over the step, or in second order on the line through the last two midpoints. */
static void prescribe_returning(kn_edge *edge, double t, double dt) {
    const double *returning = row(edge, RETURNING);
    double *previous = row(edge, PREVIOUS_RETURNING), *rate = row(edge, RATE);
    const bool sloped = kn_edge_is_second_order(edge) && edge->previous_dt > 0;
    for (size_t j = 0; j < row_length(edge); j++) {
        rate[j] = sloped ? 2 * (returning[j] - previous[j]) / (dt + edge->previous_dt) : 0;
        previous[j] = returning[j];
    }
    kn_boundary_prescribe(edge->neighbour->ends[kn_opposite(edge->side)], t + dt / 2, returning,
                          rate);
}

kn_status kn_edge_feed_neighbour(kn_edge *edge, double t, double dt, kn_state fluid,
                                 kn_error *error) {
    bool usable = true;
    KN_TRY(kn_edge_linearise(edge, t, fluid, error));
    edge->base = edge->problem->gas.linear ? fluid : edge->reference;
    if (edge->previous_dt == 0)
        judge_grid(edge);
    gather_arriving(edge, dt);
    KN_TRY(kn_edge_solve(edge, t, neighbour_inflow, edge, fluid, error));
    KN_TRY(kn_edge_judge(edge, t, &usable, error));
    KN_TRY(gather_returning(edge, usable, error));
    prescribe_returning(edge, t, dt);
    edge->previous_dt = dt;
    return KN_OK;
}
