/* Dense linear algebra on row-major arrays. Nothing here allocates, and every processor gives the
 * same bytes. */
#ifndef KN_NUMERICS_DENSE_H
#define KN_NUMERICS_DENSE_H

#include "knudsen.h"

/* Rows of a matrix, `stride` values apart. */
typedef struct {
    const double *first;
    size_t count, length, stride;
} kn_dense_rows;

/* sum += factor SUM_k weight[k] row_k */
void kn_dense_combine(kn_dense_rows rows, double factor, const double *weight, double *sum);

double kn_dense_dot(size_t n, const double *a, const double *b);

/* Replaces the matrix by its LU factors; fails if it is singular or not finite. `n` may be 0. */
kn_status kn_dense_factor(size_t n, double *matrix, size_t *pivot, kn_error *error);

/* Replaces the right-hand side x by the solution. */
void kn_dense_solve(size_t n, const double *factors, const size_t *pivot, double *x);

/* The same for each column of a matrix X with n rows. */
void kn_dense_solve_columns(size_t n, const double *factors, const size_t *pivot, size_t columns,
                            double *X);

#endif
