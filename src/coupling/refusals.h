/* What each solver and scheme cannot do. */
#ifndef KN_COUPLING_REFUSALS_H
#define KN_COUPLING_REFUSALS_H

#include "coupling/plan.h"

/* Fails, naming the key and the cure, if the plan asks a method for what it lacks. */
kn_status kn_refuse_unsupported(const kn_plan *plan, kn_error *error);

#endif
