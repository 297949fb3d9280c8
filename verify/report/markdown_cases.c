/* report.md: the tables and figures of each case. */
#include "verify/report/markdown.h"

#include "output/escape.h"
#include "verify/suite/reference.h"
#include "verify/suite/tolerance.h"

#include <math.h>

static void append_fields(kn_text *text, const char *format, const double value[KN_COLUMNS]) {
    for (kn_column c = KN_RHO; c <= KN_T; c++)
        kn_text_printf(text, isfinite(value[c]) ? format : " |", value[c]);
}

static void append_comparison(const ladder_run *run, kn_text *text) {
    const comparison *stored = &run->stored;
    if (run->outcome.status != KN_OK)
        kn_text_printf(text, " **run failed** |\n");
    else if (stored->verdict.status == KN_OK)
        kn_text_printf(text, " matches (%.2f) |\n", stored->departure);
    else if (isfinite(stored->departure))
        kn_text_printf(text, " **miss** (%.3g) |\n", stored->departure);
    else
        kn_text_printf(text, " **%s** |\n", stored->missing ? "missing" : "miss");
}

static void append_table(const ladder *source, kn_text *text) {
    kn_text_printf(text, "| Run | D_ρ | D_u | D_T | Reference |\n|---|--:|--:|--:|---|\n");
    for (const ladder_run *run = source->runs; run < source->runs + source->run_count; run++) {
        kn_text_printf(text, run->profile ? "| [%s](profiles/" : "| %s", run->label);
        if (run->profile) {
            escape_url(text, source->outline->name);
            kn_text_printf(text, "-%s.csv)", run->name);
        }
        kn_text_printf(text, " |");
        append_fields(text, " %.4e |", run->D);
        append_comparison(run, text);
    }
    if (ladder_has_errors(source) && source->kinetic_count > 1) {
        kn_text_printf(text, "| fitted slope |");
        append_fields(text, " %.2f |", source->slope);
        kn_text_printf(text, " |\n");
    }
}

static void append_remarks(const ladder *source, const ladder_run *run, kn_text *text) {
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
    const ladder *source = &done->ladder;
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
    for (size_t i = 0; i < done->case_count; i++)
        append_case(&done->cases[i], text);
}
