/* The options that `verify` and `reference` share. */
#ifndef CLI_SELECTION_H
#define CLI_SELECTION_H

#include "base/names.h"
#include "cli/command.h"
#include "verify/suite/suite.h"

typedef struct {
    word_list cases, checks;
    suite_request request;
    const char *reason;
    bool converged, benchmarks;
} selection;

#define SELECTION(field) offsetof(selection, field)

// clang-format off
#define SELECTION_OPTIONS                                                                          \
    {"case", "NAME|FILE.ini", "only this case; may be repeated", OPTION_TEXT_LIST,                 \
     SELECTION(cases)},                                                                            \
    {"solver", NULL, "only the runs of this solver (default: both)", OPTION_CHOICE,                \
     SELECTION(request.solver), kn_solver_names},                                                  \
    {"kernel", NULL, "for the cases' runs (default: auto)", OPTION_CHOICE,                         \
     SELECTION(request.kernel), kn_kernel_names},                                                  \
    {"threads", "N", "default: one for each core; results do not depend on it", OPTION_COUNT,      \
     SELECTION(request.threads)}
// clang-format on

/* The request for the cases of --case and of the operands, which `cases` receives. */
suite_request selected_request(const selection *given, const word_list *operands,
                               const char *cases[2 * MAX_WORDS]);

/* Prints and frees the text, and returns the status of the work unless printing failed. */
kn_status print_outcome(kn_text *text, kn_status status, kn_error *error);

#endif
