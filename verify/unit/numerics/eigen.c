#include "numerics/eigen.h"

#include <criterion/criterion.h>
#include <math.h>
#include <string.h>

TestSuite(eigen, .timeout = 120);

/* Linear finite elements on a string, whose values are known. Round-off is a few 1e-16. */
Test(eigen, the_modes_of_a_string_descend_and_have_unit_length) {
    enum { N = 7 };
    double A[N * N] = {0}, B[N * N] = {0}, values[N], vectors[N * N];
    for (int i = 0; i < N; i++) {
        A[i * N + i] = 2, B[i * N + i] = 4;
        if (i > 0)
            A[i * N + i - 1] = -1, B[i * N + i - 1] = 1;
    }
    cr_assert_eq(kn_eigen_generalised(N, A, B, values, vectors, NULL), KN_OK);
    for (int j = 0; j < N; j++) {
        const double angle = M_PI * (N - j) / (N + 1);
        const double height = copysign(sqrt(2. / (N + 1)), vectors[j]);
        cr_assert_float_eq(values[j], (1 - cos(angle)) / (2 + cos(angle)), 1e-13);
        for (int i = 0; i < N; i++)
            cr_assert_float_eq(vectors[i * N + j], height * sin((i + 1) * angle), 1e-13);
    }
}

Test(eigen, a_breakdown_is_a_status) {
    const struct {
        double A[4], B[4];
        const char *cause;
    } rows[] = {{{1, 0, 0, 1}, {1, 2, 2, 1}, "not positive definite"},
                {{1, 0, 0, 1}, {1, 1, 1, 1}, "not positive definite"},
                {{1, 0, 0, 1}, {1, NAN, NAN, 1}, "not positive definite"},
                {{1, 0, 0, 1}, {INFINITY, 0, 0, 1}, "not positive definite"},
                {{1, 0, 0, NAN}, {1, 0, 0, 1}, "not finite"}};
    double A[4], B[4], values[2], vectors[4];
    for (size_t k = 0; k < sizeof rows / sizeof *rows; k++) {
        kn_error error;
        memcpy(A, rows[k].A, sizeof A);
        memcpy(B, rows[k].B, sizeof B);
        cr_assert_eq(kn_eigen_generalised(2, A, B, values, vectors, &error), KN_FAILED);
        cr_assert(strstr(error.message, rows[k].cause), "%s", error.message);
    }
    cr_assert_eq(kn_eigen_symmetric(1, (double[]){INFINITY}, values, NULL, NULL), KN_FAILED);
}

Test(eigen, symmetric_values_ascend_with_or_without_vectors) {
    for (int with = 0; with < 2; with++) {
        double A[9] = {2, NAN, NAN, -1, 2, NAN, 0, -1, 2}, values[3], vectors[9];
        cr_assert_eq(kn_eigen_symmetric(3, A, values, with ? vectors : NULL, NULL), KN_OK);
        for (int j = 0; j < 3; j++) {
            cr_assert_float_eq(values[j], 2 + (j - 1) * M_SQRT2, 1e-14);
            cr_assert(!with || fabs(fabs(vectors[j]) - (j == 1 ? M_SQRT1_2 : 0.5)) < 1e-14);
        }
    }
    cr_assert_eq(kn_eigen_symmetric(0, NULL, NULL, NULL, NULL), KN_OK);
    cr_assert_eq(kn_eigen_generalised(0, NULL, NULL, NULL, NULL, NULL), KN_OK);
    cr_assert_eq(kn_eigen_symmetric(2, (double[]){1, 0, NAN, 1}, (double[2]){0}, NULL, NULL),
                 KN_FAILED);
}

/* B = min(i, j) / 4 is full, and the inverse of four times a string's stiffness. */
Test(eigen, a_full_right_hand_matrix_is_factored) {
    enum { N = 12 };
    double A[N * N], B[N * N], values[N], vectors[N * N];
    for (int i = 0; i < N * N; i++)
        A[i] = i % (N + 1) == 0, B[i] = (1 + i % N) / 4.0;
    cr_assert_eq(kn_eigen_generalised(N, A, B, values, vectors, NULL), KN_OK);
    for (int j = 0; j < N; j++) {
        const double angle = M_PI * (2 * (N - j) - 1) / (2 * N + 1);
        cr_assert_float_eq(values[j], 8 - 8 * cos(angle), 1e-12);
        cr_assert_float_eq(fabs(vectors[j]), 2 * sin(angle) / sqrt(2 * N + 1), 1e-11);
    }
}
