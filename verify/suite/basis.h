/* What a run and its stored reference may be held to. The accurate scheme chooses its own grids, so
 * there are two reasons for which they may differ by more than round-off. */
#ifndef VERIFY_SUITE_BASIS_H
#define VERIFY_SUITE_BASIS_H

#include "problem/profile.h"

typedef enum {
    BASIS_ROUND_OFF,     /* row by row */
    BASIS_STATED_ERRORS, /* other round-off has changed the choice of a grid */
    BASIS_OLD_RELEASE    /* another release, with its own choice of grids, stored the reference */
} comparison_basis;

extern const char *const basis_names[];

/* Notes in a new reference its grids, and all that decides its round-off. */
kn_status note_basis(kn_profile *profile, kn_kernel kernel, kn_error *error);

/* For a run that missed its reference row by row. One release chooses the same grids under the same
 * arithmetic, so a new grid there means that the numerics have changed. */
comparison_basis widest_basis(const kn_profile *fresh, const kn_profile *stored, kn_kernel kernel);

#endif
