/* An element's points as vectors of lanes. For files *_simd.c only. */
#ifndef KN_KINETIC_ACCURATE_POINTS_H
#define KN_KINETIC_ACCURATE_POINTS_H

#include "kinetic/accurate/element.h"
#include "kinetic/vector.h"

#include <stddef.h>

/* Unrolled, so that small arrays of vectors stay in registers. */
#define FOR_POINTS(i) _Pragma("GCC unroll 4") for (size_t i = 0; (i) < KN_POINTS; (i)++)

INLINE vector dot(const double factor[KN_POINTS], const vector y[KN_POINTS]) {
    return factor[0] * y[0] + factor[1] * y[1] + factor[2] * y[2] + factor[3] * y[3];
}

#endif
