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
    kn_closure closure; /* of a coupled run; 0 for a kinetic one */
    double eps;
    kn_grid_factors grid;
    double fluid; /* factor on the cells of the fluid region */
    bool lean;    /* the grids are chosen from the data, whatever the case says */
    bool timed;   /* its result has the note "cpu seconds" */
    steady_request steady;
} job;

job kinetic_job(const subject *studied, double eps, kn_grid_factors grid);

/* A kinetic run, one on a mesh half as fine, and that one again with twice the velocities: fewer
 * might not hold a Maxwellian. */
enum { FINEST, COARSER_X, FINER_V, TRIO };
void kinetic_trio(const subject *studied, double eps, kn_grid_factors grid, job trio[TRIO]);

/* Says every setting of the job; its result is NAME.csv. Returns `name`. */
const char *job_name(const job *task, char name[JOB_NAME_SIZE]);

/* Seconds on one core, roughly: enough to start the longest first. */
double job_cost(const job *task);

/* On one thread. The observer may be NULL. A case's result has the MASS_NOTE. */
kn_status job_compute(const job *task, record_observer *observe, void *context, kn_profile **result,
                      kn_error *error);

#endif
