/* Whether a run matches its stored reference: row by row, or else across their grids. */
#ifndef VERIFY_SUITE_REFERENCE_MATCH_H
#define VERIFY_SUITE_REFERENCE_MATCH_H

#include "verify/suite/case_runs.h"

/* The keys of the notes in which a reference keeps D, by column. */
extern const char *const distance_notes[KN_COLUMNS];

/* The worst difference of a comparison. */
typedef struct {
    double departure; /* difference over tolerance; NaN beats every number */
    kn_error description;
    const kn_profile *fresh, *stored; /* at the time where it is */
} reference_miss;

/* Fills in `worst`, and the departure, basis and remark of run->stored. */
kn_status reference_match(const case_runs *source, case_run *run, const kn_profile *stored,
                          reference_miss *worst, kn_error *error);

#endif
