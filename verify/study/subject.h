/* A case as the studies see it: its sweep in eps, the tolerances that it needs, and its limit. */
#ifndef VERIFY_STUDY_SUBJECT_H
#define VERIFY_STUDY_SUBJECT_H

#include "io/case_study.h"
#include "verify/exact/solution.h"
#include "verify/suite/case_runs.h"

#include <limits.h>
#include <stdint.h>

typedef struct {
    case_runs runs;      /* the case, and its kinetic runs in knudsen verify */
    char path[PATH_MAX]; /* of its file */
    uint64_t text_hash;
    kn_case_study plan;
    exact_solver *limit; /* NULL: the limit is a coupled run */
    bool limit_varies;   /* each eps needs a coupled run of its own */
    bool models_only;    /* it is no part of the study of the rates */
    size_t eps_count;
    double eps[KN_MAX_EPS_COUNT]; /* descending */
    kn_profile *places;
} subject;

/* The sweep starts at the case's first eps; `smallest_eps` is 0 for its default end. Close the
 * subject also after a failure. */
kn_status subject_open(subject *opened, const char *operand, double smallest_eps, kn_error *error);
void subject_close(subject *opened);

static inline const char *subject_name(const subject *studied) {
    return studied->runs.outline->name;
}

#endif
