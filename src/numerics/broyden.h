/* Newton's method for dense systems. A factored Jacobian is kept, from one solve to the next too,
 * and corrected by Broyden's updates for as long as the steps shrink. */
#ifndef KN_NUMERICS_BROYDEN_H
#define KN_NUMERICS_BROYDEN_H

#include "knudsen.h"

typedef struct {
    size_t unknowns;
    void (*residual)(void *context, const double *x, double *residual);
    void (*jacobian)(void *context, const double *x, double *matrix); /* after `residual` at x */
    void *context;
    double tolerance;    /* of the last step, in any unknown */
    double longest_step; /* a longer one is shortened */
} kn_equations;

typedef struct kn_broyden kn_broyden;

kn_status kn_broyden_new(size_t unknowns, kn_broyden **solver, kn_error *error);
void kn_broyden_free(kn_broyden *solver);

/* x comes as the first guess. */
kn_status kn_broyden_solve(kn_broyden *solver, const kn_equations *equations, double *x,
                           kn_error *error);

#endif
