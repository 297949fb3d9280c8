#include "problem/means.h"

#include "verify/unit/support/files.h"

#include <math.h>

TestSuite(means, .timeout = 30);

static kn_status slab(void *context, double x, double *value, kn_error *error) {
    (void)context;
    (void)error;
    cr_assert(x >= 1 && x <= 3);
    *value = x >= 1.01 && x < 1.02 ? x : 0;
    return KN_OK;
}

Test(means, a_periodic_cell_may_lie_across_the_end_or_beyond_it) {
    const kn_problem ring = {.domain = {1, 3}, .wall = {{KN_WALL_PERIODIC}, {KN_WALL_PERIODIC}}};
    static const kn_marks marks = {2, {1.01, 1.02}, {true, true}};
    const kn_interval cells[] = {
        {1, 1.1}, {2.95, 3.05}, {3.005, 3.105}, {2.915, 3.015}, {3.015, 3.115}};
    for (size_t i = 0; i < KN_COUNT(cells); i++) {
        double mean;
        cr_assert_eq(kn_cell_mean(&ring, &marks, cells[i], slab, NULL, 1, &mean, NULL), KN_OK);
        const double exact = i < 3 ? 0.1 * 1.015 : 0.05 * (i == 3 ? 1.0125 : 1.0175);
        cr_assert_float_eq(mean, exact, 1e-14); /* rounding in the ends */
    }
}

static kn_status powers(void *context, double x, double *value, kn_error *error) {
    (void)context, (void)error;
    value[0] = pow(x, 15), value[1] = x < 1.5;
    return KN_OK;
}

Test(means, are_exact_for_degree_15_and_across_a_jump) {
    static const kn_marks marks = {1, {1.5}, {true}};
    double mean[2] = {9, 9};
    cr_assert_eq(kn_marks_mean(&marks, (kn_interval){0, 2}, powers, NULL, 2, mean, NULL), KN_OK);
    cr_assert(fabs(mean[0] / 2048 - 1) < 1e-14 && fabs(mean[1] - 0.75) < 1e-15);
}

/* Cells of width 0.25 on a ring from 1 to 3, in a region that runs across its end. */
Test(means, warn_of_a_jump_that_is_not_on_a_face) {
    const kn_problem ring = {.domain = {1, 3}, .wall = {{KN_WALL_PERIODIC}, {KN_WALL_PERIODIC}}};
    static const struct {
        double at;
        bool jump;
        const char *message;
    } rows[] = {{2.6, true},
                {2.7, false},
                {1.1, true},
                {1.9, true},
                {2.7, true, "x = 2.7 by 0.1 "},
                {1.3, true, "x = 1.3 by 0.05 "}};
    for (size_t i = 0; i < KN_COUNT(rows); i++) {
        kn_warnings warnings = {0};
        kn_warn_of_moved_jump(&ring, &(kn_marks){1, {rows[i].at}, {rows[i].jump}},
                              (kn_interval){2.1, 3.6}, 6, &warnings);
        cr_assert_eq(warnings.count, rows[i].message != NULL, "row %zu", i);
        cr_assert(!rows[i].message || strstr(warnings.line[0].message, rows[i].message), "row %zu",
                  i);
    }
}
