/* The layer between an inflow wall and the fluid, by each closure. */
#include "coupling/edge_layer.h"

#include "fluid/fields.h"
#include "fluid/riemann.h"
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

static kn_status take_data(const kn_edge *edge, double t, kn_snapshot *data, kn_error *error) {
    return kn_snapshot_take(&edge->problem->gas, &kn_edge_wall(edge)->data, 't', t, edge->grid,
                            data, error);
}

static kn_wall_shares shares_of(const kn_edge *edge) {
    return kn_wall_shares_of(kn_edge_wall(edge));
}

static kn_state end_of_layer(const kn_edge *edge) {
    return edge->problem->gas.linear ? kn_layer_end_perturbation(edge->layer)
                                     : kn_layer_end_state(edge->layer);
}

static kn_status solve_on_wall(kn_edge *edge, const kn_snapshot *data, kn_wall_shares shares,
                               kn_state fluid, kn_error *error) {
    kn_layer_set_wall(edge->layer, shares, data->state.T);
    if (edge->accurate && !data->data->F.evaluate && !data->gas->linear)
        return kn_edge_locate(edge, data->s,
                              kn_layer_solve_maxwellian(edge->layer, data->state, fluid, error),
                              error);
    wall_source source = {data};
    const kn_status status = kn_edge_solve(edge, data->s, wall_inflow, &source, fluid, error);
    /* The layer forgives a formula that overflows far out in the tail. */
    if (source.failed && (status != KN_OK || source.negative))
        return KN_FAIL(error, KN_BAD_INPUT, "%s", source.error.message);
    return status;
}

static kn_status solve_about(kn_edge *edge, const kn_snapshot *data, kn_state reference,
                             kn_state fluid, kn_wall_answer *answer, kn_error *error) {
    const kn_gas *gas = &edge->problem->gas;
    KN_TRY(kn_edge_linearise(edge, data->s, reference, false, false, error));
    KN_TRY(solve_on_wall(edge, data, shares_of(edge), fluid, error));
    answer->gives_T = kn_edge_mach(edge, edge->reference) >= 0;
    answer->beyond = end_of_layer(edge);
    answer->flux = gas->linear ? kn_gas_flux(gas, answer->beyond) : kn_layer_flux(edge->layer);
    return KN_OK;
}

kn_status kn_edge_end_state(kn_edge *edge, double t, kn_state fluid, kn_state *end,
                            kn_error *error) {
    kn_snapshot data;
    kn_wall_answer answer;
    KN_TRY(take_data(edge, t, &data, error));
    KN_TRY(solve_about(edge, &data, fluid, fluid, &answer, error));
    *end = answer.beyond;
    return KN_OK;
}

/* The layer of a gas at rest errs for one that moves. That error is found for a wall that emits the
 * fluid itself, and taken off, so that such a wall leaves the fluid alone. */
kn_status kn_edge_resting_T(kn_edge *edge, double t, kn_state fluid, double *T, kn_error *error) {
    static const kn_gas_data maxwellian;
    const kn_snapshot itself = {&edge->problem->gas, &maxwellian, 't', t, fluid};
    kn_snapshot data;
    KN_TRY(take_data(edge, t, &data, error));
    KN_TRY(kn_edge_linearise(edge, t, fluid, false, true, error));
    KN_TRY(solve_on_wall(edge, &itself, (kn_wall_shares){.emitted = 1}, fluid, error));
    const double offset = end_of_layer(edge).T - fluid.T;
    KN_TRY(solve_on_wall(edge, &data, shares_of(edge), fluid, error));
    *T = end_of_layer(edge).T - offset;
    return KN_OK;
}

/* What the wall sends in, plus what the fluid's Maxwellian sends out. */
static kn_status split_flux(kn_edge *edge, const kn_snapshot *data, kn_state fluid,
                            kn_conserved *flux, kn_error *error) {
    const kn_gas *gas = &edge->problem->gas;
    const kn_conserved leaving = kn_half_range_flux(gas->dimension, fluid, kn_opposite(edge->side));
    if (data->data->F.evaluate) {
        const kn_node_range entering = kn_entering_nodes(edge->grid, edge->side);
        KN_TRY(kn_snapshot_row(data, edge->grid, entering, edge->rows, error));
        *flux = kn_conserved_add(kn_row_flux(gas, edge->grid, edge->rows, entering), 1, leaving);
        return KN_OK;
    }
    const kn_wall_shares shares = shares_of(edge);
    const kn_conserved unit =
        kn_half_range_flux(gas->dimension, (kn_state){1, 0, data->state.T}, edge->side);
    *flux = kn_conserved_add(leaving, shares.emitted,
                             kn_half_range_flux(gas->dimension, data->state, edge->side));
    *flux = kn_conserved_add(*flux, -shares.diffuse * leaving.mass / unit.mass, unit);
    return KN_OK;
}

