/* Shock capturing. Where the gas is compressed within less than a front's width, mu / p is raised
 * until the shock is that wide. Collisions conserve at any rate, so its speed and states stay
 * right. */
#ifndef KN_KINETIC_ACCURATE_SHOCKS_H
#define KN_KINETIC_ACCURATE_SHOCKS_H

#include "kinetic/accurate/solver.h"

/* Sets op.shock_time from the solver's moments, and lists the shocks in its report. */
void kn_capture_shocks(kn_solver_state *solver, double t);

#endif
