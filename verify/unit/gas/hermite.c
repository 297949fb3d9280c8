#include "gas/hermite.h"

#include <criterion/criterion.h>
#include <math.h>

TestSuite(hermite, .timeout = 60);

Test(hermite, one_node_sits_at_the_mean) {
    double node, weight;
    cr_assert_eq(kn_hermite_rule(1, 0, &node, &weight, NULL), KN_OK);
    cr_assert_float_eq(node, sqrt(2 / M_PI), 1e-14);
    cr_assert_float_eq(weight, sqrt(M_PI / 2), 1e-14);
}

/* The first of the paper's two recurrences holds only if the weight was resolved. */
Test(hermite, holds_at_the_limits_of_degree_and_shift) {
    for (int shift = -KN_HERMITE_MAX_SHIFT; shift <= KN_HERMITE_MAX_SHIFT; shift += 15) {
        kn_hermite family;
        cr_assert_eq(kn_hermite_build(KN_HERMITE_MAX_DEGREE, shift, &family, NULL), KN_OK);
        for (int n = 0; n < KN_HERMITE_MAX_DEGREE; n++) {
            const double sum = pow(family.root_beta[n + 1], 2) + pow(family.root_beta[n], 2) +
                               family.alpha[n] * (family.alpha[n] - shift);
            cr_assert_float_eq(sum / (2 * n + 1), 1, 1e-10, "shift %d, degree %d", shift, n);
        }
    }
}

Test(hermite, refuses_what_is_out_of_range) {
    double node, weight;
    kn_hermite family;
    cr_assert_eq(kn_hermite_rule(0, 0, &node, &weight, NULL), KN_BAD_INPUT);
    cr_assert_eq(kn_hermite_build(KN_HERMITE_MAX_DEGREE + 1, 0, &family, NULL), KN_BAD_INPUT);
    cr_assert_eq(kn_hermite_build(4, NAN, &family, NULL), KN_BAD_INPUT);
}

/* INT v^(2k+1) exp(-v^2 / 2) dv over v > 0 is 2^k k!. */
Test(hermite, a_rule_is_exact_up_to_its_degree) {
    enum { NODES = 7 };
    double node[NODES], weight[NODES], exact = 1;
    cr_assert_eq(kn_hermite_rule(NODES, 0, node, weight, NULL), KN_OK);
    for (int k = 0; k < NODES; exact *= 2 * ++k) {
        double sum = 0;
        for (int i = 0; i < NODES; i++)
            sum += weight[i] * pow(node[i], 2 * k + 1);
        cr_assert_float_eq(sum / exact, 1, 1e-13);
    }
}
