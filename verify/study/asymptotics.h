/* What a sweep in eps, with each value half the one before, says about eps -> 0. */
#ifndef VERIFY_STUDY_ASYMPTOTICS_H
#define VERIFY_STUDY_ASYMPTOTICS_H

#include "verify/study/uncertain.h"

enum { LEAST_EPS_COUNT = 4 }; /* for an extrapolation, and one before it to judge it by */

/* Of log D against log eps, from the eps before to this one. */
estimate local_slope(const uncertain_norm *D, size_t nth);

/* What the local slopes tend to. NaN for a sweep that is too short. */
estimate limiting_rate(const uncertain_norm *D, size_t eps_count);

/* The distance from the limit of the kinetic solutions to `fluid`. It assumes no rate, only that
 * the steps from one eps to the next go on shrinking; NaN if they do not, or are too few. */
estimate remaining_distance(const uncertain *kinetic, size_t eps_count, const uncertain *fluid,
                            kn_column field, window over);

/* In the same way, the fluid's mass less the limit of the kinetic solutions'. Fronts hardly affect
 * it, so it shows a much smaller error of a closure than a distance does. */
estimate remaining_mass(const uncertain *kinetic, size_t eps_count, const uncertain *fluid,
                        double noise);

#endif
