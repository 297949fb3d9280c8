/* The runs that are left, as shell commands. Each changes to this folder first, where the user's
 * command and its relative paths are at home. */
#include "io/number.h"
#include "verify/grade/grade.h"

static void add_start(job_list *list, const grading *all) {
    job_list_path(list, "cd ", ".");
    kn_text_printf(list->text, " && ");
    job_list_program(list);
    job_list_word(list, " grade --results=", all->results);
}

static void add_text(job_list *list, const char *option, const char *text) {
    if (text)
        job_list_word(list, option, text);
}

static void add_number(job_list *list, const char *option, double value) {
    char number[KN_NUMBER_SIZE];
    if (value > 0)
        job_list_word(list, option, kn_number_text(value, number));
}

static void add_report(job_list *list, const grading *all) {
    const grade_request *request = &all->request;
    add_start(list, all);
    add_text(list, " --out=", request->out);
    add_text(list, " --cells=", request->cells);
    add_text(list, " --eps=", request->eps);
    add_text(list, " --fields=", request->fields);
    add_text(list, " --columns=", request->columns);
    add_number(list, " --order=", request->order);
    add_number(list, " --tolerance=", request->tolerance);
    add_number(list, " --answer-tolerance=", request->answer_tolerance);
    kn_text_printf(list->text, "%s%s%s%s --", request->norm == NORM_L1 ? " --norm=L1" : "",
                   request->fluid_limit ? " --fluid-limit" : "",
                   request->averages ? " --averages" : "",
                   request->no_figures ? " --no-figures" : "");
    for (size_t i = 0; i < request->case_count; i++)
        job_list_word(list, " ", request->cases[i]);
}

static void add_job(job_list *list, const grading *all, const graded_subject *subject,
                    const graded_run *run) {
    job_list_begin_job(list);
    add_start(list, all);
    add_text(list, " --job --command=", all->request.command);
    add_number(list, " --eps=", subject->eps);
    add_number(list, " --cells=", run->cells);
    add_number(list, " --timeout=", all->request.timeout);
    job_list_word(list, " -- ", subject->of->operand);
    job_list_end_job(list);
}

kn_status grading_list(grading *opened, list_format format, kn_text *text, size_t *count,
                       kn_error *error) {
    job_list list = {text, format};
    graded_subject *const first = opened->subjects, *const end = first + opened->count;
    for (graded_subject *subject = first; subject < end; subject++) {
        for (graded_run *run = subject->runs; run < subject->runs + subject->run_count; run++) {
            char path[PATH_MAX];
            run->outcome.status = job_find_result(opened, subject, run, path, NULL);
            list.count += run->outcome.status != KN_OK;
        }
    }
    if (job_list_heading(&list, "grade"))
        add_report(&list, opened);
    for (const graded_subject *subject = first; subject < end; subject++)
        for (size_t k = 0; k < subject->run_count; k++)
            if (subject->runs[k].outcome.status != KN_OK)
                add_job(&list, opened, subject, &subject->runs[k]);
    *count = list.count;
    return job_list_finish(&list, error);
}
