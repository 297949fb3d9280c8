/* One step of backward Euler towards a steady state, from the solver's gas. Its Jacobian leaves out
 * the force and the collision rate's dependence on the gas, which matter in a long step, so the
 * iteration is accelerated. */
#ifndef KN_KINETIC_ACCURATE_STEADY_STEP_H
#define KN_KINETIC_ACCURATE_STEADY_STEP_H

#include "kinetic/accurate/steady_totals.h"

/* The time of a steady state, for what asks for one: every transient is over. */
#define KN_STEADY_TIME 1e300

typedef struct {
    double shift;     /* 1 / dt */
    double reduction; /* of the first correction, at which the iteration may end ... */
    double tolerance; /* ... or this size, in the gauge's local measure */
    double noise;     /* below which an iteration that has stalled ends too */

    bool converged;
    double change, place; /* the size of the first correction, and where it is largest */
    double left;          /* the size of the last */
    int iterations;
} kn_steady_step;

/* If it converges, the solver has the new gas and has observed it. Otherwise nothing changes. */
kn_status kn_steady_step_try(kn_solver_state *solver, kn_steady_totals *totals,
                             kn_steady_step *step, kn_error *error);

#endif