/* A wave of the linear layer carries no flux at the speed of sound, and beyond it there is none. So
 * from this Mach number on, a compression that the layer sends is taken as a shock. */
#define SHOCK_MACH 0.8

/* A jump in u, in thermal speeds, from which the linear layer's error in it, of the order of its
 * square, is worth a warning. */
#define NOTABLE_SHOCK 0.05

/* Within this relative distance of the fluid a layer is linear to 1e-3. */
#define LINEAR_WITHIN 0.03

/* If the layer, just solved about `reference`, sends a compression, gives the flux behind it. */
static bool sends_shock(const kn_edge *edge, double t, kn_state reference, kn_state fluid,
                        kn_wall_answer *answer) {
    const kn_gas *gas = &edge->problem->gas;
    const double push = kn_inward(edge->side) * (answer->beyond.u - reference.u);
    if (!(push > 1e-9 * sqrt(reference.T)) || !kn_state_is_physical(answer->beyond))
        return false;
    const kn_state left = edge->side == KN_LEFT ? answer->beyond : fluid;
    const kn_state right = edge->side == KN_LEFT ? fluid : answer->beyond;
    answer->flux = kn_gas_flux(gas, kn_riemann_solve(gas, left, right).at_origin);
    if (push > NOTABLE_SHOCK * sqrt(reference.T))
        kn_warn(edge->warnings, KN_WARN_LINEAR_SHOCK,
                "at t = %.4g a shock leaves the wall at x = %.4g, and a linearised layer gives its "
                "strength only roughly; use the closure 'nonlinear', or the kinetic solver",
                t, kn_edge_place(edge));
    return true;
}

/* The verdict costs more than the solve, so the accurate fluid keeps it while the gas stays near.
 */
static kn_status judge(kn_edge *edge, const kn_snapshot *data, kn_state fluid, kn_error *error) {
    const bool same_data = data->data->F.evaluate
                               ? !kn_data_varies(data->data)
                               : kn_state_is_near(data->state, edge->judged[0], LINEAR_WITHIN);
    if (edge->accurate && same_data && kn_state_is_near(fluid, edge->judged[1], LINEAR_WITHIN))
        return KN_OK;
    edge->judged[0] = data->state;
    edge->judged[1] = fluid;
    return kn_edge_judge(edge, data->s, &edge->usable, error);
}

static kn_status close_linear(kn_edge *edge, const kn_snapshot *data, kn_state reference,
                              kn_state fluid, kn_wall_answer *answer, kn_error *error) {
    const kn_gas *gas = &edge->problem->gas;
    if (gas->linear)
        return solve_about(edge, data, reference, fluid, answer, error);
    /* A supersonic stream has the flux of the gas behind a standing shock, which waves can enter.
     */
    const double mach = kn_edge_mach(edge, fluid);
    const kn_state subsonic = mach < -1 ? kn_behind_standing_shock(gas->dimension, fluid) : fluid;
    bool shock = false;
    if (mach < -SHOCK_MACH) {
        KN_TRY(solve_about(edge, data, subsonic, subsonic, answer, error));
        shock = sends_shock(edge, data->s, subsonic, fluid, answer);
    }
    if (!shock && mach < -1 && edge->accurate) {
        *answer = (kn_wall_answer){kn_gas_flux(gas, fluid), fluid};
        return KN_OK;
    }
    if (!shock && (mach >= -SHOCK_MACH || !edge->accurate))
        KN_TRY(solve_about(edge, data, reference, fluid, answer, error));
    KN_TRY(judge(edge, data, fluid, error));
    if (edge->usable)
        return KN_OK;
    *answer = (kn_wall_answer){.beyond = fluid};
    return split_flux(edge, data, fluid, &answer->flux, error);
}

