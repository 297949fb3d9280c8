/* Telling whether two tables have the same places, though one stored them with fewer digits. */
#ifndef KN_PROBLEM_ROUNDED_GRIDS_H
#define KN_PROBLEM_ROUNDED_GRIDS_H

#include "problem/profile.h"

/* Whether x is that row's place, but for single precision or for printing with five digits or
 * more. It is never further from it than a quarter of the way to the next place. */
bool kn_is_place_of(const kn_profile *profile, size_t row, double x);

/* The row nearest to x; at a jump, the one on its left. */
size_t kn_nearest_row(const kn_profile *profile, double x);

/* Whether the row shares its x with the next one. */
static inline bool kn_jumps_after(const kn_profile *profile, size_t row) {
    return row + 1 < profile->rows && profile->column[KN_X][row] == profile->column[KN_X][row + 1];
}

#endif
