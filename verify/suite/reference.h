/* Stored references: one profile file for each run, FOLDER/CASE/RUN.csv, with D among its notes. */
#ifndef VERIFY_SUITE_REFERENCE_H
#define VERIFY_SUITE_REFERENCE_H

#include "verify/suite/case_runs.h"

#include <limits.h>

void reference_path(const char *folder, const case_runs *source, const case_run *run,
                    char path[PATH_MAX]);

/* Judges a run that succeeded, once its case's D is measured, and fills in run->stored. A miss is
 * drawn into `figures` unless that is NULL, and the drawing of an earlier miss is removed. */
void reference_compare(const char *folder, const case_runs *source, case_run *run,
                       const char *figures);

/* The name of that figure. */
void reference_figure_name(const case_runs *source, const case_run *run, char name[PATH_MAX]);

/* The content of a new reference. It rounds the run's profile to the digits that the tolerance
 * needs, and adds the reason and the build to its notes. */
kn_status reference_format(const case_runs *source, case_run *run, const char *reason,
                           kn_text *text, kn_error *error);

#endif
