/* The public interface: its refusals, and answers that depend on the last call alone. */
#include "layer/layer.h"

#include "verify/checks/support/layer_trial.h"
#include "verify/unit/support/files.h"

#include <math.h>

TestSuite(layer, .timeout = 120);

Test(layer, refuses_bad_options) {
    static const struct {
        kn_layer_options options;
        const char *message;
    } cases[] = {{{.wall = 2}, "wall"},        {{.closure = 4}, "closure"},
                 {{.dimension = 2}, "1 or 3"}, {{.modes = 3}, "from 4 to 256"},
                 {{.modes = 257}, "modes"},    {{.damping = -1}, "damping"},
                 {{.damping = NAN}, "damping"}};
    for (size_t i = 0; i < KN_COUNT(cases); i++) {
        kn_layer *layer;
        kn_error error;
        cr_assert_eq(kn_layer_new(&cases[i].options, &layer, &error), KN_BAD_INPUT);
        cr_assert_null(layer);
        assert_contains(error.message, cases[i].message);
    }
}

Test(layer, has_no_answer_before_a_solve_or_after_a_failure) {
    layer_trial trial = layer_trial_cubic(KN_CLOSURE_EXACT, 1, 0);
    kn_layer *layer;
    double share;
    cr_assert_eq(kn_layer_new(NULL, &layer, NULL), KN_OK);
    cr_assert_eq(kn_layer_solve(layer, layer_trial_inflow, &trial, NULL, NULL), KN_BAD_INPUT);
    cr_assert(isnan(kn_layer_end_state(layer).rho));

    cr_assert_eq(layer_trial_solve(trial, &layer, NULL), KN_OK);
    cr_assert_eq(kn_layer_solve(layer, NULL, NULL, NULL, NULL), KN_BAD_INPUT);
    cr_assert(isnan(kn_layer_flux(layer).mass));

    static const kn_state bad[] = {{0, 0, 1}, {1, 0, -1}, {1, NAN, 1}, {1, 1, 1e-12}};
    for (size_t i = 0; i < KN_COUNT(bad); i++) {
        cr_assert_eq(layer_trial_solve(trial, &layer, NULL), KN_OK);
        cr_assert_eq(kn_layer_set_reference(layer, bad[i], NULL), KN_BAD_INPUT);
        cr_assert_eq(kn_layer_negative_mass(layer, &share, NULL), KN_BAD_INPUT);
        cr_assert_eq(kn_layer_solve(layer, layer_trial_inflow, &trial, NULL, NULL), KN_BAD_INPUT);
    }
    trial.interior.T = INFINITY;
    cr_assert_eq(layer_trial_solve(trial, &layer, NULL), KN_BAD_INPUT);
    kn_layer_free(layer);
}

Test(layer, refuses_points_outside_the_layer) {
    layer_trial trial = layer_trial_cubic(KN_CLOSURE_EXACT, 1, 0);
    trial.options.wall = KN_RIGHT;
    kn_layer *layer = NULL;
    kn_distribution g;
    kn_state gas;
    cr_assert_eq(layer_trial_solve(trial, &layer, NULL), KN_OK);
    cr_assert_eq(kn_layer_returning(layer, 1, &(double){-1}, &g, NULL), KN_BAD_INPUT);
    cr_assert_eq(kn_layer_returning(layer, 1, &(double){NAN}, &g, NULL), KN_BAD_INPUT);
    cr_assert_eq(kn_layer_returning(layer, 1, NULL, &g, NULL), KN_BAD_INPUT);
    cr_assert_eq(kn_layer_profile(layer, 1, &(double){-1}, &gas, NULL), KN_BAD_INPUT);
    cr_assert_eq(kn_layer_returning(layer, 1, &(double){INFINITY}, &g, NULL), KN_OK);
    cr_assert_eq(g.F, 0);
    kn_layer_free(layer);
}

static void assert_same_bits(kn_layer *used, kn_layer *fresh) {
    kn_distribution a, b;
    cr_assert_eq(kn_layer_returning(used, 1, &(double){-0.5}, &a, NULL), KN_OK);
    cr_assert_eq(kn_layer_returning(fresh, 1, &(double){-0.5}, &b, NULL), KN_OK);
    cr_assert_eq(distribution_distance(a, b), 0);
    cr_assert_eq(state_distance(kn_layer_end_state(used), kn_layer_end_state(fresh)), 0);
}

/* The second reference has the drift of the first, so its set-up is skipped. */
Test(layer, a_used_layer_gives_what_a_new_one_does) {
    static const kn_state references[] = {{1, 0.5, 1}, {2, 1, 4}, {1, -2, 1}, {1, 2, 1}, {1, 0, 1}};
    for (kn_closure closure = KN_CLOSURE_GALERKIN; closure <= KN_CLOSURE_MARSHAK; closure++)
        for (int dimension = 1; dimension <= 3; dimension += 2) {
            kn_layer *used = NULL;
            for (size_t i = 0; i < KN_COUNT(references); i++) {
                const layer_trial trial = {
                    {KN_LEFT, closure, dimension, .modes = 16}, references[i], {1, 0, 0.9}};
                kn_layer *fresh = NULL;
                cr_assert_eq(layer_trial_solve(trial, &used, NULL), KN_OK);
                cr_assert_eq(layer_trial_solve(trial, &fresh, NULL), KN_OK);
                assert_same_bits(used, fresh);
                kn_layer_free(fresh);
            }
            kn_layer_free(used);
        }
}

/* Here u / sqrt(T) falls a rounding short of sqrt(3). */
Test(layer, a_rounded_sonic_speed_counts_as_incoming) {
    layer_trial trial = layer_trial_cubic(KN_CLOSURE_EXACT, 1, sqrt(3));
    kn_state sonic, rounded;
    cr_assert_eq(layer_trial_end(trial, &sonic, NULL), KN_OK);
    trial.reference.u = nextafter(sqrt(3), 0);
    cr_assert_eq(layer_trial_end(trial, &rounded, NULL), KN_OK);
    cr_assert_lt(state_distance(sonic, rounded), 1e-10);
}

Test(layer, negative_mass_is_that_of_the_returning_distribution) {
    enum { COUNT = 2000 };
    const double step = 0.005;
    layer_trial trial = {{.dimension = 1}, {2, 0.3, 1.5}, .wall = {2, 0, 6}};
    kn_layer *layer = NULL;
    double share, expected = 0;
    cr_assert_eq(layer_trial_solve(trial, &layer, NULL), KN_OK);
    for (int i = 0; i < COUNT; i++) {
        kn_distribution g;
        cr_assert_eq(kn_layer_returning(layer, 1, &(double){-(i + 0.5) * step}, &g, NULL), KN_OK);
        expected += step * fmax(-g.F, 0) / trial.reference.rho;
    }
    cr_assert_eq(kn_layer_negative_mass(layer, &share, NULL), KN_OK);
    cr_assert_gt(expected, KN_NEGATIVE_MASS_LIMIT);
    cr_assert_float_eq(share, expected, 0.01 * expected); /* a kink, at 8 nodes a unit */

    trial.wall.T = 1.6;
    cr_assert_eq(layer_trial_solve(trial, &layer, NULL), KN_OK);
    cr_assert_eq(kn_layer_negative_mass(layer, &share, NULL), KN_OK);
    cr_assert_lt(share, 1e-6);
    kn_layer_free(layer);
}
