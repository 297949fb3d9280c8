/* The results of jobs: FOLDER/NAME.csv, a profile whose notes say what computed it. */
#ifndef VERIFY_STUDY_STORE_H
#define VERIFY_STUDY_STORE_H

#include "verify/study/job.h"

/* Writes the result whole or not at all, after thinning it. */
kn_status store_write(const char *folder, const job *task, kn_profile *result, kn_error *error);

/* Fails, saying why, unless the file is whole and comes from this build, case text and settings.
 * The result of a case is given at that case's places. Free it also after a failure. */
kn_status store_read(const char *folder, const job *task, kn_profile **result, kn_error *error);

/* The same judgement alone. */
kn_status store_check(const char *folder, const job *task, kn_error *error);

#endif
