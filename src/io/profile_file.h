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

#endif
