#include "verify/study/steady.h"
#include "verify/checks/support/trial.h"
#include "verify/study/linearised.h"
#include "verify/unit/support/files.h"

#include <math.h>

TestSuite(steady, .timeout = 120);

static kn_profile *solved(int dimension, double mach) {
    kn_profile *layer = NULL;
    kn_error error;
    cr_assert_eq(steady_evaporation(&(steady_request){dimension, mach, 1.5}, &layer, &error), KN_OK,
                 "%s", error.message);
    return layer;
}

static kn_state plateau_of(const kn_profile *layer) {
    const size_t last = layer->rows - 1;
    return (kn_state){layer->column[KN_RHO][last], layer->column[KN_U][last],
                      layer->column[KN_T][last]};
}

Test(steady, the_gas_leaves_at_the_wanted_mach_number_with_no_far_layer) {
    for (int dimension = 1; dimension <= 3; dimension += 2) {
        kn_profile *layer = solved(dimension, 0.7);
        const kn_state far = plateau_of(layer);
        /* The mesh's error is under 1e-6. */
        cr_assert_float_eq(far.u / kn_sound_speed(dimension, far.T), 0.7, 1e-6);
        cr_assert_float_eq(kn_profile_interpolate(layer, KN_T, 150), far.T, 1e-6);
        cr_assert_float_eq(layer->column[KN_RHO][0] * layer->column[KN_U][0], far.rho * far.u,
                           1e-6);
        kn_profile_free(layer);
    }
}

/* The layer forms in a gas that starts from the plateau. After 300 collision times the last of the
 * transient and the meshes' errors are 1e-5, and a plateau from the linear layer would be off by
 * 1e-3. */
Test(steady, the_time_dependent_scheme_settles_on_the_same_layer) {
    kn_profile *layer = solved(3, 0.5), *marched = NULL;
    const kn_state far = plateau_of(layer);
    const char *gas = formatted("rho = %.12f\nu = %.12f\nT = %.12f\n", far.rho, far.u, far.T);
    const char *text =
        formatted("[case]\ndimension = 3\neps = 1\nend_time = 300\n[domain]\nto = 30\n"
                  "[initial]\n%s[left]\ntype = inflow\nrho = 1\nu = 0\nT = 1\n"
                  "[right]\ntype = inflow\n%s",
                  gas, gas);
    kn_error error;
    cr_assert_eq(trial_profile(text, (kn_run_options){.tolerance = 1e-6}, &marched, &error), KN_OK,
                 "%s", error.message);
    for (size_t i = 0; layer->column[KN_X][i] < 20; i++)
        for (kn_column c = KN_RHO; c <= KN_Q; c++)
            if (layer->column[KN_X][i] > 0.1)
                cr_assert_float_eq(kn_profile_interpolate(marched, c, layer->column[KN_X][i]),
                                   layer->column[c][i], 3e-5, "%s at x = %g", kn_column_names[c],
                                   layer->column[KN_X][i]);
    kn_profile_free(marched);
    kn_profile_free(layer);
}

/* Both readings of "linearised" are right to first order, so they miss by some Mach^2. */
Test(steady, both_linearisations_meet_it_at_low_speed) {
    const double mach = 0.001;
    for (int dimension = 1; dimension <= 3; dimension += 2) {
        kn_profile *layer = solved(dimension, mach);
        const kn_state far = plateau_of(layer);
        vapour slopes, downstream;
        cr_assert_eq(weak_evaporation_slopes(dimension, KN_CLOSURE_EXACT, &slopes, NULL), KN_OK);
        cr_assert_eq(self_consistent_vapour(dimension, KN_CLOSURE_EXACT, mach, &downstream, NULL),
                     KN_OK);
        cr_assert_float_eq(1 + slopes.p * mach, far.rho * far.T, 10 * mach * mach);
        cr_assert_float_eq(1 + slopes.T * mach, far.T, 10 * mach * mach);
        cr_assert_float_eq(downstream.p, far.rho * far.T, mach * mach);
        cr_assert_float_eq(downstream.T, far.T, mach * mach);
        kn_profile_free(layer);
    }
}
