/* The growing solutions of the discrete-ordinates equations,
 *
 *     g = exp(-kappa z) M psi(v) / (1 - kappa v),      kappa <= 0,
 *
 * where psi = chi . a and Omega(kappa) a = 0, with Omega as in laplace.h. */
#ifndef KN_LAYER_SECULAR_H
#define KN_LAYER_SECULAR_H

#include "layer/quadrature.h"

enum { KN_MAX_GROWING = 2 * KN_MAX_ORDINATES };

/* kappa = 1 / v + offset for the ordinate `pole`. It can lie within round-off of 1 / v. */
typedef struct {
    size_t pole;
    double offset;
    kn_polynomial psi;
    kn_polynomial excess; /* the part of psi that is no equilibrium, over kappa */
    kn_pair at_pole;      /* psi / (1 / v - kappa) there */
} kn_growing_mode;

/* Finds them all and returns their number. The first `negative` nodes of the rule have v < 0. The
 * linear growth that belongs to a zero speed counts as a mode with kappa = 0. */
size_t kn_growing_modes(const kn_halfspace *problem, kn_nodes rule, size_t negative,
                        kn_growing_mode modes[KN_MAX_GROWING]);

#endif
