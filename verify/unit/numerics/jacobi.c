#include "numerics/jacobi.h"

#include <criterion/criterion.h>
#include <math.h>

TestSuite(jacobi, .timeout = 30);

/* min(i, j) is the inverse of a string that is fixed at one end. Round-off is 1e-15 of its norm. */
Test(jacobi, finds_the_modes_of_a_string_of_every_size) {
    for (int n = 1; n <= KN_MAX_SMALL; n++) {
        kn_small_matrix matrix = {(size_t)n};
        kn_small_spectrum found;
        for (int i = 0; i < n * n; i++)
            matrix.entry[i / n][i % n] = 1 + (i / n < i % n ? i / n : i % n);
        kn_jacobi(&matrix, &found);
        for (int k = 0; k < n; k++) {
            const double angle = M_PI * (2 * k + 1) / (2 * n + 1);
            const double height = copysign(2 / sqrt(2 * n + 1), found.vector[k][0]);
            cr_assert_float_eq(found.value[k], 1 / (2 - 2 * cos(angle)), 5e-13);
            for (int i = 0; i < n; i++)
                cr_assert_float_eq(found.vector[k][i], height * sin((i + 1) * angle), 1e-13);
        }
    }
}

/* The small value is 1 - b^2 / huge, and the small component -b / huge, to first order. */
Test(jacobi, keeps_small_numbers_exact_beside_a_huge_one) {
    for (size_t huge = 0; huge < 2; huge++) {
        kn_small_matrix matrix = {2, {{1, 3}, {3, 1}}};
        kn_small_spectrum found;
        matrix.entry[huge][huge] = 1e20;
        kn_jacobi(&matrix, &found);
        cr_assert_eq(found.value[1], 1);
        cr_assert_float_eq(found.vector[1][huge] / found.vector[1][!huge], -3e-20, 1e-34);
    }
}

Test(jacobi, equal_values_keep_their_own_vectors) {
    kn_small_matrix matrix = {3, {{2}, {0, 5}, {0, 0, 2}}};
    kn_small_spectrum found = {{0}};
    kn_jacobi(&matrix, &found);
    cr_assert(found.value[0] == 5 && found.value[1] == 2 && found.value[2] == 2);
    cr_assert(found.vector[0][1] == 1 && found.vector[1][0] == 1 && found.vector[2][2] == 1);
}
