#include "numerics/richardson.h"

#include <math.h>
#include <stdbool.h>

static const double AGREEMENT = 0.1;   /* between orders, as a share of the last */
static const double LEAST_ORDER = 0.1; /* below it, an extrapolation is 14 times the last change */

/* Roache's factors of safety, where the order is known and where it is not. */
static const double ASYMPTOTIC_SAFETY = 1.25, WARY_SAFETY = 3;
static const double WARY_ORDER = 2; /* so that the error is then at least the last change */

double kn_observed_order(const sequence *grids, size_t level) {
    if (level < 2)
        return NAN;
    const double before = fabs(grids->change[level - 1]), last = fabs(grids->change[level]);
    return before > grids->round_off && last > grids->round_off ? log2(before / last) : NAN;
}

static sequence_trend find_trend(const sequence *grids, double order, double order_before) {
    const size_t last = grids->levels - 1;
    if (fabs(grids->change[last]) <= grids->round_off)
        return TREND_ROUND_OFF;
    if (!(order >= LEAST_ORDER))
        return TREND_STALLED;
    if (grids->change[last] * grids->change[last - 1] < 0)
        return TREND_OSCILLATING;
    if (grids->levels == MIN_LEVELS)
        return TREND_UNCONFIRMED;
    const bool monotone = grids->change[last - 1] * grids->change[last - 2] > 0;
    return monotone && fabs(order - order_before) <= AGREEMENT * order ? TREND_ASYMPTOTIC
                                                                       : TREND_UNSETTLED;
}

sequence_limit kn_richardson(const sequence *grids) {
    const size_t last = grids->levels - 1;
    const double order = kn_observed_order(grids, last),
                 before = kn_observed_order(grids, last - 1);
    const sequence_trend trend = find_trend(grids, order, before);
    if (trend == TREND_ROUND_OFF)
        return (sequence_limit){trend, NAN, grids->value[last], grids->round_off};
    if (trend == TREND_STALLED)
        return (sequence_limit){trend, order, NAN, NAN};
    if (trend == TREND_OSCILLATING) /* the limit lies within the swings */
        return (sequence_limit){trend, order, NAN, fabs(grids->change[last - 1])};

    const double step = grids->value[last] - grids->value[last - 1];
    const double trusted = trend == TREND_ASYMPTOTIC ? order : fmin(order, WARY_ORDER);
    const double safety = trend == TREND_ASYMPTOTIC ? ASYMPTOTIC_SAFETY : WARY_SAFETY;
    return (sequence_limit){trend, order, grids->value[last] + step / (exp2(order) - 1),
                            safety * fabs(grids->change[last]) / (exp2(trusted) - 1)};
}
