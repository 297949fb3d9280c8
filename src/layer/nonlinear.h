/* The nonlinear layer as a wall flux. The rest of the interface is in knudsen.h. */
#ifndef KN_LAYER_NONLINEAR_H
#define KN_LAYER_NONLINEAR_H

#include "gas/gas.h"

#include <math.h>

/* Reads the gas's dimension, collisions and Prandtl number. */
kn_status kn_nonlinear_layer_create(const kn_gas *gas, kn_nonlinear_layer **layer, kn_error *error);

/* What a wall of T = 1 does not absorb, it returns as more of its own Maxwellian. So it acts like
 * a wall of coefficient 1 whose pressure is lower by this resistance times the mass flux. */
static inline double kn_wall_resistance(double evaporation) {
    return sqrt(2 * M_PI) * (1 - evaporation) / evaporation;
}

#endif
