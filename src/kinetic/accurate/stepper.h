/* Steps whose length, and mesh, are set by their errors. */
#ifndef KN_KINETIC_ACCURATE_STEPPER_H
#define KN_KINETIC_ACCURATE_STEPPER_H

#include "kinetic/accurate/solver.h"

typedef struct {
    kn_solver_state solver;
    double time;
    double dt;            /* of the next step, if nothing ends it early */
    double coarseness;    /* the largest of the last step */
    bool has_slope;       /* false at the start, and after a jump in the walls' data */
    bool mesh_is_due;     /* the wanted widths of the last step have yet to be met */
    kn_moments flux[2];   /* through the ends, now */
    size_t next_mark;     /* of the walls' data */
    double back_pressure; /* that holds a standing shock: see steady_totals.h */
} kn_stepper;

/* With the initial gas. Free its solver even if this fails. */
kn_status kn_stepper_init(kn_stepper *stepper, const kn_kinetic_setup *setup,
                          const kn_velocity_grid *grid, kn_boundary *const ends[2],
                          kn_error *error);

/* How far the next step would go. */
double kn_stepper_reach(const kn_stepper *stepper);

/* The time at which the walls' data hold for the present gas: just before a jump. */
double kn_stepper_data_time(const kn_stepper *stepper);

/* One step that ends at `until` at the latest. Adds to `passed` what crossed each end. */
kn_status kn_stepper_step(kn_stepper *stepper, double until, kn_moments passed[2], kn_error *error);

#endif
