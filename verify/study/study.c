/* Choosing the cases and parts of a study, and listing its jobs. */
#include "base/names.h"
#include "output/catalog.h"
#include "verify/study/parts.h"

#include <omp.h>
#include <stdlib.h>
#include <string.h>

const char *const part_names[] = {"rates", "models", "precision", "evaporation", NULL};
const part_methods *const study_parts[PARTS] = {&rates_part, &models_part, &precision_part,
                                                &evaporation_part};

/* Besides the paper's tests. */
static const char *const model_cases[] = {
    "verify/cases/study/heated-gap.ini", "verify/cases/study/sheared-gap.ini",
    "verify/cases/study/fast-evaporation.ini", "verify/cases/study/fast-condensation.ini"};

const study_job *study_find(const study *opened, const char *name) {
    char other[JOB_NAME_SIZE];
    for (study_job *entry = opened->jobs; entry < opened->jobs + opened->job_count; entry++)
        if (strcmp(job_name(&entry->job, other), name) == 0)
            return entry;
    return NULL;
}

void study_add(study *opened, job added) {
    char name[JOB_NAME_SIZE];
    if (study_find(opened, job_name(&added, name))) /* two parts may need the same run */
        return;
    study_job *jobs = realloc(opened->jobs, (opened->job_count + 1) * sizeof *jobs);
    if (!jobs) {
        opened->out_of_memory = true;
        return;
    }
    opened->jobs = jobs;
    size_t at = opened->job_count++;
    for (; at > 0 && job_cost(&jobs[at - 1].job) < job_cost(&added); at--)
        jobs[at] = jobs[at - 1];
    jobs[at] = (study_job){added, {KN_FAILED}};
}

static kn_status choose_parts(study *opened, kn_error *error) {
    const study_request *request = &opened->request;
    for (study_part part = 0; part < PARTS && request->part_count == 0; part++)
        opened->has[part] = part == PART_RATES || request->case_count == 0;
    for (size_t i = 0; i < request->part_count; i++) {
        int part = 0;
        KN_TRY(kn_name_find("part", request->parts[i], part_names, &part, error));
        opened->has[part] = true;
    }
    if (request->case_count > 0 && !opened->has[PART_RATES] && !opened->has[PART_MODELS] &&
        !opened->has[PART_PRECISION])
        return KN_FAIL(
            error, KN_BAD_INPUT,
            "the evaporation study takes no case; leave out --case, or add --part rates");
    return KN_OK;
}

static kn_status add_subject(study *opened, const char *operand, kn_error *error) {
    subject *added = &opened->subjects[opened->subject_count++];
    KN_TRY(subject_open(added, operand, opened->request.smallest_eps, error));
    added->plan.timed |= opened->request.case_count > 0;
    for (const subject *other = opened->subjects; other < added; other++)
        if (strncmp(subject_name(other), subject_name(added), JOB_CASE_BYTES) == 0)
            return KN_FAIL(error, KN_BAD_INPUT,
                           "two cases are named '%.200s', and so would their results be; "
                           "rename one, or give it once",
                           subject_name(added));
    return KN_OK;
}

static kn_status add_model_cases(study *opened, kn_error *error) {
    for (size_t i = 0; i < KN_COUNT(model_cases); i++) {
        char path[PATH_MAX];
        KN_TRY(catalog_path(model_cases[i], path, error));
        KN_TRY(add_subject(opened, path, error));
        subject *added = &opened->subjects[opened->subject_count - 1];
        added->runs.operand = added->path;
        added->models_only = true;
    }
    return KN_OK;
}

static kn_status open_subjects(study *opened, kn_error *error) {
    const study_request *request = &opened->request;
    const char *const *operands = request->case_count ? request->cases : paper_case_names;
    size_t count = request->case_count;
    while (!request->case_count && operands[count])
        count++;
    if (!(opened->subjects = calloc(count + KN_COUNT(model_cases), sizeof *opened->subjects)))
        return KN_OUT_OF_MEMORY(error);
    for (size_t i = 0; i < count; i++)
        KN_TRY(add_subject(opened, operands[i], error));
    return request->case_count == 0 && opened->has[PART_MODELS] ? add_model_cases(opened, error)
                                                                : KN_OK;
}

kn_status study_open(study *opened, const study_request *request, kn_error *error) {
    *opened = (study){*request};
    if (request->threads == 0)
        opened->request.threads = omp_get_max_threads();
    const size_t room = PATH_MAX - 2 * (size_t)NAME_MAX;
    if (!*request->out || strlen(request->out) > room)
        return KN_FAIL(error, KN_BAD_INPUT, "the path after --out must have 1 to %zu bytes", room);
    kn_format(opened->results, PATH_MAX, "%s/results", request->out);
    kn_format(opened->figures, PATH_MAX, "%s/figures", request->out);
    kn_format(opened->report, PATH_MAX, "%s/report.md", request->out);
    KN_TRY(choose_parts(opened, error));
    KN_TRY(open_subjects(opened, error));
    for (study_part part = 0; part < PARTS; part++)
        if (opened->has[part])
            study_parts[part]->plan(opened);
    return opened->out_of_memory ? KN_OUT_OF_MEMORY(error) : KN_OK;
}

kn_status study_narrow(study *opened, const char *name, kn_error *error) {
    const study_job *found = study_find(opened, name);
    if (!found)
        return KN_FAIL(error, KN_BAD_INPUT,
                       "this study has no job '%.200s'; --list parallel prints the command of each",
                       name);
    opened->jobs[0] = *found;
    opened->job_count = 1;
    return KN_OK;
}

void study_close(study *opened) {
    for (size_t i = 0; i < opened->subject_count; i++)
        subject_close(&opened->subjects[i]);
    free(opened->subjects);
    free(opened->jobs);
}
