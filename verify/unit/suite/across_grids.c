/* References of the accurate scheme whose grids are not the run's. */
#include "verify/suite/across_grids.h"
#include "io/profile_file.h"
#include "output/files.h"
#include "verify/unit/support/small_suite.h"
#include "verify/verify.h"

#include <math.h>

TestSuite(across_grids, .timeout = 300);

static double wave(double x) {
    return sin(2 * M_PI * x);
}

static double raised_wave(double x) {
    return wave(x) + 1e-3;
}

static double shock(double x) {
    return x < 0.503;
}

static double later_shock(double x) {
    return x < 0.603;
}

static kn_profile *sampled(double (*field)(double), size_t rows) {
    kn_profile *profile;
    cr_assert_eq(kn_profile_new(rows, &profile, NULL), KN_OK);
    for (size_t i = 0; i < rows; i++) {
        profile->column[KN_X][i] = ((double)i + 0.5) / (double)rows;
        profile->column[KN_RHO][i] = field(profile->column[KN_X][i]);
    }
    return profile;
}

static double distance(double (*fresh)(double), double (*stored)(double)) {
    kn_profile *first = sampled(fresh, 100), *second = sampled(stored, 731);
    cr_assert(same_extent(first, second));
    const double found = distance_across_grids(first, second, KN_RHO);
    kn_profile_free(first);
    kn_profile_free(second);
    return found;
}

/* The allowance for interpolation is 3/8 (2 pi / 100)^4 = 6e-6 here; a chord would miss by 5e-4. */
Test(across_grids, sees_a_small_offset_but_not_the_grid) {
    cr_assert_lt(distance(wave, wave), 1e-6);
    cr_assert_float_eq(distance(wave, raised_wave), 1e-3, 1e-5);
}

/* Of the ten cells between the shocks, three or four are within reach of the fresh one. */
Test(across_grids, sees_a_shock_move_but_not_its_sampling) {
    cr_assert_lt(distance(shock, shock), 1e-12);
    cr_assert_gt(distance(shock, later_shock), sqrt(0.06));
}

#define STORED "stored/wave/kinetic-0.5.csv"

static const char *path;

static suite_request kinetic_request(void) {
    suite_request request = small_request(&path);
    request.solver = KN_SOLVER_KINETIC;
    return request;
}

static void store(void) {
    path = scratch_file("wave.ini", "[case]\nend_time = 0.02\neps = 0.5\n"
                                    "[initial]\nrho = 1 + 0.1*sin(2*pi*x)\nT = 1\n"
                                    "[left]\ntype = periodic\n[right]\ntype = periodic\n"
                                    "[grid]\ncells = 16\nvelocities = 48\n");
    store_references(path);
}

/* Shifts the stored density, after leaving out the third row if `regrid`, and sets a note unless
 * `key` is NULL.  */
static void alter(bool regrid, double shift, const char *key, const char *value) {
    kn_profile *profile;
    cr_assert_eq(kn_profile_read(scratch_path(STORED), &profile, NULL), KN_OK);
    profile->rows -= regrid;
    for (int c = KN_X; c < KN_COLUMNS && regrid; c++)
        if (profile->column[c])
            memmove(profile->column[c] + 2, profile->column[c] + 3,
                    (profile->rows - 2) * sizeof(double));
    for (size_t i = 0; i < profile->rows; i++)
        profile->column[KN_RHO][i] += shift;
    if (key)
        cr_assert_eq(kn_profile_set_note(profile, key, NULL, "%s", value), KN_OK);
    cr_assert_eq(write_profile_file(scratch_path(STORED), profile, NULL), KN_OK);
    kn_profile_free(profile);
}

static const char *verified(kn_status expected) {
    const suite_request request = kinetic_request();
    kn_text summary = {0};
    const kn_status status = verify_suite(&request, &summary, &(kn_error){{0}});
    const char *said = formatted("%s", kn_text_string(&summary));
    kn_text_free(&summary);
    cr_assert_eq(status, expected, "%s", said);
    return said;
}

/* The disturbance is 0.2, so the case's tolerance allows 2e-4. */
Test(across_grids, holds_an_earlier_release_to_the_tolerance_of_the_case, .init = store) {
    alter(true, 1e-4, "version", "1.0.1");
    const char *said = verified(KN_OK);
    assert_contains(said, "release 1.0.1 stored the reference");
    assert_contains(said, "store them: knudsen reference --case");
    alter(false, 1e-3, NULL, NULL);
    assert_contains(verified(KN_FAILED), "rho differs by 0.001");
}

Test(across_grids, lets_another_kernel_tip_the_grid_but_not_move_the_result, .init = store) {
    alter(true, 0, "kernel", "another");
    assert_contains(verified(KN_OK), "held to the runs' stated errors");
    alter(false, 2e-3, NULL, NULL);
    assert_contains(verified(KN_FAILED), "in root mean square");
}

Test(across_grids, holds_another_kernel_to_round_off_on_the_same_grids, .init = store) {
    alter(false, 1e-7, "kernel", "another");
    assert_contains(verified(KN_FAILED), "a difference of 1e-07");
    alter(false, 0, "grid digest", "of other time steps");
    assert_contains(verified(KN_OK), "held to the runs' stated errors");
}

Test(across_grids, takes_a_new_grid_under_the_same_arithmetic_for_a_change, .init = store) {
    alter(true, 0, NULL, NULL);
    assert_contains(verified(KN_FAILED), "different grid");
}
