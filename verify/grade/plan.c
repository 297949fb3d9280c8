/* From a request to its subjects and their runs. */
#include "base/limits.h"
#include "io/formula.h"
#include "io/profile_fields.h"
#include "io/span.h"
#include "verify/grade/grade.h"

#include <gsl/gsl_sort_double.h>
#include <math.h>
#include <stdlib.h>

static kn_status read_positive_list(const char *list, size_t most, kn_number_list *numbers,
                                    kn_error *error) {
    numbers->count = 0;
    kn_span rest = list ? kn_span_of(list) : (kn_span){0};
    for (kn_span item; kn_next_item(&rest, &item);) {
        double value = 0;
        KN_TRY(kn_formula_number_in(item, NULL, &value, error));
        if (value <= 0 || numbers->count == most)
            return KN_FAIL(error, KN_BAD_INPUT, "give at most %zu numbers above 0", most);
        for (size_t i = 0; i < numbers->count; i++)
            if (same_eps(numbers->value[i], value))
                return KN_FAIL(error, KN_BAD_INPUT, "%g is repeated; remove one", value);
        numbers->value[numbers->count++] = value;
    }
    return KN_OK;
}

static kn_status read_cells(const char *list, kn_number_list *cells, kn_error *error) {
    KN_TRY(read_positive_list(list, MAX_RESOLUTIONS, cells, error));
    for (size_t i = 0; i < cells->count; i++)
        if (cells->value[i] != round(cells->value[i]) || cells->value[i] > KN_MAX_CELLS)
            return KN_FAIL(error, KN_BAD_INPUT, "%g is not a whole number from 1 to %d",
                           cells->value[i], KN_MAX_CELLS);
    gsl_sort(cells->value, 1, cells->count);
    return KN_OK;
}

static kn_status blame(const char *option, kn_status status, kn_error *error) {
    if (status != KN_OK)
        kn_error_prefix(error, "--%s", option);
    return status;
}

static kn_status read_command(grading *all, const kn_number_list *cells, kn_error *error) {
    KN_TRY(blame("command", command_line_parse(all->request.command, &all->command, error), error));
    const bool refines = all->command.uses[HOLDS_CELLS] || all->command.uses[HOLDS_JSON];
    if (refines && cells->count == 0)
        return KN_FAIL(error, KN_BAD_INPUT,
                       "--cells is missing; give the resolutions, as in --cells 100,200,400");
    if (!refines && cells->count > 1)
        return KN_FAIL(error, KN_BAD_INPUT,
                       "--command has neither {cells} nor {json}, so every resolution would give "
                       "the same run; add one of them");
    return KN_OK;
}

static kn_status add_subject(grading *all, const benchmark *of, double eps,
                             const kn_number_list *cells, kn_error *error) {
    graded_subject *subject = &all->subjects[all->count++];
    const int listed = benchmark_eps_index(of, eps);
    subject->of = of;
    subject->eps = listed >= 0 ? of->eps->value[listed] : eps;
    subject->order = subject->error_bar = NAN;
    benchmark_label(of, subject->eps, subject->label);
    kn_format(subject->stem, STEM_SIZE, "%s-eps%.6g", of->name, subject->eps);
    KN_TRY(benchmark_problem(of, subject->eps, &subject->problem, error));
    for (; subject->run_count < cells->count; subject->run_count++)
        subject->runs[subject->run_count].cells = (int)cells->value[subject->run_count];
    if (cells->count == 0 && !all->request.command)
        KN_TRY(job_find_resolutions(all, subject, error));
    if (subject->run_count == 0)
        subject->run_count = 1;
    return KN_OK;
}

static kn_status open_benchmarks(grading *all, kn_error *error) {
    all->benchmarks = calloc(all->request.case_count, sizeof *all->benchmarks);
    if (!all->benchmarks)
        return KN_OUT_OF_MEMORY(error);
    for (size_t i = 0; i < all->request.case_count; i++) {
        KN_TRY(
            benchmark_open(all->request.cases[i], &all->benchmarks[all->benchmark_count++], error));
        for (size_t k = 0; k < i; k++)
            if (strcmp(all->benchmarks[k].name, all->benchmarks[i].name) == 0)
                return KN_FAIL(error, KN_BAD_INPUT,
                               "two cases are named '%.80s', and would share their files; leave "
                               "one out, or rename it",
                               all->benchmarks[i].name);
    }
    return KN_OK;
}

static kn_status add_subjects(grading *all, const kn_number_list *eps, const kn_number_list *cells,
                              kn_error *error) {
    size_t count = 1;
    for (size_t i = 0; i < all->benchmark_count; i++)
        count += eps->count ? eps->count : all->benchmarks[i].eps->count;
    all->subjects = calloc(count, sizeof *all->subjects);
    if (!all->subjects)
        return KN_OUT_OF_MEMORY(error);
    for (const benchmark *of = all->benchmarks; of < all->benchmarks + all->benchmark_count; of++) {
        const kn_number_list *list = eps->count ? eps : of->eps;
        for (size_t k = 0; k < list->count; k++)
            KN_TRY(add_subject(all, of, list->value[k], cells, error));
    }
    return KN_OK;
}

kn_status grading_open(grading *opened, const grade_request *request, kn_error *error) {
    *opened = (grading){*request};
    if (request->results)
        kn_format(opened->results, PATH_MAX, "%s", request->results);
    else
        kn_format(opened->results, PATH_MAX, "%s/results", request->out);
    kn_number_list cells, eps;
    KN_TRY(blame("cells", read_cells(request->cells, &cells, error), error));
    KN_TRY(blame("eps", read_positive_list(request->eps, KN_MAX_LIST, &eps, error), error));
    opened->eps_count = eps.count;
    KN_TRY(blame("fields", kn_read_field_names(request->fields, opened->chosen, error), error));
    if (request->command)
        KN_TRY(read_command(opened, &cells, error));
    if (request->order && cells.count < 2 && (request->command || request->cells))
        return KN_FAIL(error, KN_BAD_INPUT,
                       "--order needs two resolutions or more, as in --cells 100,200,400");
    KN_TRY(open_benchmarks(opened, error));
    return add_subjects(opened, &eps, &cells, error);
}

void grading_close(grading *opened) {
    for (size_t i = 0; i < opened->count; i++) {
        graded_subject *subject = &opened->subjects[i];
        for (graded_run *run = subject->runs; run < subject->runs + subject->run_count; run++) {
            kn_profile_free(run->result);
            kn_profile_free(run->expected);
            kn_text_free(&run->last_lines);
        }
        answer_free(&subject->truth);
        kn_problem_release(&subject->problem);
    }
    for (size_t i = 0; i < opened->benchmark_count; i++)
        benchmark_close(&opened->benchmarks[i]);
    free(opened->subjects);
    free(opened->benchmarks);
    command_line_free(&opened->command);
}
