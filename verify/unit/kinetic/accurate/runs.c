/* What a run of the accurate scheme must not depend on, and its stability. */
#include "kinetic/cpu.h"
#include "verify/checks/support/case_text.h"
#include "verify/checks/support/trial.h"
#include "verify/unit/support/files.h"

#include <math.h>
#include <stdlib.h>

TestSuite(accurate_runs, .timeout = 120);

/* A stiff layer, a mirror and a shock, on a grid that fills no vector. */
#define TUBE(eps)                                                                                  \
    NONLINEAR("0.02", eps)                                                                         \
    INITIAL(GAS("x < 0.3 ? 1 : 0.05", "0", "1")) WALLS(DIFFUSE("1.5"), SPECULAR)
#define ODD_GRID GRID("cells = 10\nvelocities = 54")

static kn_error error;

static kn_profile *profile_of(const char *source, kn_run_options options) {
    kn_profile *profile = NULL;
    cr_assert_eq(trial_profile(source, options, &profile, &error), KN_OK, "%s", error.message);
    return profile;
}

/* Frees both. */
static double gap(kn_profile *a, kn_profile *b) {
    const double largest = trial_difference(a, b).largest;
    kn_profile_free(a);
    kn_profile_free(b);
    return largest;
}

Test(accurate_runs, kernels_agree) {
    for (kn_kernel kernel = KN_KERNEL_AVX2; kernel <= KN_KERNEL_AVX512; kernel++) {
        kn_run_options options = {.kernel = KN_KERNEL_BASELINE, .dimension = 3};
        kn_profile *baseline = profile_of(TUBE("1e-4") ODD_GRID, options);
        options.kernel = kn_kernel_is_available(kernel) ? kernel : KN_KERNEL_PLAIN;
        /* The implicit stages magnify round-off by dt / eps, and stop at 1e-10. */
        cr_assert_lt(gap(baseline, profile_of(TUBE("1e-4") ODD_GRID, options)), 1e-10);
    }
}

/* Long enough that the threads are tried several times. */
Test(accurate_runs, threads_change_no_bit) {
    kn_run_options options = {.threads = 1, .dimension = 3, .tolerance = 3e-4};
    kn_profile *alone = profile_of(TUBE("1e-3"), options);
    options.threads = 3;
    cr_assert(gap(alone, profile_of(TUBE("1e-3"), options)) == 0);
}

/* Lengths by 2^-10, speeds by 2^9 and densities by 2^80: scaling by these is exact. */
Test(accurate_runs, units_do_not_matter) {
    const char *scaled = NONLINEAR("0.02 / 2^19", "1e-4 / 2^19") SPACE("to = 1 / 2^10")
        INITIAL(GAS("2^80 * (x < 0.3 / 2^10 ? 1 : 0.05)", "0", "2^18"))
            WALLS(DIFFUSE("1.5 * 2^18"), SPECULAR) ODD_GRID;
    const int powers[KN_COLUMNS] = {-10, 80, 9, 18, 107};
    kn_profile *profile = profile_of(scaled, (kn_run_options){0});
    for (int c = 0; c <= KN_Q; c++)
        for (size_t i = 0; i < profile->rows; i++)
            profile->column[c][i] = ldexp(profile->column[c][i], -powers[c]);
    cr_assert_lt(gap(profile, profile_of(TUBE("1e-4") ODD_GRID, (kn_run_options){0})), 1e-9);
}

Test(accurate_runs, a_gas_at_rest_stays_so_at_any_eps) {
    const char *source = NONLINEAR("0.01", "1") INITIAL(GAS("2", "0", "1"))
        WALLS(DIFFUSE("1"), INFLOW(GAS("2", "0", "1"))) GRID("cells = 4\nvelocities = 48");
    const double eps[] = {1e300, 1e-3, 1e-300};
    for (size_t k = 0; k < KN_COUNT(eps); k++) {
        kn_profile *profile = profile_of(source, (kn_run_options){.eps = eps[k]});
        for (size_t i = 0; i < profile->rows; i++) {
            /* Round-off times dt / eps, with eps held at 1e-10 or more. */
            cr_assert_float_eq(profile->column[KN_RHO][i], 2, eps[k] < 1e-9 ? 1e-6 : 1e-11);
            cr_assert(i == 0 || profile->column[KN_X][i] > profile->column[KN_X][i - 1]);
        }
        kn_profile_free(profile);
    }
}

/* Free flight of a wave of amplitude 1, in steps that cross the domain several times. */
Test(accurate_runs, any_time_step_is_stable) {
    const char *source = LINEAR("30", "1e9", GAS("1", "0", "1"))
        INITIAL(GAS("sin(8*pi*x)", "0", "0")) PERIODIC GRID(VELOCITIES(24, 5.5) "cells = 8");
    kn_profile *profile = profile_of(source, (kn_run_options){.time_step = 1});
    cr_assert_lt(kn_profile_magnitude(profile, KN_RHO), 1);
    kn_profile_free(profile);
}
