/* The Riemann problem of the Euler equations for an ideal gas, p = rho T, vacuum included
 * (Toro, Riemann Solvers and Numerical Methods for Fluid Dynamics, chapter 4). */
#ifndef VERIFY_EXACT_RIEMANN_H
#define VERIFY_EXACT_RIEMANN_H

#include "knudsen.h"

typedef struct {
    double gamma;
    kn_state outer[2]; /* the data, by kn_side; rho = 0 is vacuum */
    kn_state star[2];  /* beside the contact; beside a vacuum, rho = T = 0 and u is the front's */
} exact_riemann;

exact_riemann exact_riemann_solve(double gamma, kn_state left, kn_state right);

/* The gas at x / t = speed. Vacuum is rho = T = 0, with u = speed. */
kn_state exact_riemann_at(const exact_riemann *solution, double speed);

#endif
