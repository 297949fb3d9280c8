/* The missing jobs as shell commands, which work from any folder. */
#include "io/number.h"
#include "verify/study/study.h"

static void add_case(job_list *out, const subject *studied) {
    if (studied->runs.from_paper)
        job_list_word(out, " --case ", subject_name(studied));
    else
        job_list_path(out, " --case ", studied->path);
}

static void add_program(job_list *out, const study *opened) {
    char number[KN_NUMBER_SIZE];
    job_list_program(out);
    job_list_path(out, " study --out ", opened->request.out);
    if (opened->request.smallest_eps > 0)
        job_list_word(out, " --smallest-eps ",
                      kn_number_text(opened->request.smallest_eps, number));
}

/* It selects no more of the study than the job needs. */
static void add_job(job_list *out, const study *opened, const job *task) {
    char name[JOB_NAME_SIZE];
    add_program(out, opened);
    if (task->subject)
        add_case(out, task->subject);
    for (study_part part = 0; part < PARTS; part++)
        if (opened->has[part] && (part == PART_EVAPORATION) == !task->subject)
            job_list_word(out, " --part ", part_names[part]);
    job_list_word(out, " --job=", job_name(task, name));
}

static void add_assembly(job_list *out, const study *opened) {
    add_program(out, opened);
    for (size_t i = 0; i < opened->request.case_count; i++)
        add_case(out, &opened->subjects[i]);
    for (size_t i = 0; i < opened->request.part_count; i++)
        job_list_word(out, " --part ", opened->request.parts[i]);
    kn_text_printf(out->text, " --assemble");
}

kn_status study_list(const study *opened, list_format format, kn_text *text, kn_error *error) {
    job_list out = {text, format};
    for (size_t i = 0; i < opened->job_count; i++)
        out.count += opened->jobs[i].outcome.status != KN_OK;
    if (job_list_heading(&out, "study"))
        add_assembly(&out, opened);
    for (const study_job *entry = opened->jobs; entry < opened->jobs + opened->job_count; entry++) {
        if (entry->outcome.status == KN_OK)
            continue;
        job_list_begin_job(&out);
        add_job(&out, opened, &entry->job);
        job_list_end_job(&out);
    }
    return job_list_finish(&out, error);
}