static kn_status close_nonlinear(kn_edge *edge, const kn_snapshot *data, kn_state fluid,
                                 kn_wall_answer *answer, kn_error *error) {
    kn_nonlinear_layer *layer = NULL;
    KN_TRY(kn_closures_nonlinear(edge->closures, edge->problem, &layer, error));
    const kn_evaporating_wall wall = {edge->side, data->state.rho, data->state.T,
                                      1 - kn_edge_wall(edge)->rejected};
    edge->work += 500; /* nanoseconds */
    KN_TRY(kn_edge_locate(
        edge, data->s,
        kn_nonlinear_layer_flux(layer, &wall, fluid, &answer->flux, &answer->beyond, error),
        error));
    answer->gives_T = kn_edge_mach(edge, answer->beyond) >= 0;
    return KN_OK;
}

/* The nonlinear layer is known for gas emitted at rest. A stream that is nearly the fluid itself,
 * as at a far boundary, raises a layer that is linear. */
static kn_status judge_stream(const kn_edge *edge, const kn_snapshot *data, kn_state fluid,
                              kn_error *error) {
    if (kn_state_is_near(data->state, fluid, LINEAR_WITHIN))
        return KN_OK;
    if (data->s == 0)
        return KN_FAIL(error, KN_BAD_INPUT,
                       "%s is %g, but the closure 'nonlinear' takes only a wall that emits gas at "
                       "rest, or the gas that is beside it; use the closure 'exact'",
                       data->data->u.origin, data->state.u);
    kn_warn(edge->warnings, KN_WARN_LINEAR_STREAM,
            "at t = %.4g the fluid at x = %.4g departs from the stream that the wall emits; the "
            "closure 'nonlinear' takes only gas emitted at rest, so that layer is linearised; move "
            "the wall away, or make it an outflow end",
            data->s, kn_edge_place(edge));
    return KN_OK;
}

static kn_status close_with(kn_edge *edge, const kn_snapshot *data, kn_state reference,
                            kn_state fluid, kn_wall_answer *answer, kn_error *error) {
    const bool nonlinear = edge->problem->closure == KN_CLOSURE_NONLINEAR && !data->gas->linear;
    if (nonlinear && data->state.u == 0)
        return close_nonlinear(edge, data, fluid, answer, error);
    KN_TRY(nonlinear ? judge_stream(edge, data, fluid, error) : KN_OK);
    return close_linear(edge, data, reference, fluid, answer, error);
}

kn_status kn_edge_wall_flux(kn_edge *edge, double t, kn_state fluid, kn_end_flux *flux,
                            kn_error *error) {
    kn_snapshot data;
    kn_wall_answer answer;
    KN_TRY(take_data(edge, t, &data, error));
    KN_TRY(close_with(edge, &data, kn_edge_extrapolate(edge, fluid), fluid, &answer, error));
    flux->flux = flux->fallback = answer.flux;
    return data.gas->linear ? KN_OK : split_flux(edge, &data, fluid, &flux->fallback, error);
}

/* A gas that the wall itself emits raises no layer. */
static bool is_in_equilibrium(const kn_edge *edge, const kn_snapshot *data, kn_state fluid) {
    return !data->data->F.evaluate && !data->gas->linear &&
           (data->state.u == 0 || !kn_edge_wall(edge)->rejected) &&
           kn_state_is_near(data->state, fluid, 1e-14);
}

kn_status kn_edge_close(kn_edge *edge, double t, kn_state fluid, bool cautious,
                        kn_wall_answer *answer, kn_error *error) {
    kn_snapshot data;
    KN_TRY(take_data(edge, t, &data, error));
    if (is_in_equilibrium(edge, &data, fluid)) {
        *answer = (kn_wall_answer){kn_gas_flux(data.gas, fluid), fluid, true};
        return KN_OK;
    }
    if (!cautious || data.gas->linear || edge->problem->closure == KN_CLOSURE_NONLINEAR)
        return close_with(edge, &data, fluid, fluid, answer, error);
    kn_edge_warn_of_replacement(edge, t);
    *answer = (kn_wall_answer){.beyond = fluid};
    return split_flux(edge, &data, fluid, &answer->flux, error);
}
