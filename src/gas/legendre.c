/* GSL's rules are not used: one cannot report a lack of memory, and the other is good to only 1e-10
 * at some orders. */
#include "gas/legendre.h"

#include "base/error.h"

#include <math.h>

/* Newton's method squares the error of the first guess, which is under 2 % of the nodes' spacing.
 */
enum { NEWTON_STEPS = 5 };

/* P_n(x) by the three-term recurrence, and its slope, for |x| < 1. */
static long double legendre(size_t n, long double x, long double *slope) {
    long double previous = 1, current = x;
    for (size_t k = 2; k <= n; k++) {
        const long double next = ((2 * k - 1) * x * current - (k - 1) * previous) / k;
        previous = current;
        current = next;
    }
    *slope = n * (previous - x * current) / ((1 - x) * (1 + x));
    return current;
}

kn_status kn_gauss_legendre(size_t count, double from, double to, double *node, double *weight,
                            kn_error *error) {
    if (count == 0)
        return KN_FAIL(error, KN_BAD_INPUT, "a quadrature rule needs at least one node");
    const double middle = (from + to) / 2, half = (to - from) / 2;
    for (size_t i = 0; 2 * i < count; i++) {
        const size_t mirror = count - 1 - i;
        long double x = i == mirror ? 0 : cos(M_PI * ((double)i + 0.75) / ((double)count + 0.5)),
                    slope = 0;
        for (int step = 0; step < NEWTON_STEPS; step++) {
            const long double value = legendre(count, x, &slope);
            x -= value / slope;
        }
        node[i] = middle - half * (double)x;
        node[mirror] = middle + half * (double)x;
        weight[i] = weight[mirror] = half * (double)(2 / ((1 - x) * (1 + x) * slope * slope));
    }
    return KN_OK;
}
