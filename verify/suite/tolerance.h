/* How far a result may be from its stored reference. */
#ifndef VERIFY_SUITE_TOLERANCE_H
#define VERIFY_SUITE_TOLERANCE_H

#include "problem/disturbance.h"
#include "problem/problem.h"
#include "problem/profile.h"

/* Kernels and compilers move a result by round-off, under 1e-12 of the gas's own scale for that
 * field, however small the field is. Storing it moves it by a hundredth of the tolerance. */
#define RELATIVE_TOLERANCE 1e-9   /* of the field's largest magnitude */
#define ROUND_OFF_TOLERANCE 1e-11 /* of the gas's scale */

/* At every row of the profile. */
double field_tolerance(const kn_gas *gas, const kn_profile *profile, kn_column column);

/* Of D, measured from this kinetic profile over an interior of this length. */
double error_tolerance(const kn_gas *gas, const kn_profile *profile, kn_column column, double D,
                       double length);

/* Of the root-mean-square distance between two runs on different grids. A stated error is at least
 * half the true one, so this is twice the sum of both; NaN unless both state one. */
double stated_tolerance(const kn_profile *first, const kn_profile *second, kn_column column);

/* That of the error control, for one time of a profile and in its units. */
kn_disturbance profile_disturbance(const kn_problem *problem, const kn_profile *profile,
                                   double accuracy);

/* The case's tolerance times the column's largest scale at any time of this run. */
double case_tolerance(const kn_problem *problem, const kn_profile *run, kn_column column);

/* Drops the decimal digits that are worth less than a hundredth of the tolerance. */
double round_to_tolerance(double value, double tolerance);

#endif
