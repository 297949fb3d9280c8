#include "layer/dense.h"

#include "base/error.h"

#include <gsl/gsl_cblas.h>
#include <gsl/gsl_linalg.h>
#include <math.h>

/* Gaussian elimination with partial pivoting. GSL's allocates, and aborts if it cannot. */
kn_status kn_dense_factor(size_t n, double *matrix, size_t *pivot, kn_error *error) {
    for (size_t i = 0; i < n; i++)
        pivot[i] = i;
    for (size_t k = 0; k < n; k++) {
        double *row = matrix + k * n;
        const size_t best = k + cblas_idamax((int)(n - k), row + k, (int)n), taken = pivot[best];
        cblas_dswap((int)n, row, 1, matrix + best * n, 1);
        pivot[best] = pivot[k];
        pivot[k] = taken;
        if (!isfinite(1 / row[k]))
            return KN_FAIL(error, KN_FAILED,
                           "the layer's equations are singular at this reference state; try "
                           "another closure");
        for (double *below = row + n; below < matrix + n * n; below += n) {
            below[k] /= row[k];
            cblas_daxpy((int)(n - k - 1), -below[k], row + k + 1, 1, below + k + 1, 1);
        }
    }
    return KN_OK;
}

void kn_dense_solve(size_t n, const double *factors, const size_t *pivot, double *x) {
    if (n == 0)
        return;
    gsl_matrix_const_view view = gsl_matrix_const_view_array(factors, n, n);
    gsl_vector_view vector = gsl_vector_view_array(x, n);
    gsl_linalg_LU_svx(&view.matrix, &(gsl_permutation){n, (size_t *)pivot}, &vector.vector);
}
