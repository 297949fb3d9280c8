#include "fluid/flux.h"

#include <math.h>

double kn_fastest_wave(const kn_gas *gas, kn_state state) {
    const kn_state base = gas->linear ? gas->reference : state;
    return fabs(base.u) + kn_sound_speed(gas->dimension, base.T);
}

/* (F(left) + F(right) - dissipation) / 2 */
static kn_conserved central_flux(const kn_gas *gas, kn_state left, kn_state right,
                                 kn_conserved dissipation) {
    const kn_conserved sum = kn_conserved_add(kn_gas_flux(gas, left), 1, kn_gas_flux(gas, right));
    return kn_conserved_add((kn_conserved){0}, 0.5, kn_conserved_add(sum, -1, dissipation));
}

/* |speed|, rounded off where the wave is a fan that spreads across zero. */
static double fixed_speed(double speed, double on_left, double on_right) {
    const double spread = fmax(speed - on_left, on_right - speed);
    return fabs(speed) < spread ? (speed * speed + spread * spread) / (2 * spread) : fabs(speed);
}

kn_conserved kn_roe_flux(const kn_gas *gas, kn_state left, kn_state right) {
    const double d = gas->dimension;
    const double root_left = sqrt(left.rho), root_right = sqrt(right.rho);
    const double a = root_left / (root_left + root_right),
                 b = root_right / (root_left + root_right);
    const double du = right.u - left.u, dp = right.rho * right.T - left.rho * left.T;

    /* Roe's averages. c^2 = (gamma - 1) (H - u^2 / 2) is expanded so that nothing cancels. */
    const double rho = root_left * root_right, u = a * left.u + b * right.u;
    const double c2 = kn_gamma(d) * (a * left.T + b * right.T) + a * b * du * du / d;
    const double c = sqrt(c2), H = u * u / 2 + d * c2 / 2;

    const double entropy_wave = right.rho - left.rho - dp / c2;
    kn_conserved dissipation = kn_conserved_add((kn_conserved){0}, fabs(u) * entropy_wave,
                                                (kn_conserved){1, u, u * u / 2});
    const double c_left = kn_sound_speed(d, left.T), c_right = kn_sound_speed(d, right.T);
    for (int sign = -1; sign <= 1; sign += 2) {
        const double sound_wave = (dp + sign * rho * c * du) / (2 * c2);
        const double speed =
            fixed_speed(u + sign * c, left.u + sign * c_left, right.u + sign * c_right);
        dissipation = kn_conserved_add(dissipation, speed * sound_wave,
                                       (kn_conserved){1, u + sign * c, H + sign * u * c});
    }
    return central_flux(gas, left, right, dissipation);
}

kn_conserved kn_rusanov_flux(const kn_gas *gas, kn_state left, kn_state right) {
    const double speed = fmax(kn_fastest_wave(gas, left), kn_fastest_wave(gas, right));
    const kn_conserved jump =
        kn_conserved_add(kn_gas_conserved(gas, right), -1, kn_gas_conserved(gas, left));
    return central_flux(gas, left, right, kn_conserved_add((kn_conserved){0}, speed, jump));
}

kn_conserved kn_acoustic_flux(const kn_gas *gas, const kn_modes *modes, kn_state left,
                              kn_state right) {
    double upwind[KN_MODES];
    for (int k = 0; k < KN_MODES; k++)
        upwind[k] = kn_mode_amplitude(modes, k, modes->speed[k] > 0 ? left : right);
    return kn_gas_flux(gas, kn_modes_sum(modes, upwind));
}
