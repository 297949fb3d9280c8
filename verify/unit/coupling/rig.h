/* The parts of a run, for tests that call them one by one. A failure in here fails the test. What
 * is returned lasts until the test's process ends; do not free it. */
#ifndef VERIFY_UNIT_COUPLING_RIG_H
#define VERIFY_UNIT_COUPLING_RIG_H

#include "coupling/pass.h"
#include "fluid/fields.h"
#include "verify/checks/support/case_text.h"
#include "verify/unit/support/files.h"
#include "verify/unit/support/near.h"

#include <math.h>

#define BY_EULER ((kn_run_options){KN_SOLVER_COUPLED})
#define BY_NAVIER_STOKES                                                                           \
    ((kn_run_options){KN_SOLVER_COUPLED, .fluid_model = KN_FLUID_NAVIER_STOKES})

/* `error` is the test's own. */
#define must(call) cr_assert_eq(call, KN_OK, "%s", error.message)

kn_plan *rig_plan(const char *source, kn_run_options options);

/* At time 0, and at the end time. */
kn_pass *rig_pass(const char *source, kn_run_options options);
kn_pass *rig_finished(const char *source, kn_run_options options);

/* The message with which a pass is refused at its start. */
const char *rig_refusal(const char *source, kn_run_options options);

/* The warning of that kind; empty if there is none. */
const char *rig_warning(const kn_domain *domain, kn_warning_kind kind);

/* A fluid given by formula: level + x slope + x^2 bend. */
typedef struct {
    kn_fields level, slope, bend;
    double disturbance;
    kn_interval captured[3]; /* up to the first that is empty */
} given_fluid;

/* Puts it in the place of the domain's fluid, which can then be read but not advanced. Its places
 * are 101, evenly spaced. */
void rig_replace_fluid(kn_domain *domain, given_fluid fluid);

/* The largest difference between the conserved moments of two fluxes. */
double rig_distance(kn_moments a, kn_moments b);

#endif
