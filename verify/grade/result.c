/* Whether another code's table is a result for this case at all. */
#include "io/profile_fields.h"
#include "io/profile_file.h"
#include "output/notes.h"
#include "problem/difference.h"
#include "verify/grade/grade.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_GHOST_ROWS = 8 }; /* beyond each end of the domain */

static kn_status pick_time(const graded_subject *subject, kn_profile *table, kn_profile **frame,
                           kn_error *error) {
    const double wanted = subject->problem.end_time, eps = note_number(table, "eps");
    if (eps > 0 && !same_eps(eps, subject->eps))
        return KN_FAIL(error, KN_FAILED, "the table is for eps = %g, not %g; pass {eps} on", eps,
                       subject->eps);
    for (*frame = table;; *frame = (*frame)->next) {
        const double time = (*frame)->time;
        if (subject->problem.steady ? !(*frame)->next : isnan(time) || kn_same_time(time, wanted))
            return KN_OK;
        if (!(*frame)->next)
            return KN_FAIL(error, KN_FAILED,
                           "the table is for another time: t = %.9g, not the end time %.9g", time,
                           wanted);
    }
}

/* The density or the temperature from the pressure, by p = rho R T. Only the problem tells how
 * that is linearised. */
static kn_status complete_state(const graded_subject *subject, kn_profile *frame, kn_error *error) {
    const kn_problem *problem = &subject->problem;
    const double R = kn_problem_gas_constant(problem);
    kn_completion done;
    if (!problem->gas.linear)
        return kn_complete_fields(frame, subject->truth.table, R, &done, error);
    double *p = frame->column[KN_P];
    const double *rho = frame->column[KN_RHO];
    const kn_state base = problem->gas.reference;
    if (frame->column[KN_T] || !p || !rho)
        return KN_OK;
    for (size_t i = 0; i < frame->rows; i++)
        p[i] = (p[i] - base.T * rho[i]) / (base.rho * R);
    frame->column[KN_T] = p;
    frame->column[KN_P] = NULL;
    return KN_OK;
}

/* Those that are named, or else the state of the gas, what the case asks for, and what the first
 * run gave besides. */
static kn_status choose_fields(const grading *all, const graded_subject *subject,
                               const kn_profile *frame, bool graded[KN_COLUMNS], kn_error *error) {
    const kn_profile *first = subject->measured ? subject->runs[0].result : frame;
    const kn_profile *truth = subject->truth.table;
    bool needed[KN_COLUMNS] = {[KN_RHO] = true, [KN_U] = true, [KN_T] = true, [KN_W] = true};
    KN_TRY(kn_read_field_names(subject->of->about[ABOUT_FIELDS], needed, error));
    for (kn_column c = KN_RHO; c < KN_COLUMNS; c++) {
        graded[c] = all->request.fields ? all->chosen[c]
                                        : truth->column[c] && (needed[c] || first->column[c]);
        if (graded[c] && !truth->column[c])
            return KN_FAIL(error, KN_FAILED, "the answer has no %s; leave it out of --fields",
                           kn_column_names[c]);
        if (graded[c] && !frame->column[c])
            return KN_FAIL(error, KN_FAILED,
                           "the field %s is missing; write it, name the columns with --columns, or "
                           "choose others with --fields",
                           kn_column_names[c]);
    }
    return KN_OK;
}

/* Between row i and the next that lies elsewhere, in direction `step`; 0 if there is none. */
static double spacing(const kn_profile *table, size_t i, int step) {
    const double *x = table->column[KN_X];
    for (size_t k = i + (size_t)step; k < table->rows; k += (size_t)step)
        if (x[k] != x[i])
            return fabs(x[k] - x[i]);
    return 0;
}

/* The rows must reach to within a cell of each end; the extra 1 % allows for rounded x. A gap
 * between two rows may be 2.5 times the mean cell or the gaps beside it: more than the factor 2 of
 * an adaptive mesh, and less than two missing rows leave. */
