/* Key numbers: one value that sums up a profile, and the outside value that backs it. */
#ifndef VERIFY_BENCHMARKS_KEY_NUMBER_H
#define VERIFY_BENCHMARKS_KEY_NUMBER_H

#include "verify/benchmarks/answer.h"

typedef struct {
    double value, error;
} measured;

/* The number of an answer, with the error that follows from the answer's error bars. NaN if the
 * table lacks a column that it needs. */
kn_status key_number_measure(const key_number *number, const answer *from, kn_interval domain,
                             double eps, measured *result, kn_error *error);

/* The outside value at the benchmark's eps of that index; NaN if there is none. Its error is NaN
 * for a value that is shown but cannot judge the answer, such as an experiment's. */
kn_status key_number_outside(const key_number *number, const benchmark *of, size_t index,
                             measured *outside, kn_error *error);

#endif
