/* The verdict in words, for the terminal and for a CI server. */
#include "output/escape.h"
#include "verify/grade/grade.h"
#include "verify/report/junit.h"

#include <math.h>
#include <stdlib.h>

void grading_describe(const grading *all, kn_text *text) {
    const grade_request *request = &all->request;
    kn_text_printf(text, "%s: %zu of %zu cases ", all->failures ? "FAIL" : "PASS",
                   all->count - all->failures, all->count);
    if (!request->order && !request->tolerance)
        kn_text_printf(text,
                       "gave a result; without --order or --tolerance, its error is not judged");
    if (request->order)
        kn_text_printf(text, "meet order %g", request->order);
    if (request->tolerance)
        kn_text_printf(text, "%s the tolerance %g", request->order ? " and" : "meet",
                       request->tolerance);
}

void subject_describe(const graded_subject *subject, kn_text *text) {
    if (subject->measured == 0) {
        kn_text_printf(text, "no result");
        return;
    }
    const graded_run *finest = &subject->runs[subject->measured - 1];
    kn_text_printf(text, "error %.2e", finest->error);
    if (finest->cells)
        kn_text_printf(text, " at %d cells", finest->cells);
    if (finest->error <= subject->error_bar)
        kn_text_printf(text, ", under the answer's error bar of %.1e", subject->error_bar);
    else if (!isnan(subject->order))
        kn_text_printf(text, ", order %.2f", subject->order);
}

const char *subject_last_lines(const graded_subject *subject) {
    return subject->measured < subject->run_count
               ? kn_text_string(&subject->runs[subject->measured].last_lines)
               : "";
}

static void describe_failure(const graded_subject *subject, kn_text *text) {
    escape_plain(text, subject->verdict.error.message);
    if (*subject_last_lines(subject))
        kn_text_printf(text, "\n  The command's last lines:\n%s", subject_last_lines(subject));
}

static void describe_line(const graded_subject *subject, kn_text *text) {
    const bool passed = subject->verdict.status == KN_OK;
    kn_text_printf(text, "%s ", passed ? "pass" : "FAIL");
    escape_plain(text, subject->of->name);
    kn_text_printf(text, ", ");
    escape_plain(text, subject->label);
    kn_text_printf(text, ": ");
    (passed ? subject_describe : describe_failure)(subject, text);
    if (!kn_text_at_line_start(text))
        kn_text_printf(text, "\n");
    const char *warning =
        subject->truth.table ? kn_profile_note(subject->truth.table, "warning") : NULL;
    if (warning)
        kn_text_printf(text, "  The answer may be wrong: %s\n", warning);
}

void grading_summary(const grading *all, kn_text *text) {
    for (size_t i = 0; i < all->count; i++)
        describe_line(&all->subjects[i], text);
    grading_describe(all, text);
    kn_text_printf(text, "\nReport: ");
    escape_plain(text, all->request.out);
    kn_text_printf(text, "/report.md\n");
}

void grading_junit(const grading *all, const char *unfinished, kn_text *text) {
    if (unfinished) {
        outcome only = {OUTCOME_RUN, "grading", "not finished", (char *)unfinished};
        junit_format(&(outcome_list){1, 1, &only}, GRADE_MARK, text);
        return;
    }
    outcome_list list = {all->count, all->failures, calloc(all->count, sizeof *list.rows)};
    for (size_t i = 0; list.rows && i < all->count; i++) {
        graded_subject *subject = &all->subjects[i];
        kn_text failure = {0};
        if (subject->verdict.status != KN_OK)
            describe_failure(subject, &failure);
        text->failed |= failure.failed;
        list.rows[i] = (outcome){OUTCOME_RUN, subject->of->name, subject->label, failure.data};
    }
    text->failed |= !list.rows;
    if (list.rows)
        junit_format(&list, GRADE_MARK, text);
    for (size_t i = 0; list.rows && i < all->count; i++)
        free(list.rows[i].failure);
    free(list.rows);
}
