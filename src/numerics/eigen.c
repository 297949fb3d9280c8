/* GSL's allocators report a failure to its error handler, which aborts and is the host program's to
 * set, and so does its Cholesky factorisation. So the workspaces are laid out here, in memory of
 * our own, and the factor is formed here. */
#include "numerics/eigen.h"

#include "base/error.h"
#include "numerics/dense.h"

#include <gsl/gsl_blas.h>
#include <gsl/gsl_eigen.h>
#include <gsl/gsl_sort_double.h>
#include <math.h>
#include <stdlib.h>

static gsl_eigen_symmv_workspace workspace_in(double *memory, size_t n) {
    return (gsl_eigen_symmv_workspace){
        .size = n, .d = memory, .sd = memory + n, .gc = memory + 2 * n, .gs = memory + 3 * n};
}

static kn_status require_finite(size_t n, const double *A, kn_error *error) {
    for (size_t i = 0; i < n; i++)
        for (size_t j = 0; j <= i; j++)
            if (!isfinite(A[i * n + j]))
                return KN_FAIL(error, KN_FAILED,
                               "an eigenproblem of order %zu is not finite; use fewer modes", n);
    return KN_OK;
}

/* Replaces the lower triangle of B by L, where B = L L^T. */
static kn_status factor_cholesky(size_t n, double *B, kn_error *error) {
    for (size_t i = 0; i < n; i++) {
        double *row = B + i * n;
        for (size_t j = 0; j < i; j++)
            row[j] = (row[j] - kn_dense_dot(j, row, B + j * n)) / B[j * n + j];
        const double pivot = row[i] - kn_dense_dot(i, row, row);
        if (!(pivot > 0 && isfinite(pivot)))
            return KN_FAIL(error, KN_FAILED,
                           "an eigenproblem of order %zu is not positive definite; use fewer modes",
                           n);
        row[i] = sqrt(pivot);
    }
    return KN_OK;
}

static void normalise_columns(gsl_matrix *x) {
    for (size_t j = 0; j < x->size2; j++) {
        gsl_vector_view column = gsl_matrix_column(x, j);
        gsl_blas_dscal(1 / gsl_blas_dnrm2(&column.vector), &column.vector);
    }
}

kn_status kn_eigen_symmetric(size_t n, double *A, double *values, double *vectors,
                             kn_error *error) {
    if (n == 0)
        return KN_OK;
    KN_TRY(require_finite(n, A, error));
    double *memory = calloc(4 * n, sizeof *memory);
    if (!memory)
        return KN_OUT_OF_MEMORY(error);
    gsl_eigen_symmv_workspace work = workspace_in(memory, n);
    gsl_matrix_view a = gsl_matrix_view_array(A, n, n);
    gsl_vector_view lambda = gsl_vector_view_array(values, n);
    if (vectors) {
        gsl_matrix_view x = gsl_matrix_view_array(vectors, n, n);
        gsl_eigen_symmv(&a.matrix, &lambda.vector, &x.matrix, &work);
        gsl_eigen_symmv_sort(&lambda.vector, &x.matrix, GSL_EIGEN_SORT_VAL_ASC);
    } else {
        gsl_eigen_symm(&a.matrix, &lambda.vector,
                       &(gsl_eigen_symm_workspace){.size = n, .d = work.d, .sd = work.sd});
        gsl_sort(values, 1, n);
    }
    free(memory);
    return KN_OK;
}

kn_status kn_eigen_generalised(size_t n, double *A, double *B, double *values, double *vectors,
                               kn_error *error) {
    if (n == 0)
        return KN_OK;
    KN_TRY(require_finite(n, A, error));
    KN_TRY(factor_cholesky(n, B, error));
    double *memory = calloc(4 * n, sizeof *memory);
    if (!memory)
        return KN_OUT_OF_MEMORY(error);
    gsl_eigen_symmv_workspace work = workspace_in(memory, n);
    gsl_matrix_view a = gsl_matrix_view_array(A, n, n), b = gsl_matrix_view_array(B, n, n);
    gsl_matrix_view x = gsl_matrix_view_array(vectors, n, n);
    gsl_vector_view lambda = gsl_vector_view_array(values, n);
    gsl_eigen_gensymm_standardize(&a.matrix, &b.matrix);
    gsl_eigen_symmv(&a.matrix, &lambda.vector, &x.matrix, &work);
    gsl_blas_dtrsm(CblasLeft, CblasLower, CblasTrans, CblasNonUnit, 1, &b.matrix, &x.matrix);
    normalise_columns(&x.matrix);
    gsl_eigen_gensymmv_sort(&lambda.vector, &x.matrix, GSL_EIGEN_SORT_VAL_DESC);
    free(memory);
    return KN_OK;
}
