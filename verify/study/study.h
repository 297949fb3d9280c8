/* A study: the parts and cases that were asked for, and the jobs that they need. */
#ifndef VERIFY_STUDY_STUDY_H
#define VERIFY_STUDY_STUDY_H

#include "output/job_list.h"
#include "verify/study/job.h"

typedef enum { PART_RATES, PART_MODELS, PART_PRECISION, PART_EVAPORATION, PARTS } study_part;

extern const char *const part_names[]; /* by study_part, then NULL */

typedef struct {
    const char *const *cases; /* built-in names or case files; by default the study's own */
    size_t case_count;
    const char *const *parts; /* by default all, or the rates alone if cases are given */
    size_t part_count;
    double smallest_eps; /* 0: each case's own */
    const char *out;
    int threads; /* default: one for each core */
} study_request;

typedef struct {
    job job;
    attempt outcome; /* KN_OK once its result is known to be there */
} study_job;

typedef struct {
    study_request request;
    bool has[PARTS];
    char results[PATH_MAX], figures[PATH_MAX], report[PATH_MAX];
    size_t subject_count, job_count;
    subject *subjects;
    study_job *jobs; /* the longest first */
    bool out_of_memory;
} study;

/* Reads the cases and lists the jobs, touching no file. Close the study also after a failure. */
kn_status study_open(study *opened, const study_request *request, kn_error *error);
void study_close(study *opened);

/* For the parts, while the study opens. */
void study_add(study *opened, job added);

/* The job of that name, or NULL. */
const study_job *study_find(const study *opened, const char *name);

/* Keeps only the job of that name. */
kn_status study_narrow(study *opened, const char *name, kn_error *error);

/* Sets each job's outcome from the folder of results, and returns how many are missing. */
size_t study_take_stock(study *opened);

/* Runs the jobs that are missing, side by side. It fails only if no result could be kept: a run
 * that breaks down is recorded as its job's outcome. */
kn_status study_run(study *opened, kn_error *error);

/* The missing jobs as commands, one a line for GNU parallel, or as a Slurm array script. */
kn_status study_list(const study *opened, list_format format, kn_text *text, kn_error *error);

/* Before the long work: fails if the report could not be drawn or written. */
kn_status study_check_report(const study *opened, kn_error *error);

/* Replaces an earlier report, which a study that is killed would otherwise leave standing. */
kn_status study_report_unfinished(const study *opened, kn_error *error);

/* Writes the report and its figures from the results that are there, and a summary for the
 * terminal. KN_FAILED if one is missing or the study misses one of its own checks. */
kn_status study_report(const study *opened, kn_text *summary, kn_error *error);

#endif
