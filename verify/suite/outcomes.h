/* Everything that decides the verdict, as one flat list. */
#ifndef VERIFY_SUITE_OUTCOMES_H
#define VERIFY_SUITE_OUTCOMES_H

#include "verify/suite/suite.h"

typedef enum {
    OUTCOME_RUN,
    OUTCOME_REFERENCE,
    OUTCOME_CHECK,
    OUTCOME_FILE,
    OUTCOME_KINDS
} outcome_kind;

typedef struct {
    outcome_kind kind;
    const char *group; /* the case, or the group of checks */
    char *name;
    char *failure; /* NULL if it passed */
} outcome;

typedef struct {
    size_t count, failures;
    outcome *rows;
    size_t total[OUTCOME_KINDS], passed[OUTCOME_KINDS];
    bool incomplete; /* for lack of memory */
} outcome_list;

/* Of a suite that has run. Free the list also after a failure. */
kn_status outcomes_collect(const suite *done, outcome_list *list, kn_error *error);
void outcomes_free(outcome_list *list);

bool outcomes_pass(const outcome_list *list);

/* "PASS: 35 of 35 runs, ...", without a newline. */
void outcomes_describe(const outcome_list *list, kn_text *text);

/* "FAIL test1, reference kinetic, ε = 1/32: ..." and a newline. */
void outcome_describe_failure(const outcome *failed, kn_text *text);

/* The significant digits that show a check's value down to a tenth of its tolerance. */
int check_digits(const check *measured);

/* "1.5e-13, expected at most 0 within 1e-12" */
void check_describe(const check *measured, kn_text *text);

#endif
