/* The "# key = value" lines above a table. */
#ifndef KN_IO_PROFILE_NOTES_H
#define KN_IO_PROFILE_NOTES_H

#include "io/table.h"
#include "problem/profile.h"

/* Those that belong to the format, and not to a profile's notes. */
enum { NOTE_FORMAT, NOTE_ROWS, NOTE_LAST_VALUE, NOTE_TIME };
extern const char *const kn_own_notes[];

/* Refuses a text of a later format. */
kn_status kn_check_profile_format(const char *text, const char *name, kn_error *error);

/* Refuses a table that is shorter than the notes of its text say. */
kn_status kn_check_complete(const char *text, const char *name, const kn_table *table,
                            kn_error *error);

/* Gives the profile the notes, and the time unless it has one. */
kn_status kn_read_notes(const char *text, kn_profile *profile, kn_error *error);

#endif
