/* One case at each of its eps: the kinetic runs, the coupled ones, and the distance D between them.
 */
#ifndef VERIFY_SUITE_CASE_RUNS_H
#define VERIFY_SUITE_CASE_RUNS_H

#include "base/warnings.h"
#include "io/case.h"
#include "verify/suite/attempt.h"
#include "verify/suite/basis.h"

enum { LABEL_SIZE = 64 };

/* A run against its stored reference. */
typedef struct {
    attempt verdict;
    bool missing;     /* there is no such file */
    double departure; /* the largest difference over its tolerance; NaN if none was measured */
    comparison_basis basis;
    kn_error remark; /* why and how it was measured across grids; else empty */
    bool drawn;      /* a figure shows the miss */
} comparison;

typedef struct case_run {
    kn_solver solver;
    double eps;
    char name[LABEL_SIZE];        /* in files' names: "kinetic-0.03125" */
    char label[LABEL_SIZE];       /* for readers: "kinetic, ε = 1/32" */
    const struct case_run *limit; /* the coupled run that a kinetic one is measured against */

    kn_kernel kernel; /* that ran it */
    attempt outcome;
    kn_profile *profile; /* at each output time; NULL if the run failed */
    size_t warning_count;
    kn_error warnings[KN_WARNING_KINDS];
    double D[KN_COLUMNS]; /* of rho, u and T at the end time; NaN unless both runs succeeded */
    comparison stored;
    attempt saved; /* writing the profile beside the report */
} case_run;

typedef struct {
    const char *operand; /* as the user named the case */
    bool from_paper;
    kn_case *source;
    const kn_case_outline *outline;
    kn_problem problem; /* at the first eps; for its numbers only, as its formulas are not shared */

    size_t run_count, kinetic_count; /* the kinetic runs come first, in the order of eps */
    case_run *runs;
    double slope[KN_COLUMNS]; /* of log D against log eps, by least squares; NaN if there is none */
} case_runs;

/* Reads the case and lists its runs: those of one solver, or by default of both. Close it
 * also after a failure. */
kn_status case_runs_open(case_runs *opened, const char *operand, kn_solver solver, kn_error *error);
void case_runs_close(case_runs *opened);

/* Once the runs have ended: fills in D and the slopes. */
void case_runs_measure(case_runs *measured);

/* True if there are kinetic and coupled runs, and so a D for each eps. */
bool case_runs_have_distances(const case_runs *measured);

/* True if every run succeeded. */
bool case_runs_succeeded(const case_runs *measured);

/* The run's profile at the end time. */
const kn_profile *final_profile(const case_run *run);

/* "1/32" or "0.01". Returns `text`. */
const char *eps_text(double eps, char text[LABEL_SIZE]);

#endif
