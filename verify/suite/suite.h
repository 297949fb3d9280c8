/* A verification: cases at each of their eps, groups of checks, and the figures of both. */
#ifndef VERIFY_SUITE_SUITE_H
#define VERIFY_SUITE_SUITE_H

#include "verify/check.h"
#include "verify/suite/case_figures.h"

typedef struct {
    const char *const *cases; /* built-in names or case files */
    size_t case_count;
    const named_check_group *groups; /* to choose from; the table ends with NULLs */
    const char *const *checks;       /* names of groups */
    size_t check_count;
    bool analytic;         /* every group that uses no stored profile */
    const char *reference; /* the folder; NULL for the one that ships with the program */
    const char *out;       /* the folder of the figures and profiles; NULL for none */
    kn_solver solver;      /* default: both */
    kn_kernel kernel;
    int threads; /* default: as many as OpenMP offers */
} suite_request;

typedef struct {
    case_runs runs;
    size_t figure_count;
    case_figure figures[MAX_CASE_FIGURES];
    size_t runs_pending, measure_pending; /* for the pool */
} suite_case;

typedef struct {
    const check_figure *figure;
    attempt outcome;
} group_figure;

typedef struct {
    const char *name;
    const check_group *group;
    check_list checks;
    size_t figure_count;
    group_figure *figures;
} suite_group;

typedef enum {
    WORK_KINETIC,
    WORK_COUPLED,
    WORK_COMPARISONS,
    WORK_CHECKS,
    WORK_FIGURES,
    WORK_KINDS
} work_kind;

typedef struct {
    size_t tasks[WORK_KINDS];
    double seconds[WORK_KINDS]; /* summed over the tasks */
    double wall;
} suite_timing;

typedef struct {
    suite_request request; /* with the kernel and the threads resolved */
    bool whole;            /* nothing was selected, so it is the paper's tests and every group */
    char reference[PATH_MAX], figures[PATH_MAX], profiles[PATH_MAX]; /* folders */
    size_t case_count, group_count;
    suite_case *cases;
    suite_group *groups; /* in the order of their sections */
    suite_timing timing;
    attempt refusal; /* of the first run whose input was bad */
} suite;

/* Reads the cases and selects the groups, touching no file. Close the suite also after a failure.
 */
kn_status suite_open(suite *opened, const suite_request *request, kn_error *error);
void suite_close(suite *opened);

/* Does all the work. It fails on bad input only: what did not pass is recorded in the suite. */
kn_status suite_run(suite *opened, const char *label, kn_error *error);

#endif
