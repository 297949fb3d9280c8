/* The root of a rising function by the secant method, guarded by bisection. It is inline so that a
 * cheap function is not called through a pointer. */
#ifndef KN_NUMERICS_SECANT_H
#define KN_NUMERICS_SECANT_H

#include "base/error.h"

#include <math.h>

typedef struct {
    double value;
    double slope;     /* a positive estimate, for the first step and wherever the secant falls */
    double tolerance; /* of x */
} kn_secant_trial;

typedef kn_status (*kn_rising)(void *context, double x, kn_secant_trial *trial, kn_error *error);

static inline double kn_secant_clamp(double x, double least, double most) {
    return x < least ? least : x > most ? most : x;
}

/* *x comes as a guess, and leaves as the place of the last call: the root, or the end of
 * [least, most] beyond which that lies. */
static inline kn_status kn_secant(kn_rising function, void *context, double least, double most,
                                  double *x, kn_error *error) {
    enum { MOST_STEPS = 200 };               /* enough to bisect down to round-off */
    double low = -INFINITY, high = INFINITY; /* where each sign has been seen */
    kn_secant_trial now;
    *x = kn_secant_clamp(*x, least, most);
    KN_TRY(function(context, *x, &now, error));
    double slope = now.slope;
    for (int i = 0; i < MOST_STEPS; i++) {
        const double last = *x, value = now.value;
        const double next = kn_secant_clamp(last - value / slope, least, most);
        *(value > 0 ? &high : &low) = last;
        if (fabs(next - last) <= now.tolerance || high - low <= now.tolerance)
            return KN_OK;
        *x = next > low && next < high ? next : (low + high) / 2;
        KN_TRY(function(context, *x, &now, error));
        slope = (now.value - value) / (*x - last);
        slope = slope > 0 ? slope : now.slope;
    }
    return KN_FAIL(error, KN_FAILED,
                   "the search for a root did not converge; check the units of the data");
}

#endif
