/* Places at which all runs of a case are compared, and integrals over them. */
#ifndef VERIFY_STUDY_PLACES_H
#define VERIFY_STUDY_PLACES_H

#include "problem/problem.h"
#include "problem/profile.h"

/* One or two intervals that do not overlap; an empty one has from == to. */
typedef struct {
    kn_interval part[2];
} window;

static inline kn_column last_column(const kn_profile *profile) {
    return profile->column[KN_W] ? KN_Q_Y : KN_Q;
}

/* A profile of zeros with about `rows` rows. They crowd into the layers at the ends of the domain
 * and of the fluid region. */
kn_status places_new(const kn_problem *problem, size_t rows, kn_profile **places, kn_error *error);

/* Moves a profile, linear between its rows, to the rows of `places`. */
kn_status places_resample(kn_profile *profile, const kn_profile *places, kn_error *error);

/* The weight of row i in the trapezoid rule over a window that uses every `stride`-th row. */
double places_weight(const kn_profile *places, window over, size_t i, size_t stride);

/* Drops the rows that straight lines between the others give back within each column's tolerance,
 * and the digits that are worth much less than it. */
void places_thin(kn_profile *profile, const double tolerance[KN_COLUMNS]);

#endif
