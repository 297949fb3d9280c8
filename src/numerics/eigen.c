/* GSL's allocators report a failure to its error handler, which aborts and is the host program's to
 * set. So the workspaces are laid out here, in memory of our own. */
#include "numerics/eigen.h"

#include "base/error.h"

#include <gsl/gsl_eigen.h>
#include <gsl/gsl_sort_double.h>
#include <stdlib.h>

static gsl_eigen_symmv_workspace workspace_in(double *memory, size_t n) {
    return (gsl_eigen_symmv_workspace){
        .size = n, .d = memory, .sd = memory + n, .gc = memory + 2 * n, .gs = memory + 3 * n};
}

kn_status kn_eigen_symmetric(size_t n, double *A, double *values, double *vectors,
                             kn_error *error) {
    if (n == 0)
        return KN_OK;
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
    double *memory = calloc(4 * n, sizeof *memory);
    if (!memory)
        return KN_OUT_OF_MEMORY(error);
    gsl_eigen_symmv_workspace work = workspace_in(memory, n);
    gsl_matrix_view a = gsl_matrix_view_array(A, n, n), b = gsl_matrix_view_array(B, n, n);
    gsl_matrix_view x = gsl_matrix_view_array(vectors, n, n);
    gsl_vector_view lambda = gsl_vector_view_array(values, n);
    gsl_eigen_gensymmv(&a.matrix, &b.matrix, &lambda.vector, &x.matrix,
                       &(gsl_eigen_gensymmv_workspace){.size = n, .symmv_workspace_p = &work});
    gsl_eigen_gensymmv_sort(&lambda.vector, &x.matrix, GSL_EIGEN_SORT_VAL_DESC);
    free(memory);
    return KN_OK;
}
