/* A kinetic scheme on the whole domain of a problem, on an even mesh, with nothing around it. */
#ifndef BENCH_RIG_H
#define BENCH_RIG_H

#include "kinetic/region.h"

/* Its parts point at each other, so it must stay where it was opened. */
typedef struct {
    kn_problem problem;
    kn_survey survey;
    kn_velocity_grid grid;
    kn_region region;
    double time;
    kn_conserved passed[2];
} rig;

/* Takes over the problem, whose scheme is used. Close the rig after a failure too. */
kn_status rig_open(rig *self, const kn_problem *problem, kn_kernel kernel, int threads,
                   kn_error *error);
void rig_close(rig *self);

kn_status rig_advance(rig *self, double span, kn_error *error);

#endif
