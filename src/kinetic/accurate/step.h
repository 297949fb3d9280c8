/* One implicit Runge-Kutta step. */
#ifndef KN_KINETIC_ACCURATE_STEP_H
#define KN_KINETIC_ACCURATE_STEP_H

#include "kinetic/accurate/solver.h"

typedef struct {
    double t, dt;
    kn_interval smooth; /* the times between which the walls' data may be sampled */
    double tolerance;   /* of Newton's method */
    bool first_order;   /* backward Euler, which needs no slope to start from */
    kn_moments flux[2]; /* through the ends: at t, and afterwards at t + dt */

    bool converged;
    kn_moments passed[2];
} kn_step;

/* Leaves the new gas in op.equilibrium, and the old one as it was. */
kn_status kn_step_try(kn_solver_state *solver, kn_step *step, kn_error *error);

/* After a converged step of full order: the moments of its difference from the embedded result, at
 * a point. `row` is work space. */
kn_moments kn_step_error_at(const kn_solver_state *solver, double dt, size_t point, double *row);

/* Makes the new gas, and its slope, the solver's. */
void kn_step_accept(kn_solver_state *solver, const kn_step *step);

#endif
