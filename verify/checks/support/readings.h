/* Checks as rows of data: a case, and values to read off its result. */
#ifndef VERIFY_CHECKS_SUPPORT_READINGS_H
#define VERIFY_CHECKS_SUPPORT_READINGS_H

#include "verify/check.h"
#include "verify/checks/support/case_text.h"
#include "verify/checks/support/trial.h"

#include <math.h>

#define STRESS_XX KN_X /* in place of a column: p_xx - p, which no profile holds */

/* In place of an x: the mean over the domain, and the largest magnitude in it. */
#define MEAN INFINITY
#define LARGEST (-INFINITY)

typedef struct {
    const char *name; /* NULL ends a list */
    kn_column column;
    double x;
    const char *expected; /* a formula */
    double tolerance;
    const char *through; /* a formula of the field f that gives the value; NULL for f itself */
} reading;

typedef struct {
    const char *name; /* NULL ends a table */
    const char *source;
    reading readings[6];
} read_case;

/* Runs each case to the given tolerance, and adds a row for each of its readings. */
void check_readings(check_list *list, double run_tolerance, const char *reason,
                    const read_case *cases);

#endif
