#include "problem/disturbance.h"

#include <float.h>
#include <math.h>

/* Of the peak. Small enough that what a brief pulse leaves behind is resolved; a smaller share
 * would follow decaying flows for longer. */
static const double LASTING_SHARE = 3e-4;

/* What round-off leaves of the solvers' accuracy, over the size of the gas. */
static const double ROUND_OFF = 1e-11;

kn_field_values kn_field_units(double rho, double T) {
    const double speed = sqrt(T), p = rho * T;
    return (kn_field_values){{rho, speed, T, p * speed, speed, p, p * speed}};
}

kn_extent kn_extent_empty(void) {
    kn_extent extent;
    for (int k = 0; k < KN_FIELDS; k++) {
        const bool vanishes = k == KN_FIELD_Q || k >= KN_FIELD_P_XY; /* in equilibrium */
        extent.low.of[k] = vanishes ? 0 : INFINITY;
        extent.high.of[k] = vanishes ? 0 : -INFINITY;
    }
    return extent;
}

void kn_extent_include(kn_extent *extent, const kn_field_values *values) {
    for (int k = 0; k < KN_FIELDS; k++) {
        const double value = values->of[k];
        extent->low.of[k] = value < extent->low.of[k] ? value : extent->low.of[k];
        extent->high.of[k] = value > extent->high.of[k] ? value : extent->high.of[k];
    }
}

kn_disturbance kn_disturbance_of(const kn_gas *gas, const kn_extent *extent, double peak,
                                 double accuracy) {
    const double *low = extent->low.of, *high = extent->high.of;
    const kn_field_values unit = gas->linear ? kn_field_units(gas->reference.rho, gas->reference.T)
                                             : kn_field_units(high[KN_FIELD_RHO], high[KN_FIELD_T]);
    /* The floor keeps the squares of errors from underflowing. */
    double range = 0, magnitude = 1e10 * sqrt(DBL_MIN);
    for (int k = 0; k < KN_FIELDS; k++) {
        range = fmax(range, (high[k] - low[k]) / unit.of[k]);
        magnitude = fmax(magnitude, fmax(high[k], -low[k]) / unit.of[k]);
    }
    kn_disturbance disturbance = {.peak = fmax(peak, gas->linear ? range : fmin(range, 1))};
    const double least =
        fmax(LASTING_SHARE * disturbance.peak, magnitude * fmin(ROUND_OFF / accuracy, 1));
    disturbance.size = gas->linear ? fmax(range, least) : fmin(fmax(range, least), 1);
    disturbance.at_floor = range < least;
    disturbance.round_off = ROUND_OFF / 30 * magnitude / disturbance.size;
    for (int k = 0; k < KN_FIELDS; k++)
        disturbance.scale.of[k] = fmax(high[k] - low[k], 0.1 * disturbance.size * unit.of[k]);
    return disturbance;
}
