/* A stage that is implicit in transport and collisions at once. Its unknowns are the moments U at
 * the points: a pass of the sweeper with the equilibria of U must give U back. */
#ifndef KN_KINETIC_ACCURATE_NEWTON_H
#define KN_KINETIC_ACCURATE_NEWTON_H

#include "kinetic/accurate/sweeper.h"

/* In a step shorter than this share of eps, collisions are too few to cause trouble. */
#define KN_MILD_STEP 0.05

typedef struct {
    kn_sweeper *sweeper;
    size_t points;
    kn_conserved *U;     /* the guess before a solve, the solution after */
    kn_conserved *found; /* by the latest pass */
    kn_shape *shapes;    /* in which the equilibria are linear */
    kn_state *shaped;    /* the states that the shapes were made for */
    double *maxwellians;
    double *update;
    double *jacobian; /* factored; 3 points square */
    size_t *exchange;
    double jacobian_tau; /* 0 while there is none */
    bool converged;      /* the latest solve */
    size_t wasted;       /* passes that a new Jacobian would have saved */
} kn_newton;

/* Doubles that a run of so many elements needs for its Jacobian. */
double kn_newton_values(size_t elements);

/* Starts from the field's moments. Free it after a failure too. */
kn_status kn_newton_init(kn_sweeper *sweeper, kn_newton *newton, kn_error *error);
void kn_newton_free(kn_newton *newton);

/* Takes the field's moments as the guess. */
void kn_newton_restart(kn_newton *newton);

/* Leaves the stage in the sweeper's value and end rows. */
kn_status kn_newton_solve(kn_newton *newton, kn_stage stage, kn_error *error);

#endif
