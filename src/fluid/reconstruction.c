#include "fluid/reconstruction.h"

#include "gas/modes.h"

#include <math.h>

/* Three curvatures of one sign and like size mark a smooth extremum, which a limiter would clip
 * to first order (the idea of Colella and Sekora, J. Comput. Phys. 227 (2008) 7069). */
static bool is_smooth(const double jump[4]) {
    const double middle = jump[2] - jump[1];
    for (int outer = 0; outer <= 2; outer += 2) {
        const double ratio = (jump[outer + 1] - jump[outer]) / middle;
        if (!(ratio > 0.5 && ratio < 2))
            return false;
    }
    return true;
}

/* The central slope, limited as van Leer's monotonised central one unless the wave is smooth. */
static double limited_slope(const double jump[4]) {
    const double central = (jump[1] + jump[2]) / 2;
    const double bound = jump[1] * jump[2] > 0 ? 2 * fmin(fabs(jump[1]), fabs(jump[2])) : 0;
    return fabs(central) <= bound || is_smooth(jump) ? central : copysign(bound, central);
}

void kn_predict_faces(const kn_gas *gas, kn_state cell, const kn_state jump[4], double courant,
                      kn_state face[2]) {
    const kn_modes modes = kn_modes_of(gas->dimension, gas->linear ? gas->reference : cell);
    face[KN_LEFT] = face[KN_RIGHT] = cell;
    for (int k = 0; k < KN_MODES; k++) {
        double wave[4];
        for (int i = 0; i < 4; i++)
            wave[i] = kn_mode_amplitude(&modes, k, jump[i]);
        const double slope = limited_slope(wave), travel = modes.speed[k] * courant;
        face[KN_LEFT] = kn_state_add(face[KN_LEFT], slope * (-1 - travel) / 2, modes.shape[k]);
        face[KN_RIGHT] = kn_state_add(face[KN_RIGHT], slope * (1 - travel) / 2, modes.shape[k]);
    }
    if (!kn_gas_admits(gas, face[KN_LEFT]) || !kn_gas_admits(gas, face[KN_RIGHT]))
        face[KN_LEFT] = face[KN_RIGHT] = cell;
}
