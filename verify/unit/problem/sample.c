/* A problem's data at one place or time. */
#include "problem/sample.h"

#include "verify/checks/support/layer_trial.h"
#include "verify/unit/support/files.h"

#include <math.h>

TestSuite(sample, .timeout = 30);

static kn_error error;

static double constant(void *value, double s, double v) {
    (void)s, (void)v;
    return *(double *)value;
}

static double place(void *context, double s, double v) {
    (void)context, (void)v;
    return s;
}

static double maxwellian(void *state, double s, double v) {
    (void)s;
    return kn_maxwellian(*(kn_state *)state, v);
}

#define CONSTANT(value, name) ((kn_function){constant, &(double){value}, .origin = (name)})

Test(sample, only_a_wall_may_be_a_vacuum_and_only_a_perturbation_negative) {
    static const struct {
        bool linear;
        char variable;
        double rho, T;
        const char *message;
    } rows[] = {
        {false, 't', 0, 0.5},
        {false, 'x', 0.5, 0.5},
        {true, 'x', -1, -1},
        {false, 'x', 0, 1, "rho is 0 at x = 2; change it so that it is positive; for a vacuum"},
        {false, 't', -1, 1, "rho is -1 at t = 2; change it so that it is zero or positive"},
        {false, 't', 1, 0, "T is 0 at t = 2"},
        {true, 't', 1, -NAN, "T is nan at t = 2; change it so that it is finite"}};
    for (size_t i = 0; i < KN_COUNT(rows); i++) {
        const kn_gas_data data = {CONSTANT(rows[i].rho, "rho"), .T = CONSTANT(rows[i].T, "T")};
        kn_state state;
        cr_assert_eq(kn_sample_state(&(kn_gas){3, rows[i].linear}, &data, rows[i].variable, 2,
                                     &state, &error),
                     rows[i].message ? KN_BAD_INPUT : KN_OK, "row %zu", i);
        cr_assert(rows[i].message ? !!strstr(error.message, rows[i].message) : state.u == 0, "%s",
                  error.message);
    }
}

Test(sample, a_refusal_names_what_the_user_wrote) {
    static const struct {
        double p, T;
        const char *message;
    } rows[] = {{0, 0.5, "p is 0 at"},
                {0.5, -6, "T is -3 at"},
                {0.5, INFINITY, "T is inf at"},
                {0.5, 0.5, "rho is 7 at"}};
    for (size_t i = 0; i < KN_COUNT(rows); i++) {
        kn_function parts[] = {CONSTANT(rows[i].p, "p"), CONSTANT(rows[i].T, "T"),
                               CONSTANT(-1, "beyond")};
        parts[1].unit = 2;
        kn_function_refuse(&(kn_function){.origin = "rho", .quotient_of = parts}, 'x', 1, 7,
                           "small", &error);
        assert_contains(error.message, rows[i].message);
    }
}

/* The trapezoid rule integrates these Maxwellians to round-off. */
Test(sample, F_has_its_own_transverse_temperature_unless_one_is_given) {
    kn_velocity_grid grid;
    kn_state own = {2, 0.3, 1.5}, state;
    double row[2 * 61];
    cr_assert_eq(kn_velocity_grid_uniform(61, 12, &grid, NULL), KN_OK);
    kn_problem problem = {{3}, .initial.F = {maxwellian, &own, .origin = "F"}};
    cr_assert_eq(kn_sample_initial_state(&problem, &grid, 0, row, &state, NULL), KN_OK);
    cr_assert_lt(state_distance(state, own), 1e-13);
    problem.initial.T_transverse = CONSTANT(0.75, "T_transverse");
    cr_assert_eq(kn_sample_initial_state(&problem, &grid, 0, row, &state, NULL), KN_OK);
    cr_assert_float_eq(state.T, 1, 1e-13);

    own.rho = 0;
    cr_assert_eq(kn_sample_initial(&problem, &grid, 4, row, &error), KN_BAD_INPUT);
    assert_contains(error.message,
                    "F has no positive density and temperature on the velocity grid at x = 4");
    own.rho = -1;
    cr_assert_eq(kn_sample_initial(&problem, &grid, 4, row, &error), KN_BAD_INPUT);
    assert_contains(error.message, "finite and not negative at v = -1");
    problem.initial.T_transverse = CONSTANT(0, "T_transverse");
    cr_assert_eq(kn_sample_initial(&problem, &grid, 4, row, &error), KN_BAD_INPUT);
    assert_contains(error.message, "T_transverse is 0");
    kn_velocity_grid_free(&grid);
}

/* A perturbation that is -1/2 of the reference changes the density alone. */
Test(sample, a_linear_gas_takes_perturbations_of_any_sign) {
    kn_velocity_grid grid;
    kn_state state;
    double row[2 * 61];
    cr_assert_eq(kn_velocity_grid_uniform(61, 12, &grid, NULL), KN_OK);
    kn_problem problem = {{5, true, {2, 0.3, 1.5}},
                          .initial.F = {maxwellian, &(kn_state){-1, 0.3, 1.5}}};
    cr_assert_eq(kn_sample_initial_state(&problem, &grid, 0, row, &state, NULL), KN_OK);
    cr_assert_lt(state_distance(state, (kn_state){-1, 0, 0}), 1e-13);
    problem.initial.T_transverse = CONSTANT(-0.5, "");
    cr_assert_eq(kn_sample_initial_state(&problem, &grid, 0, row, &state, NULL), KN_OK);
    cr_assert_lt(state_distance(state, (kn_state){-1, 0, -0.4}), 1e-13);
    kn_velocity_grid_free(&grid);
}

Test(sample, places_wrap_and_times_and_walls_are_read) {
    kn_problem problem = {.domain = {-1, 2},
                          .end_time = 5,
                          .knudsen = {place},
                          .output_count = 3,
                          .output_times = {0, 0.5, 2}};
    double eps;
    cr_assert(kn_problem_knudsen(&problem, 2.5, &eps, NULL) == KN_OK && eps == 2.5);
    problem.wall[KN_LEFT].type = KN_WALL_PERIODIC;
    cr_assert(kn_problem_knudsen(&problem, 3.5, &eps, NULL) == KN_OK && eps == 0.5);
    cr_assert_eq(kn_problem_knudsen(&problem, 3, &eps, &error), KN_BAD_INPUT);
    assert_contains(error.message, "a formula is 0 at x = 0");
    cr_assert(kn_problem_first_output(&problem) == 0.5 && kn_problem_gas_constant(&problem) == 1);
    problem.output_times[0] = 7;
    cr_assert_eq(kn_problem_first_output(&problem), 5);
    static const kn_wall_shares shares[] = {{0, 0.125, 0.875}, {0.25, 0.75, 0}, {1, 0, 0}};
    for (kn_wall_type type = KN_WALL_INFLOW; type <= KN_WALL_SPECULAR; type++) {
        const kn_wall_shares found =
            kn_wall_shares_of(&(kn_wall){type, .specular = 0.25, .rejected = 0.125});
        cr_assert(found.specular == shares[type].specular &&
                  found.diffuse == shares[type].diffuse && found.emitted == shares[type].emitted);
    }
}
