/* A case and groups of checks that are small enough to verify in a test. */
#ifndef VERIFY_UNIT_SUPPORT_SMALL_SUITE_H
#define VERIFY_UNIT_SUPPORT_SMALL_SUITE_H

#include "verify/suite/suite.h"
#include "verify/unit/support/files.h"

/* Writes a case of 40 cells and two eps into the scratch folder, with `lines` added to its [case]
 * section, and returns its path. */
const char *small_case(const char *name, const char *lines);

/* Tables with one group: of a check that holds, one that fails, and none. */
extern const named_check_group passing_groups[], failing_groups[], empty_groups[];

/* For that case alone, with the references in the scratch folder "stored" and no report. */
suite_request small_request(const char *const *path);

/* Stores those references. */
void store_references(const char *path);

#endif
