/* The paper's damped half-space problem in the even-odd Hermite basis: A f_z + B f = 0.
 *
 * With b_n = B_n exp(-v^2/4), each component of f has the N even functions b_n(|v|) / sqrt(2), then
 * the N + 1 odd ones sign(v) b_n(|v|) / sqrt(2). */
#ifndef KN_LAYER_DAMPED_H
#define KN_LAYER_DAMPED_H

#include "gas/hermite.h"
#include "layer/halfspace.h"

enum { KN_MAX_BASIS = 2 * (2 * KN_HERMITE_MAX_DEGREE + 1), KN_DAMPED_POWERS = 3 };

typedef struct {
    size_t N, components;
    size_t size;     /* of the basis */
    size_t decaying; /* solutions: N for each component */
    double alpha;
    kn_hermite family;
    double projection[KN_DAMPED_POWERS][KN_MODES][KN_MAX_BASIS]; /* of v^power chi_k sqrt(M) */
    bool standing[KN_MODES]; /* the mode's speed is treated as zero */
    double *A, *B;           /* row-major, like X */
    double *X;               /* column j times exp(-z / nu_j) is a solution */
    double *nu;              /* descending */
} kn_damped;

/* Start from zeroed memory, and release it even after a failure. */
kn_status kn_damped_init(kn_damped *damped, size_t N, double dimension, double alpha,
                         kn_error *error);
void kn_damped_release(kn_damped *damped);

/* Finds X and nu. Fails if the basis cannot hold the modes at this drift. */
kn_status kn_damped_diagonalise(kn_damped *damped, const kn_halfspace *problem, kn_error *error);

/* The product of solution j with a vector of coefficients. */
double kn_damped_moment(const kn_damped *damped, const double *coefficients, size_t j);

#endif
