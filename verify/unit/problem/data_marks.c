/* Which parts of a problem's data are searched for marks, and how finely. */
#include "problem/data_marks.h"

#include "verify/unit/problem/one_section.h"

#include <math.h>

TestSuite(data_marks, .timeout = 60);

static kn_marks in_x, in_t;

static void mark(const char *section, const char *data) {
    kn_problem problem = problem_with("[case]\nend_time = 4\neps = 1\n", section, data);
    kn_mark_problem(&problem, &in_x, &in_t);
    kn_problem_release(&problem);
}

/* In the rows with three bands of v, the outer two jump at times of their own. */
Test(data_marks, F_is_followed_in_each_hump_of_the_velocities_that_enter) {
    static const struct {
        const char *section, *F;
        size_t marks;
    } rows[] = {
        {"left", "(t > 1)*(v > 0.5 && v < 0.6) + (t > 2)*(v < -0.5 && v > -0.6)", 1},
        {"right", "(t > 1)*(v > 0.5 && v < 0.6) + (t > 2)*(v < -0.5 && v > -0.6)", 1},
        {"initial", "(x > 0.1)*(v > 2 && v < 3) + (x > 0.2)*(v < -2 && v > -3)", 2},
        {"left", "(t > 1)*(v > 2.9e11)*1e-9 + (t > 2)*(v > 1e-9 && v < 1.4e-9)", 2},
        {"left", "(t > 1)*(v > 3.1e11) + (t > 2)*(v > 0 && v < 1e-9)", 0},
        {"left", "v > 8 ? 0 : v > 4 ? t > 1 : v > 2 ? 0.45*(t > 3) : t > 2", 2},
        {"left", "v > 8 ? 0 : v > 4 ? t > 1 : v > 2 ? 0.55*(t > 3) : t > 2", 1},
        {"left", "v > 8 ? 0 : v > 4 ? t > 1 : v > 2 ? 0.45*(t > 3) : 0.85*(t > 2)", 1},
        {"left", "v > 1 && v < 3 ? (t > 2)/abs(t - 1) : 0", 1},
        {"left",
         "(v > 1 && v < 4096 && sin(pi*log(v)/log(1.5)) > 0)*(t > floor(log(v)/log(1.5))/9 + 0.1)",
         8}};
    for (size_t i = 0; i < KN_COUNT(rows); i++) {
        mark(rows[i].section, formatted("F = %s", rows[i].F));
        size_t jumps = 0;
        for (size_t k = 0; k < in_t.count; k++)
            jumps += in_t.jump[k];
        cr_expect_eq(in_x.count + jumps, rows[i].marks, "row %zu: %zu", i, in_x.count + jumps);
        cr_expect(i > 1 || in_t.at[0] == nextafter(1.0 + (double)i, 9));
    }
}

static size_t marks_of_wall(const char *u) {
    mark("right", formatted("rho = 1\nT = 1\nu = %s", u));
    return in_t.count;
}

Test(data_marks, a_feature_counts_from_1e_10_of_the_range_or_from_round_off) {
    static const struct {
        const char *background;
        double least;
    } rows[] = {{"25*t", 1e-8}, {"1000", 3.6e-12}, {"-1000", 3.6e-12}};
    for (size_t i = 0; i < KN_COUNT(rows); i++)
        for (int above = 0; above < 2; above++) {
            const size_t count =
                marks_of_wall(formatted("%s + %g*exp(-((t - 1.3)/1e-4)^2)", rows[i].background,
                                        rows[i].least * (above ? 1.3 : 0.7)));
            cr_expect_eq(count > 0, above, "row %zu: %zu", i, count);
        }
}

Test(data_marks, a_wave_has_even_gaps_without_jumps_or_a_last_sliver) {
    for (int k = 200; k < 204; k++) {
        const size_t count = marks_of_wall(formatted("sin(%d*t)", k));
        for (size_t i = 0; i <= count; i++) {
            const double gap = kn_length(kn_marks_gap(&in_t, (kn_interval){0, 4}, i)) * k / M_PI;
            cr_assert(gap > 0.45 && gap < 1.1 && (i == count || !in_t.jump[i]), "%d: %g", k, gap);
        }
    }
}

Test(data_marks, the_earliest_place_without_marks_is_reported) {
    mark("left", "T = 1\nrho = 1 + floor(500*t)\nu = floor(300*t + 0.3)");
    cr_assert(in_t.count == KN_MAX_MARKS && in_t.unmarked && in_t.unmarked_from < 0.01);
}
