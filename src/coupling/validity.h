/* What the fluid model leaves out. */
#ifndef KN_COUPLING_VALIDITY_H
#define KN_COUPLING_VALIDITY_H

#include "coupling/domain.h"
#include "problem/profile.h"

/* After each step. With Euler's equations, warns of a solid wall whose temperature or motion
 * differs from the gas beside it. */
kn_status kn_watch_solid_walls(kn_domain *domain, kn_error *error);

/* Notes an estimate of the model's own error and the gradients' Knudsen number in the profile, and
 * warns if the fluid region is no fluid. Does nothing for the paper's methods. */
kn_status kn_judge_fluid_model(kn_domain *domain, kn_profile *profile, kn_error *error);

#endif
