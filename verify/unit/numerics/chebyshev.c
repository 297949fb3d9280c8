#include "numerics/chebyshev.h"

#include <criterion/criterion.h>
#include <math.h>

TestSuite(chebyshev, .timeout = 30);

Test(chebyshev, reproduces_a_polynomial_between_the_zeros_and_on_them) {
    for (size_t n = 1; n <= KN_MAX_CHEBYSHEV; n++) {
        const kn_chebyshev nodes = kn_chebyshev_of(n);
        for (size_t k = 0; k <= n; k++) {
            const double x = k < n ? nodes.x[k] : 0.3;
            double share[KN_MAX_CHEBYSHEV], sum = 0;
            const double factor = kn_chebyshev_shares(&nodes, x, share);
            for (size_t i = 0; i < n; i++)
                sum += factor * share[i] * pow(1 - nodes.x[i], (double)n - 1);
            cr_assert_float_eq(sum, pow(1 - x, (double)n - 1), 1e-14);
        }
        for (size_t k = 0; k < n; k++) {
            cr_assert_float_eq(cos((double)n * acos(2 * nodes.x[k] - 1)), 0, 1e-13);
            cr_assert(k == 0 || nodes.x[k] > nodes.x[k - 1]);
        }
    }
}
