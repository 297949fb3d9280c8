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

kn_status read_trio(const study *opened, const job trio[TRIO], uncertain *read, kn_error *error) {
    kn_profile *runs[TRIO] = {0};
    kn_status status = KN_OK;
    for (int k = 0; k < TRIO && status == KN_OK; k++)
        status = store_read(opened->results, &trio[k], &runs[k], error);
    *read = (uncertain){runs[FINEST], {runs[COARSER_X], runs[FINER_V]}};
    if (status == KN_OK)
        find_trio_changes(read);
    return status;
}

kn_status add_figure(const study *opened, const figure *drawing, const subject *studied,
                     const char *caption, kn_text *text, kn_error *error) {
    char name[JOB_NAME_SIZE];
    kn_format(name, sizeof name, "%.*s%s%s", JOB_CASE_BYTES, studied ? subject_name(studied) : "",
              studied ? "-" : "", drawing->script);
    markdown_figure(text, name, caption);
    return figure_draw(drawing, opened->figures, name, error);
}
