/* Error control. A pass that aims at a fifth of another's error has about that, so their distance
 * measures it. Passes are added, each five times more accurate, until the last meets the tolerance.
 * A pass on the user's own grid is measured against such a chain. */
#ifndef KN_COUPLING_CONTROL_H
#define KN_COUPLING_CONTROL_H

#include "coupling/estimate.h"

/* Told of each step of any pass. False stops the run. */
typedef bool kn_step_observer(void *context);

typedef struct {
    const kn_plan *plan;
    kn_pass *given;               /* on the user's grid, or of the paper's scheme; else NULL */
    kn_pass *coarse, *fine;       /* the last two of the chain; NULL until they are needed */
    const kn_pass *stepping;      /* the one that took the last step */
    double spent;                 /* the work of the passes that were dropped */
    double measured_at, distance; /* the time and relative size of the last distance in the chain */
    kn_estimate estimate;
    kn_step_observer *observe;
    void *context;
} kn_control;

/* To be freed even if this fails. The plan must outlive it. */
kn_status kn_control_init(kn_control *control, const kn_plan *plan, kn_error *error);
void kn_control_free(kn_control *control);

/* The pass that gives the results. */
static inline kn_pass *kn_control_result(const kn_control *control) {
    return control->given ? control->given : control->fine;
}

/* One step of that pass. A chain's pass that breaks down gives way to a finer one. */
kn_status kn_control_step(kn_control *control, double until, kn_error *error);

/* Brings `estimate` to the present, and warns if it misses the tolerance. With `enforce`, a chain
 * first grows until it meets the tolerance, or until that would take too long. */
kn_status kn_control_estimate(kn_control *control, bool enforce, kn_error *error);

#endif
