#include "problem/means.h"

#include "verify/unit/support/files.h"

TestSuite(means, .timeout = 30);

static kn_status slab(void *context, double x, double *value, kn_error *error) {
    (void)context;
    (void)error;
    *value = x >= 1.01 && x < 1.02 ? x : 0;
    return KN_OK;
}

Test(means, a_periodic_cell_may_lie_across_the_end_or_beyond_it) {
    const kn_problem ring = {.domain = {1, 3}, .wall = {{KN_WALL_PERIODIC}, {KN_WALL_PERIODIC}}};
    static const kn_marks marks = {2, {1.01, 1.02}, {true, true}};
    const kn_interval cells[] = {{1, 1.1}, {2.95, 3.05}, {3.005, 3.105}};
    for (size_t i = 0; i < KN_COUNT(cells); i++) {
        double mean;
        cr_assert_eq(kn_cell_mean(&ring, &marks, cells[i], slab, NULL, 1, &mean, NULL), KN_OK);
        cr_assert_float_eq(mean, 0.1 * 1.015, 1e-14); /* rounding in the ends */
    }
}

Test(means, steps_are_shortened_inside_smooth_features_only) {
    static const kn_marks marks = {3, {1, 2, 4}, {true, true, false}};
    cr_assert_eq(kn_marks_longest_step(&marks, 2), 2.0 / 32);
    const double elsewhere[] = {0, 1.5, 4};
    for (size_t i = 0; i < KN_COUNT(elsewhere); i++)
        cr_assert_gt(kn_marks_longest_step(&marks, elsewhere[i]), 4);
}
