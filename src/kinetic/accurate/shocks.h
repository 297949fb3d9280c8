/* Damping of the ripples behind fronts that are thinner than an element. */
#ifndef KN_KINETIC_ACCURATE_SHOCKS_H
#define KN_KINETIC_ACCURATE_SHOCKS_H

#include "kinetic/accurate/field.h"

typedef struct {
    double *exposure;          /* by element: 0 where the mesh resolves every front, up to 1 */
    double (*jump)[KN_POINTS]; /* by face, in each derivative */
    bool needed;               /* anywhere */
} kn_shocks;

/* Free it after a failure too. */
kn_status kn_shocks_init(const kn_kinetic_setup *setup, const kn_field *field, kn_shocks *shocks,
                         kn_error *error);
void kn_shocks_free(kn_shocks *shocks);

/* After a step. It leaves every mean as it is. */
void kn_shocks_damp(kn_shocks *shocks, kn_field *field, double dt);

#endif
