/* The three files of a report. Those of another program are never replaced. */
#ifndef VERIFY_REPORT_REPORT_FILES_H
#define VERIFY_REPORT_REPORT_FILES_H

#include "base/text.h"

#include <limits.h>

/* In the order of writing: once report.md says PASS, the others are in place. */
enum { REPORT_JSON, REPORT_JUNIT, REPORT_MARKDOWN, REPORT_FILES };

typedef struct {
    const char *mark; /* the command's name, which stands near the top of each text */
    kn_text text[REPORT_FILES];
} report_files;

/* Both free the texts. The second replaces only the files that an earlier report has left. */
kn_status report_files_write(report_files files, const char *folder, kn_error *error);
void report_files_withdraw(report_files files, const char *folder);

/* Names the file's path, and fails if a file is there that the command `mark` did not write. */
kn_status report_check_author(const char *folder, const char *name, const char *mark,
                              char path[PATH_MAX], kn_error *error);

#endif
