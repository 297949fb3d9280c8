/* Symmetric eigenproblems of order n, on row-major arrays. The matrices are overwritten, and only
 * their lower triangles are read. A matrix that is not finite gives KN_FAILED. */
#ifndef KN_NUMERICS_EIGEN_H
#define KN_NUMERICS_EIGEN_H

#include "knudsen.h"

/* A x = value x. The values ascend. Column j of `vectors`, which may be NULL, belongs to value j
 * and has unit length. */
kn_status kn_eigen_symmetric(size_t n, double *A, double *values, double *vectors, kn_error *error);

/* A x = value B x, which fails unless B is positive definite. The values descend. Column j of
 * `vectors` belongs to value j and has unit length, not unit B-norm. */
kn_status kn_eigen_generalised(size_t n, double *A, double *B, double *values, double *vectors,
                               kn_error *error);

#endif
