/* Writing files whole or not at all. */
#ifndef KN_IO_OUTPUT_H
#define KN_IO_OUTPUT_H

#include "base/text.h"

/* Replaces `path` by the text, or leaves it as it was: also on a full disk or an interrupt. A
 * device or pipe is written in place. Fails if the text ran out of memory. */
kn_status kn_write_file(const char *path, const kn_text *text, kn_error *error);

/* Fails now, touching nothing, if kn_write_file could not write `path` after a long run. */
kn_status kn_check_writable(const char *path, kn_error *error);

/* Creates a folder and its parents where they are missing. */
kn_status kn_make_folder(const char *path, kn_error *error);

#endif
