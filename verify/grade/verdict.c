/* Observed orders, and the required order and error. */
#include "verify/grade/grade.h"

#include <math.h>

static double order_between(const graded_run *coarse, const graded_run *fine, double coarse_error,
                            double fine_error) {
    return log(coarse_error / fine_error) / log((double)fine->cells / coarse->cells);
}

/* An error under the error bar says nothing of an order. */
static double order_above_error_bar(const graded_run *fine, double coarse_error, double fine_error,
                                    double error_bar) {
    return fine[-1].cells > 0 && fmin(coarse_error, fine_error) > error_bar
               ? order_between(fine - 1, fine, coarse_error, fine_error)
               : NAN;
}

void subject_find_orders(graded_subject *subject) {
    const answer *truth = &subject->truth;
    const kn_profile *graded = subject->runs[0].result;
    subject->error_bar = 0;
    for (kn_column c = KN_RHO; c < KN_COLUMNS; c++)
        if (graded->column[c])
            subject->error_bar = fmax(subject->error_bar, truth->error_bar[c] / truth->scale[c]);
    subject->runs[0].order = NAN;
    for (graded_run *run = subject->runs + 1; run < subject->runs + subject->measured; run++) {
        for (kn_column c = KN_RHO; c < KN_COLUMNS; c++)
            if (graded->column[c])
                run->field[c].order = order_above_error_bar(
                    run, run[-1].field[c].norm, run->field[c].norm, truth->error_bar[c]);
        subject->order = run->order =
            order_above_error_bar(run, run[-1].error, run->error, subject->error_bar);
    }
}

/* An observed order nears the true one only as the cells shrink. Between 100 and 400 cells, those
 * of the worked example on the smooth benchmarks are within 0.1 of 2. */
static double least_order(double claimed) {
    return claimed - 0.2 * fmin(claimed, 1);
}

/* The finest pair of runs decides, unless the answer's error bar allows both verdicts; then the
 * next coarser pair does. If no pair decides, the code passes only if it is as good as the answer,
 * whose true error may be twice its error bar. */
static kn_status judge_order(double claimed, const graded_subject *subject, kn_error *error) {
    const double error_bar = subject->error_bar, least = least_order(claimed);
    const graded_run *finest = &subject->runs[subject->measured - 1];
    if (subject->measured < 2 || subject->runs[0].cells == 0)
        return KN_FAIL(error, KN_FAILED, "--order needs two resolutions, and there is one");
    for (const graded_run *fine = finest; fine > subject->runs; fine--) {
        const graded_run *coarse = fine - 1;
        const double observed =
            order_between(coarse, fine, coarse->error, fmax(fine->error, error_bar));
        if (observed >= least)
            return KN_OK;
        if (fine->error > error_bar &&
            order_between(coarse, fine, coarse->error + error_bar, fine->error - error_bar) < least)
            return KN_FAIL(error, KN_FAILED,
                           "order %.2f, not %g: the error goes from %.2e at %d cells to %.2e at "
                           "%d, worst in %s at x = %.6g",
                           observed, claimed, coarse->error, coarse->cells, fine->error,
                           fine->cells, kn_column_names[fine->worst],
                           fine->field[fine->worst].worst_x);
    }
    if (finest->error <= 2 * error_bar)
        return KN_OK;
    return KN_FAIL(error, KN_FAILED,
                   "order %.2f, not %g, but the error %.2e is near the answer's error bar, %.1e; "
                   "add a coarser resolution",
                   subject->order, claimed, finest->error, error_bar);
}

static kn_status judge_error(double tolerance, const graded_subject *subject, kn_error *error) {
    const graded_run *finest = &subject->runs[subject->measured - 1];
    if (subject->error_bar > tolerance && finest->error <= tolerance + subject->error_bar)
        return KN_FAIL(error, KN_FAILED,
                       "the tolerance %g is under the answer's error bar, %.1e, so it cannot be "
                       "shown to hold; give a larger one",
                       tolerance, subject->error_bar);
    if (finest->error > tolerance)
        return KN_FAIL(error, KN_FAILED,
                       "the error %.2e is over the tolerance %g, worst in %s at x = %.6g",
                       finest->error, tolerance, kn_column_names[finest->worst],
                       finest->field[finest->worst].worst_x);
    return KN_OK;
}

kn_status subject_judge(const grade_request *request, const graded_subject *subject,
                        kn_error *error) {
    if (request->order)
        KN_TRY(judge_order(request->order, subject, error));
    return request->tolerance ? judge_error(request->tolerance, subject, error) : KN_OK;
}
