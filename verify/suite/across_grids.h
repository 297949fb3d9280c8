/* The distance between two solutions of one problem on different grids. */
#ifndef VERIFY_SUITE_ACROSS_GRIDS_H
#define VERIFY_SUITE_ACROSS_GRIDS_H

#include "problem/profile.h"

/* The root mean square over x of stored - fresh, at the stored rows. `fresh` is interpolated by
 * cubics, and the part of each difference that this interpolation may have caused is left out:
 * next to nothing where its rows resolve the flow, and about the jump at a captured shock. NaN if
 * either column holds a value that is not finite. */
double distance_across_grids(const kn_profile *fresh, const kn_profile *stored, kn_column column);

/* True if the rows of each profile reach to within a cell of the other's ends. */
bool same_extent(const kn_profile *first, const kn_profile *second);

#endif
