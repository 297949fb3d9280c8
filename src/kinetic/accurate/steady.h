/* The steady state of a region between the problem's own ends, solved directly. */
#ifndef KN_KINETIC_ACCURATE_STEADY_H
#define KN_KINETIC_ACCURATE_STEADY_H

#include "kinetic/accurate/stepper.h"

/* Beside a fluid, a region is stepped to its steady state together with it. */
static inline bool kn_settles_alone(const kn_kinetic_setup *setup) {
    return setup->problem->steady && !setup->is_interface[KN_LEFT] &&
           !setup->is_interface[KN_RIGHT];
}

/* In the place of kn_stepper_init: with the steady gas, on a mesh that meets the accuracy. Fails if
 * it finds none. Free the solver even then. */
kn_status kn_steady_init(kn_stepper *stepper, const kn_kinetic_setup *setup,
                         const kn_velocity_grid *grid, kn_boundary *const ends[2], kn_error *error);

/* Of a shock that needed more than the tolerance to hold it. */
void kn_steady_warn(const kn_stepper *stepper, kn_warnings *warnings);

#endif
