#include "numerics/richardson.h"

#include <criterion/criterion.h>
#include <math.h>

TestSuite(richardson, .timeout = 10);

/* 7 + a (sign h^p) + b h^q at h = 1, 1/2, ... */
static sequence made(size_t levels, double a, double p, double sign, double b, double q) {
    sequence grids = {levels, .round_off = 1e-12};
    for (size_t k = 0; k < levels; k++) {
        const double h = exp2(-(double)k);
        grids.value[k] = 7 + a * pow(sign, (double)k) * pow(h, p) + b * pow(h, q);
        grids.change[k] = k ? grids.value[k] - grids.value[k - 1] : NAN;
    }
    return grids;
}

Test(richardson, a_pure_power_gives_its_order_limit_and_error) {
    for (int p = 1; p <= 4; p++) {
        const sequence grids = made(4, -3, p, 1, 0, 0);
        const sequence_limit limit = kn_richardson(&grids);
        cr_assert_eq(limit.trend, TREND_ASYMPTOTIC);
        cr_assert_float_eq(limit.order, p, 1e-10);
        cr_assert_float_eq(limit.value, 7, 1e-12);
        cr_assert_float_eq(limit.band, 1.25 * (7 - grids.value[3]), 1e-12);
    }
}

Test(richardson, names_each_way_of_not_being_asymptotic) {
    const struct {
        sequence grids;
        sequence_trend trend;
    } rows[] = {
        {made(4, 1, 1, 1, 30, 4), TREND_UNSETTLED},   {made(3, 1, 2, 1, 0, 0), TREND_UNCONFIRMED},
        {made(4, 1, 2, -1, 0, 0), TREND_OSCILLATING}, {made(4, 1, -1, 1, 0, 0), TREND_STALLED},
        {made(4, NAN, 1, 1, 0, 0), TREND_STALLED},    {made(4, 1e-13, 1, 1, 0, 0), TREND_ROUND_OFF},
        {made(4, 1, 30, 1, 0, 0), TREND_ROUND_OFF}};
    for (size_t i = 0; i < sizeof rows / sizeof *rows; i++) {
        const sequence *grids = &rows[i].grids;
        const sequence_limit limit = kn_richardson(grids);
        cr_assert_eq(limit.trend, rows[i].trend, "row %zu", i);
        if (limit.trend == TREND_STALLED)
            cr_assert(isnan(limit.band) && isnan(limit.value));
        else
            cr_assert_leq(fabs(grids->value[grids->levels - 1] - 7), limit.band, "row %zu", i);
    }
}

Test(richardson, trends_and_bands_on_both_sides_of_each_threshold) {
    static const struct {
        double change[3];
        sequence_trend trend;
        double band;
    } rows[] = {{{4 * 4.5, 4, 1}, TREND_ASYMPTOTIC, 1.25 / 3}, /* the orders are 2.17 and 2 */
                {{4 * 4.7, 4, 1}, TREND_UNSETTLED, 1},         /* 2.23 and 2 */
                {{-16, 4, 1}, TREND_UNSETTLED, 1},
                {{0.16, 0.04, 0.01}, TREND_ASYMPTOTIC, 0.0125 / 3},
                {{9, 8, 1}, TREND_UNSETTLED, 1},           /* trusted only to order 2 */
                {{9, 1.08, 1}, TREND_UNSETTLED, 3 / 0.08}, /* order 0.11 */
                {{9, 1.06, 1}, TREND_STALLED, NAN},        /* order 0.08 */
                {{9, -0.4, 0.1}, TREND_OSCILLATING, 0.4},
                {{9, 1, 0.9e-3}, TREND_ROUND_OFF, 1e-3}};
    for (size_t i = 0; i < sizeof rows / sizeof *rows; i++) {
        const double *change = rows[i].change;
        const sequence grids = {4, {1, 2, 3, 4}, {NAN, change[0], change[1], change[2]}, 1e-3};
        const sequence_limit limit = kn_richardson(&grids);
        cr_assert_eq(limit.trend, rows[i].trend, "row %zu", i);
        cr_assert(isnan(rows[i].band) || fabs(limit.band - rows[i].band) < 1e-12, "row %zu", i);
        cr_assert(limit.trend != TREND_ROUND_OFF ||
                  (limit.value == 4 && isnan(kn_observed_order(&grids, 3))));
    }
    const sequence grids = {3, .change = {8, 4, 1}};
    cr_assert(isnan(kn_observed_order(&grids, 1)) && kn_observed_order(&grids, 2) == 2);
}
