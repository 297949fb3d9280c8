/* Checks that mass, momentum and energy change only by what crosses the walls. */
#ifndef VERIFY_CHECKS_SUPPORT_BALANCE_H
#define VERIFY_CHECKS_SUPPORT_BALANCE_H

#include "verify/check.h"
#include "verify/checks/support/case_text.h"
#include "verify/checks/support/trial.h"

typedef struct {
    const char *name;
    const char *source; /* with totals near 1, and at most a few thousand steps */
} balance_case;

/* One row for each of `cases`, which end with one that has no name. No mass may cross a diffuse
 * wall, and neither mass nor energy a specular one. */
void check_balances(check_list *list, kn_run_options options, const balance_case *cases);

#endif
