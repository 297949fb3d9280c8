/* The half-space solution, laid out in x beside a problem's left wall. */
#include "verify/exact/data.h"
#include "verify/exact/half_space.h"

kn_status exact_steady_layer(const kn_problem *problem, kn_profile *profile, kn_error *error) {
    if (problem->wall[KN_LEFT].type != KN_WALL_INFLOW || problem->initial.F.evaluate)
        return KN_FAIL(error, KN_BAD_INPUT,
                       "a steady layer needs inflow on the left, into a gas "
                       "given as rho, u and T");
    const kn_gas *gas = &problem->gas;
    const double from = problem->domain.from, eps = exact_value(&problem->knudsen, from, 0);
    exact_wall_excess wall = {problem, 0, exact_data_state(&problem->initial, from)};
    exact_half_space *layer = NULL;
    KN_TRY(exact_half_space_new(gas->dimension, KN_LEFT, gas->linear ? gas->reference : wall.base,
                                &layer, error));
    exact_half_space_solve(layer, exact_wall_inflow, &wall, (kn_state){0});
    for (size_t i = 0; i < profile->rows; i++) {
        const double x = profile->column[KN_X][i];
        const kn_state excess =
            exact_half_space_state(layer, x < problem->fluid.from ? (x - from) / eps : 1e6);
        exact_set_row(profile, i, kn_state_add(wall.base, 1, excess), 0);
    }
    exact_half_space_free(layer);
    return KN_OK;
}
