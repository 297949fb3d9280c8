/* Eigenvalues of a small symmetric matrix by Jacobi's rotations, which keep a small eigenvalue
 * exact beside a huge diagonal entry. */
#ifndef KN_NUMERICS_JACOBI_H
#define KN_NUMERICS_JACOBI_H

#include <stddef.h>

enum { KN_MAX_SMALL = 8 };

typedef struct {
    size_t size;
    double entry[KN_MAX_SMALL][KN_MAX_SMALL];
} kn_small_matrix;

typedef struct {
    double value[KN_MAX_SMALL];                /* descending */
    double vector[KN_MAX_SMALL][KN_MAX_SMALL]; /* one of unit length for each value */
} kn_small_spectrum;

/* Overwrites the matrix. */
void kn_jacobi(kn_small_matrix *matrix, kn_small_spectrum *spectrum);

#endif
