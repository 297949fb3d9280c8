/* One pass over a problem, at one accuracy. A simulation compares passes to know their error. */
#ifndef KN_COUPLING_PASS_H
#define KN_COUPLING_PASS_H

#include "coupling/domain.h"

typedef struct {
    kn_plan plan; /* its own copy, which shares the problem's formulas */
    kn_domain domain;
    int restarts, regrids;
} kn_pass;

/* At time 0. NULL after a failure. */
kn_status kn_pass_new(const kn_plan *plan, kn_pass **pass, kn_error *error);
void kn_pass_free(kn_pass *pass);

/* One step towards `until`, the time at which its accuracy will count. */
kn_status kn_pass_step(kn_pass *pass, double until, kn_error *error);

/* All that its regions report, as one. */
kn_kinetic_report kn_pass_report(const kn_pass *pass);

#endif
