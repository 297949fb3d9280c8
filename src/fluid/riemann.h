/* The exact solution of the Riemann problem of the Euler equations, where the jump was. */
#ifndef KN_FLUID_RIEMANN_H
#define KN_FLUID_RIEMANN_H

#include "gas/gas.h"

typedef struct {
    kn_state at_origin; /* for t > 0; a vacuum has no density */
    double T_beside[2]; /* on either side of the contact, by kn_side */
    bool from_left;     /* whether the gas at the origin is the left one */
} kn_riemann;

/* Of a linear gas, the states are perturbations. */
kn_riemann kn_riemann_solve(const kn_gas *gas, kn_state left, kn_state right);

/* The gas behind a shock that stands still in a supersonic stream. */
kn_state kn_behind_standing_shock(double dimension, kn_state stream);

#endif
