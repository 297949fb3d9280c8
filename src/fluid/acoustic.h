/* The acoustic equations as the paper solves them: three advected amplitudes on the nodes
 * x_0 .. x_N. The paper's eta_k are constant multiples of the xi_k kept here. */
#ifndef KN_FLUID_ACOUSTIC_H
#define KN_FLUID_ACOUSTIC_H

#include "fluid/method.h"
#include "gas/modes.h"

typedef struct {
    kn_gas gas;
    kn_modes modes;
    kn_interval region;
    size_t cells; /* N */
    double h;
    double xi[][KN_MODES]; /* at each node */
} kn_acoustic;

/* Advects every amplitude but those that enter at the walls. */
void kn_acoustic_advect(kn_acoustic *acoustic, double dt);

kn_state kn_acoustic_wall_state(const kn_acoustic *acoustic, kn_side side);

/* Takes the amplitudes that enter at a wall from `perturbation`. */
void kn_acoustic_impose(kn_acoustic *acoustic, kn_side side, kn_state perturbation);

#endif
