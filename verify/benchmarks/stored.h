/* The stored answers: FOLDER/converged/NAME/kinetic-EPS.csv. A NULL folder is the one that ships.
 */
#ifndef VERIFY_BENCHMARKS_STORED_H
#define VERIFY_BENCHMARKS_STORED_H

#include "verify/benchmarks/answer.h"
#include "verify/check.h"
#include "verify/suite/suite.h"

void stored_answer_path(const char *folder, const benchmark *of, double eps, char path[PATH_MAX]);

/* Refuses the answer to an earlier text of the case. Free it also after a failure. */
kn_status stored_answer_read(const char *folder, const benchmark *of, double eps, answer *stored,
                             kn_error *error);

/* Adds a row for each outside value that can judge the answer at the eps of that index. */
void check_outside_values(check_list *list, const benchmark *of, size_t index, const answer *made);

/* Computes and stores the answers of the request's benchmarks, by default all but the paper's.
 * It stores none unless the analytic checks hold and every answer meets its outside values. */
kn_status renew_benchmarks(suite_request request, const char *reason, kn_text *account,
                           kn_error *error);

#endif
