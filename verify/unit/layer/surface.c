/* The far states of the nonlinear layer, solved and interpolated. */
#include "layer/surface.h"

#include "gas/collisions.h"
#include "layer/slip.h"
#include "verify/checks/support/layer_trial.h"
#include "verify/unit/support/files.h"

TestSuite(layer_surface, .timeout = 120);

static kn_surface surface = {{3}};

static kn_state far_state(double evaporation, double mach, double T) {
    kn_state far;
    cr_assert_eq(kn_far_states(NULL, evaporation, T, 1, &mach, &far, NULL), KN_OK);
    return far;
}

/* Patches that claim to be prepared, and are 10 row + index + x + 100 y in their own coordinates.
 */
Test(layer_surface, each_state_finds_its_patch_and_its_place_there) {
    for (int index = 0; index < KN_MACH_PATCHES; index++) {
        surface.evaporation[index] = (kn_surface_patch){true, {{index, 1}, {7}}};
        for (int row = 0; row <= KN_LAST_BAND - KN_FIRST_BAND; row++)
            surface.condensation[row][index] =
                (kn_surface_patch){true, {{10 * row + index, 1}, {100}}};
    }
    static const struct {
        double mach, T, value; /* T = 0 in evaporation */
    } rows[] = {{0.15, 0, 0},           {0.475, 0, 1},        {0.76, 0, 2},
                {0.915, 0, 3},          {1, 0, 4 + 1},        {0.05, 1, 20},
                {0.26, 1, 21},          {0.71, 1, 22},        {1.29, 1, 22 + 2},
                {-0.1, 1, 20 - 1},      {0.006, 1. / 16, 0},  {0.023, 0.25, 11},
                {0.057, 4, 32},         {0.125, 16, 43},      {0.25, 64, 54},
                {0.465, 1e9, 55 + 100}, {0.8, 1e-9, 6 - 100}, {0.05, M_SQRT2, 20 + 50}};
    for (size_t i = 0; i < KN_COUNT(rows); i++) {
        const double mach = rows[i].mach;
        double value, root_T = 1 - 7 * mach;
        cr_assert_eq(rows[i].T
                         ? kn_surface_condensation(&surface, mach, log(rows[i].T), &value, NULL)
                         : kn_surface_evaporation(&surface, mach, &value, &root_T, NULL),
                     KN_OK);
        cr_expect_float_eq((1 - value) / mach, rows[i].value, 3e-10, "row %zu", i);
        cr_expect_float_eq(root_T, 1 - 7 * mach, 1e-15);
    }
    static const double stiff_centres[] = {0.0035, 0.0135, 0.0325, 0.07, 0.1425, 0.27, 0.475, 0.8};
    surface.gas.dimension = 1.9;
    for (int i = 0; i < KN_MACH_PATCHES; i++) {
        double ratio;
        cr_assert_eq(kn_surface_condensation(&surface, stiff_centres[i], log(4), &ratio, NULL),
                     KN_OK);
        cr_expect_float_eq((1 - ratio) / stiff_centres[i], 30 + i, 1e-10);
    }
}

/* The closure's stated accuracy. The first row lies between the linear limit and the first solve.
 */
Test(layer_surface, weak_condensation_meets_a_finer_solve) {
    static const double rows[][2] = {{0.001, 0.6}, {0.003, 1.9}, {0.009, 5}};
    for (size_t i = 0; i < KN_COUNT(rows); i++) {
        const double mach = rows[i][0], T = rows[i][1];
        kn_steady_layer *layer = NULL;
        kn_state far;
        double ratio;
        cr_assert_eq(kn_steady_layer_new(&surface.gas, 1.3, &layer, NULL), KN_OK);
        cr_assert_eq(kn_steady_layer_solve(layer, -mach, T, &far, NULL), KN_OK);
        cr_assert_eq(kn_surface_condensation(&surface, mach, log(T), &ratio, NULL), KN_OK);
        cr_assert_float_eq((1 - ratio) / (1 - 1 / (far.rho * far.T)), 1, 1e-6, "row %zu", i);
        cr_assert(i > 0 || state_distance(far, far_state(1, -mach, T)) < 1e-8);
        kn_steady_layer_free(layer);
    }
    cr_assert_eq(state_distance(far_state(1, 0, 3), (kn_state){1, 0, 1}), 0);
}

