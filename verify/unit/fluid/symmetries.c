/* Laws that hold to round-off on any mesh, and so see faults far below the scheme's error. */
#include "verify/checks/support/case_text.h"
#include "verify/checks/support/trial.h"
#include "verify/unit/support/files.h"

#include <math.h>

TestSuite(fluid_symmetries, .timeout = 120);

#define TUBE(dense_side, unit)                                                                     \
    NONLINEAR("0.1", "1e-6")                                                                       \
    INITIAL(GAS(unit "*(" dense_side " ? 1 : 0.125)", "0", dense_side " ? 4 : 0.5"))               \
    WALLS(SPECULAR, SPECULAR)

static const kn_run_options euler = {KN_SOLVER_COUPLED, .dimension = 3, .tolerance = 1e-2};

/* 1e-16 in each of a few hundred steps, which the limiters magnify at the shock. */
static const double ROUND_OFF = 1e-9;

static kn_error error;

Test(fluid_symmetries, a_shock_is_treated_alike_in_both_directions) {
    double gap = NAN;
    cr_assert_eq(trial_mirror_gap(TUBE("x < 0.5", "1"), TUBE("x > 0.5", "1"), euler, &gap, &error),
                 KN_OK, "%s", error.message);
    cr_assert_lt(gap, ROUND_OFF, "%g", gap);
}

Test(fluid_symmetries, the_unit_of_density_does_not_matter) {
    const char *sources[2] = {TUBE("x < 0.5", "64"), TUBE("x < 0.5", "1/64")};
    kn_profile *profile[2];
    for (int k = 0; k < 2; k++)
        cr_assert_eq(trial_profile(sources[k], euler, &profile[k], &error), KN_OK, "%s",
                     error.message);
    cr_assert_eq(profile[0]->rows, profile[1]->rows);
    for (size_t i = 0; i < profile[0]->rows; i++)
        cr_assert_float_eq(profile[0]->column[KN_RHO][i] / 64, profile[1]->column[KN_RHO][i] * 64,
                           ROUND_OFF, "row %zu", i);
    kn_profile_free(profile[0]);
    kn_profile_free(profile[1]);
}
