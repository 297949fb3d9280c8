/* The paper's quantitative statements, judged from a run. They never decide the verdict. */
#ifndef VERIFY_REPORT_CLAIMS_H
#define VERIFY_REPORT_CLAIMS_H

#include "verify/suite/suite.h"

enum { MAX_CLAIMS = 32 };

/* The name of the check whose value decides the claim of spectral accuracy. */
#define GALERKIN_ORDER_CHECK "Galerkin: observed order in N"

typedef struct {
    const char *statement, *criterion;
    char measured[128];
    bool reproduced;
} claim;

typedef struct {
    size_t count;
    claim rows[MAX_CLAIMS];
} claim_list;

/* Leaves out a claim whose cases or checks did not run. */
void claims_judge(const suite *done, claim_list *list);

/* The terms that the criteria use. */
extern const char claim_definitions[];

#endif
