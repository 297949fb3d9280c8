/* The layer in terms of perturbations, for callers that have them and would lose digits by adding
 * the reference Maxwellian first. The rest of the interface is in knudsen.h. */
#ifndef KN_LAYER_LAYER_H
#define KN_LAYER_LAYER_H

#include "knudsen.h"

/* kn_layer_solve with the reference subtracted from both the inflow and the interior state. */
kn_status kn_layer_solve_perturbation(kn_layer *layer, kn_inflow inflow, void *context,
                                      kn_state interior, kn_error *error);

/* The perturbation at infinity, the waves that run into the wall included. */
kn_state kn_layer_end_perturbation(const kn_layer *layer);

/* kn_layer_returning with the reference Maxwellian subtracted. */
kn_status kn_layer_returning_perturbation(kn_layer *layer, size_t count, const double *v,
                                          kn_distribution *returning, kn_error *error);

#endif
