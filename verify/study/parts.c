#include "verify/study/parts.h"

#include "verify/report/markdown.h"
#include "verify/study/store.h"

#include <stdlib.h>

static bool is_done(const study *opened, const job *wanted) {
    char name[JOB_NAME_SIZE];
    const study_job *found = study_find(opened, job_name(wanted, name));
    return found && found->outcome.status == KN_OK;
}

bool has_results(const study *opened, void (*plan)(study *, const subject *),
                 const subject *studied) {
    study needed = {0};
    plan(&needed, studied);
    bool all = !needed.out_of_memory;
    for (size_t i = 0; i < needed.job_count; i++)
        all = all && is_done(opened, &needed.jobs[i].job);
    free(needed.jobs);
    return all;
}

void plan_pair(study *opened, job fine) {
    study_add(opened, fine);
    study_add(opened, coarser_job(fine));
}

kn_status read_pair(const study *opened, job fine, uncertain *read, kn_error *error) {
    const error_source source = fine.closure ? FROM_FLUID : FROM_KINETIC;
    const job coarse = coarser_job(fine);
    *read = (uncertain){0};
    KN_TRY(store_read(opened->results, &fine, &read->value, error));
    KN_TRY(store_read(opened->results, &coarse, &read->change[source], error));
    find_change(read, source);
    return KN_OK;
}

kn_status add_figure(const study *opened, const figure *drawing, const subject *studied,
                     const char *caption, kn_text *text, kn_error *error) {
    char name[JOB_NAME_SIZE];
    kn_format(name, sizeof name, "%.*s%s%s", JOB_CASE_BYTES, studied ? subject_name(studied) : "",
              studied ? "-" : "", drawing->script);
    markdown_figure(text, name, caption);
    return figure_draw(drawing, opened->figures, name, error);
}
