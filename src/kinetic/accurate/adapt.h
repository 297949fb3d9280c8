/* Refines and coarsens the mesh, and carries the gas along. */
#ifndef KN_KINETIC_ACCURATE_ADAPT_H
#define KN_KINETIC_ACCURATE_ADAPT_H

#include "kinetic/accurate/widths.h"

/* Refines to the wanted widths, and coarsens once where it `may_join`. Call kn_solver_observe after
 * it.
 */
kn_status kn_adapt_mesh(kn_solver_state *solver, bool may_join, bool *changed, kn_error *error);

/* The initial gas, on a mesh that resolves it. */
kn_status kn_adapt_initial(kn_solver_state *solver, kn_error *error);

#endif
