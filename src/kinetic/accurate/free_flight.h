/* Molecules that have not collided carry a feature of the data along one ray for each velocity. The
 * rays are an artefact of the velocity grid, which the scheme neither resolves nor keeps. */
#ifndef KN_KINETIC_ACCURATE_FREE_FLIGHT_H
#define KN_KINETIC_ACCURATE_FREE_FLIGHT_H

#include "kinetic/accurate/solver.h"

/* The width below which element e would resolve the rays at time t, and not the gas. */
double kn_ray_width(const kn_solver_state *solver, size_t e, double t);

/* Filters op.equilibrium, the gas that the step from t to t + dt has left: see filaments.h. */
void kn_filter_filaments(const kn_solver_state *solver, double t, double dt);

#endif
