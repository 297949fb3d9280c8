/* Matching half-range fluxes, which is Marshak's closure and, with a weight, the exact one. */
#ifndef KN_LAYER_MARSHAK_H
#define KN_LAYER_MARSHAK_H

#include "layer/halfspace.h"

/* The end state whose weighted fluxes over v > 0 equal the inflow's: of mass, momentum and energy,
 * as many as there are incoming modes. `weight` has a value for each node; NULL means 1. */
kn_status kn_match_fluxes(const kn_halfspace *problem, kn_nodes inflow, const double *weight,
                          double xi[KN_MODES], kn_error *error);

#endif
