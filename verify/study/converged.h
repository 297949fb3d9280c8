/* Converged kinetic profiles for other codes to be measured against: one file for each eps of a
 * case, FOLDER/converged/CASE/kinetic-EPS.csv. For each field F, the notes error_F and max_error_F
 * estimate the L2 and the largest error of its rows, and between_rows_F is the most that a straight
 * line between two rows adds. */
#ifndef VERIFY_STUDY_CONVERGED_H
#define VERIFY_STUDY_CONVERGED_H

#include "verify/suite/suite.h"

/* `folder` holds all references; NULL for those that ship with the program. */
kn_status converged_path(const char *folder, const case_runs *source, const case_run *run,
                         char path[PATH_MAX], kn_error *error);

/* As renew_references, and under the same conditions. */
kn_status renew_converged(suite_request request, const char *reason, kn_text *account,
                          kn_error *error);

#endif
