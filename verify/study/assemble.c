/* The study's report: the verdict, the answers, and then the tables and figures behind them. */
#include "kinetic/cpu.h"
#include "output/escape.h"
#include "output/files.h"
#include "verify/report/markdown.h"
#include "verify/study/parts.h"

#include <string.h>

#define STUDY_MARK "knudsen study"

kn_status study_check_report(const study *opened, kn_error *error) {
    char path[PATH_MAX];
    KN_TRY(report_check_author(opened->request.out, "report.md", STUDY_MARK, path, error));
    KN_TRY(figure_check_gnuplot(error));
    KN_TRY(make_folder(opened->request.out, error));
    return check_writable(path, error);
}

kn_status study_report_unfinished(const study *opened, kn_error *error) {
    kn_text text = {0};
    kn_text_printf(&text, "# " STUDY_MARK ": FAIL\n\nThe study has not finished. Run it again, and "
                          "it goes on from the results that it has.\n");
    const kn_status status = write_whole_file(opened->report, &text, error);
    kn_text_free(&text);
    return status;
}

static size_t name_missing(const study *opened, kn_text *failures) {
    size_t missing = 0;
    for (const study_job *entry = opened->jobs; entry < opened->jobs + opened->job_count; entry++) {
        if (entry->outcome.status == KN_OK)
            continue;
        char name[JOB_NAME_SIZE];
        kn_text_printf(failures, "missing job ");
        escape_plain(failures, job_name(&entry->job, name));
        kn_text_printf(failures, ": ");
        escape_plain(failures, entry->outcome.error.message);
        kn_text_printf(failures, "\n");
        missing++;
    }
    return missing;
}

static void append_failures(const kn_text *failures, kn_text *text) {
    if (failures->length > 0)
        kn_text_printf(text, "\n## Failures\n\n");
    for (const char *line = kn_text_string(failures); *line; line += strcspn(line, "\n") + 1) {
        char alone[2 * sizeof(kn_error)];
        kn_format(alone, sizeof alone, "%.*s", (int)strcspn(line, "\n"), line);
        markdown_text(text, "- ", alone, "\n");
    }
}

static kn_status write_report(const study *opened, const findings *found, const char *verdict,
                              kn_error *error) {
    kn_kernel kernel;
    KN_TRY(kn_kernel_choose(KN_KERNEL_AUTO, &kernel, error));
    kn_text text = {0};
    kn_text_printf(&text, "# " STUDY_MARK ": %s\n", verdict);
    append_failures(&found->failures, &text);
    kn_text_printf(&text, "%s%s", kn_text_string(&found->answers), kn_text_string(&found->details));
    markdown_provenance(kernel, &text);
    const kn_status status = write_whole_file(opened->report, &text, error);
    kn_text_free(&text);
    return status;
}

static kn_status assemble(const study *opened, findings *found, kn_text *summary, kn_error *error) {
    for (study_part part = 0; part < PARTS; part++)
        if (opened->has[part])
            KN_TRY(study_parts[part]->report(opened, found, error));
    const size_t missing = name_missing(opened, &found->failures);
    KN_TRY(kn_text_status(&found->answers, error));
    KN_TRY(kn_text_status(&found->details, error));
    KN_TRY(kn_text_status(&found->failures, error));
    const bool passed = found->failures.length == 0;
    char verdict[LABEL_SIZE];
    kn_format(verdict, sizeof verdict, "%s, with %zu of %zu results", passed ? "PASS" : "FAIL",
              opened->job_count - missing, opened->job_count);
    KN_TRY(write_report(opened, found, verdict, error));
    kn_text_printf(summary, "%s%s%s\nReport: ", kn_text_string(&found->summary),
                   kn_text_string(&found->failures), verdict);
    escape_plain(summary, opened->report);
    kn_text_printf(summary, "\n");
    return passed ? KN_OK : KN_FAIL(error, KN_FAILED, "%s", "");
}

kn_status study_report(const study *opened, kn_text *summary, kn_error *error) {
    findings found = {0};
    const kn_status status = assemble(opened, &found, summary, error);
    kn_text_free(&found.answers);
    kn_text_free(&found.details);
    kn_text_free(&found.summary);
    kn_text_free(&found.failures);
    return status;
}
