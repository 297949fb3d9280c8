#include "verify/commands/selection.h"

#include "cli/results.h"

suite_request selected_request(const selection *given, const word_list *operands,
                               const char *cases[2 * MAX_WORDS]) {
    suite_request request = given->request;
    request.cases = cases;
    for (size_t i = 0; i < given->cases.count; i++)
        cases[request.case_count++] = given->cases.word[i];
    for (size_t i = 0; i < operands->count; i++)
        cases[request.case_count++] = operands->word[i];
    request.groups = check_groups;
    request.checks = given->checks.word;
    request.check_count = given->checks.count;
    return request;
}

kn_status print_outcome(kn_text *text, kn_status status, kn_error *error) {
    const kn_status printed = deliver(NULL, text, error);
    kn_text_free(text);
    return printed == KN_OK ? status : printed;
}
