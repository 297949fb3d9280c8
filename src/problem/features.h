/* Jumps and steep slopes of a function of one variable. */
#ifndef KN_PROBLEM_FEATURES_H
#define KN_PROBLEM_FEATURES_H

#include "problem/survey.h"

typedef struct {
    double low, high; /* of the values */
    double scale;     /* the shortest range / |slope| between the jumps; at most the interval */
    size_t jump_count;
    double jumps[KN_MAX_BREAKS]; /* the first value of s beyond each */
} kn_features;

/* Scans a function over an interval of s at one v. Values that are not finite are passed over. */
void kn_find_features(const kn_function *function, kn_interval over, double v, bool logarithmic,
                      kn_features *features);

#endif
