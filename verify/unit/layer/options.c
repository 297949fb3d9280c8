/* Both sides of each limit on a gas, a closure or a wall. A NULL message means that it is taken. */
#include "layer/gas_options.h"
#include "layer/layer.h"
#include "verify/checks/support/layer_trial.h"
#include "verify/unit/support/files.h"

#include <math.h>

TestSuite(layer_options, .timeout = 60);

static kn_error error;

static void assert_verdict(kn_status status, const char *message, size_t row) {
    cr_assert_eq(status, message ? KN_BAD_INPUT : KN_OK, "row %zu: %s", row, error.message);
    if (message)
        assert_contains(error.message, message);
}

Test(layer_options, of_the_gas) {
    static const struct {
        kn_gas_options options;
        int given;
        double dimension;
        const char *message;
    } rows[] = {
        {{0}, 0, 3},
        {{0}, 1, 1},
        {{.gamma = 3}, 0, 1},
        {{.gamma = 1.4}, 0, 5},
        {{.gamma = 1.01}, 0, 200},
        {{.gamma = 1 + 2 / (5 + 4e-12)}, 0, 5},
        {{.gamma = 1 + 2 / (5 + 7e-12)}, 0, 5 + 7e-12},
        {{"shakhov", .prandtl = 0.1}, 3, 3},
        {{"shakhov", .prandtl = 10}, 0, 3},
        {{"es-bgk", .prandtl = 2. / 3 * (1 - 0.7e-12)}, 0, 3},
        {{"es-bgk", .prandtl = 2. / 3 * (1 - 1.4e-12)}, .message = "from 0.666667 to 10"},
        {{"shakhov", .prandtl = 0.099},
         .message = "0.099; for the collision model shakhov it must be from 0.1"},
        {{"shakhov", .prandtl = 10.1}, .message = "is 10.1"},
        {{"shakhov"}, 1, .message = "needs dimension 3 (gamma = 5/3), not 1; bgk takes any"},
        {{.prandtl = 0.7}, .message = "bgk is 1, not 0.7; shakhov takes any"},
        {{"shakov"}, .message = "'shakhov'? The choices are bgk, shakhov, es-bgk"},
        {{.gamma = 1.009}, .message = "1.009; it must be from 1.01 to 3"},
        {{.gamma = 3.01}, .message = "gamma is 3.01"},
        {{.gamma = 1}, .message = "gamma is 1;"},
        {{.gamma = 3}, 1, .message = "give only one"},
        {{0}, 4, .message = "the dimension is 4"}};
    for (size_t i = 0; i < KN_COUNT(rows); i++) {
        kn_gas gas;
        assert_verdict(kn_gas_from_options(&rows[i].options, rows[i].given, &gas, &error),
                       rows[i].message, i);
        cr_assert(rows[i].message || fabs(gas.dimension - rows[i].dimension) < 3e-15, "row %zu", i);
    }
}

Test(layer_options, of_the_closure) {
    static const struct {
        kn_layer_setup setup;
        const char *message;
    } rows[] = {{{{1}, .modes = 4, .damping = 1e-3}},
                {{{1}, .modes = 256, .damping = 10}},
                {{{1}, .damping = 9e-4}, "0.0009; it must be from 0.001 to 10"},
                {{{1}, .damping = 10.1}, "10.1"},
                {{{5}, .closure = KN_CLOSURE_MARSHAK}},
                {{{2}, .closure = KN_CLOSURE_GALERKIN}, "takes only the BGK gas"},
                {{{3}, .closure = KN_CLOSURE_GALERKIN, .shear = true}, "takes only the BGK gas"},
                {{{3}, .closure = KN_CLOSURE_NONLINEAR}, "has no reference state"},
                {{{3}, .closure = 5}, "unknown closure 5"}};
    for (size_t i = 0; i < KN_COUNT(rows); i++) {
        kn_layer *layer;
        assert_verdict(kn_layer_create(&rows[i].setup, &layer, &error), rows[i].message, i);
        kn_layer_free(layer);
    }
}

