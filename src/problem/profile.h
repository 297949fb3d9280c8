/* What the solvers return: the gas along x, with notes on where it came from. */
#ifndef KN_PROBLEM_PROFILE_H
#define KN_PROBLEM_PROFILE_H

#include "base/text.h"

#define KN_P ((kn_column)(KN_Q_Y + 1)) /* the pressure, which only other codes' tables have */
#define KN_COLUMNS (KN_Q_Y + 2)

extern const char *const kn_column_names[]; /* by kn_column, then NULL */

typedef struct {
    char *key, *value;
} kn_note;

struct kn_profile {
    size_t rows;
    double *column[KN_COLUMNS]; /* x ascends; each from malloc, or NULL if it is absent */
    double time;                /* NaN if a file does not say */
    size_t note_count;
    kn_note *notes;   /* provenance, in order */
    kn_profile *next; /* the same run at a later time, freed with this one */
};

/* A profile of zeros with the columns x to q. */
kn_status kn_profile_new(size_t rows, kn_profile **profile, kn_error *error);

/* Adds the columns w, p_xy and q_y, as zeros. */
kn_status kn_profile_add_shear(kn_profile *profile, kn_error *error);

/* Turns the column of the solvers' R T into T, unless the gas constant is 0. */
void kn_profile_to_kelvin(kn_profile *profile, double gas_constant);

/* Sets a note, replacing one of the same key. */
kn_status kn_profile_set_note(kn_profile *profile, const char *key, kn_error *error,
                              const char *format, ...) KN_PRINTF(4);

/* A note's value, or NULL. */
const char *kn_profile_note(const kn_profile *profile, const char *key);

/* A column at x: linear between rows, constant beyond the first and last. */
double kn_profile_interpolate(const kn_profile *profile, kn_column column, double x);

/* A column's largest value less its smallest. */
double kn_profile_range(const kn_profile *profile, kn_column column);

/* A column's largest absolute value; NaN if it holds one. */
double kn_profile_magnitude(const kn_profile *profile, kn_column column);

#endif
