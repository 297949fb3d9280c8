/* Where the Galerkin closure gives up, and where it must not. */
#include "layer/layer.h"
#include "verify/checks/support/layer_trial.h"
#include "verify/unit/support/files.h"

#include <math.h>

TestSuite(layer_galerkin, .timeout = 120);

Test(layer_galerkin, points_to_exact_where_it_cannot_converge) {
    static const struct {
        double drift, T;
        int modes;
        const char *cause;
    } cases[] = {{0, 4, 32, "too hot"},   {1, 2.5, 32, "too hot"}, {-3, 2.5, 32, "too hot"},
                 {0, 1e4, 32, "too hot"}, {0, 4, 8, "too hot"},    {9, 1, 32, "too few"},
                 {-3, 1, 8, "too few"},   {80, 1, 32, "too few"}};
    for (size_t i = 0; i < KN_COUNT(cases); i++) {
        layer_trial trial = {{KN_LEFT, KN_CLOSURE_GALERKIN, 1, cases[i].modes},
                             {1, cases[i].drift, 1},
                             {1, cases[i].drift, cases[i].T}};
        kn_state end;
        kn_error error;
        cr_assert_eq(layer_trial_end(trial, &end, &error), KN_FAILED, "case %zu", i);
        assert_contains(error.message, cases[i].cause);
        assert_contains(error.message, "'exact'");
        trial.options.closure = KN_CLOSURE_EXACT;
        cr_assert_eq(layer_trial_end(trial, &end, &error), KN_OK, "%s", error.message);
    }
}

Test(layer_galerkin, takes_the_inflows_of_the_paper) {
    static const kn_state cases[][2] = {/* reference, wall */
                                        {{0.4711, -0.8160, 0.2220}, {0}},
                                        {{1, 0.1, 1}, {6, 0.1, 1}},
                                        {{1, 0.1, 1}, {2, 0.2, 2}},
                                        {{2, 0.2, 2}, {1, 0.1, 1}}};
    for (size_t i = 0; i < KN_COUNT(cases); i++)
        for (int dimension = 1; dimension <= 3; dimension += 2) {
            layer_trial trial = {
                {KN_LEFT, KN_CLOSURE_GALERKIN, dimension}, cases[i][0], cases[i][1]};
            kn_state galerkin, exact;
            cr_assert_eq(layer_trial_end(trial, &galerkin, NULL), KN_OK, "case %zu", i);
            trial.options.closure = KN_CLOSURE_EXACT;
            cr_assert_eq(layer_trial_end(trial, &exact, NULL), KN_OK);
            cr_assert_lt(state_distance(galerkin, exact), 1e-4, "case %zu", i);
        }
}

static kn_distribution round_off(double v, void *context) {
    (void)context;
    return (kn_distribution){1e-16 * sin(1e7 * v) * exp(-v * v / 2), 0};
}

Test(layer_galerkin, takes_an_inflow_of_round_off) {
    kn_layer *layer = NULL;
    cr_assert_eq(layer_trial_solve(layer_trial_cubic(KN_CLOSURE_GALERKIN, 1, 0.1), &layer, NULL),
                 KN_OK);
    cr_assert_eq(kn_layer_solve_perturbation(layer, round_off, NULL, (kn_state){0}, NULL), KN_OK);
    cr_assert_lt(state_distance(kn_layer_end_perturbation(layer), (kn_state){0}), 1e-15);
    kn_layer_free(layer);
}

/* GSL would abort if B were not positive definite. It comes nearest beside a zero speed. */
Test(layer_galerkin, stays_definite_beside_a_zero_speed_at_any_damping) {
    static const double dampings[] = {1e-3, 10};
    for (size_t i = 0; i < KN_COUNT(dampings); i++)
        for (int step = 0; step < 32; step++) {
            const double speed = (step % 2 ? -1 : 1) * pow(10, -7 + step / 8.0);
            layer_trial trial = layer_trial_cubic(KN_CLOSURE_EXACT, 1, sqrt(3) + speed);
            kn_state galerkin, exact;
            cr_assert_eq(layer_trial_end(trial, &exact, NULL), KN_OK);
            trial.options = (kn_layer_options){KN_LEFT, KN_CLOSURE_GALERKIN, 1, 24, dampings[i]};
            cr_assert_eq(layer_trial_end(trial, &galerkin, NULL), KN_OK);
            /* N^-3, and a speed below 1e-4 taken for zero, on amplitudes near 3. */
            cr_assert_lt(state_distance(galerkin, exact), 6e-4, "speed %g", speed);
        }
}

/* Up to the hottest inflow that it takes, the error is within the 0.4 % of the docs. */
Test(layer_galerkin, gives_up_before_its_error_passes_the_stated_limit) {
    static const struct {
        int modes, dimension;
        double taken, refused, limit;
    } rows[] = {{8, 1, 3.45, 3.58, 0.064},
                {8, 3, 3.4, 3.53, 0.064},
                {16, 1, 2.29, 2.32, 0.016},
                {32, 1, 2.175, 2.195, 0.004},
                {64, 3, 2.17, 2.19, 0.004}};
    for (size_t i = 0; i < KN_COUNT(rows); i++) {
        layer_trial trial = {{KN_LEFT, KN_CLOSURE_GALERKIN, rows[i].dimension, rows[i].modes},
                             {1, 0.3, 1},
                             {1, 0.3, rows[i].refused}};
        kn_state galerkin, exact;
        cr_assert_eq(layer_trial_end(trial, &galerkin, NULL), KN_FAILED, "row %zu", i);
        trial.wall.T = rows[i].taken;
        cr_assert_eq(layer_trial_end(trial, &galerkin, NULL), KN_OK, "row %zu", i);
        trial.options.closure = KN_CLOSURE_EXACT;
        cr_assert_eq(layer_trial_end(trial, &exact, NULL), KN_OK);
        cr_assert_lt(state_distance(galerkin, exact), rows[i].limit, "row %zu", i);
    }
}
