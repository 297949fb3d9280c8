/* Dense linear systems, through GSL but never into its error handler. Matrices are by rows. */
#ifndef KN_LAYER_DENSE_H
#define KN_LAYER_DENSE_H

#include "knudsen.h"

/* Replaces the matrix by its LU factors; fails if it is singular. `n` may be 0. */
kn_status kn_dense_factor(size_t n, double *matrix, size_t *pivot, kn_error *error);

/* Replaces the right-hand side x by the solution. */
void kn_dense_solve(size_t n, const double *factors, const size_t *pivot, double *x);

#endif
