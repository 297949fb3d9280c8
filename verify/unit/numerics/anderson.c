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

static void advance(kn_anderson *mixer, double first, double second, double x[2]) {
    kn_anderson_advance(mixer, (double[]){1, 2}, (double[]){first, second}, x);
}

/* The weighted corrections (1, 0) and (0, 2) have their least mean with the shares 4/5 and 1/5. */
Test(anderson, mixes_by_the_weights_until_it_forgets_or_is_full) {
    kn_anderson *mixer = NULL;
    cr_assert_eq(kn_anderson_new(2, 1, &mixer, NULL), KN_OK);
    for (int round = 0; round < 2; round++) {
        double x[2] = {0};
        advance(mixer, 1, 0, x);
        cr_assert(x[0] == 1 && x[1] == 0);
        advance(mixer, 0, 1, x);
        cr_assert(fabs(x[0] - 1) < 1e-15 && fabs(x[1] - 0.2) < 1e-15);
        advance(mixer, 2, 0, x); /* with the last alone, half and half */
        cr_assert(fabs(x[0] - 2) < 1e-15 && fabs(x[1] - 0.6) < 1e-15);
        kn_anderson_forget(mixer);
    }
    kn_anderson_free(mixer);
}

/* Two differences that span the plane would annul the last correction, by a huge step. */
Test(anderson, passes_over_a_difference_that_is_nearly_dependent) {
    for (int independent = 0; independent < 2; independent++) {
        kn_anderson *mixer = NULL;
        double x[2] = {0};
        cr_assert_eq(kn_anderson_new(2, 3, &mixer, NULL), KN_OK);
        advance(mixer, 9, 1, x);
        advance(mixer, 6, 1, x);
        advance(mixer, 3, 1 + (independent ? 1.8e-8 : 1.2e-8), x);
        cr_assert_eq(fabs(x[0]) > 1e6, independent);
        kn_anderson_free(mixer);
    }
}
