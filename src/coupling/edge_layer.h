/* What the two kinds of edge share: solving the layer, and judging the result. */
#ifndef KN_COUPLING_EDGE_LAYER_H
#define KN_COUPLING_EDGE_LAYER_H

#include "coupling/edge.h"

enum { KN_EDGE_ROWS = 6 }; /* of work space */

bool kn_edge_is_second_order(const kn_edge *edge);
double kn_edge_place(const kn_edge *edge);

/* Chooses the Maxwellian to linearise about. The paper takes U* = U^n + (U^n - U^(n-1)) / 2; a
 * second-order face state is at that time already. */
kn_status kn_edge_linearise(kn_edge *edge, double t, kn_state fluid, kn_error *error);

/* The inflow and the fluid are perturbations if the gas is linear. */
kn_status kn_edge_solve(kn_edge *edge, double t, kn_inflow inflow, void *context, kn_state fluid,
                        kn_error *error);

/* Whether the last solution is near enough to its reference to be used. */
kn_status kn_edge_judge(kn_edge *edge, double t, bool *usable, kn_error *error);

#endif
