/* The problems that every kernel of the paper's scheme must get right. */
#ifndef VERIFY_UNIT_KINETIC_PAPER_PROBLEMS_H
#define VERIFY_UNIT_KINETIC_PAPER_PROBLEMS_H

#include "bench/rig.h"

typedef struct {
    const char *name; /* NULL ends the table */
    const char *head; /* lines of [case] besides the scheme and the end time, and any [domain] */
    const char *initial, *left, *right;
    int cells, velocities;
    double v_max;
    int steps;      /* at the Courant number 0.8 */
    double instant; /* a span to advance by before them */
} hard_problem;

extern const hard_problem hard_problems[];

double time_step_of(const hard_problem *problem);

/* These fail the test unless they succeed. */
void open_problem(const hard_problem *problem, kn_kernel kernel, int threads, rig *opened);
void run_problem(const hard_problem *problem, rig *opened);

/* The rows of all cells, one after another. The caller frees them. */
double *rows_of(const rig *opened);

#endif