Test(layer_options, of_the_wall_and_the_reference) {
    static const struct {
        double specular, diffuse, T;
        const char *message;
    } walls[] = {{0, 0, NAN},
                 {0.7, 0.1 + 0.2, 0.5},
                 {0.5, 0.501, 1, "0.5 and 0.501"},
                 {1, 0, 1, "1 and 0"},
                 {-0.1, 0, 1, "-0.1 and"},
                 {0, -0.1, 1, "and -0.1"},
                 {0, 0.5, 0, "temperature is 0"},
                 {0, 0.5, INFINITY, "temperature is inf"}};
    static const struct {
        kn_state emitted;
        const char *message;
    } gases[] = {{{0, 0, 1}},
                 {{-0.1, 2, 1}, "rho = -0.1, u = 2, T = 1"},
                 {{1, 0, 0}, "T = 0"},
                 {{INFINITY, 0, 1}, "inf"}};
    const kn_state rest = {1, 0, 1};
    kn_layer *layer;
    cr_assert_eq(kn_layer_new(&(kn_layer_options){.closure = KN_CLOSURE_MARSHAK}, &layer, NULL),
                 KN_OK);
    assert_verdict(kn_layer_set_reference(layer, (kn_state){1, -20200, 4}, &error),
                   "1.01e+04, over the limit of 10000", 0);
    assert_verdict(kn_layer_set_reference(layer, (kn_state){1, -19800, 4}, &error), NULL, 0);
    assert_verdict(kn_layer_set_reference(layer, rest, &error), NULL, 0);
    for (size_t i = 0; i < KN_COUNT(gases); i++)
        assert_verdict(kn_layer_solve_maxwellian(layer, gases[i].emitted, rest, &error),
                       gases[i].message, i);
    for (size_t i = 0; i < KN_COUNT(walls); i++)
        assert_verdict(
            kn_layer_set_reflection(layer, walls[i].specular, walls[i].diffuse, walls[i].T, &error),
            walls[i].message, i);
    assert_verdict(kn_layer_solve_maxwellian(layer, rest, rest, &error), "take no accommodation",
                   0);
    kn_layer_free(layer);
}

Test(layer_options, of_slip) {
    kn_slip slip;
    kn_slip_defects defects = {9, 9, 9, 9};
    assert_verdict(kn_slip_coefficients(NULL, 0.9e-4, &slip, &error),
                   "9e-05; for slip and jump it must be from 0.0001", 0);
    assert_verdict(kn_slip_coefficients(NULL, 1.01, &slip, &error), "is 1.01", 1);
    assert_verdict(kn_slip_coefficients(NULL, 1, NULL, &error), "NULL", 2);
    assert_verdict(kn_slip_profile(NULL, 1, 1, NULL, &defects, &error), "NULL", 3);
    assert_verdict(kn_slip_profile(NULL, 1, 1, &(double){0}, NULL, &error), "NULL", 4);
    assert_verdict(kn_slip_profile(NULL, 1, 1, &(double){-1}, &defects, &error), "distance -1", 5);
    assert_verdict(kn_slip_profile(NULL, 1, 0, NULL, NULL, &error), NULL, 6);
    assert_verdict(
        kn_slip_profile(&(kn_gas_options){.gamma = 2.1}, 1, 1, &(double){0}, &defects, &error),
        NULL, 7);
    cr_assert(defects.viscous == 0 && defects.thermal == 0, "d < 2 has no motion along the wall");
    assert_verdict(kn_slip_coefficients(&(kn_gas_options){.gamma = 2}, 1, &slip, &error), NULL, 8);
    cr_assert_gt(slip.viscous_slip, 1);
}

/* Each layer makes the gas at the wall slip or jump less than the fluid does, and dies away. */
Test(layer_options, slip_profiles_start_below_their_coefficients_and_vanish) {
    kn_slip slip;
    kn_slip_defects at[2];
    cr_assert_eq(kn_slip_coefficients(NULL, 1, &slip, NULL), KN_OK);
    cr_assert_eq(kn_slip_profile(NULL, 1, 2, (double[]){0, 200}, at, NULL), KN_OK);
    cr_assert_float_eq(slip.viscous_slip - at[0].viscous, M_SQRT1_2, 1e-9); /* exact for BGK */
    cr_assert(at[0].thermal > slip.thermal_slip / 2 && at[0].thermal < slip.thermal_slip);
    cr_assert(at[0].temperature > 0 && at[0].temperature < slip.temperature_jump / 2);
    cr_assert(-at[0].density > at[0].temperature / 2 && -at[0].density < at[0].temperature);
    cr_assert_lt(fabs(at[1].thermal) + fabs(at[1].temperature) + fabs(at[1].density), 1e-9);
}

Test(layer_options, a_wall_that_reflects_nothing_emits_its_whole_inflow) {
    layer_trial trial = {{.dimension = 1}, {1, 0.2, 1}, {1, 0.2, 1}};
    kn_layer *layer;
    cr_assert_eq(kn_layer_new(NULL, &layer, NULL), KN_OK);
    cr_assert_eq(kn_layer_set_reflection(layer, 0, 0, 1, NULL), KN_OK);
    cr_assert_eq(layer_trial_solve(trial, &layer, NULL), KN_OK);
    cr_assert_lt(state_distance(kn_layer_end_state(layer), trial.reference), 1e-12);
    kn_layer_free(layer);
}
