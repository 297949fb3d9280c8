#include "problem/probe.h"

#include "problem/probe_distribution.h"
#include "verify/unit/problem/one_section.h"

#include <math.h>

TestSuite(probe, .timeout = 60);

enum { MOST = 2000 };
static kn_probe seen[MOST];
static size_t count;

static kn_status note(const kn_probe *probe, void *section, kn_error *error) {
    (void)error;
    if (strcmp(probe->section, section) == 0 && count < MOST)
        seen[count++] = *probe;
    return KN_OK;
}

/* Probes data on 1 < x < 3 or, at a wall, for 0 < t < 2. */
static void probe(const char *section, const char *data, kn_scheme scheme) {
    kn_problem problem =
        problem_with("[case]\nend_time = 2\neps = 1\n[domain]\nfrom = 1\nto = 3\n", section, data);
    kn_error error;
    problem.scheme = scheme;
    count = 0;
    cr_assert_eq(kn_probe_problem(&problem, note, (void *)section, &error), KN_OK, "%s",
                 error.message);
    kn_problem_release(&problem);
}

Test(probe, samples_evenly_and_thrice_more_in_each_narrow_gap) {
    static const struct {
        const char *section, *data;
        kn_scheme scheme;
        size_t count;
        double first, last;
    } rows[] = {{"initial", "rho = 1\nT = 1", 0, 1, 2, 2},
                {"right", "type = diffuse\nT = 1", 0, 1, 0, 0},
                {"initial", "rho = x\nT = 1", 0, 512, 1 + 1. / 512, 3 - 1. / 512},
                {"left", "rho = t\nT = 1", 0, 512, 0, 2},
                {"left", "F = t*exp(-v^2)", 0, 32, 0, 2},
                {"left", "F = t*exp(-v^2)", KN_SCHEME_PAPER, 128, 0, 2},
                {"left", "rho = t > 1 && t < 1.012\nT = 1", 0, 512, 0, 2},
                {"left", "rho = t > 1 && t < 1.0114\nT = 1", 0, 515, 0, 1.0095},
                {"left", "rho = t < 0.006\nT = 1", 0, 515, 0, 0.005},
                {"left", "rho = t < 1.994\nT = 1", 0, 515, 0, 1.999}};
    for (size_t i = 0; i < KN_COUNT(rows); i++) {
        probe(rows[i].section, rows[i].data, rows[i].scheme);
        cr_assert_eq(count, rows[i].count, "row %zu: %zu", i, count);
        cr_assert(seen[0].s == rows[i].first && fabs(seen[count - 1].s - rows[i].last) < 1e-12,
                  "row %zu", i);
    }
}

static bool reaches(double found, double exact) {
    return exact == 0 ? fabs(found) < 1e-8 : fabs(found / exact - 1) < 0.061;
}

/* The support is found to 6 %. The midpoint rule on 400 nodes errs by 1e-4 of a moment, and the
 * slopes between them by 1e-3. */
