/* Gauss-Legendre quadrature. */
#ifndef KN_GAS_LEGENDRE_H
#define KN_GAS_LEGENDRE_H

#include "knudsen.h"

/* The `count` ascending nodes and weights on [from, to], from < to. */
kn_status kn_gauss_legendre(size_t count, double from, double to, double *node, double *weight,
                            kn_error *error);

#endif
