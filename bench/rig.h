/* A kinetic scheme on the whole domain of a problem, with nothing around it. */
#ifndef BENCH_RIG_H
#define BENCH_RIG_H

#include "kinetic/scheme.h"

/* Its parts point at each other, so it must stay where it was opened. */
typedef struct {
    kn_problem problem;
    kn_survey survey;
    kn_kinetic_setup setup;
    kn_velocity_grid grid;
    kn_boundary *ends[2];
    const kn_kinetic_scheme *scheme;
    void *state; /* the scheme's */
    double time;
    kn_conserved passed[2];
} rig;

/* Takes over the problem, whose scheme is used. Close the rig after a failure too. */
kn_status rig_open(rig *self, const kn_problem *problem, kn_kernel kernel, int threads,
                   kn_error *error);
void rig_close(rig *self);

kn_status rig_advance(rig *self, double span, kn_error *error);

#endif