/* Sone's slope of weak evaporation, and the symmetry of Onsager's coefficients: the pressure that a
 * heat flux raises equals the temperature that a flow does. */
Test(layer_surface, the_pressure_jump_is_that_of_weak_evaporation) {
    const kn_gas gases[] = {{3}, {5}, {3, .collisions = &kn_shakhov}};
    for (size_t i = 0; i < KN_COUNT(gases); i++) {
        kn_pressure_jump jump;
        kn_steady_layer *layer = NULL;
        kn_state far;
        cr_assert_eq(kn_gas_pressure_jump(&gases[i], &jump, NULL), KN_OK);
        cr_assert(i > 0 || fabs(M_SQRT2 * jump.by_velocity + 2.13204) < 5e-6);
        cr_assert_eq(kn_steady_layer_new(&gases[i], 1, &layer, NULL), KN_OK);
        cr_assert_eq(kn_steady_layer_solve(layer, 1e-4, 0, &far, NULL), KN_OK);
        cr_assert_float_eq(jump.by_heat_flux, (far.T - 1) / far.u, 1e-4); /* the Mach number */
        kn_steady_layer_free(layer);
    }
}

/* Rankine and Hugoniot: at Mach 2 a monatomic gas is compressed 16/7 times and heated 133/64 times.
 */
Test(layer_surface, supersonic_condensation_is_subsonic_behind_a_standing_shock) {
    const kn_state before = far_state(1, -2, 0.5);
    const kn_state behind = far_state(1, -sqrt(7. / 19), 0.5 * 133 / 64);
    cr_assert_eq(before.T, 0.5);
    cr_assert_lt(
        flux_distance(kn_gas_flux(&surface.gas, before), kn_gas_flux(&surface.gas, behind)), 1e-7);
}

Test(layer_surface, far_states_are_refused_with_their_numbers) {
    static const struct {
        double evaporation, mach, T;
        const char *message;
    } rows[] = {
        {1, 1.01, 1,
         "at Mach 1.01; evaporation reaches Mach 1, and condensation is solved down to Mach -1000"},
        {1, -1001, 1e-6, "no steady layer at Mach -1001"},
        {1, -0.9, 0.03,
         "at 0.03 times the wall's temperature; the layer is solved from 1/32 to 128"},
        {1, -0.9, 129, "at 129 times"},
        {1, -2, 64, "at 133 times the wall's temperature, behind its shock"},
        {1, -1.5, 0.01, "at 0.0149479 times the wall's temperature, behind"},
        {0, 0.1, 1, "coefficient is 0;"},
        {1.01, 0.1, 1, "coefficient is 1.01;"},
        {0.28, -0.1, 1, "condense at Mach -0.1 on a wall of coefficient 0.28"}};
    for (size_t i = 0; i < KN_COUNT(rows); i++) {
        kn_state far;
        kn_error error;
        cr_assert_eq(
            kn_far_states(NULL, rows[i].evaporation, rows[i].T, 1, &rows[i].mach, &far, &error),
            KN_BAD_INPUT, "row %zu", i);
        assert_contains(error.message, rows[i].message);
    }
    cr_assert_gt(far_state(0.29, -0.1, 1).rho, 20);
    cr_assert_eq(kn_far_states(NULL, 1, 1, 0, NULL, NULL, NULL), KN_OK);
    cr_assert_eq(kn_far_states(NULL, 1, 1, 1, &(double){0}, NULL, NULL), KN_BAD_INPUT);
    cr_assert_eq(kn_far_states(NULL, 1, 1, 1, NULL, &(kn_state){0}, NULL), KN_BAD_INPUT);
}
