/* Whether a step's error is small enough. */
#ifndef KN_KINETIC_ACCURATE_STEP_ERROR_H
#define KN_KINETIC_ACCURATE_STEP_ERROR_H

#include "kinetic/accurate/step.h"

/* Returns the error of a converged step of full order over its limit, and sets x to the place that
 * has the most of it. The gauge must have seen the new gas. */
double kn_step_excess(kn_solver_state *solver, const kn_step *step, double *x);

#endif
