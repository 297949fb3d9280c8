/* What a solve of the steady nonlinear layer starts from: a grid, and a guess on it. */
#ifndef KN_LAYER_STEADY_START_H
#define KN_LAYER_STEADY_START_H

#include "layer/steady_equations.h"

/* For the equations' gas, Mach number and far temperature, which is 1 in evaporation. `finer`
 * multiplies the points, the velocities and their ranges. */
kn_transport_grid kn_steady_grid(const kn_steady_equations *equations, double finer);

/* Weak flow: uniform pressure and mass flux, and conduction against the stream. It leaves the
 * stress and the heat flux as they are. */
void kn_steady_guess(const kn_steady_equations *equations, double *U);

/* A solution on another number of points, by linear interpolation. */
void kn_steady_resample(size_t fields, size_t old_points, const double *old, size_t points,
                        double *U);

#endif
