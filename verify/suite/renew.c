#include "verify/suite/renew.h"

#include "output/catalog.h"
#include "output/files.h"
#include "verify/suite/outcomes.h"
#include "verify/suite/reference.h"

#include <string.h>

/* Any failure forbids a renewal, except a missed reference, which is its reason. */
static kn_status check_outcomes(const suite *done, kn_text *account, kn_error *error) {
    outcome_list list;
    const kn_status status = outcomes_collect(done, &list, error);
    size_t failures = 0;
    for (const outcome *row = list.rows; row && row < list.rows + list.count; row++) {
        if (row->failure && row->kind != OUTCOME_REFERENCE) {
            outcome_describe_failure(row, account);
            failures++;
        }
    }
    outcomes_free(&list);
    if (status == KN_OK && failures > 0)
        return KN_FAIL(error, KN_FAILED,
                       "no reference was renewed, because %zu of the analytic checks and runs "
                       "failed; cure that first",
                       failures);
    return status;
}

static kn_status prepare_case(const char *folder, const case_runs *source, kn_error *error) {
    char path[PATH_MAX];
    kn_format(path, sizeof path, "%s/%s", folder, source->outline->name);
    KN_TRY(make_folder(path, error));
    for (size_t i = 0; i < source->run_count; i++) {
        reference_path(folder, source, &source->runs[i], path);
        KN_TRY(check_writable(path, error));
    }
    return KN_OK;
}

static void account_for(const case_runs *source, const case_run *run, kn_text *account) {
    const comparison *stored = &run->stored;
    kn_text_printf(account, "%s, %s: ", source->outline->name, run->label);
    if (stored->missing)
        kn_text_printf(account, "new\n");
    else if (stored->basis != BASIS_ROUND_OFF && stored->verdict.status == KN_OK)
        kn_text_printf(account, "on new grids (%.2g of the tolerance)\n", stored->departure);
    else if (stored->verdict.status == KN_OK)
        kn_text_printf(account, "unchanged (%.2g of the tolerance)\n", stored->departure);
    else
        kn_text_printf(account, "moved: %s\n", stored->verdict.error.message);
}

static kn_status store_run(const char *folder, const case_runs *source, case_run *run,
                           const char *reason, kn_error *error) {
    char path[PATH_MAX];
    reference_path(folder, source, run, path);
    kn_text text = {0};
    kn_status status = reference_format(source, run, reason, &text, error);
    if (status == KN_OK)
        status = write_whole_file(path, &text, error);
    kn_text_free(&text);
    return status;
}

static kn_status run_and_store(suite *opened, const char *reason, kn_text *account,
                               kn_error *error) {
    KN_TRY(suite_run(opened, "reference", error));
    KN_TRY(check_outcomes(opened, account, error));
    for (size_t c = 0; c < opened->case_count; c++)
        KN_TRY(prepare_case(opened->reference, &opened->cases[c].runs, error));
    size_t stored = 0;
    for (size_t c = 0; c < opened->case_count; c++) {
        const case_runs *source = &opened->cases[c].runs;
        for (size_t i = 0; i < source->run_count; i++, stored++) {
            KN_TRY(store_run(opened->reference, source, &source->runs[i], reason, error));
            account_for(source, &source->runs[i], account);
        }
    }
    kn_text_printf(account, "Stored %zu references in %s\n", stored, opened->reference);
    return KN_OK;
}

static kn_status check_reason(const char *reason, kn_error *error) {
    if (!reason[strspn(reason, " \t\r\n")])
        return KN_FAIL(error, KN_BAD_INPUT,
                       "the reason is empty; say why the references must change");
    return KN_OK;
}

kn_status renew_check_allowed(suite_request request, const char *reason, kn_text *account,
                              kn_error *error) {
    KN_TRY(check_reason(reason, error));
    request.analytic = true;
    request.case_count = 0;
    suite opened;
    kn_status status = suite_open(&opened, &request, error);
    if (status == KN_OK)
        status = suite_run(&opened, "checks", error);
    if (status == KN_OK)
        status = check_outcomes(&opened, account, error);
    suite_close(&opened);
    return status;
}

kn_status renew_references(suite_request request, const char *reason, kn_text *account,
                           kn_error *error) {
    KN_TRY(check_reason(reason, error));
    request.analytic = true;
    if (request.case_count == 0) {
        request.cases = paper_case_names;
        request.case_count = paper_case_count;
    }
    suite opened;
    kn_status status = suite_open(&opened, &request, error);
    if (status == KN_OK)
        status = make_folder(opened.reference, error);
    if (status == KN_OK)
        status = run_and_store(&opened, reason, account, error);
    suite_close(&opened);
    return status;
}
