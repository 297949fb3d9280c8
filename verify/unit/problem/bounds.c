/* Interval arithmetic on cases that are worked out by hand. formula_bounds tests that bounds hold;
 * these test that they are tight. */
#include "problem/bounds.h"

#include "base/error.h"

#include <criterion/criterion.h>
#include <math.h>

TestSuite(bounds, .timeout = 30);

static kn_bounds x(double from, double to) {
    return kn_bounds_variable((kn_interval){from, to});
}

static kn_bounds number(double value) {
    return kn_bounds_constant(value);
}

static bool near(double a, double b) {
    return a == b || (isfinite(b) && fabs(a - b) <= 1e-14 * fabs(b));
}

Test(bounds, of_each_operation) {
    const kn_bounds a = {{1, 3}, {-4, 4}, 2, 2, 0.25}, b = {{-5, -2}, {-6, 6}, -3, -4, 0.125};
    const kn_bounds step = kn_bounds_less(x(0, 1), number(0.5));
    const kn_bounds loose = {{-9, 9}, {-0.5, 2}, 1, 1.25}, falling = {{-9, 9}, {-2, -0.5}, 2, 1};
    const kn_outer cube = {{1, 8}, {3, 12}, 1, 8, 2};
    const kn_bounds rows[][2] = {
        {kn_bounds_negated(a), {{-3, -1}, {-4, 4}, -2, -2, 0.25}},
        {kn_bounds_plus(a, b), {{-4, 1}, {-10, 10}, -1, -2, 0.375}},
        {kn_bounds_times(a, b), {{-15, -2}, {-38, 38}, -6, -8, 1.625}},
        {kn_bounds_minus(x(1, 3), x(1, 3)), number(0)},
        {kn_bounds_plus(loose, number(0)), {{0.5, 1.75}, {-0.5, 2}, 1, 1.25}},
        {kn_bounds_minus(number(0), loose), {{-1.75, -0.5}, {-2, 0.5}, -1, -1.25}},
        {kn_bounds_plus(falling, number(0)), {{1, 2}, {-2, -0.5}, 2, 1}},
        {kn_bounds_minus(number(0), falling), {{-2, -1}, {0.5, 2}, -2, -1}},
        {kn_bounds_plus((kn_bounds){{0, 1}, {NAN, 1}, 0, 1, 7}, number(0)),
         {{0, 1}, {-INFINITY, INFINITY}, 0, 1, 1}},
        {kn_bounds_times(number(0), x(1, INFINITY)), {{0, 0}, .last = NAN}},
        {kn_bounds_times(step, x(0, 1)), {{0, 1}, {0, 1}, 0, 0, 0, true}},
        {kn_bounds_chain(cube, x(1, 2)), {{1, 8}, {3, 12}, 1, 8, 7 * 1024e-10}},
        {kn_bounds_chain((kn_outer){{0, 2}, {-3, 1}, 1, 1}, a), {{0, 2}, {-12, 12}, 1, 1, 0.75}},
        {kn_bounds_chain((kn_outer){{0, 2}, {-9, 9}, 1, 1, 50}, x(0, 1)),
         {{0, 2}, {-9, 9}, 1, 1, 2}},
        {kn_bounds_over(number(1), x(1, 2)), {{0.5, 1}, {-1, -0.25}, 1, 0.5, 0.5e-10 / 1024}},
        {kn_bounds_over(number(1), x(0, 2)),
         {{0.5, INFINITY}, {-INFINITY, -0.5}, INFINITY, 0.5, INFINITY, true}},
        {kn_bounds_over(number(1), x(-1, 2)),
         {{-INFINITY, INFINITY}, {-INFINITY, 0}, -1, 0.5, INFINITY, true}},
        {step, {{0, 1}, .first = 1, .switches = true}},
        {kn_bounds_less(x(0, 1), number(1.5)), number(1)},
        {kn_bounds_less(x(1, 2), number(1)), number(0)},
        {kn_bounds_at_most(x(0, 1), number(1)), number(1)},
        {kn_bounds_at_most(x(1.5, 2), number(1)), number(0)},
        {kn_bounds_at_most(x(0, 1), number(0.5)), step},
        {kn_bounds_equal(x(0, 1), x(0, 1)), number(1)},
        {kn_bounds_equal(x(2, 3), number(1)), number(0)},
        {kn_bounds_equal(x(0, 1), number(0)), step},
        {kn_bounds_equal(x(-1, 0), number(0)), {{0, 1}, .last = 1, .switches = true}},
        {kn_bounds_plus((kn_bounds){{-9, 9}, {0.5, 2}, 1, 2}, number(0)), {{1, 2}, {0.5, 2}, 1, 2}},
        {kn_bounds_select(step, number(2), number(NAN)),
         {{2, 2}, .first = 2, .last = NAN, .switches = true}},
        {kn_bounds_select(x(1, 2), a, b), a},
        {kn_bounds_select(number(0), a, b), b},
        {kn_bounds_select(step, a, b), {{-5, 3}, {-6, 6}, 2, -4, 0.25, true}},
        {kn_bounds_select(x(-1, 0), b, a), {{-5, 3}, {-6, 6}, -3, 2, 0.25, true}},
        {kn_bounds_select(step, number(2), number(2)), number(2)},
        {kn_bounds_max(x(0.5, 1), number(0)), x(0.5, 1)},
        {kn_bounds_max(x(0, 0.5), number(1)), number(1)},
        {kn_bounds_max(x(0, 1), x(0, 1)), x(0, 1)},
        {kn_bounds_max(x(0, 1), number(0.25)), {{0.25, 1}, {0, 1}, 0.25, 1, 0, true}}};
    for (size_t i = 0; i < KN_COUNT(rows); i++) {
        const kn_bounds f = rows[i][0], e = rows[i][1];
        cr_expect(near(f.value.from, e.value.from) && near(f.value.to, e.value.to) &&
                      near(f.slope.from, e.slope.from) && near(f.slope.to, e.slope.to) &&
                      near(f.first, e.first) && (isnan(e.last) || near(f.last, e.last)) &&
                      near(f.rough, e.rough) && f.switches == e.switches,
                  "row %zu: [%g, %g], slope [%g, %g], from %g to %g, rough %g, switches %d", i,
                  f.value.from, f.value.to, f.slope.from, f.slope.to, f.first, f.last, f.rough,
                  f.switches);
    }
}

Test(bounds, travel_is_limited_by_the_slope_and_by_going_there_and_back) {
    const kn_bounds slow = {{-8, -2}, {-3, 1}}, fast = {{2, 8}, {-50, 50}};
    cr_assert(kn_bounds_travel(slow) == 3 && kn_bounds_travel(fast) == 12);
    cr_assert(kn_bounds_log_travel(slow) == 1.5 && near(kn_bounds_log_travel(fast), log(16)));
    cr_assert(isinf(kn_bounds_log_travel(x(-1, 0.5))));
    cr_assert(kn_hull(NAN, 2).from == 2 && kn_hull(2, NAN).to == 2);
}
