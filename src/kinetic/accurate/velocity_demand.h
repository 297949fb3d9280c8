/* What the accurate scheme's velocities must hold: how far they reach, and how close they lie. */
#ifndef KN_KINETIC_ACCURATE_VELOCITY_DEMAND_H
#define KN_KINETIC_ACCURATE_VELOCITY_DEMAND_H

#include "kinetic/scheme.h"

typedef struct {
    const kn_kinetic_setup *setup;
    kn_gases_met data;   /* of the problem */
    kn_gases_met gases;  /* those, and all that collisions make of them */
    kn_interval support; /* of data given as F */
    double digits;       /* of the accuracy */
    double spacing;      /* in thermal speeds, at the centre of a Maxwellian */
    double ray_spacing;  /* the same for the data's molecules, as long as they fly freely */
    double slow_spacing; /* a speed: at v = 0, for those that are still crossing the domain */
} kn_velocity_demand;

kn_status kn_demand_find(const kn_kinetic_setup *setup, kn_velocity_demand *need, kn_error *error);

/* Along the half line of that sign; for a sign of 0, along both at once, as a mirror needs. */
double kn_demand_reach(const kn_velocity_demand *need, int sign);
double kn_demand_spacing(const kn_velocity_demand *need, int sign, double speed);

/* The least thermal speed. */
double kn_demand_coldest(const kn_velocity_demand *need);

/* False if the scheme chose the grid itself, and would do much better knowing of that gas. */
bool kn_velocities_hold(const kn_kinetic_setup *setup, const kn_velocity_grid *grid,
                        kn_state state);

#endif
