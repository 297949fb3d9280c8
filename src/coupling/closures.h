/* The layers of a run. Preparing one costs far more than a coarse pass of the fluid, so each is
 * made when it is first needed, and serves all passes. */
#ifndef KN_COUPLING_CLOSURES_H
#define KN_COUPLING_CLOSURES_H

#include "layer/slip.h"
#include "problem/problem.h"

typedef struct kn_closures kn_closures;

/* What a linear layer is linearised about. */
typedef enum {
    KN_ABOUT_STILL,  /* a state that seldom changes: it is solved anew for each drift */
    KN_ABOUT_MOVING, /* one that changes at every step: it is interpolated in the drift */
    KN_ABOUT_REST,   /* a gas at rest, by the exact closure */
    KN_ABOUT_KINDS
} kn_about;

kn_status kn_closures_new(kn_closures **closures, kn_error *error);
void kn_closures_free(kn_closures *closures);

/* In all of these the problem must always be the same. */
kn_status kn_closures_layer(kn_closures *closures, const kn_problem *problem, kn_side side,
                            bool shear, kn_about about, kn_layer **layer, kn_error *error);
kn_status kn_closures_nonlinear(kn_closures *closures, const kn_problem *problem,
                                kn_nonlinear_layer **layer, kn_error *error);
kn_status kn_closures_slip(kn_closures *closures, const kn_problem *problem, kn_side side,
                           kn_slip *slip, kn_error *error);
kn_status kn_closures_pressure_jump(kn_closures *closures, const kn_problem *problem,
                                    kn_pressure_jump *jump, kn_error *error);

#endif
