/* Reading the notes of a profile. */
#ifndef KN_OUTPUT_NOTES_H
#define KN_OUTPUT_NOTES_H

#include "problem/profile.h"

/* NaN if there is no such note, or it is no number. */
double note_number(const kn_profile *profile, const char *key);

/* The same of the note KEY_COLUMN, such as error_rho. */
double column_note(const kn_profile *profile, const char *key, kn_column column);

/* Blanks at the end of `value` do not count, since a file does not keep them. */
bool note_is(const kn_profile *profile, const char *key, const char *value);

#endif
