/* The Euler equations as the paper solves them, nonlinear or linearised: finite volumes of first
 * order on a uniform mesh. */
#ifndef KN_FLUID_EULER_H
#define KN_FLUID_EULER_H

#include "fluid/method.h"

typedef struct kn_euler kn_euler;

/* What passes through an open end during a step, and what to use if that empties the cell. */
typedef struct {
    kn_conserved flux, fallback;
    bool fell_back;
} kn_end_flux;

/* The gas in the cell at an end. */
kn_state kn_euler_end_state(const kn_euler *euler, kn_side side);

/* A step. It sets ends[side].flux to what really passed, at any kind of end. */
kn_status kn_euler_update(kn_euler *euler, double t, double dt, kn_end_flux ends[2],
                          kn_error *error);

#endif
