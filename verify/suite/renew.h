/* Renewing the stored references. */
#ifndef VERIFY_SUITE_RENEW_H
#define VERIFY_SUITE_RENEW_H

#include "verify/suite/suite.h"

/* Runs the request's cases, by default the paper's, with every analytic check. If all succeed it
 * stores the runs in request.reference and appends to `account` what moved. If not it writes
 * nothing, and `account` names the failures. */
kn_status renew_references(suite_request request, const char *reason, kn_text *account,
                           kn_error *error);

/* For references of another kind: fails in the same way, having run the analytic checks alone. */
kn_status renew_check_allowed(suite_request request, const char *reason, kn_text *account,
                              kn_error *error);

#endif
