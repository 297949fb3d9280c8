/* Steady evaporation and subsonic condensation: the far state of the nonlinear layer at a wall
 * that emits the Maxwellian of rho = T = 1 at rest. */
#ifndef KN_LAYER_STEADY_H
#define KN_LAYER_STEADY_H

#include "gas/gas.h"

#include <math.h>

/* The far temperatures of condensation, over the wall's, lie in bands from 4^band / 2 to 4^band 2.
 */
enum { KN_FIRST_BAND = -2, KN_LAST_BAND = 3 };
#define KN_COLDEST_FAR_T (1.0 / 32)
#define KN_HOTTEST_FAR_T 128.0

static inline int kn_temperature_band(double T) {
    return (int)fmax(fmin(rint(log2(T) / 2), KN_LAST_BAND), KN_FIRST_BAND);
}

/* The least Mach number of condensation. A slower stream conducts heat over so many mean free paths
 * that the grid cannot span them. Cold gas has false solutions at two thirds of its limit. */
static inline double kn_weakest_condensation(const kn_gas *gas, int band) {
    return (band > 0 ? 0.0015 : 0.0026) / kn_sound_speed(gas->dimension, 1);
}

/* Of Newton's last step, and so more than its error. */
#define KN_STEADY_TOLERANCE 1e-9

typedef struct kn_steady_layer kn_steady_layer;

/* `refinement` multiplies the points, the velocities and their ranges; from 1 to 2.1. */
kn_status kn_steady_layer_new(const kn_gas *gas, double refinement, kn_steady_layer **layer,
                              kn_error *error);
void kn_steady_layer_free(kn_steady_layer *layer);

/* For 0 <= mach <= 1 and -1 <= mach <= -kn_weakest_condensation, which condenses from the
 * temperature T_far. The last solution is the first guess, so walk in small steps for speed. */
kn_status kn_steady_layer_solve(kn_steady_layer *layer, double mach, double T_far, kn_state *far,
                                kn_error *error);

#endif
