/* One implicit Runge-Kutta step, and its error. */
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

/* Of a converged step of full order, once the gauge has seen the new gas: its error over the limit,
 * and the place that has the most of it. */
double kn_step_excess(kn_solver_state *solver, const kn_step *step, double *x);

/* Makes the new gas, and its slope, the solver's. */
void kn_step_accept(kn_solver_state *solver, const kn_step *step);

#endif
