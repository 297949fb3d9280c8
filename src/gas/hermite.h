/* Half-range Hermite polynomials: orthonormal on v > 0 with the weight exp(-(v - shift)^2 / 2). */
#ifndef KN_GAS_HERMITE_H
#define KN_GAS_HERMITE_H

#include "knudsen.h"

enum { KN_HERMITE_MAX_DEGREE = 256, KN_HERMITE_MAX_SHIFT = 30 };

/* v B_n = root_beta[n + 1] B_(n+1) + alpha[n] B_n + root_beta[n] B_(n-1), B_0 = mass^(-1/2). */
typedef struct {
    size_t degree; /* the entries 0 .. degree are set */
    double mass;   /* of the weight */
    double alpha[KN_HERMITE_MAX_DEGREE + 1], root_beta[KN_HERMITE_MAX_DEGREE + 1];
} kn_hermite;

kn_status kn_hermite_build(size_t degree, double shift, kn_hermite *family, kn_error *error);

/* values[n] = factor B_n(v) for n = 0 .. degree. A small factor keeps large values in range. */
void kn_hermite_values(const kn_hermite *family, double v, double factor, double *values);

/* The Gauss rule of the weight: `count` ascending nodes, exact up to degree 2 count - 1. */
kn_status kn_hermite_rule(size_t count, double shift, double *node, double *weight,
                          kn_error *error);

#endif
