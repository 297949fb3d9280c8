/* The acoustic equations as the paper solves them: three advected amplitudes on the nodes
 * x_0 .. x_N. The paper's eta_k are constant multiples of the xi_k kept here. */
#ifndef KN_FLUID_ACOUSTIC_H
#define KN_FLUID_ACOUSTIC_H

#include "gas/modes.h"
#include "problem/problem.h"

typedef struct {
    kn_gas gas;
    kn_modes modes;
    kn_interval region;
    size_t cells; /* N */
    double h;
    double (*xi)[KN_MODES]; /* at each node */
} kn_acoustic;

kn_status kn_acoustic_create(kn_acoustic *acoustic, const kn_gas *gas, kn_interval region,
                             size_t cells, kn_error *error);
void kn_acoustic_destroy(kn_acoustic *acoustic);

double kn_acoustic_node(const kn_acoustic *acoustic, size_t j);
void kn_acoustic_set(kn_acoustic *acoustic, size_t j, kn_state perturbation);

/* Advects every amplitude but those that enter at the walls. */
void kn_acoustic_advect(kn_acoustic *acoustic, double dt);

kn_state kn_acoustic_wall_state(const kn_acoustic *acoustic, kn_side side);

/* Takes the amplitudes that enter at a wall from `perturbation`. */
void kn_acoustic_impose(kn_acoustic *acoustic, kn_side side, kn_state perturbation);

/* Straight lines through the nodes. */
kn_state kn_acoustic_state_at(const kn_acoustic *acoustic, double x);

/* The sum that the scheme conserves: each wave without the node at which it enters. */
kn_conserved kn_acoustic_totals(const kn_acoustic *acoustic);

#endif
