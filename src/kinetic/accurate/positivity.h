/* Density and temperature that are positive at every x. */
#ifndef KN_KINETIC_ACCURATE_POSITIVITY_H
#define KN_KINETIC_ACCURATE_POSITIVITY_H

#include "kinetic/accurate/field.h"

/* After a step that ends at time t. Conserves, changes only elements that need it, and sets the
 * limiter for the next step. Fails if the gas is not finite, or if not even the whole region's mean
 * is a gas. */
kn_status kn_keep_positive(kn_field *field, double t, kn_error *error);

#endif
