/* Writing files whole or not at all. */
#ifndef KN_OUTPUT_FILES_H
#define KN_OUTPUT_FILES_H

#include "base/text.h"

/* Replaces `path` by the text, or leaves it as it was: also on a full disk or an interrupt. A
 * device or pipe is written in place. Fails if the text ran out of memory. */
kn_status write_whole_file(const char *path, const kn_text *text, kn_error *error);

/* The same of a profile, as CSV. */
kn_status write_profile_file(const char *path, const kn_profile *profile, kn_error *error);

/* Fails now, touching nothing, if write_whole_file could not write `path` after a long run. */
kn_status check_writable(const char *path, kn_error *error);

/* Whether both paths lead to one regular file, or would once it is written. */
bool is_same_file(const char *a, const char *b);

/* Creates a folder and its parents where they are missing. */
kn_status make_folder(const char *path, kn_error *error);

#endif
