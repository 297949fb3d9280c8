#include "problem/means.h"

#include <math.h>
#include <stdlib.h>

/* Gauss-Legendre on [-1, 1]: the positive half of eight nodes. */
static const struct {
    double node, weight;
} gauss[] = {{0.18343464249564980, 0.36268378337836198},
             {0.52553240991632899, 0.31370664587788729},
             {0.79666647741362674, 0.22238103445337447},
             {0.96028985649753623, 0.10122853629037626}};

typedef struct {
    kn_integrand *integrand;
    void *context;
    size_t count;
    double *mean, *values;
    double length; /* of all that the mean is taken over */
} average;

static kn_status add_piece(const average *sum, kn_interval piece, kn_error *error) {
    const double half = kn_length(piece) / 2, last = nextafter(piece.to, piece.from);
    for (size_t k = 0; k < 2 * KN_COUNT(gauss); k++) {
        const double s = piece.from + half * (1 + (k % 2 ? 1 : -1) * gauss[k / 2].node);
        KN_TRY(sum->integrand(sum->context, fmin(s, last), sum->values, error));
        const double share = gauss[k / 2].weight * half / sum->length;
        for (size_t i = 0; i < sum->count; i++)
            sum->mean[i] += share * sum->values[i];
    }
    return KN_OK;
}

static kn_status take_mean(average sum, const kn_marks *marks, const kn_interval parts[2],
                           kn_error *error) {
    sum.values = calloc(sum.count, sizeof *sum.values);
    if (!sum.values)
        return KN_OUT_OF_MEMORY(error);
    for (size_t i = 0; i < sum.count; i++)
        sum.mean[i] = 0;
    kn_status status = KN_OK;
    for (size_t k = 0; k < 2; k++) {
        for (double from = parts[k].from; from < parts[k].to && status == KN_OK;) {
            const double to = fmin(kn_marks_next(marks, from), parts[k].to);
            status = add_piece(&sum, (kn_interval){from, to}, error);
            from = to;
        }
    }
    free(sum.values);
    return status;
}

kn_status kn_marks_mean(const kn_marks *marks, kn_interval over, kn_integrand *integrand,
                        void *context, size_t count, double *mean, kn_error *error) {
    return take_mean((average){integrand, context, count, mean, .length = kn_length(over)}, marks,
                     (kn_interval[2]){over}, error);
}

kn_status kn_cell_mean(const kn_problem *problem, const kn_marks *in_x, kn_interval cell,
                       kn_integrand *integrand, void *context, size_t count, double *mean,
                       kn_error *error) {
    const double end = kn_problem_is_periodic(problem) ? problem->domain.to : INFINITY;
    const double period = kn_length(problem->domain);
    const kn_interval parts[2] = {{fmin(cell.from, end), fmin(cell.to, end)},
                                  {fmax(cell.from - period, problem->domain.from),
                                   cell.to > end ? cell.to - period : -INFINITY}};
    return take_mean((average){integrand, context, count, mean, .length = kn_length(cell)}, in_x,
                     parts, error);
}

void kn_warn_of_moved_jump(const kn_problem *problem, const kn_marks *in_x, kn_interval region,
                           size_t cells, kn_warnings *warnings) {
    const double h = kn_length(region) / (double)cells;
    const double period = kn_problem_is_periodic(problem) ? kn_length(problem->domain) : 0;
    for (size_t i = 0; i < in_x->count; i++) {
        const double x = in_x->at[i] + (in_x->at[i] < region.from ? period : 0);
        const double off = fabs(remainder(x - region.from, h));
        if (in_x->jump[i] && kn_interval_holds(region, x) &&
            off > kn_marks_resolution(problem->domain))
            kn_warn(warnings, KN_WARN_MISSED_INITIAL_DATA,
                    "the paper's scheme samples the centres of its cells, which moves the jump at "
                    "x = %.6g by %.2g and changes the initial totals with it; choose cells that "
                    "put a face there, or use scheme = accurate",
                    in_x->at[i], off);
    }
}
