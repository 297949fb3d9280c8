/* The accurate scheme's velocity grid: one rule on each side of v = 0, clustered towards it. */
#ifndef KN_KINETIC_ACCURATE_VELOCITIES_H
#define KN_KINETIC_ACCURATE_VELOCITIES_H

#include "kinetic/scheme.h"

kn_status kn_split_velocities(const kn_kinetic_setup *setup, kn_velocity_grid *grid,
                              kn_error *error);

/* False if the scheme chose the grid itself, and would do much better knowing of that gas. */
bool kn_velocities_hold(const kn_kinetic_setup *setup, const kn_velocity_grid *grid,
                        kn_state state);

#endif
