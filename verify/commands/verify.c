/* knudsen verify */
#include "verify/verify.h"
#include "verify/commands/selection.h"

static const option options[] = {
    SELECTION_OPTIONS,
    {"analytic", NULL, "only the checks that use no stored profile", OPTION_FLAG,
     SELECTION(request.analytic)},
    {"check", "GROUP", "only this group of checks, printing every row; may be repeated",
     OPTION_TEXT_LIST, SELECTION(checks)},
    {"reference", "DIR", "the stored profiles (default: those that ship with knudsen)", OPTION_TEXT,
     SELECTION(request.reference)},
    {"out", "DIR", "the report's folder (default: build/report)", OPTION_TEXT,
     SELECTION(request.out)},
    {0}};

static kn_status run(const void *settings, const word_list *operands, kn_error *error) {
    const char *cases[2 * MAX_WORDS];
    suite_request request = selected_request(settings, operands, cases);
    const bool checks_only = !request.case_count && (request.analytic || request.check_count);
    if (!request.out && !checks_only)
        request.out = "build/report";
    kn_text summary = {0};
    return print_outcome(&summary, verify_suite(&request, &summary, error), error);
}

const command verify_command = {
    .name = "verify",
    .operands = "[CASE|FILE.ini]...",
    .max_operands = MAX_WORDS,
    .summary = "Run the paper's tests and every check, and write a report with figures.",
    .details = "Each case runs at each of its eps and is compared with its stored profiles.\n"
               "--case, --analytic and --check select parts, and add up. Checks alone write no "
               "file\nunless --out is given. To store the profiles of a case, see knudsen "
               "reference.",
    .example = "knudsen verify --case test1 --out report",
    .options = options,
    .settings_size = sizeof(selection),
    .run = run};
