/* Profiles as files. */
#ifndef KN_IO_PROFILE_FILE_H
#define KN_IO_PROFILE_FILE_H

#include "problem/profile.h"

enum { KN_PROFILE_FORMAT = 1, KN_MAX_TABLE_BYTES = 1 << 30 };

/* Appends the CSV: "# key = value" lines for the format version, the row count, the time and the
 * notes, then the header and rows that read back exactly. A profile with later times gains a
 * first column t. */
void kn_profile_format(const kn_profile *profile, kn_text *text);

/* Reads a profile, ours or anybody's. Values that are not finite are kept, for the comparison to
 * fail on; a file shorter than its own row count is refused. */
kn_status kn_profile_read(const char *path, kn_profile **profile, kn_error *error);

/* The same from decoded text; `name` stands for the file in messages. */
kn_status kn_profile_parse(const char *text, const char *name, kn_profile **profile,
                           kn_error *error);

enum { KN_NAME_LIST_SIZE = 4096 };

/* How a table was read. */
typedef struct {
    char ignored[KN_NAME_LIST_SIZE]; /* "mach, Points:1"; empty if every column was used */
    char derived[KN_NAME_LIST_SIZE]; /* "u = xmom / rho, T = Temp"; empty if the names are plain */
    char unit[KN_COLUMNS][32];       /* as in the header; empty if it gives none */
    size_t steps_skipped;            /* of a dump without times, which is read at its last step */
} kn_table_summary;

/* The same two with the user's names for the columns, such as "x,rho,-,T", in place of the file's
 * own. `columns` and `summary` may be NULL. */
kn_status kn_profile_read_with(const char *path, const char *columns, kn_profile **profile,
                               kn_table_summary *summary, kn_error *error);
kn_status kn_profile_parse_with(const char *text, const char *name, const char *columns,
                                kn_profile **profile, kn_table_summary *summary, kn_error *error);

#endif
