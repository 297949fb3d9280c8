/* Fronts that are thinner than the mesh can show: shocks are thickened, and ripples are damped. */
#ifndef KN_KINETIC_ACCURATE_SHOCKS_H
#define KN_KINETIC_ACCURATE_SHOCKS_H

#include "kinetic/accurate/field.h"

typedef struct {
    double eps[KN_POINTS];  /* the problem's own */
    double exposure;        /* 0 where the mesh resolves every front, up to 1 */
    double jump[KN_POINTS]; /* at the left face, in each derivative */
    double needed_eps;      /* for a shock here to fill the element */
} kn_front_gauge;

typedef struct {
    kn_front_gauge *gauges; /* by element, and one for the last face */
    bool needed;            /* anywhere */
} kn_shocks;

/* Free it after a failure too. */
kn_status kn_shocks_init(const kn_kinetic_setup *setup, const kn_field *field, kn_shocks *shocks,
                         kn_error *error);
void kn_shocks_free(kn_shocks *shocks);

/* After a step. It leaves every mean as it is, and changes eps in the bulk only. */
void kn_shocks_capture(kn_shocks *shocks, kn_field *field, double dt);

#endif
