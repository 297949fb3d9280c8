/* The width that each element should have. Its error is measured by the jump of the distribution
 * where molecules enter it, which is the whole residual of upwind Galerkin. */
#ifndef KN_KINETIC_ACCURATE_WIDTHS_H
#define KN_KINETIC_ACCURATE_WIDTHS_H

#include "kinetic/accurate/solver.h"

/* Sets `wanted` to the width that each element should have, for a field at time t
 * that the gauge has seen. Fronts are given room to move for the time `ahead`. `excess` is the
 * largest width over the wanted one, before that room. */
kn_status kn_measure_widths(kn_solver_state *solver, const double *field, double t, double ahead,
                            double *excess, kn_error *error);

/* The same for the solver's gas at t = 0. */
kn_status kn_measure_initial_widths(kn_solver_state *solver, kn_error *error);

#endif
