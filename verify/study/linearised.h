/* What a linear layer predicts for steady evaporation. */
#ifndef VERIFY_STUDY_LINEARISED_H
#define VERIFY_STUDY_LINEARISED_H

#include "knudsen.h"

/* Downstream, over the wall's. */
typedef struct {
    double p, T;
} vapour;

/* Linearised about the wall's state: the slopes of p and T against the Mach number. */
kn_status weak_evaporation_slopes(int dimension, kn_closure closure, vapour *slopes,
                                  kn_error *error);

/* Linearised about the downstream state, as the coupled solver does: the state of this Mach number
 * into which the layer sends no wave. */
kn_status self_consistent_vapour(int dimension, kn_closure closure, double mach, vapour *found,
                                 kn_error *error);

#endif
