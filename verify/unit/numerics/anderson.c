#include "numerics/anderson.h"

#include <criterion/criterion.h>
#include <math.h>

TestSuite(anderson, .timeout = 60);

/* As GMRES does, up to round-off times the condition of the differences. */
Test(anderson, solves_a_linear_problem_of_order_n_in_n_plus_one_steps) {
    enum { N = 5 };
    const double weight[N] = {1, 2, 0.5, 1, 3};
    double x[N] = {0}, correction[N];
    kn_anderson *mixer = NULL;
    cr_assert_eq(kn_anderson_new(N, N + 1, &mixer, NULL), KN_OK);
    for (int step = 0; step <= N; step++) {
        for (int i = 0; i < N; i++) {
            correction[i] = 0;
            for (int j = 0; j < N; j++)
                correction[i] += ((i == j) + sin(i * i + 3 * j * j + i * j) / 2) * (j + 1 - x[j]);
        }
        kn_anderson_advance(mixer, weight, correction, x);
    }
    for (int i = 0; i < N; i++)
        cr_assert_float_eq(x[i], i + 1, 1e-9);
    kn_anderson_free(mixer);
}
