/* A mesh that follows the gas. An element's error is measured by the jump of the distribution where
 * molecules enter it, which is the whole residual of upwind Galerkin. */
#ifndef KN_KINETIC_ACCURATE_ADAPT_H
#define KN_KINETIC_ACCURATE_ADAPT_H

#include "kinetic/accurate/solver.h"

/* Sets `wanted` to the width that each element should have, for a field at time t
 * that the gauge has seen. Fronts are given room to move for the time `ahead`. `excess` is the
 * largest width over the wanted one, before that room. */
kn_status kn_adapt_measure(kn_solver_state *solver, const double *field, double t, double ahead,
                           double *excess, kn_error *error);

/* Refines to those widths, and coarsens once where it `may_join`. Call kn_solver_observe after it.
 */
kn_status kn_adapt_mesh(kn_solver_state *solver, bool may_join, bool *changed, kn_error *error);

/* The initial gas, on a mesh that resolves it. */
kn_status kn_adapt_initial(kn_solver_state *solver, kn_error *error);

#endif
