/* What the notes and values of two tables say of their gas, for comparing them field by field. */
#ifndef KN_IO_PROFILE_FIELDS_H
#define KN_IO_PROFILE_FIELDS_H

#include "problem/profile.h"

typedef struct {
    kn_column added;     /* the one of rho, T and p that was computed, or KN_X */
    double gas_constant; /* with which; NaN if one was needed and the values rule out 1 */
} kn_completion;

/* Gives a profile, at all its times, the one of rho, T and p that only the other has, from
 * p = rho R T. R is that of its notes, which is 1 in one of ours without `gas_constant`; else
 * `gas_constant` unless that is 0; else that of the other's notes; else 1, unless the values are
 * plainly in kelvin. Perturbations gain nothing. */
kn_status kn_complete_fields(kn_profile *profile, const kn_profile *other, double gas_constant,
                             kn_completion *done, kn_error *error);

/* The difference in a field that round-off alone may cause, in the units of the two tables. */
double kn_field_round_off(const kn_profile *first, const kn_profile *second, kn_column column);

/* A flow along the walls that is absent from one table and nothing but round-off in the other. */
bool kn_is_idle_shear(const kn_profile *profile, kn_column column);

/* Marks the columns of a list such as "rho, q", which may be NULL. */
kn_status kn_read_field_names(const char *list, bool named[KN_COLUMNS], kn_error *error);

#endif
