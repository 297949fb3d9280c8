#include "numerics/dense.h"
#include "numerics/broyden.h"

#include <criterion/criterion.h>
#include <math.h>
#include <string.h>

TestSuite(dense, .timeout = 120);

/* Every size around the panel and the vector widths; the zero diagonal needs pivoting. */
Test(dense, solves_one_and_several_right_hand_sides) {
    enum { MOST = 37, COLUMNS = 5 };
    for (size_t n = 2; n <= MOST; n++) {
        double matrix[MOST * MOST], x[MOST] = {0}, X[MOST * COLUMNS];
        size_t pivot[MOST];
        for (size_t i = 0; i < n; i++) {
            for (size_t j = 0; j < n; j++) {
                const double entry =
                    sin((double)(i * i + 3 * j * j + i * j)) + 9 * (j == (i + 1) % n);
                matrix[i * n + j] = i == j ? 0 : entry;
                x[i] += matrix[i * n + j] * (double)j;
            }
            for (size_t k = 0; k < COLUMNS; k++)
                X[i * COLUMNS + k] = x[i] * (double)k;
        }
        cr_assert_eq(kn_dense_factor(n, matrix, pivot, NULL), KN_OK);
        kn_dense_solve(n, matrix, pivot, x);
        kn_dense_solve_columns(n, matrix, pivot, COLUMNS, X);
        for (size_t i = 0; i < n; i++) {
            cr_assert_float_eq(x[i], (double)i, 1e-12, "n = %zu", n);
            for (size_t k = 0; k < COLUMNS; k++)
                cr_assert_float_eq(X[i * COLUMNS + k], (double)(i * k), 1e-11, "n = %zu", n);
        }
    }
}

Test(dense, refuses_a_singular_matrix_and_one_that_is_no_number) {
    size_t pivot[2];
    cr_assert_eq(kn_dense_factor(2, (double[]){1, 2, 2, 4}, pivot, NULL), KN_FAILED);
    cr_assert_eq(kn_dense_factor(2, (double[]){1, NAN, 0, 4}, pivot, NULL), KN_FAILED);
}

/* The unit circle and the line y = x + offset. */
static void circle(void *offset, const double *x, double *residual) {
    residual[0] = x[0] * x[0] + x[1] * x[1] - 1;
    residual[1] = x[1] - x[0] - *(double *)offset;
}

static void circle_slopes(void *offset, const double *x, double *matrix) {
    (void)offset;
    memcpy(matrix, (double[]){2 * x[0], 2 * x[1], -1, 1}, 4 * sizeof *matrix);
}

Test(dense, newton_follows_a_root_and_fails_when_it_is_gone) {
    double offset = 0, x[2] = {3, 1};
    const kn_equations equations = {2, circle, circle_slopes, &offset, 1e-13, 0.5};
    kn_broyden *solver = NULL;
    cr_assert_eq(kn_broyden_new(2, &solver, NULL), KN_OK);
    for (int i = 0; i < 5; i++) {
        offset = 0.3 * i;
        cr_assert_eq(kn_broyden_solve(solver, &equations, x, NULL), KN_OK);
        cr_assert_float_eq(x[0], (sqrt(2 - offset * offset) - offset) / 2, 1e-13);
    }
    offset = 2;
    cr_assert_eq(kn_broyden_solve(solver, &equations, x, NULL), KN_FAILED);
    kn_broyden_free(solver);
}
