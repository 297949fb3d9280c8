#include "numerics/dense.h"

#include <criterion/criterion.h>
#include <math.h>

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

/* Small integers add exactly. The last entry must stay as it is. */
Test(dense, combines_rows_of_every_length) {
    enum { STRIDE = 45 };
    double rows[3 * STRIDE];
    for (int i = 0; i < 3 * STRIDE; i++)
        rows[i] = i;
    for (size_t n = 0; n < STRIDE; n++) {
        double sum[STRIDE] = {7};
        kn_dense_combine((kn_dense_rows){rows, 3, n, STRIDE}, 2, (double[]){3, -4, 2}, sum);
        for (size_t j = 0; j < STRIDE; j++)
            cr_assert_eq(sum[j], (j == 0 ? 7 : 0) + (j < n ? 2 * (double)j : 0));
        cr_assert_eq(kn_dense_dot(n, rows + 1, rows + 1), (double)(n * (n + 1) * (2 * n + 1)) / 6);
    }
}

Test(dense, pivots_on_the_largest_entry) {
    size_t pivot[3];
    cr_assert_eq(kn_dense_factor(3, (double[]){1, 0, 1, -5, 1, 0, 4, 0, 1}, pivot, NULL), KN_OK);
    cr_assert(pivot[0] == 1 && pivot[1] == 2 && pivot[2] == 2);
}
