/* What the program and the harness need of a simulation beyond knudsen.h. */
#ifndef KN_COUPLING_SIMULATION_H
#define KN_COUPLING_SIMULATION_H

#include "gas/velocity.h"
#include "problem/problem.h"
#include "problem/profile.h"

/* Takes over the problem, also on failure. Its eps, end time and dimension are final; the other
 * options, which must be in range, are applied here. */
kn_status kn_simulation_from_problem(kn_problem *problem, const kn_run_options *options,
                                     kn_simulation **simulation, kn_error *error);

const kn_problem *kn_simulation_problem(const kn_simulation *simulation);

/* The present state at the given ascending places, by the scheme's own reconstruction. */
kn_status kn_simulation_sample(kn_simulation *simulation, size_t count, const double *x,
                               kn_profile **profile, kn_error *error);

/* The velocity grid, or NULL if there is no kinetic region. It may change with a step. */
const kn_velocity_grid *kn_simulation_velocities(const kn_simulation *simulation);

/* The row at x on that grid; in a fluid region, the equilibrium there. */
void kn_simulation_row(kn_simulation *simulation, double x, double *row);

/* What has crossed an end of the domain towards +x since t = 0; zero if it is periodic. */
kn_conserved kn_simulation_passed(const kn_simulation *simulation, kn_side side);

#endif
