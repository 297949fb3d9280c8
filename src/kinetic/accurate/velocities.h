/* The accurate scheme's velocity grid: one rule on each side of v = 0, clustered towards it. */
#ifndef KN_KINETIC_ACCURATE_VELOCITIES_H
#define KN_KINETIC_ACCURATE_VELOCITIES_H

#include "kinetic/accurate/velocity_demand.h"

kn_status kn_split_velocities(const kn_kinetic_setup *setup, kn_velocity_grid *grid,
                              kn_error *error);

#endif
