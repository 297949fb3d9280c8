#include "verify/verify.h"

#include "output/figure.h"
#include "output/files.h"
#include "verify/report/report.h"

static kn_status prepare_folder(const char *folder, kn_error *error) {
    char probe[PATH_MAX];
    kn_format(probe, sizeof probe, "%s/probe", folder);
    KN_TRY(make_folder(folder, error));
    return check_writable(probe, error);
}

static kn_status prepare_output(const suite *opened, kn_error *error) {
    KN_TRY(figure_check_gnuplot(error));
    KN_TRY(report_begin(opened->request.out, error));
    KN_TRY(prepare_folder(opened->figures, error));
    return opened->case_count > 0 ? prepare_folder(opened->profiles, error) : KN_OK;
}

static kn_status run_and_report(suite *opened, kn_text *summary, bool *passed, kn_error *error) {
    const char *out = opened->request.out;
    if (out)
        KN_TRY(prepare_output(opened, error));
    KN_TRY(suite_run(opened, "verify", error));
    report made;
    kn_status status = report_make(opened, &made, error);
    if (status == KN_OK && out)
        status = report_write(&made, out, error);
    if (status == KN_OK)
        report_summary(&made, summary);
    *passed = outcomes_pass(&made.outcomes);
    report_free(&made);
    return status;
}

kn_status verify_suite(const suite_request *request, kn_text *summary, kn_error *error) {
    suite opened;
    bool passed = false;
    kn_status status = suite_open(&opened, request, error);
    if (status == KN_OK)
        status = run_and_report(&opened, summary, &passed, error);
    suite_close(&opened);
    if (status != KN_OK && request->out)
        report_withdraw(request->out, error->message);
    if (status != KN_OK || passed)
        return status;
    *error->message = '\0';
    return KN_FAILED;
}