static kn_status check_coverage(const kn_profile *table, kn_interval domain, int cells,
                                kn_error *error) {
    const double *x = table->column[KN_X], length = kn_length(domain);
    const size_t last = table->rows - 1;
    const double cell = length / (cells ? cells : (double)table->rows);
    const double widest = fmax(length / 4, 2.5 * cell);
    const double reach[] = {fmin(fmax(1.01 * spacing(table, 0, 1), 0.51 * cell), widest),
                            fmin(fmax(1.01 * spacing(table, last, -1), 0.51 * cell), widest)};
    if (x[0] - domain.from > reach[0] || domain.to - x[last] > reach[1])
        return KN_FAIL(error, KN_FAILED,
                       "the table covers only part of the domain: x from %g to %g, of %g to %g",
                       x[0], x[last], domain.from, domain.to);
    for (size_t i = 0; i < last; i++) {
        const double beside = fmax(spacing(table, i, -1), spacing(table, i + 1, 1));
        if (x[i + 1] - x[i] > fmin(2.5 * fmax(cell, beside), widest))
            return KN_FAIL(error, KN_FAILED,
                           "the table covers only part of the domain: it has no row between x = %g "
                           "and %g",
                           x[i], x[i + 1]);
    }
    return KN_OK;
}

static kn_status check_finite(const kn_profile *table, kn_error *error) {
    for (kn_column c = KN_RHO; c < KN_COLUMNS; c++)
        for (size_t i = 0; table->column[c] && i < table->rows; i++)
            if (!isfinite(table->column[c][i]))
                return KN_FAIL(error, KN_FAILED, "%s is %s at x = %g", kn_column_names[c],
                               isnan(table->column[c][i]) ? "NaN" : "infinite",
                               table->column[KN_X][i]);
    return KN_OK;
}

/* Moves the graded columns of the rows within the domain, as far as six digits tell, to `kept`. */
static kn_status keep_inside(kn_profile *frame, const bool *graded, kn_interval domain,
                             kn_profile **kept, kn_error *error) {
    const double *x = frame->column[KN_X], slack = 5e-6 * fmax(fabs(domain.from), fabs(domain.to));
    size_t begin = 0, end = frame->rows;
    while (begin < end && x[begin] < domain.from - slack)
        begin++;
    while (end > begin && x[end - 1] > domain.to + slack)
        end--;
    if (begin == end || begin > MOST_GHOST_ROWS || frame->rows - end > MOST_GHOST_ROWS)
        return KN_FAIL(error, KN_FAILED,
                       "the table is for another domain: x from %g to %g, not %g to %g; check its "
                       "units and origin",
                       x[0], x[frame->rows - 1], domain.from, domain.to);
    *kept = calloc(1, sizeof **kept);
    if (!*kept)
        return KN_OUT_OF_MEMORY(error);
    (*kept)->rows = end - begin;
    for (kn_column c = KN_X; c < KN_COLUMNS; c++) {
        if (!graded[c])
            continue;
        (*kept)->column[c] =
            memmove(frame->column[c], frame->column[c] + begin, (end - begin) * sizeof(double));
        frame->column[c] = NULL;
    }
    return KN_OK;
}

static kn_status accept(const grading *all, const graded_subject *subject, kn_profile *table,
                        graded_run *run, kn_error *error) {
    const kn_problem *problem = &subject->problem;
    kn_profile *frame = NULL;
    bool graded[KN_COLUMNS] = {[KN_X] = true};
    KN_TRY(pick_time(subject, table, &frame, error));
    run->timed = problem->steady || !isnan(frame->time);
    if (isnan(run->times.elapsed))
        run->times.elapsed = note_number(table, "seconds");
    KN_TRY(complete_state(subject, frame, error));
    KN_TRY(choose_fields(all, subject, frame, graded, error));
    KN_TRY(keep_inside(frame, graded, problem->domain, &run->result, error));
    KN_TRY(check_finite(run->result, error));
    return check_coverage(run->result, problem->domain, run->cells, error);
}

kn_status result_read(const grading *all, const graded_subject *subject, const char *path,
                      graded_run *run, kn_error *error) {
    kn_profile *table = NULL;
    kn_table_summary summary;
    KN_TRY(kn_profile_read_with(path, all->request.columns, &table, &summary, error));
    kn_format(run->ignored, sizeof run->ignored, "%s", summary.ignored);
    const kn_status status = accept(all, subject, table, run, error);
    kn_profile_free(table);
    return status;
}
