/* Grading another code: each case at each eps is a subject, and each resolution of it a run. */
#ifndef VERIFY_GRADE_GRADE_H
#define VERIFY_GRADE_GRADE_H

#include "output/job_list.h"
#include "verify/benchmarks/key_number.h"
#include "verify/grade/child.h"
#include "verify/grade/command_line.h"
#include "verify/suite/attempt.h"

#define GRADE_MARK "knudsen grade"

enum { MAX_RESOLUTIONS = 32, STEM_SIZE = 320 };

typedef enum { NORM_L2, NORM_L1 } grade_norm;

typedef struct {
    const char *const *cases;
    size_t case_count;
    const char *command, *results, *out;
    const char *cells, *eps, *fields, *columns; /* lists with commas, or NULL */
    double order, tolerance;                    /* required; 0 for none */
    double timeout, answer_tolerance;
    grade_norm norm;
    bool fluid_limit, averages, no_figures;
} grade_request;

typedef struct {
    double norm, largest; /* in the field's units */
    double worst_x;
    double order; /* from the run before; NaN if there is none, or under the error bar */
} field_error;

typedef struct {
    int cells; /* 0 if the code chooses its own grid */
    attempt outcome;
    kn_text last_lines; /* of a command that failed */
    child_times times;
    kn_profile *result;   /* the graded columns and rows of its table; NULL if it failed */
    kn_profile *expected; /* the answer at those rows */
    bool timed;           /* its table states its time */
    char ignored[256];    /* the table's columns that were not understood */

    field_error field[KN_COLUMNS];
    kn_column worst;     /* the field with the largest error over its scale */
    double error, order; /* that relative error, and its order as in field_error */
    kn_conserved excess; /* its totals less the answer's, relative */
} graded_run;

typedef struct {
    const benchmark *of;
    double eps;
    char label[EPS_LABEL_SIZE];
    char stem[STEM_SIZE]; /* of its files: NAME-epsE */
    kn_problem problem;
    answer truth;
    size_t run_count, measured; /* the first `measured` runs have their errors */
    graded_run runs[MAX_RESOLUTIONS];

    double error_bar; /* of the graded fields, relative */
    double order;     /* the finest run's; NaN if it has none */
    measured ours[MAX_KEY_NUMBERS], theirs[MAX_KEY_NUMBERS];
    attempt verdict;
    bool drawn;
} graded_subject;

typedef struct {
    grade_request request;
    command_line command;
    char results[PATH_MAX];  /* the folder of the runs' files */
    bool chosen[KN_COLUMNS]; /* by --fields */
    size_t eps_count;        /* given by --eps */
    size_t benchmark_count, count, failures;
    benchmark *benchmarks;
    graded_subject *subjects;
} grading;

/* ---- plan.c. Reads the cases and lists the runs, writing nothing. Close it after a failure too.
 */
kn_status grading_open(grading *opened, const grade_request *request, kn_error *error);
void grading_close(grading *opened);

/* ---- grade.c. Grades every subject and writes the report. A failed verdict is KN_FAILED with an
 * empty message. */
kn_status grading_run(grading *opened, kn_text *summary, kn_error *error);

/* Makes the report that an earlier grading left in that folder fail for this cause. */
void grading_withdraw(const char *out, const char *cause);

/* ---- job.c: a run of the command, and the files that it leaves. */

/* Runs the command afresh, and records how it ended. */
kn_status job_run(const grading *all, const graded_subject *subject, graded_run *run,
                  kn_error *error);

/* Finds the run's table. Fails if there is none, or if its record shows a failed or stale job. */
kn_status job_find_result(const grading *all, const graded_subject *subject, graded_run *run,
                          char path[PATH_MAX], kn_error *error);

/* Adds a run for each resolution that the folder of results has files of, ascending. */
kn_status job_find_resolutions(const grading *all, graded_subject *subject, kn_error *error);

void job_read_last_lines(const grading *all, const graded_subject *subject, graded_run *run);

/* ---- listing.c. The runs that have no good result yet, and how many they are. */
kn_status grading_list(grading *opened, list_format format, kn_text *text, size_t *count,
                       kn_error *error);

/* ---- result.c. Reads the table into run->result, refusing what cannot be graded. */
kn_status result_read(const grading *all, const graded_subject *subject, const char *path,
                      graded_run *run, kn_error *error);

/* ---- measure.c. The errors and totals of run->result. */
kn_status result_measure(const grade_request *request, const graded_subject *subject,
                         graded_run *run, kn_error *error);

/* ---- verdict.c */

/* Sets the error bar and the orders of the measured runs. */
void subject_find_orders(graded_subject *subject);

/* Requires the order and the tolerance of a subject whose runs are all measured. */
kn_status subject_judge(const grade_request *request, const graded_subject *subject,
                        kn_error *error);

/* ---- figures.c, report_*.c */
typedef enum { FIGURE_PROFILE, FIGURE_CONVERGENCE, FIGURE_WORK, SUBJECT_FIGURES } subject_figure;

/* False if the subject has too little for that figure. */
bool subject_figure_name(const graded_subject *subject, subject_figure kind, char name[PATH_MAX]);
kn_status subject_draw(const grading *all, const graded_subject *subject, kn_error *error);

/* `unfinished` says why there is no verdict; else NULL. */
void grading_markdown(const grading *all, const char *unfinished, kn_text *text);
void grading_json(const grading *all, const char *unfinished, kn_text *text);
void grading_junit(const grading *all, const char *unfinished, kn_text *text);
void grading_summary(const grading *all, kn_text *text);

/* "PASS: 3 of 3 cases ...", without a newline. */
void grading_describe(const grading *all, kn_text *text);

/* "error 1.2e-05 (T), order 2.01", of the finest measured run. */
void subject_describe(const graded_subject *subject, kn_text *text);

/* What the command of the run that failed printed last; "" if nothing. */
const char *subject_last_lines(const graded_subject *subject);

#endif
