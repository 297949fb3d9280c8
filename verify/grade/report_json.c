/* results.json */
#include "output/json.h"
#include "verify/grade/grade.h"

#include <math.h>

static json_t *words_or_null(const char *text) {
    return text && *text ? json_words(text) : json_null();
}

static json_t *fields_json(const graded_subject *subject, const graded_run *run) {
    json_t *fields = json_array();
    for (kn_column c = KN_RHO; c < KN_COLUMNS; c++) {
        const field_error *field = &run->field[c];
        if (run->result->column[c])
            json_append(&fields, json_pack("{ss so so so so so so}", "name", kn_column_names[c],
                                           "error", json_number(field->norm), "scale",
                                           json_number(subject->truth.scale[c]), "error_bar",
                                           json_number(subject->truth.error_bar[c]), "order",
                                           json_number(field->order), "largest_error",
                                           json_number(field->largest), "worst_x",
                                           json_number(field->worst_x)));
    }
    return fields;
}

static json_t *run_json(const graded_subject *subject, const graded_run *run) {
    return json_pack("{si sI so so sb ss so s{so so so} so so so}", "cells", run->cells, "rows",
                     (json_int_t)run->result->rows, "error", json_number(run->error), "order",
                     json_number(run->order), "under_error_bar", run->error <= subject->error_bar,
                     "worst_field", kn_column_names[run->worst], "worst_x",
                     json_number(run->field[run->worst].worst_x), "conservation", "mass",
                     json_number(run->excess.mass), "momentum", json_number(run->excess.momentum),
                     "energy", json_number(run->excess.energy), "seconds",
                     json_number(run->times.elapsed), "cpu_seconds", json_number(run->times.cpu),
                     "fields", fields_json(subject, run));
}

static json_t *numbers_json(const graded_subject *subject) {
    json_t *numbers = json_array();
    for (size_t i = 0; subject->measured && i < subject->of->number_count; i++)
        json_append(&numbers, json_pack("{so so so so}", "name",
                                        json_words(subject->of->numbers[i].text[NUMBER_NAME]),
                                        "value", json_number(subject->theirs[i].value), "answer",
                                        json_number(subject->ours[i].value), "error_bar",
                                        json_number(subject->ours[i].error)));
    return numbers;
}

static json_t *subject_json(const graded_subject *subject) {
    json_t *runs = json_array();
    for (size_t i = 0; i < subject->measured; i++)
        json_append(&runs, run_json(subject, &subject->runs[i]));
    const bool passed = subject->verdict.status == KN_OK;
    const kn_profile *table = subject->truth.table;
    const double error = subject->measured ? subject->runs[subject->measured - 1].error : NAN;
    return json_pack("{so so sb so so so so so so so so so}", "name", json_words(subject->of->name),
                     "eps", json_number(subject->eps), "passed", passed, "failure",
                     words_or_null(passed ? NULL : subject->verdict.error.message), "last_lines",
                     json_string(subject_last_lines(subject)), "error", json_number(error), "order",
                     json_number(subject->order), "error_bar", json_number(subject->error_bar),
                     "answer", words_or_null(table ? answer_origin(&subject->truth) : NULL),
                     "answer_warning",
                     words_or_null(table ? kn_profile_note(table, "warning") : NULL), "key_numbers",
                     numbers_json(subject), "runs", runs);
}

void grading_json(const grading *all, const char *unfinished, kn_text *text) {
    const grade_request *request = &all->request;
    json_t *cases = json_array();
    for (size_t i = 0; !unfinished && i < all->count; i++)
        json_append(&cases, subject_json(&all->subjects[i]));
    json_print(json_pack("{ss si sb so so so so ss sb sb so so}", "report", GRADE_MARK, "format", 1,
                         "passed", !unfinished && all->failures == 0, "unfinished",
                         words_or_null(unfinished), "command", words_or_null(request->command),
                         "required_order", json_number(request->order ? request->order : NAN),
                         "tolerance", json_number(request->tolerance ? request->tolerance : NAN),
                         "norm", request->norm == NORM_L1 ? "L1" : "L2", "fluid_limit",
                         request->fluid_limit, "averages", request->averages, "cases", cases,
                         "provenance", json_provenance(KN_KERNEL_AUTO)),
               text);
}
