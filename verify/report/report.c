#include "verify/report/report.h"

#include "verify/report/junit.h"

const char *const section_titles[SECTIONS] = {
    "Quadrature and modes", "Knudsen layer",     "Kinetic solver",  "Fluid solver",
    "Coupled solver",       "High-order scheme", "Published values"};

const char *const work_names[WORK_KINDS] = {"kinetic runs", "coupled runs", "cases compared",
                                            "groups of checks", "figures"};

kn_status report_make(const suite *done, report *made, kn_error *error) {
    *made = (report){done};
    claims_judge(done, &made->claims);
    return outcomes_collect(done, &made->outcomes, error);
}

void report_free(report *made) {
    outcomes_free(&made->outcomes);
}

static report_files format_files(const report *made) {
    report_files files = {REPORT_MARK};
    report_json(made, &files.text[REPORT_JSON]);
    junit_format(&made->outcomes, REPORT_MARK, &files.text[REPORT_JUNIT]);
    report_markdown(made, &files.text[REPORT_MARKDOWN]);
    return files;
}

kn_status report_write(const report *made, const char *folder, kn_error *error) {
    return report_files_write(format_files(made), folder, error);
}

static report unfinished(outcome *only, const char *cause) {
    *only = (outcome){OUTCOME_RUN, "verification", "not finished", (char *)cause};
    return (report){.outcomes = {1, 1, only}};
}

kn_status report_begin(const char *folder, kn_error *error) {
    outcome only;
    const report running = unfinished(&only, "it is still running, or was interrupted");
    return report_write(&running, folder, error);
}

void report_withdraw(const char *folder, const char *cause) {
    outcome only;
    const report failed = unfinished(&only, cause);
    report_files_withdraw(format_files(&failed), folder);
}
