#include "gas/modes.h"

#include <math.h>

static double inner_product(kn_state weight, kn_state a, kn_state b) {
    return weight.rho * a.rho * b.rho + weight.u * a.u * b.u + weight.T * a.T * b.T;
}

kn_modes kn_modes_of(double dimension, kn_state reference) {
    const double rho = reference.rho, u = reference.u, T = reference.T;
    const double c = kn_sound_speed(dimension, T), heating = 2 * T / dimension;
    kn_modes modes = {
        .speed = {u, u + c, u - c},
        .shape = {{-rho, 0, T}, {rho, c, heating}, {-rho, c, -heating}},
        .weight = {1 / rho, rho / T, dimension * rho / (2 * T * T)},
    };
    for (int k = 0; k < KN_MODES; k++) {
        const double norm = sqrt(inner_product(modes.weight, modes.shape[k], modes.shape[k]));
        modes.shape[k] = kn_state_add((kn_state){0}, 1 / norm, modes.shape[k]);
    }
    return modes;
}

double kn_mode_amplitude(const kn_modes *modes, int mode, kn_state perturbation) {
    return inner_product(modes->weight, modes->shape[mode], perturbation);
}

kn_state kn_modes_sum(const kn_modes *modes, const double amplitude[KN_MODES]) {
    kn_state sum = {0};
    for (int k = 0; k < KN_MODES; k++)
        sum = kn_state_add(sum, amplitude[k], modes->shape[k]);
    return sum;
}
