/* What the program and the harness need of a simulation beyond knudsen.h. */
#ifndef KN_COUPLING_SIMULATION_H
#define KN_COUPLING_SIMULATION_H

#include "base/warnings.h"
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

/* Notes each field's largest error estimate so far, and the shocks of the last. */
kn_status kn_simulation_note_errors(const kn_simulation *simulation, kn_profile *profile,
                                    kn_error *error);

/* Calls `observe` after every step, also of the passes that estimate the error or reach the
 * tolerance within one call of the simulation. If it returns false, that call fails. */
void kn_simulation_observe(kn_simulation *simulation, bool (*observe)(void *context),
                           void *context);

/* Of the pass that took the last step. */
typedef struct {
    double time;
    bool estimating;  /* it serves the error estimate only */
    double accuracy;  /* that it aims at */
    const char *pace; /* what sets its steps, or NULL; and where */
    double pace_x;
} kn_activity;

kn_activity kn_simulation_activity(const kn_simulation *simulation);

/* Of a warning that exists. Each pass words a kind with its own figures. */
kn_warning_kind kn_simulation_warning_kind(const kn_simulation *simulation, size_t index);

/* The velocity grid, or NULL if there is no kinetic region. It may change with a step. */
const kn_velocity_grid *kn_simulation_velocities(const kn_simulation *simulation);

/* The row at x on that grid; in a fluid region, the equilibrium there. */
void kn_simulation_row(kn_simulation *simulation, double x, double *row);

/* What has crossed an end of the domain towards +x since t = 0; zero if it is periodic. */
kn_conserved kn_simulation_passed(const kn_simulation *simulation, kn_side side);

#endif
