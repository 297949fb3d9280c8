/* Numbers that only steer the choice of a grid, so that a run hardly shows a fault in them. */
#include "gas/discrete_equilibrium.h"
#include "gas/series.h"

#include <criterion/criterion.h>
#include <math.h>

TestSuite(grid_measures, .timeout = 60);

static kn_velocity_grid uniform(size_t count, double v_max) {
    kn_velocity_grid grid;
    cr_assert_eq(kn_velocity_grid_uniform(count, v_max, &grid, NULL), KN_OK);
    return grid;
}

static double moment(const kn_velocity_grid *grid, kn_state state, int power) {
    double sum = 0;
    for (size_t j = 0; j < grid->count; j++)
        sum += grid->weight[j] * pow(grid->v[j], power) * state.rho / sqrt(2 * M_PI * state.T) *
               exp(-pow(grid->v[j] - state.u, 2) / (2 * state.T));
    return sum;
}

/* With a node at the mean the first alias takes 2 (k^2 - 1) exp(-k^2 / 2) from the second moment
 * and adds 2 exp(-k^2 / 2) to the mass. The second alias is 1e-16 of the first. */
Test(grid_measures, the_defect_of_a_coarse_grid_is_its_error_in_mass_and_temperature) {
    kn_velocity_grid grid = uniform(21, 12.5);
    const kn_state state = {1, 0, 1};
    const double mass = moment(&grid, state, 0) - 1, second = 1 - moment(&grid, state, 2);
    cr_assert_float_eq(kn_grid_defect_for(&grid, state).coarse / (second + 2 * mass), 1, 1e-9);
    kn_velocity_grid_free(&grid);
}

/* Grids that end 5 and 3 thermal speeds out on either side, and one whose nodes are two apart. */
Test(grid_measures, a_fit_makes_up_for_missing_tails_and_for_aliasing) {
    const kn_state states[] = {{2, 0.7, 0.9}, {2, -0.7, 0.9}, {3, -2.6, 0.9}, {3, 0.1, 0.02}};
    kn_velocity_grid grid = uniform(41, 5.5);
    for (size_t k = 0; k < sizeof states / sizeof *states; k++) {
        const kn_state gas = states[k];
        kn_state fit;
        cr_assert(kn_equilibrium_fit(&(kn_gas){1}, &grid, gas, &fit));
        cr_assert_float_eq(moment(&grid, fit, 0), gas.rho, 1e-13);
        cr_assert_float_eq(moment(&grid, fit, 1), gas.rho * gas.u, 1e-13);
        cr_assert_float_eq(moment(&grid, fit, 2), gas.rho * (gas.u * gas.u + gas.T), 1e-13);
    }
    kn_velocity_grid_free(&grid);
}

/* Centred differences of v = j^2 are 2 j, and between nodes the spacing is linear in v. */
Test(grid_measures, the_spacing_follows_the_nodes) {
    enum { COUNT = 12 };
    double v[COUNT];
    for (int j = 0; j < COUNT; j++)
        v[j] = j * j;
    const kn_velocity_grid grid = {.count = COUNT, .v = v};
    for (int j = 1; j < COUNT - 2; j++)
        cr_assert_float_eq(kn_node_spacing(&grid, 0.75 * v[j] + 0.25 * v[j + 1]), 2 * j + 0.5,
                           1e-13);
}
