#include "problem/sample.h"

#include "base/text.h"
#include "gas/discrete_equilibrium.h"
#include "gas/moments.h"

#include <math.h>

kn_status kn_sample_state(const kn_gas *gas, const kn_gas_data *data, char variable, double s,
                          kn_state *state, kn_error *error) {
    KN_TRY(kn_function_value(&data->rho, variable, s, 0, &state->rho, error));
    KN_TRY(kn_function_value(&data->u, variable, s, 0, &state->u, error));
    KN_TRY(kn_function_value(&data->T, variable, s, 0, &state->T, error));
    if (gas->linear)
        return KN_OK;
    if (variable == 'x' ? state->rho <= 0 : state->rho < 0)
        return kn_function_refuse(&data->rho, variable, s, state->rho,
                                  variable == 'x' ? "positive; for a vacuum, give it a floor, such "
                                                    "as a millionth of the largest density"
                                                  : "zero or positive",
                                  error);
    if (state->T <= 0)
        return kn_function_refuse(&data->T, variable, s, state->T, "positive", error);
    return KN_OK;
}

static kn_status sample_F(const kn_snapshot *snapshot, double v, double *F, kn_error *error) {
    const kn_function *function = &snapshot->data->F;
    *F = function->evaluate(function->context, snapshot->s, v);
    if (isfinite(*F) && (snapshot->gas->linear || *F >= 0))
        return KN_OK;
    char wanted[64];
    kn_format(wanted, sizeof wanted, "finite%s at v = %.6g",
              snapshot->gas->linear ? "" : " and not negative", v);
    return kn_function_refuse(function, snapshot->variable, snapshot->s, *F, wanted, error);
}

/* The temperature of F as a gas of one velocity dimension; zero for a vacuum. */
static kn_status temperature_of_F(const kn_snapshot *snapshot, const kn_velocity_grid *grid,
                                  double *T, kn_error *error) {
    kn_conserved moments = {0};
    for (size_t j = 0; j < grid->count; j++) {
        const double v = grid->v[j];
        double F = 0;
        KN_TRY(sample_F(snapshot, v, &F, error));
        moments = kn_conserved_add(moments, grid->weight[j] * F, (kn_conserved){1, v, v * v / 2});
    }
    kn_gas along_x = *snapshot->gas;
    along_x.dimension = 1;
    *T = along_x.linear || moments.mass > 0 ? kn_gas_state(&along_x, moments).T : 0;
    return KN_OK;
}

kn_status kn_snapshot_take(const kn_gas *gas, const kn_gas_data *data, char variable, double s,
                           const kn_velocity_grid *grid, kn_snapshot *snapshot, kn_error *error) {
    *snapshot = (kn_snapshot){gas, data, variable, s};
    double *T = &snapshot->state.T;
    KN_TRY(kn_function_value(&data->w, variable, s, 0, &snapshot->w, error));
    if (!data->F.evaluate)
        return kn_sample_state(gas, data, variable, s, &snapshot->state, error);
    if (gas->dimension == 1)
        return KN_OK;
    if (!data->T_transverse.evaluate)
        return temperature_of_F(snapshot, grid, T, error);
    KN_TRY(kn_function_value(&data->T_transverse, variable, s, 0, T, error));
    return gas->linear || *T > 0
               ? KN_OK
               : kn_function_refuse(&data->T_transverse, variable, s, *T, "positive", error);
}

kn_status kn_snapshot_at(const kn_snapshot *snapshot, double v, kn_distribution *value,
                         kn_error *error) {
    const kn_gas *gas = snapshot->gas;
    if (!snapshot->data->F.evaluate) {
        *value = kn_gas_equilibrium(gas, snapshot->state, v);
        return KN_OK;
    }
    *value = (kn_distribution){0};
    KN_TRY(sample_F(snapshot, v, &value->F, error));
    const double T = snapshot->state.T;
    const double T_F = gas->linear /* T F, or its linearisation */
                           ? gas->reference.T * value->F + T * kn_maxwellian(gas->reference, v)
                           : T * value->F;
    value->G = (gas->dimension - 1) / 2 * T_F;
    return KN_OK;
}

kn_status kn_snapshot_row(const kn_snapshot *snapshot, const kn_velocity_grid *grid,
                          kn_node_range nodes, double *row, kn_error *error) {
    for (size_t j = nodes.begin; j < nodes.end; j++) {
        kn_distribution value;
        KN_TRY(kn_snapshot_at(snapshot, grid->v[j], &value, error));
        kn_row_set(snapshot->gas, grid, row, j, value);
    }
    kn_row_add_shear(snapshot->gas, grid, nodes, snapshot->w, row);
    return KN_OK;
}

kn_status kn_sample_initial(const kn_problem *problem, const kn_velocity_grid *grid, double x,
                            double *row, kn_error *error) {
    const kn_gas *gas = &problem->gas;
    const kn_function *F = &problem->initial.F;
    kn_snapshot snapshot;
    x = kn_problem_wrap(problem, x);
    KN_TRY(kn_snapshot_take(gas, &problem->initial, 'x', x, grid, &snapshot, error));
    if (!F->evaluate) {
        kn_row_sliding_equilibrium(gas, grid, snapshot.state, snapshot.w, row);
        return KN_OK;
    }
    KN_TRY(kn_snapshot_row(&snapshot, grid, (kn_node_range){0, grid->count}, row, error));
    if (kn_gas_admits(gas, kn_gas_state(gas, kn_row_moments(gas, grid, row))))
        return KN_OK;
    return KN_FAIL(error, KN_BAD_INPUT,
                   "%s has no positive density and temperature on the velocity grid at x = %.6g; "
                   "give it some mass there, or raise v_max and velocities in [grid]",
                   F->origin ? F->origin : "F", x);
}

kn_status kn_sample_initial_state(const kn_problem *problem, const kn_velocity_grid *grid, double x,
                                  double *scratch, kn_state *state, kn_error *error) {
    const kn_gas *gas = &problem->gas;
    if (!problem->initial.F.evaluate)
        return kn_sample_state(gas, &problem->initial, 'x', kn_problem_wrap(problem, x), state,
                               error);
    KN_TRY(kn_sample_initial(problem, grid, x, scratch, error));
    *state = kn_gas_state(gas, kn_row_moments(gas, grid, scratch));
    return KN_OK;
}
