/* Computing an answer: an exact solution where the case names one, else a run. */
#ifndef VERIFY_BENCHMARKS_SOLVE_H
#define VERIFY_BENCHMARKS_SOLVE_H

#include "output/record.h"
#include "verify/benchmarks/answer.h"

typedef struct {
    const benchmark *of;
    double eps;
    bool fluid_limit;         /* of the Euler or acoustic equations, in the whole domain */
    double tolerance;         /* of a run, unless the case gives one; 0: 3e-7 */
    int threads;              /* 0: all */
    record_observer *observe; /* or NULL */
    void *context;
} answer_request;

/* Free the answer also after a failure. */
kn_status answer_solve(const answer_request *request, answer *made, kn_error *error);

#endif
