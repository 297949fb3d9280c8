/* What the solvers return: the gas along x, with notes on where it came from. */
#ifndef KN_PROBLEM_PROFILE_H
#define KN_PROBLEM_PROFILE_H

#include "base/text.h"

enum { KN_COLUMNS = KN_Q + 1 };

extern const char *const kn_column_names[]; /* by kn_column, then NULL */

typedef struct {
    char *key, *value;
} kn_note;

struct kn_profile {
    size_t rows;
    double *column[KN_COLUMNS]; /* x ascends; each from malloc, or NULL if a file lacks it */
    double time;                /* NaN if a file does not say */
    size_t note_count;
    kn_note *notes;   /* provenance, in order */
    kn_profile *next; /* the same run at a later time, freed with this one */
};

/* A profile of zeros with every column. */
kn_status kn_profile_new(size_t rows, kn_profile **profile, kn_error *error);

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
