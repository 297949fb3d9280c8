/* The reference element, on a cubic whose values are known. */
#include "kinetic/accurate/element.h"

#include <criterion/criterion.h>

TestSuite(accurate_element, .timeout = 10);

static const double round_off = 2e-12; /* four terms up to 250, each good to 8 roundings */

static double cubic(double x) {
    return 2 - 3 * x + 5 * x * x + 7 * x * x * x;
}

static double applied(const kn_element *element, const double factor[KN_POINTS], double less) {
    double sum = 0;
    for (int j = 0; j < KN_POINTS; j++)
        sum += factor[j] * (cubic(element->x[j]) - less);
    return sum;
}

Test(accurate_element, gives_a_cubics_mean_values_and_coefficients) {
    const kn_element e = kn_reference_element();
    const double taylor[2][KN_POINTS] = {{2, -3, 5, 7}, {11, 28, 26, 7}};
    const double control[KN_POINTS] = {2, 1, 11 - 28.0 / 3, 11};
    double basis[KN_POINTS];
    kn_element_basis(&e, 0.37, basis);
    cr_assert_float_eq(applied(&e, basis, 0), cubic(0.37), round_off);
    cr_assert_float_eq(applied(&e, e.weight, 0), 2 - 1.5 + 5.0 / 3 + 1.75, round_off);
    for (int i = 0; i < KN_POINTS; i++) {
        cr_assert_float_eq(applied(&e, e.to_taylor[0].at[i], 0), taylor[0][i], round_off);
        cr_assert_float_eq(applied(&e, e.to_taylor[1].at[i], 0), taylor[1][i], round_off);
        cr_assert_float_eq(applied(&e, e.to_bernstein.at[i], 0), control[i], round_off);
    }
}

Test(accurate_element, transport_is_the_slope_if_continuous_and_conserves_if_not) {
    const kn_element e = kn_reference_element();
    const double inflow = -4;
    double gain = 0;
    for (int i = 0; i < KN_POINTS; i++) {
        const double x = e.x[i], slope = -3 + 10 * x + 21 * x * x;
        cr_assert_float_eq(applied(&e, e.transport.at[i], cubic(0)), -slope, round_off);
        gain += e.weight[i] * applied(&e, e.transport.at[i], inflow);
    }
    cr_assert_float_eq(gain, inflow - cubic(1), round_off);
}
