/* report.md: the verdict and a row for each subject, then a section for each. */
#include "output/markdown_table.h"
#include "output/provenance.h"
#include "verify/grade/grade.h"
#include "verify/report/markdown.h"

#include <math.h>

static void number_cell(kn_text *text, const char *format, double value) {
    if (isfinite(value))
        markdown_cell(text, format, value);
    else
        markdown_empty_cell(text);
}

static void order_cell(kn_text *text, double order, bool under_error_bar) {
    if (under_error_bar)
        markdown_cell(text, "under the error bar");
    else
        number_cell(text, "%.2f", order);
}

static void append_overview(const grading *all, kn_text *text) {
    kn_text_printf(text, "\n");
    markdown_header(text, "Case|At|Verdict|Finest result");
    for (const graded_subject *each = all->subjects; each < all->subjects + all->count; each++) {
        kn_text finest = {0};
        subject_describe(each, &finest);
        markdown_text_cell(text, each->of->name);
        markdown_text_cell(text, each->label);
        markdown_cell(text, each->verdict.status == KN_OK ? "pass" : "**FAIL**");
        markdown_text_cell(text, kn_text_string(&finest));
        markdown_end_row(text);
        kn_text_free(&finest);
    }
    const grade_request *request = &all->request;
    markdown_text(text, request->command ? "\nCommand: " : "\nResults from: ",
                  request->command ? request->command : request->results, "\n");
    kn_text_printf(
        text,
        "\nAn error is the %s difference from the %s%s, in the worst field, relative to the size "
        "of the flow's disturbance. Mass, momentum and energy are the result's totals less the "
        "answer's, relative.\n",
        request->norm == NORM_L1 ? "mean" : "root-mean-square",
        request->fluid_limit ? "fluid limit" : "answer",
        request->averages ? "'s cell averages" : "");
}

static void append_runs(const graded_subject *subject, kn_text *text) {
    kn_text_printf(text, "\n");
    markdown_header(text, ">Cells|>Error|>Order|Worst place|>Mass|>Momentum|>Energy|>Seconds|>CPU");
    for (const graded_run *run = subject->runs; run < subject->runs + subject->measured; run++) {
        number_cell(text, "%.0f", run->cells ? (double)run->cells : NAN);
        markdown_cell(text, "%.2e", run->error);
        order_cell(text, run->order, run->error <= subject->error_bar);
        markdown_cell(text, "`%s` at x = %.5g", kn_column_names[run->worst],
                      run->field[run->worst].worst_x);
        number_cell(text, "%.1e", run->excess.mass);
        number_cell(text, "%.1e", run->excess.momentum);
        number_cell(text, "%.1e", run->excess.energy);
        number_cell(text, "%.3g", run->times.elapsed);
        number_cell(text, "%.3g", run->times.cpu);
        markdown_end_row(text);
    }
}

static void append_fields(const graded_subject *subject, kn_text *text) {
    const graded_run *finest = &subject->runs[subject->measured - 1];
    kn_text_printf(text, "\nThe finest result, in each field's own units:\n\n");
    markdown_header(text, "Field|>Error|>Order|>Largest error|>At x|>Error bar|>Disturbance");
    for (kn_column c = KN_RHO; c < KN_COLUMNS; c++) {
        const field_error *field = &finest->field[c];
        if (!subject->truth.table->column[c])
            continue;
        markdown_cell(text, "`%s`", kn_column_names[c]);
        if (finest->result->column[c]) {
            markdown_cell(text, "%.2e", field->norm);
            order_cell(text, field->order, field->norm <= subject->truth.error_bar[c]);
            markdown_cell(text, "%.2e", field->largest);
            markdown_cell(text, "%.5g", field->worst_x);
        } else {
            markdown_cell(text, "not graded");
            for (int k = 0; k < 3; k++)
                markdown_empty_cell(text);
        }
        markdown_cell(text, "%.1e", subject->truth.error_bar[c]);
        markdown_cell(text, "%.3g", subject->truth.scale[c]);
        markdown_end_row(text);
    }
    if (*finest->ignored)
        markdown_text(text, "\nIgnored columns: ", finest->ignored, ".\n");
    if (!finest->timed)
        kn_text_printf(text, "\nThe table states no time, and is taken to be at t = %g.\n",
                       subject->problem.end_time);
}

static void append_key_numbers(const graded_subject *subject, kn_text *text) {
    kn_text_printf(text, "\n");
    markdown_header(text, "Key number|>Finest result|>Answer|>Error bar");
    for (size_t i = 0; i < subject->of->number_count; i++) {
        markdown_text_cell(text, subject->of->numbers[i].text[NUMBER_NAME]);
        number_cell(text, "%.8g", subject->theirs[i].value);
        number_cell(text, "%.8g", subject->ours[i].value);
        number_cell(text, "%.1e", subject->ours[i].error);
        markdown_end_row(text);
    }
}

static void append_answer(const graded_subject *subject, kn_text *text) {
    markdown_text(text, "\nThe answer is ", answer_origin(&subject->truth), "");
    kn_text_printf(text, ", with an error bar of %.1e.\n", answer_relative_error(&subject->truth));
    const char *warning = kn_profile_note(subject->truth.table, "warning");
    if (warning)
        markdown_text(text, "\n**The answer may be wrong:** ", warning, "\n");
}

static void append_subject(const graded_subject *subject, kn_text *text) {
    static const char *const captions[SUBJECT_FIGURES] = {
        "The finest result, the answer, and their difference. A fault at a wall shows as a "
        "difference that peaks there.",
        "Error against resolution. A curve that levels off above the error bar converges to "
        "something else, or is held up by the velocity grid or the time step.",
        "Error against cost."};
    markdown_text(text, "\n## ", subject->of->name, ", ");
    markdown_text(text, "", subject->label, "\n");
    if (subject->verdict.status != KN_OK)
        markdown_text(text, "\n**FAIL**: ", subject->verdict.error.message, "\n");
    if (*subject_last_lines(subject))
        kn_text_printf(text, "\nThe command's last lines:\n\n%s", subject_last_lines(subject));
    if (subject->measured == 0)
        return;
    append_answer(subject, text);
    append_runs(subject, text);
    append_fields(subject, text);
    if (subject->of->number_count)
        append_key_numbers(subject, text);
    char name[PATH_MAX];
    for (subject_figure kind = 0; kind < SUBJECT_FIGURES; kind++)
        if (subject_figure_name(subject, kind, name))
            markdown_figure(text, name, captions[kind]);
}

void grading_markdown(const grading *all, const char *unfinished, kn_text *text) {
    kn_text_printf(text, "# " GRADE_MARK ": %s\n\n", unfinished || all->failures ? "FAIL" : "PASS");
    if (unfinished) {
        markdown_text(text, "Not finished: ", unfinished, "\n");
        return;
    }
    grading_describe(all, text);
    kn_text_printf(text, ".\n");
    append_overview(all, text);
    for (size_t i = 0; i < all->count; i++)
        append_subject(&all->subjects[i], text);
    kn_text_printf(text, "\nGraded by knudsen %s, commit %s.\n", kn_version(), this_build.commit);
}
