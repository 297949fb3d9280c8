/* Where a command's results go. */
#ifndef CLI_RESULTS_H
#define CLI_RESULTS_H

#include "base/text.h"

/* Writes the text to `path`, whole or not at all, or to standard output if that is NULL or "-". */
kn_status deliver(const char *path, const kn_text *text, kn_error *error);

/* Fails before the work is done if `deliver` could not write there. */
kn_status check_destination(const char *path, kn_error *error);

/* Fails if two of a command's files are the same one, so that one would replace the other. NULL
 * entries are passed over. */
kn_status check_distinct(const char *const *paths, size_t count, kn_error *error);

#endif
