/* The report for readers: the verdict first, and last what it was computed with. */
#include "verify/report/markdown.h"

#include "base/names.h"
#include "output/escape.h"
#include "output/markdown_table.h"
#include "output/provenance.h"

void markdown_text(kn_text *text, const char *before, const char *words, const char *after) {
    kn_text_printf(text, "%s", before);
    escape_markdown(text, words);
    kn_text_printf(text, "%s", after);
}

static void append_link(kn_text *text, const char *before, const char *label, const char *name,
                        const char *extension) {
    markdown_text(text, before, label, "](figures/");
    escape_url(text, name);
    kn_text_printf(text, ".%s)", extension);
}

void markdown_figure(kn_text *text, const char *name, const char *caption) {
    append_link(text, "\n![", name, name, "png");
    markdown_text(text, "\n\n", caption, "");
    append_link(text, " [", "PDF", name, "pdf");
    append_link(text, ", [", "data", name, "dat");
    append_link(text, ", [", "script", name, "gp");
    kn_text_printf(text, "\n");
}

static void append_scope(const suite *done, kn_text *text) {
    if (done->whole && !done->request.solver)
        return;
    kn_text_printf(text, "\nThis is a selection, not the whole suite.");
    if (done->group_count == 0)
        kn_text_printf(text,
                       " No analytic check was run, so a pass shows that nothing changed, not "
                       "that it is right; `--analytic` adds the checks.");
    if (done->request.solver)
        kn_text_printf(text, " Only the %s solver was run.", kn_solver_names[done->request.solver]);
    kn_text_printf(text, "\n");
}

static void append_failures(const report *made, kn_text *text) {
    const outcome_list *list = &made->outcomes;
    if (list->failures > 0)
        kn_text_printf(text, "\n## Failures\n\n");
    for (size_t i = 0; i < list->count; i++) {
        if (!list->rows[i].failure)
            continue;
        markdown_text(text, "- **", list->rows[i].group, "**, ");
        markdown_text(text, "", list->rows[i].name, ": ");
        markdown_text(text, "", list->rows[i].failure, "\n");
    }
    kn_text command = {0};
    if (made->done)
        report_renewal_command(made->done, &command);
    if (command.length)
        kn_text_printf(text, "\nIf the new results are right, store them:\n\n    %s\n",
                       command.data);
    kn_text_free(&command);
}

static void append_claims(const claim_list *list, kn_text *text) {
    if (list->count == 0)
        return;
    kn_text_printf(text,
                   "\n## The paper's claims\n\n"
                   "Statements of Chen, Li and Lu, arXiv:1811.03041, against this run. One "
                   "that is not reproduced is a finding and does not affect the verdict.\n\n"
                   "%s\n\n",
                   claim_definitions);
    markdown_header(text, "Claim|Criterion|Measured|Finding");
    for (const claim *row = list->rows; row < list->rows + list->count; row++) {
        markdown_text_cell(text, row->statement);
        markdown_text_cell(text, row->criterion);
        markdown_text_cell(text, row->measured);
        markdown_cell(text, row->reproduced ? "reproduced" : "**not reproduced**");
        markdown_end_row(text);
    }
}

static void append_timings(const suite *done, kn_text *text) {
    const suite_timing *timing = &done->timing;
    kn_text_printf(text, "\n## Timings\n\nThey never decide the verdict. A row sums the elapsed "
                         "time of tasks that ran side by side.\n\n");
    markdown_header(text, "Work|>Count|>Seconds");
    for (work_kind kind = 0; kind < WORK_KINDS; kind++) {
        if (timing->tasks[kind] == 0)
            continue;
        markdown_cell(text, "%s", work_names[kind]);
        markdown_cell(text, "%zu", timing->tasks[kind]);
        markdown_cell(text, "%.1f", timing->seconds[kind]);
        markdown_end_row(text);
    }
    markdown_cell(text, "wall time on %d thread%s", done->request.threads,
                  done->request.threads == 1 ? "" : "s");
    markdown_empty_cell(text);
    markdown_cell(text, "%.1f", timing->wall);
    markdown_end_row(text);
}

void markdown_provenance(kn_kernel kernel, kn_text *text) {
    char cpu[CPU_NAME_SIZE];
    cpu_name(cpu);
    const char *const rows[][2] = {
        {"Version", kn_version()},           {"Commit", this_build.commit},
        {"Compiler", this_build.compiler},   {"Flags", this_build.flags},
        {"Libraries", this_build.libraries}, {"CPU", cpu},
        {"Kernel", kn_kernel_names[kernel]}};
    kn_text_printf(text, "\n## Provenance\n\n");
    for (size_t i = 0; i < KN_COUNT(rows); i++) {
        kn_text_printf(text, "- %s: ", rows[i][0]);
        markdown_text(text, "", rows[i][1], "\n");
    }
}

void report_markdown(const report *made, kn_text *text) {
    const suite *done = made->done;
    kn_text_printf(text, "# " REPORT_MARK ": %s\n",
                   outcomes_pass(&made->outcomes) ? "PASS" : "FAIL");
    if (done) {
        kn_text_printf(text, "\n");
        outcomes_describe(&made->outcomes, text);
        kn_text_printf(text, ".\n");
        append_scope(done, text);
        markdown_overview(made, text);
    }
    append_failures(made, text);
    if (!done)
        return;
    markdown_cases(done, text);
    append_claims(&made->claims, text);
    markdown_checks(done, text);
    append_timings(done, text);
    markdown_provenance(done->request.kernel, text);
}
