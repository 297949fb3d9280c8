/* Steady evaporation against the time-dependent scheme and the linear layers. */
#include "verify/checks/support/trial.h"
#include "verify/study/linearised.h"
#include "verify/unit/support/files.h"

#include <math.h>

TestSuite(steady, .timeout = 120);

static kn_state far_state(int dimension, double mach) {
    kn_state far;
    kn_error error;
    const kn_gas_options gas = {.gamma = kn_gamma(dimension)};
    cr_assert_eq(kn_far_states(&gas, 1, 0, 1, &mach, &far, &error), KN_OK, "%s", error.message);
    return far;
}

/* The layer forms in a gas that starts from the plateau. After 300 collision times the last of the
 * transient and the meshes' errors are 1e-5, and a plateau from the linear layer would be off by
 * 1e-3. */
Test(steady, the_time_dependent_scheme_settles_on_the_same_far_state) {
    kn_profile *marched = NULL;
    const kn_state far = far_state(3, 0.5);
    const char *gas = formatted("rho = %.12f\nu = %.12f\nT = %.12f\n", far.rho, far.u, far.T);
    const char *text =
        formatted("[case]\ndimension = 3\neps = 1\nend_time = 300\n[domain]\nto = 30\n"
                  "[initial]\n%s[left]\ntype = inflow\nrho = 1\nu = 0\nT = 1\n"
                  "[right]\ntype = inflow\n%s",
                  gas, gas);
    kn_error error;
    cr_assert_eq(trial_profile(text, (kn_run_options){.tolerance = 1e-6}, &marched, &error), KN_OK,
                 "%s", error.message);
    cr_assert_float_eq(kn_profile_interpolate(marched, KN_RHO, 25), far.rho, 3e-5);
    cr_assert_float_eq(kn_profile_interpolate(marched, KN_U, 25), far.u, 3e-5);
    cr_assert_float_eq(kn_profile_interpolate(marched, KN_T, 25), far.T, 3e-5);
    kn_profile_free(marched);
}

/* Both readings of "linearised" are right to first order, so they miss by some Mach^2. */
Test(steady, both_linearisations_meet_it_at_low_speed) {
    const double mach = 0.001;
    for (int dimension = 1; dimension <= 3; dimension += 2) {
        const kn_state far = far_state(dimension, mach);
        vapour slopes, downstream;
        cr_assert_eq(weak_evaporation_slopes(dimension, KN_CLOSURE_EXACT, &slopes, NULL), KN_OK);
        cr_assert_eq(self_consistent_vapour(dimension, KN_CLOSURE_EXACT, mach, &downstream, NULL),
                     KN_OK);
        cr_assert_float_eq(1 + slopes.p * mach, far.rho * far.T, 10 * mach * mach);
        cr_assert_float_eq(1 + slopes.T * mach, far.T, 10 * mach * mach);
        cr_assert_float_eq(downstream.p, far.rho * far.T, mach * mach);
        cr_assert_float_eq(downstream.T, far.T, mach * mach);
    }
}
