#include "coupling/edge.h"

#include "gas/discrete_equilibrium.h"
#include "layer/layer.h"
#include "problem/sample.h"

#include <math.h>
#include <stdlib.h>

/* Past this negative mass the linear layer says nothing about the gas, which then simply sends
 * its own Maxwellian back (kinetic flux splitting). */
#define HOPELESS_NEGATIVE_MASS 0.5

#define COARSEST_INTERFACE_GRID 0.003 /* as the error in a Maxwellian halfway between two nodes */

enum { ARRIVING, PREVIOUS_ARRIVING, EQUILIBRIUM, RETURNING, PREVIOUS_RETURNING, RATE, ROWS };

static size_t row_length(const kn_edge *edge) {
    return kn_row_length(&edge->problem->gas, edge->grid);
}

static double *row(const kn_edge *edge, int which) {
    return edge->rows + (size_t)which * row_length(edge);
}

static bool is_second_order(const kn_edge *edge) {
    return edge->problem->scheme == KN_SCHEME_ACCURATE;
}

static double place(const kn_edge *edge) {
    return edge->side == KN_LEFT ? edge->problem->fluid.from : edge->problem->fluid.to;
}

kn_status kn_edge_create(kn_edge *edge, kn_error *error) {
    const kn_gas *gas = &edge->problem->gas;
    const kn_layer_options options = {
        .wall = edge->side, .closure = edge->problem->closure, .dimension = gas->dimension};
    edge->rows = calloc(ROWS * row_length(edge), sizeof *edge->rows);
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
    kn_error_prefix(error, "the layer at t = %.6g, x = %.6g", t, place(edge));
    return status == KN_BAD_INPUT && t > 0 ? KN_FAILED : status;
}

/* Chooses the Maxwellian to linearise about. The paper takes U* = U^n + (U^n - U^(n-1)) / 2; a
 * second-order face state is at that time already. */
static kn_status linearise(kn_edge *edge, double t, kn_state fluid, kn_error *error) {
    if (edge->problem->gas.linear)
        return KN_OK;
    const kn_state ahead = kn_state_add(fluid, 0.5, kn_state_add(fluid, -1, edge->previous_gas));
    const bool extrapolate = !is_second_order(edge) && edge->previous_dt > 0;
    edge->reference = extrapolate && kn_state_is_physical(ahead) ? ahead : fluid;
    edge->previous_gas = fluid;
    return locate_failure(edge, t, kn_layer_set_reference(edge->layer, edge->reference, error),
                          error);
}

static kn_status solve(kn_edge *edge, double t, kn_inflow inflow, void *context, kn_state fluid,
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
            t, place(edge));
}

/* Whether the last solution is near enough to its reference to be used. */
static kn_status judge_layer(kn_edge *edge, double t, bool *usable, kn_error *error) {
    double negative = 0;
    if (!edge->problem->gas.linear)
        KN_TRY(
            locate_failure(edge, t, kn_layer_negative_mass(edge->layer, &negative, error), error));
    if (negative > KN_NEGATIVE_MASS_LIMIT)
        kn_warn(edge->warnings, KN_WARN_NEGATIVE_LAYER,
                "the linearised layer at x = %.4g is far outside its range at t = %.4g: its "
                "returning distribution is negative by %.3g %% of the density; check the result "
                "with the kinetic solver",
                place(edge), t, 100 * negative);
    *usable = negative <= HOPELESS_NEGATIVE_MASS;
    if (!*usable)
        kn_edge_warn_of_replacement(edge, t);
    return KN_OK;
}

/* ---- On a wall */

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
    const kn_status status = solve(edge, t, wall_inflow, &source, fluid, error);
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
        KN_TRY(kn_snapshot_row(data, edge->grid, entering, row(edge, ARRIVING), error));
        *flux = kn_row_flux(gas, edge->grid, row(edge, ARRIVING), entering);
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
    KN_TRY(linearise(edge, t, fluid, error));
    KN_TRY(solve_on_wall(edge, is_second_order(edge) ? t + dt / 2 : t, fluid, &data, error));
    KN_TRY(judge_layer(edge, t, &usable, error));
    edge->previous_dt = dt;
    if (gas->linear) {
        flux->flux = flux->fallback = kn_gas_flux(gas, kn_layer_end_perturbation(edge->layer));
        return KN_OK;
    }
    KN_TRY(split_flux(edge, &data, fluid, &flux->fallback, error));
    flux->flux = usable ? kn_layer_flux(edge->layer) : flux->fallback;
    return KN_OK;
}

/* ---- Facing a kinetic region */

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
                "error of %.2g %%; set velocities = %zu or more in [grid]",
                place(edge), 100 * worst, 2 * grid->count);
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
    const double ahead =
        is_second_order(edge) && edge->previous_dt > 0 ? fmin(dt / 2 / edge->previous_dt, 1) : 0;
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
    const bool sloped = is_second_order(edge) && edge->previous_dt > 0;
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
    KN_TRY(linearise(edge, t, fluid, error));
    edge->base = edge->problem->gas.linear ? fluid : edge->reference;
    if (edge->previous_dt == 0)
        judge_grid(edge);
    gather_arriving(edge, dt);
    KN_TRY(solve(edge, t, neighbour_inflow, edge, fluid, error));
    KN_TRY(judge_layer(edge, t, &usable, error));
    KN_TRY(gather_returning(edge, usable, error));
    prescribe_returning(edge, t, dt);
    edge->previous_dt = dt;
    return KN_OK;
}
