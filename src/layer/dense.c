#include "layer/dense.h"

#include "base/error.h"

#include <gsl/gsl_linalg.h>
#include <math.h>

kn_status kn_dense_factor(size_t n, double *matrix, size_t *pivot, kn_error *error) {
    if (n == 0)
        return KN_OK;
    gsl_matrix_view view = gsl_matrix_view_array(matrix, n, n);
    int sign;
    gsl_linalg_LU_decomp(&view.matrix, &(gsl_permutation){n, pivot}, &sign);
    for (size_t i = 0; i < n; i++)
        if (!isfinite(1 / matrix[i * n + i]))
            return KN_FAIL(error, KN_FAILED,
                           "the layer's equations are singular at this reference state; try "
                           "another closure");
    return KN_OK;
}

void kn_dense_solve(size_t n, const double *factors, const size_t *pivot, double *x) {
    if (n == 0)
        return;
    gsl_matrix_const_view view = gsl_matrix_const_view_array(factors, n, n);
    gsl_vector_view vector = gsl_vector_view_array(x, n);
    gsl_linalg_LU_svx(&view.matrix, &(gsl_permutation){n, (size_t *)pivot}, &vector.vector);
}
