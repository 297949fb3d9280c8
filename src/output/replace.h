/* Replacing a regular file in one step. Each function returns 0 or an errno. */
#ifndef KN_OUTPUT_REPLACE_H
#define KN_OUTPUT_REPLACE_H

#include "base/text.h"

int write_all(int file, const kn_text *text);

/* `path` is no symbolic link and lies in `folder`, which ends with /. A file that is replaced
 * hands on its permissions, owner and group. */
int replace_file(const char *folder, const char *path, const kn_text *text);

/* Finds out, without leaving a trace, whether a file can be created in the folder. */
int probe_folder(const char *folder);

#endif
