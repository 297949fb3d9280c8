/* Newton's method on the moments, for one implicit equation of transport.h. */
#ifndef KN_KINETIC_ACCURATE_NEWTON_H
#define KN_KINETIC_ACCURATE_NEWTON_H

#include "kinetic/accurate/solver.h"

typedef struct {
    double t, shift;
    const double *source;
    double tolerance; /* of the last correction, in the gauge's local size */
} kn_implicit_equation;

/* One iteration from the vector KN_ITERATE: a sweep, and KN_CORRECTION from its residual. `size`
 * is the largest change that this makes to the gas, and NaN if it broke down. */
kn_status kn_newton_iterate(kn_solver_state *solver, const kn_implicit_equation *equation,
                            double *size, kn_error *error);

/* Adds the last correction to the gas of the last sweep, which leaves it in op.equilibrium and its
 * moments in KN_ITERATE, and to the fluxes through the region's ends. Together they conserve to
 * round-off. */
void kn_newton_finish(kn_solver_state *solver, kn_moments flux[2]);

/* Iterates, and finishes if the tolerance is met. Otherwise `converged` is false, and the caller
 * must try a shorter step. */
kn_status kn_newton_solve(kn_solver_state *solver, const kn_implicit_equation *equation,
                          kn_moments flux[2], bool *converged, kn_error *error);

#endif
