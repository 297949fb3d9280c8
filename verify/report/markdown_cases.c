/* report.md: the tables and figures of each case. */
#include "verify/report/markdown.h"

#include "output/markdown_table.h"
#include "verify/suite/reference.h"
#include "verify/suite/tolerance.h"

#include <math.h>

static void append_fields(kn_text *text, const char *format, const double value[KN_COLUMNS]) {
    for (kn_column c = KN_RHO; c <= KN_T; c++) {
        if (isfinite(value[c]))
            markdown_cell(text, format, value[c]);
        else
            markdown_empty_cell(text);
    }
}

static void append_comparison(const case_run *run, kn_text *text) {
    const comparison *stored = &run->stored;
    if (run->outcome.status != KN_OK)
        markdown_cell(text, "**run failed**");
    else if (stored->verdict.status == KN_OK)
        markdown_cell(text, "matches (%.2f)", stored->departure);
    else if (isfinite(stored->departure))
        markdown_cell(text, "**miss** (%.3g)", stored->departure);
    else
        markdown_cell(text, stored->missing ? "**missing**" : "**miss**");
}

static void append_run(const case_runs *source, const case_run *run, kn_text *text) {
    char path[PATH_MAX];
    kn_format(path, sizeof path, "profiles/%s-%s.csv", source->outline->name, run->name);
    if (run->profile)
        markdown_link_cell(text, run->label, path);
    else
        markdown_text_cell(text, run->label);
    append_fields(text, "%.4e", run->D);
    append_comparison(run, text);
    markdown_end_row(text);
}

static void append_table(const case_runs *source, kn_text *text) {
    markdown_header(text, "Run|>D_ρ|>D_u|>D_T|Reference");
    for (size_t i = 0; i < source->run_count; i++)
        append_run(source, &source->runs[i], text);
    if (case_runs_have_distances(source) && source->kinetic_count > 1) {
        markdown_cell(text, "fitted slope");
        append_fields(text, "%.2f", source->slope);
        markdown_empty_cell(text);
        markdown_end_row(text);
    }
}

static void append_remarks(const case_runs *source, const case_run *run, kn_text *text) {
    for (size_t i = 0; i < run->warning_count; i++) {
        kn_text_printf(text, "\nWarning (%s): ", run->label);
        markdown_text(text, "", run->warnings[i].message, ".\n");
    }
    if (run->stored.drawn) {
        char name[PATH_MAX], caption[sizeof(kn_error) + 2 * (size_t)LABEL_SIZE];
        reference_figure_name(source, run, name);
        kn_format(caption, sizeof caption, "The miss (%s): %s.", run->label,
                  run->stored.verdict.error.message);
        markdown_figure(text, name, caption);
    }
}

static void append_case(const suite_case *done, kn_text *text) {
    const case_runs *source = &done->runs;
    const kn_case_outline *outline = source->outline;
    markdown_text(text, "\n### ", outline->title, "\n\n");
    markdown_text(text, "Case ", outline->name, "");
    kn_text_printf(text, ", with the interior %g ≤ x ≤ %g.\n\n", outline->interior.from,
                   outline->interior.to);
    append_table(source, text);
    for (size_t i = 0; i < source->run_count; i++)
        append_remarks(source, &source->runs[i], text);
    for (size_t i = 0; i < done->figure_count; i++)
        if (done->figures[i].outcome.status == KN_OK)
            markdown_figure(text, done->figures[i].name, done->figures[i].caption);
}

void markdown_cases(const suite *done, kn_text *text) {
    if (done->case_count == 0)
        return;
    kn_text_printf(text,
                   "\n## Cases\n\nD is the L2 norm over the interior of the kinetic solution minus "
                   "the coupled one, at the end time; the slope is that of log D against log ε. "
                   "Each profile and each D must match its reference to %g of its largest value "
                   "plus %g of the gas's own scale. In brackets: the largest difference over that "
                   "tolerance.\n",
                   RELATIVE_TOLERANCE, ROUND_OFF_TOLERANCE);
    for (size_t i = 0; i < done->case_count; i++) {
        markdown_anchor(text, "case", i);
        append_case(&done->cases[i], text);
    }
}
