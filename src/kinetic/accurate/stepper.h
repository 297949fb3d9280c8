/* Time steps on a whole region: explicit elements, then zones, stage by stage. */
#ifndef KN_KINETIC_ACCURATE_STEPPER_H
#define KN_KINETIC_ACCURATE_STEPPER_H

#include "kinetic/accurate/shocks.h"
#include "kinetic/accurate/zone.h"

typedef struct {
    kn_field field;
    kn_shocks shocks;
    double time_step; /* the longest allowed */
    size_t explicit_count, zone_count;
    size_t *explicit_elements;
    kn_zone *zones;
    int halvings;    /* of the step, at present */
    int threads;     /* as many as pay */
    double *scratch; /* for each of them */
} kn_stepper;

/* The gas at t = 0. The stepper must not move afterwards. Free it after a failure too. */
kn_status kn_stepper_init(const kn_kinetic_setup *setup, const kn_velocity_grid *grid,
                          kn_boundary *const ends[2], kn_stepper *stepper, kn_error *error);
void kn_stepper_free(kn_stepper *stepper);

/* One step; adds to `passed` what crossed each end towards +x. */
kn_status kn_stepper_step(kn_stepper *stepper, double t, double dt, kn_conserved passed[2],
                          kn_error *error);

#endif
