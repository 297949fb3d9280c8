/* Running a small case for a check or a test, and measuring how far its result is from another. */
#ifndef VERIFY_CHECKS_SUPPORT_TRIAL_H
#define VERIFY_CHECKS_SUPPORT_TRIAL_H

#include "coupling/simulation.h"
#include "verify/exact/solution.h"

/* Both schemes, each for d = 1 and 3. */
extern const kn_run_options trial_methods[4];

/* In all of these, `source` is the text of a case file, or, if it has no newline, the name of a
 * built-in case. Runs take one thread unless the options ask for more. */

/* The problem alone; free it with kn_problem_release. */
kn_status trial_problem(const char *source, kn_run_options options, kn_problem *problem,
                        kn_error *error);

/* The simulation at time 0, and at its end time. NULL after a failure. */
kn_status trial_start(const char *source, kn_run_options options, kn_simulation **simulation,
                      kn_error *error);
kn_status trial_finish(const char *source, kn_run_options options, kn_simulation **simulation,
                       kn_error *error);

/* The profile at the end time. */
kn_status trial_profile(const char *source, kn_run_options options, kn_profile **profile,
                        kn_error *error);

/* An exact solution at time t and the given places. */
kn_status trial_exact(exact_solver *solve, const kn_problem *problem, double t, size_t count,
                      const double *x, kn_profile **profile, kn_error *error);

typedef struct {
    double mean, rms, largest; /* the L1 and L2 norms per unit length, and the maximum norm */
} trial_distance;

/* Of a - b over the rows of a, for the worst of its fields; b is linear between its rows. NaN if
 * any value is, or if b lacks a field. */
trial_distance trial_difference(const kn_profile *a, const kn_profile *b);

/* Measures a simulation's present profile against the exact one. */
kn_status trial_measure(kn_simulation *simulation, exact_solver *solve, trial_distance *distance,
                        kn_error *error);

/* Runs the case and measures it at its end time. */
kn_status trial_error(const char *source, kn_run_options options, exact_solver *solve,
                      trial_distance *distance, kn_error *error);

/* Runs a case and its mirror image: the largest difference, once that is turned back. */
kn_status trial_mirror_gap(const char *source, const char *mirrored, kn_run_options options,
                           double *gap, kn_error *error);

#endif
