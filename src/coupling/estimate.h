/* The distance between two passes, from which a run's error is estimated. */
#ifndef KN_COUPLING_ESTIMATE_H
#define KN_COUPLING_ESTIMATE_H

#include "coupling/pass.h"
#include "problem/disturbance.h"
#include "problem/profile.h"

typedef struct {
    double time;           /* NaN if there is no estimate */
    kn_field_values error; /* root mean square, in the solvers' units */
    kn_field_values scale; /* see kn_disturbance_of */
    kn_field_values place; /* of the largest difference */
    size_t shock_count;
    kn_interval shock[2 * KN_MAX_SHOCKS]; /* captured by either pass, and left out; ascending */
} kn_estimate;

/* At the places of the first pass. Both are at one time. */
kn_status kn_estimate_distance(kn_pass *pass, kn_pass *other, double tolerance,
                               kn_estimate *distance, kn_error *error);

/* The field whose error is the largest share of its scale, and that share. */
int kn_estimate_worst(const kn_estimate *estimate);
double kn_estimate_relative(const kn_estimate *estimate);

/* Writes the notes error_rho and so on, in the user's units, and those of the shocks. */
kn_status kn_estimate_note(const kn_estimate *estimate, const kn_problem *problem,
                           kn_profile *profile, kn_error *error);

/* A column's error in the user's units. */
double kn_estimate_of(const kn_estimate *estimate, const kn_problem *problem, kn_column column);

/* Keeps the larger error of each field, and the later time's shocks. */
void kn_estimate_merge(kn_estimate *so_far, const kn_estimate *later);

#endif
