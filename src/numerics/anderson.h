/* Anderson's acceleration of an iteration x <- x + d(x) (J. ACM 12 (1965) 547). It moves to the
 * combination of the iterates so far whose correction is least. For a linear d that is GMRES. */
#ifndef KN_NUMERICS_ANDERSON_H
#define KN_NUMERICS_ANDERSON_H

#include "knudsen.h"

typedef struct kn_anderson kn_anderson;

/* For vectors of `length`, of which it remembers `depth` differences and then starts again. */
kn_status kn_anderson_new(size_t length, size_t depth, kn_anderson **mixer, kn_error *error);
void kn_anderson_free(kn_anderson *mixer);

/* To be called when d or the weights change. */
void kn_anderson_forget(kn_anderson *mixer);

/* Replaces x by the next iterate. Corrections are measured by the 2-norm of weight times d. */
void kn_anderson_advance(kn_anderson *mixer, const double *weight, const double *correction,
                         double *x);

#endif
