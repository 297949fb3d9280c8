/* knudsen reference */
#include "verify/benchmarks/stored.h"
#include "verify/commands/selection.h"
#include "verify/study/converged.h"
#include "verify/suite/renew.h"

static const option options[] = {
    {"reason", "TEXT", "why they change; recorded in each file", OPTION_TEXT, SELECTION(reason),
     .required = true},
    {"reference", "DIR", "the folder to store them in", OPTION_TEXT, SELECTION(request.reference),
     .required = true},
    {"converged", NULL, "the converged profiles, in DIR/converged, instead", OPTION_FLAG,
     SELECTION(converged)},
    {"benchmarks", NULL, "the answers of verify/cases/benchmarks, there too, instead", OPTION_FLAG,
     SELECTION(benchmarks)},
    SELECTION_OPTIONS,
    {0}};

static kn_status run(const void *settings, const word_list *operands, kn_error *error) {
    const selection *given = settings;
    const char *cases[2 * MAX_WORDS];
    const suite_request request = selected_request(given, operands, cases);
    if (given->converged && given->benchmarks)
        return KN_FAIL(error, KN_BAD_INPUT, "give --converged or --benchmarks, one at a time");
    kn_text account = {0};
    const kn_status status =
        (given->converged    ? renew_converged
         : given->benchmarks ? renew_benchmarks
                             : renew_references)(request, given->reason, &account, error);
    return print_outcome(&account, status, error);
}

const command reference_command = {
    .name = "reference",
    .operands = "[CASE|FILE.ini]...",
    .max_operands = MAX_WORDS,
    .summary = "Store or renew the profiles that verify compares with.",
    .details =
        "Runs the cases, by default the paper's, and every analytic check. It stores nothing "
        "unless\nall succeed, and prints what moved. In the source tree, use make reference "
        "REASON='...'.",
    .example = "knudsen reference my.ini --reference my-references --reason 'first results'",
    .options = options,
    .settings_size = sizeof(selection),
    .run = run};
