#include "problem/signal.h"

#include "io/formula.h"
#include "verify/unit/support/files.h"

#include <math.h>

TestSuite(signal, .timeout = 60);

/* A slope of 1, and at `context` a jump of 1. */
static double stair(void *context, double x, double v) {
    (void)v;
    return x + (x >= *(const double *)context);
}

Test(signal, a_jump_is_found_to_the_last_bit_anywhere_in_its_bracket) {
    const double reach = 0.01;
    for (int i = -9; i <= 9; i++) {
        double jump = 0.4 + i * reach / 19;
        const kn_function function = {.evaluate = stair, .context = &jump};
        const kn_signal signal = {&function};
        double at = 0.4, far = 0.7;
        cr_assert(kn_signal_jumps(&signal, reach, &at));
        cr_assert_eq(at, jump);
        cr_assert_not(kn_signal_jumps(&signal, reach, &far));
    }
}

static long bounds_taken;

static double value_of(void *formula, double x, double v) {
    return kn_formula_evaluate(formula, (double[]){x, v});
}

static kn_bounds bounds_of(void *formula, kn_interval x, kn_interval v) {
    bounds_taken++;
    return kn_formula_bound(formula, (kn_interval[]){x, v});
}

/* Replaces the signal of the last call. */
static const kn_signal *signal_of(const char *text) {
    static kn_formula *formula;
    static kn_function function;
    static const kn_signal signal = {&function};
    kn_formula_free(formula);
    cr_assert_eq(kn_formula_new(text, (const char *[]){"x", "v", NULL}, &formula, NULL), KN_OK);
    function = (kn_function){value_of, formula, .bound = bounds_of};
    bounds_taken = 0;
    return &signal;
}

Test(signal, a_jump_is_over_four_times_the_change_beside_it) {
    static const struct {
        const char *text;
        bool jumps;
    } rows[] = {{"x + 3.1*(x > 0)", true},          {"x + 2.9*(x > 0)", false},
                {"max(x, 0) + 3.6*(x > 0)", true},  {"max(x, 0) + 3.4*(x > 0)", false},
                {"min(x, 0) + 3.4*(x > 0)", false}, {"4 + 17*2^-50*(x > 0)", true},
                {"4 + 16*2^-50*(x > 0)", false}};
    for (size_t i = 0; i < KN_COUNT(rows); i++)
        cr_expect_eq(kn_signal_jumps(signal_of(rows[i].text), 1, &(double){0}), rows[i].jumps, "%s",
                     rows[i].text);
}

/* A switch costs up to two bounds for each bisection: 10 of the exponent, and 53 to 63 of the
 * digits. */
Test(signal, a_switch_is_found_at_any_scale_within_a_budget) {
    static const double places[] = {0.3, -3e-200, 7e250};
    const kn_interval all = {-1e300, 1e300};
    for (size_t i = 0; i < KN_COUNT(places); i++) {
        long budget = 150;
        double at;
        const kn_signal *signal = signal_of(formatted("x < %.17g", places[i]));
        cr_assert(kn_signal_switches(signal, all, &budget, &at) && at == places[i]);
        cr_assert_eq(budget, 150 - bounds_taken);
        const long needed = bounds_taken;
        cr_assert(kn_signal_switches(signal, all, &(long){needed}, &at));
        cr_assert_not(kn_signal_switches(signal, all, &(long){needed - 1}, &at));
    }
}

Test(signal, a_range_is_found_to_a_tenth_in_few_bounds) {
    static const struct {
        const char *text;
        kn_interval range;
        long most_bounds;
    } rows[] = {{"3", {3, 3}, 1},
                {"5 + x", {6, 7}, 1},
                {"5 + x + 0.05*sin(pi*x)^2", {6, 7}, 1},
                {"5 + exp(-((x - 1.3)/1e-6)^2)", {5, 6}, 45},
                {"-5 - exp(-((x - 1.7)/1e-6)^2)", {-6, -5}, 45},
                {"x + 1.3*(abs(x - 1.86) < 1e-9)/9", {1, 2}, 9},
                {"x + 1.3*(abs(x - 1.99) < 1e-9)/9", {1, 2.134}, 65},
                {"sqrt(0.01 - (x - 1.3)^2)", {0, 0.1}, 1001}};
    for (size_t i = 0; i < KN_COUNT(rows); i++) {
        const kn_interval found = kn_signal_range(signal_of(rows[i].text), (kn_interval){1, 2}),
                          exact = rows[i].range;
        cr_expect(fabs(found.from - exact.from) <= 0.1 * kn_length(exact) &&
                      fabs(found.to - exact.to) <= 0.1 * kn_length(exact) &&
                      bounds_taken <= rows[i].most_bounds,
                  "%s: %g to %g in %ld", rows[i].text, found.from, found.to, bounds_taken);
    }
    double at;
    cr_assert(
        kn_signal_exceeds(signal_of("-1.25*(abs(x - 1.3) < 1e-9)"), (kn_interval){1, 2}, 1, &at));
    cr_assert_float_eq(at, 1.3, 1e-9);
    cr_assert_not(kn_signal_exceeds(signal_of("sin(9*x)"), (kn_interval){1, 2}, 1, &at));
}
