/* A solution as a table, with rows where cubic interpolation needs them. */
#ifndef VERIFY_BENCHMARKS_TABULATE_H
#define VERIFY_BENCHMARKS_TABULATE_H

#include "verify/benchmarks/answer.h"

typedef struct {
    const kn_problem *problem;

    /* The solution at ascending places. The caller frees the profile. */
    kn_status (*sample)(void *context, size_t count, const double *x, kn_profile **profile,
                        kn_error *error);
    void *context;
    const kn_profile *mesh; /* whose rows show where the solution has structure; or NULL */
    double tolerance;       /* of the interpolation, in root mean square, over a column's scale */
} tabulation;

/* The table has the notes `interpolation` and between_rows_F, the measured interpolation error. */
kn_status tabulate(const tabulation *request, kn_profile **table, kn_error *error);

#endif