Test(probe, measures_a_distribution) {
    const double half_T = 1 - 2 / M_PI, half_u = sqrt(2 / M_PI);
    const struct {
        const char *section, *data;
        kn_state state;
        kn_interval support;
        double finest_T;
    } rows[] = {
        {"initial", "rho = 3\nu = 1\nT = 4", {3, 1, 4}, {-14, 16}, 4},
        {"initial", "F = maxwellian(v, 3, 1, 4)", {3, 1, 4}, {-14, 16}, 4},
        {"initial", "F = maxwellian(v, 3, -20, 4)", {3, -20, 4}, {-35, -5}, 4},
        {"initial",
         "F = maxwellian(v, 1, -7, 1) + maxwellian(v, 1, 7, 1)",
         {2, 0, 50},
         {-14.5, 14.5},
         1},
        {"initial",
         "F = maxwellian(v, 1, -9, 1) + maxwellian(v, 1, 9, 1)",
         {2, 0, 82},
         {-16.5, 16.5},
         82. / 64},
        {"initial", "F = v > 2 && v < 5", {3, 3.5, 0.75}, {2, 5}, 0.75 / 64},
        {"left", "F = maxwellian(v, 2, 0, 1)", {1, half_u, half_T}, {0, 7.5}, half_T},
        {"right", "F = maxwellian(v, 2, 0, 1)", {1, -half_u, half_T}, {-7.5, 0}, half_T},
        {"right", "F = (v > -0.5001 && v < -0.5)*1e4", {1, -0.50005, 1e-8 / 12}, {-0.5, -0.5}, NAN},
        {"initial",
         "F = maxwellian(v, 1, -3, 1e-8) + maxwellian(v, 1, 0.5, 1e-8)",
         {2, -1.25, 3.0625},
         {-3, 0.5},
         3.0625 / 64}};
    for (size_t i = 0; i < KN_COUNT(rows); i++) {
        probe(rows[i].section, rows[i].data, KN_SCHEME_ACCURATE);
        const kn_state state = seen[0].state, exact = rows[i].state;
        const double slack = i + 2 < KN_COUNT(rows) ? 2e-4 : 0.02; /* 8 nodes across a beam */
        cr_expect(fabs(state.rho / exact.rho - 1) < slack &&
                      fabs(state.u - exact.u) < slack * sqrt(exact.T) &&
                      fabs(state.T / exact.T - 1) < slack,
                  "row %zu: %g, %g, %g", i, state.rho, state.u, state.T);
        cr_expect(reaches(seen[0].support.from, rows[i].support.from) &&
                      reaches(seen[0].support.to, rows[i].support.to),
                  "row %zu: %g to %g", i, seen[0].support.from, seen[0].support.to);
        cr_expect(!(fabs(seen[0].finest_T / rows[i].finest_T - 1) > 10 * slack), "row %zu: %g", i,
                  seen[0].finest_T);
    }
    probe("right", "F = v > 0 && v < 1", KN_SCHEME_ACCURATE);
    cr_assert_eq(seen[0].state.rho, 0);
    probe("initial", "F = v > 1.5e-9 && v < 2.5e11", KN_SCHEME_ACCURATE);
    cr_assert(reaches(seen[0].support.from, 1.5e-9) && reaches(seen[0].support.to, 2.5e11));
    probe("left", "F = v < 0 && v > -1", KN_SCHEME_ACCURATE);
    cr_assert_eq(seen[0].state.rho, 0);
}

static long evaluations;

/* A box from v = 1 to 2, and within it a tall one of the width `context`. */
static double boxes(void *width, double s, double v) {
    (void)s;
    evaluations++;
    return (v > 1 && v < 2) + (v > 1.5 && v < 1.5 + *(double *)width) / *(double *)width;
}

static kn_bounds boxes_bound(void *width, kn_interval s, kn_interval v) {
    (void)s;
    const double edge[] = {1, 2, 1.5, 1.5 + *(double *)width}, height[] = {1, 1 / *(double *)width};
    kn_bounds sum = kn_bounds_constant(0);
    for (size_t k = 0; k < 2; k++) {
        const kn_bounds inside = kn_bounds_times(
            kn_bounds_less(kn_bounds_constant(edge[2 * k]), kn_bounds_variable(v)),
            kn_bounds_less(kn_bounds_variable(v), kn_bounds_constant(edge[2 * k + 1])));
        sum = kn_bounds_plus(sum, kn_bounds_times(inside, kn_bounds_constant(height[k])));
    }
    return sum;
}

/* Only nodes that keep clear of the jumps give the mass exactly. The support is about 1.1 wide, so
 * 8 of 100 nodes span 0.09. Besides the nodes, one block of 100 speeds is scanned, and each jump is
 * bisected in about 20 evaluations. */
Test(probe, nodes_keep_clear_of_jumps_if_asked_or_if_those_are_crowded) {
    static const struct {
        double width;
        bool by_gaps, exact;
    } rows[] = {{0.123, true, true}, {0.123, false, false}, {0.073, false, true}};
    for (size_t i = 0; i < KN_COUNT(rows); i++) {
        const kn_function F = {boxes, (void *)&rows[i].width, .bound = boxes_bound};
        kn_probe found = {.F = &F};
        evaluations = 0;
        cr_assert_eq(
            kn_probe_distribution(&found, 0, (kn_velocity_sampling){100, rows[i].by_gaps}, NULL),
            KN_OK);
        cr_expect_eq(fabs(found.state.rho - 2) < 1e-12, rows[i].exact, "row %zu", i);
        cr_expect(fabs(found.state.rho - 2) < 0.1 && evaluations > 250 && evaluations < 310,
                  "row %zu: %ld", i, evaluations);
    }
}
