/* The answer to a case at one eps: a table that can be read at any x, with its error bar. */
#ifndef VERIFY_BENCHMARKS_ANSWER_H
#define VERIFY_BENCHMARKS_ANSWER_H

#include "problem/profile.h"
#include "verify/benchmarks/benchmark.h"

typedef struct {
    kn_profile *table;
    bool cubic; /* between rows, the cubic through the four nearest; else a straight line */

    /* By column, in its units: the root-mean-square error, interpolation included, and the size
     * that errors are stated relative to. */
    double error_bar[KN_COLUMNS], scale[KN_COLUMNS];
    double disturbance; /* its size, in the units of the gas */
} answer;

/* Takes over a table, also on failure, and reads its notes error_F and between_rows_F. */
kn_status answer_from_table(kn_profile *table, const kn_problem *problem, answer *made,
                            kn_error *error);
void answer_free(answer *made);

static inline kn_interval answer_domain(const answer *of) {
    const double *x = of->table->column[KN_X];
    return (kn_interval){x[0], x[of->table->rows - 1]};
}

double answer_at(const answer *from, kn_column column, double x);

/* The largest error bar of any column, over its scale. */
double answer_relative_error(const answer *of);

/* "the exact solution 'periodic'", or the run that it is. */
const char *answer_origin(const answer *of);

/* Fills in `scale` and `disturbance` from the table. */
void answer_find_scales(answer *of, const kn_problem *problem);

/* A function of the answer at x. */
typedef double answer_integrand(const answer *from, double x, void *context);

/* Its mean over an interval, by a Gauss rule between each two rows. */
double answer_mean(const answer *from, kn_interval over, answer_integrand *integrand,
                   void *context);

#endif
