/* One run of a study. It depends on no other, and its result is one profile. */
#ifndef VERIFY_STUDY_JOB_H
#define VERIFY_STUDY_JOB_H

#include "output/record.h"
#include "verify/study/subject.h"

enum { JOB_NAME_SIZE = NAME_MAX + 1, JOB_CASE_BYTES = 150 }; /* of the case's name, within it */

/* Steady evaporation of the BGK gas. Its result has one row: the far state. */
typedef struct {
    int dimension;
    double mach, refinement;
} steady_request;

typedef struct {
    const subject *subject; /* NULL for steady evaporation */
    kn_scheme scheme;
    kn_closure closure;         /* of a coupled run; 0 for a kinetic one */
    kn_fluid_model fluid_model; /* likewise */
    double eps;
    double tolerance;  /* of the accurate scheme */
    double refinement; /* of the paper scheme's cells and time steps */
    bool lean;         /* the grids are chosen from the data, whatever the case says */
    bool timed;        /* it checks its own tolerance, and has the note "cpu seconds" */
    steady_request steady;
} job;

job kinetic_job(const subject *studied, double eps, double tolerance);

/* The kinetic run at one eps of the sweep, and the Euler run that stands for its limit. */
job sweep_job(const subject *studied, size_t nth);
job limit_job(const subject *studied, size_t nth, kn_closure closure);

/* The kinetic run of a converged profile. */
job converged_job(const subject *studied, double eps);

/* The run whose distance from this one is taken for this one's error. */
job coarser_job(job fine);

/* Says every setting of the job; its result is NAME.csv. Returns `name`. */
const char *job_name(const job *task, char name[JOB_NAME_SIZE]);

/* Seconds on one core, roughly: enough to start the longest first. */
double job_cost(const job *task);

/* On one thread. The observer may be NULL. A case's result has the MASS_NOTE. */
kn_status job_compute(const job *task, record_observer *observe, void *context, kn_profile **result,
                      kn_error *error);

#endif
