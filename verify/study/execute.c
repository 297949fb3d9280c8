/* Finding which results are there, and computing the others. */
#include "output/files.h"
#include "verify/study/store.h"
#include "verify/study/study.h"
#include "verify/suite/pool.h"

#include <stdlib.h>

size_t study_take_stock(study *opened) {
    size_t missing = 0;
#pragma omp parallel for schedule(dynamic) reduction(+ : missing)                                  \
    num_threads(opened->request.threads)
    for (size_t i = 0; i < opened->job_count; i++) {
        attempt *outcome = &opened->jobs[i].outcome;
        outcome->status = store_check(opened->results, &opened->jobs[i].job, &outcome->error);
        missing += outcome->status != KN_OK;
    }
    return missing;
}

typedef struct {
    const char *folder;
    study_job *entry;
    char name[JOB_NAME_SIZE];
} job_context;

static void run_job(pool_task *task) {
    const job_context *own = task->context;
    attempt *outcome = &own->entry->outcome;
    kn_profile *result = NULL;
    outcome->status = job_compute(&own->entry->job, pool_report, task, &result, &outcome->error);
    if (outcome->status == KN_OK)
        outcome->status = store_write(own->folder, &own->entry->job, result, &outcome->error);
    if (outcome->status == KN_IO_ERROR)
        pool_cancel(task);
    kn_profile_free(result);
}

static void run_missing(study *opened, job_context *contexts, pool_task *tasks) {
    size_t count = 0;
    for (study_job *entry = opened->jobs; entry < opened->jobs + opened->job_count; entry++) {
        if (entry->outcome.status == KN_OK)
            continue;
        contexts[count] = (job_context){opened->results, entry};
        tasks[count] = (pool_task){run_job, job_cost(&entry->job), .context = &contexts[count],
                                   .label = job_name(&entry->job, contexts[count].name)};
        count++;
    }
    progress meter = progress_start("study");
    if (count > 0 && count < opened->job_count)
        progress_note(&meter, "study: %zu of %zu results are there already",
                      opened->job_count - count, opened->job_count);
    pool_run(tasks, count, opened->request.threads, &meter);
    progress_finish(&meter);
}

kn_status study_run(study *opened, kn_error *error) {
    KN_TRY(make_folder(opened->results, error));
    job_context *contexts = calloc(opened->job_count, sizeof *contexts);
    pool_task *tasks = calloc(opened->job_count, sizeof *tasks);
    const kn_status status = contexts && tasks ? KN_OK : KN_OUT_OF_MEMORY(error);
    if (status == KN_OK)
        run_missing(opened, contexts, tasks);
    free(contexts);
    free(tasks);
    for (const study_job *entry = opened->jobs; entry < opened->jobs + opened->job_count; entry++)
        if (entry->outcome.status == KN_IO_ERROR)
            return KN_FAIL(error, KN_IO_ERROR, "%s", entry->outcome.error.message);
    return status;
}
