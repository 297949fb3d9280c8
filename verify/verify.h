/* A verification from start to end. */
#ifndef VERIFY_VERIFY_H
#define VERIFY_VERIFY_H

#include "verify/suite/suite.h"

/* Runs what the request selects, writes the report if it has a folder for one, and appends the
 * terminal's summary. A failed verdict is KN_FAILED with an empty message. However it ends, no
 * report of an earlier pass is left in that folder. */
kn_status verify_suite(const suite_request *request, kn_text *summary, kn_error *error);

#endif
