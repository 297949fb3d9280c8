#include "numerics/anderson.h"

#include <criterion/criterion.h>
#include <math.h>

TestSuite(anderson, .timeout = 120);

enum { N = 6 };

/* d = A (1 - x), where the plain iteration diverges. */
static double error_after(int iterations, size_t depth) {
    kn_anderson *mixer = NULL;
    cr_assert_eq(kn_anderson_new(N, depth, &mixer, NULL), KN_OK);
    double x[N] = {0}, d[N], weight[N], error = 0;
    for (int k = 0; k < iterations; k++) {
        for (int i = 0; i < N; i++) {
            d[i] = (1 + i) * (1 - x[i]) + 0.3 * (1 - x[(i + 1) % N]);
            weight[i] = 1 + 0.1 * i;
        }
        kn_anderson_advance(mixer, weight, d, x);
    }
    kn_anderson_free(mixer);
    for (int i = 0; i < N; i++)
        error += fabs(x[i] - 1);
    return error;
}

Test(anderson, solves_a_linear_system_in_one_step_more_than_its_size) {
    cr_expect_gt(error_after(N, N), 1e-4);
    cr_expect_lt(error_after(N + 1, N), 1e-10);
}

Test(anderson, goes_on_past_its_depth_and_past_the_solution) {
    cr_expect_lt(error_after(200, 3), 1e-10);
    cr_expect_lt(error_after(40, 20), 1e-10);
}
