/* The inside of a layer from its distribution at the wall. Transforming the equation in z gives
 *
 *     INT exp(kappa z) lambda a(z) dz = -Omega^-1 INT v chi . g(0, v) / (1 - kappa v) dv / kappa,
 *     Omega_jk = INT v chi_j . chi_k M / (1 - kappa v) dv - delta_jk (1 / lambda_k - 1) / kappa,
 *
 * for the decaying part. */
#ifndef KN_LAYER_LAPLACE_H
#define KN_LAYER_LAPLACE_H

#include "layer/halfspace.h"

/* The decaying part at z = 0. */
typedef struct {
    kn_nodes ordinates; /* a rule for M over all v, holding g where v < 0 */
    kn_nodes inflow;    /* g where v > 0 */
} kn_wall_trace;

/* Adds a(z) of the waves to `a`, for z >= 0. */
void kn_laplace_invert(const kn_halfspace *problem, kn_wall_trace wall, double z,
                       double a[KN_MODES]);

#endif
