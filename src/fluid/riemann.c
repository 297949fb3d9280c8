/* After Toro, Riemann Solvers and Numerical Methods for Fluid Dynamics, chapter 4. */
#include "fluid/riemann.h"

#include "fluid/fields.h"
#include "gas/modes.h"

#include <math.h>

static kn_riemann solve_linear(const kn_gas *gas, kn_state left, kn_state right) {
    const kn_modes modes = kn_modes_of(gas->dimension, gas->reference);
    kn_riemann solution = {.from_left = gas->reference.u > 0};
    double amplitude[KN_MODES];
    for (int k = 0; k < KN_MODES; k++)
        amplitude[k] = kn_mode_amplitude(&modes, k, modes.speed[k] > 0 ? left : right);
    solution.at_origin = kn_modes_sum(&modes, amplitude);
    amplitude[KN_MODE_PLUS] = kn_mode_amplitude(&modes, KN_MODE_PLUS, left);
    amplitude[KN_MODE_MINUS] = kn_mode_amplitude(&modes, KN_MODE_MINUS, right);
    for (kn_side side = KN_LEFT; side <= KN_RIGHT; side++) {
        amplitude[KN_MODE_ENTROPY] =
            kn_mode_amplitude(&modes, KN_MODE_ENTROPY, side == KN_LEFT ? left : right);
        solution.T_beside[side] = kn_modes_sum(&modes, amplitude).T;
    }
    return solution;
}

/* A wave that runs to the left into `ahead`, and leaves the pressure p behind. */
typedef struct {
    kn_state behind;
    double slope; /* -du/dp */
} left_wave;

static left_wave wave_into(double d, kn_state ahead, double p) {
    const double ratio = p / (ahead.rho * ahead.T), c = kn_sound_speed(d, ahead.T);
    if (ratio <= 1) {
        const double cooling = pow(ratio, 1 / (d + 2)); /* of c */
        const double T = ahead.T * cooling * cooling;
        return (left_wave){{T > 0 ? p / T : 0, ahead.u + d * c * (1 - cooling), T},
                           cooling / (ratio * ahead.rho * c)};
    }
    const double sum = (d + 1) * ratio + 1, rho = ahead.rho * sum / (ratio + d + 1);
    const double per_pressure = sqrt(d / (sum * ahead.T)) / ahead.rho;
    return (left_wave){{rho, ahead.u - (p - ahead.rho * ahead.T) * per_pressure, p / rho},
                       per_pressure * (1 - (d + 1) * (ratio - 1) / (2 * sum))};
}

/* The pressure of two fans is exact if there is no shock, and else too high. Newton's method then
 * falls below the root, and climbs to it. */
static double middle_pressure(double d, kn_state left, kn_state right) {
    const double c_left = kn_sound_speed(d, left.T), c_right = kn_sound_speed(d, right.T);
    const double p_left = left.rho * left.T, p_right = right.rho * right.T;
    const double room = fmax(c_left + c_right - (right.u - left.u) / d, 0);
    double p = p_left * pow(room / (c_left + c_right * pow(p_left / p_right, 1 / (d + 2))), d + 2);
    const double least = fmin(p_left, p_right);
    for (int pass = 0; pass < 50 && p > least; pass++) {
        const left_wave a = wave_into(d, left, p), b = wave_into(d, kn_mirrored(right), p);
        const double change = (a.behind.u + b.behind.u) / (a.slope + b.slope);
        p = fmax(p + change, nextafter(least, INFINITY));
        if (fabs(change) < 1e-8 * p) /* the error is its square */
            break;
    }
    return p;
}

/* The gas at the origin, if the contact passes to its right. */
static kn_state sample_left_wave(double d, kn_state ahead, kn_state behind) {
    const double c = kn_sound_speed(d, ahead.T);
    if (behind.rho > ahead.rho)
        return ahead.u > c && behind.rho * behind.u > ahead.rho * ahead.u ? ahead : behind;
    if (ahead.u >= c)
        return ahead;
    if (behind.u <= kn_sound_speed(d, behind.T))
        return behind;
    const double sonic = (ahead.u + d * c) / (d + 1);
    return (kn_state){ahead.rho * pow(sonic / c, d), sonic, ahead.T * pow(sonic / c, 2)};
}

kn_riemann kn_riemann_solve(const kn_gas *gas, kn_state left, kn_state right) {
    if (gas->linear)
        return solve_linear(gas, left, right);
    const double d = gas->dimension, p = middle_pressure(d, left, right);
    const kn_state a = wave_into(d, left, p).behind, b = wave_into(d, kn_mirrored(right), p).behind;
    const bool from_left = a.u > b.u;
    return (kn_riemann){from_left ? sample_left_wave(d, left, a)
                                  : kn_mirrored(sample_left_wave(d, kn_mirrored(right), b)),
                        {a.T, b.T},
                        from_left};
}

kn_state kn_behind_standing_shock(double dimension, kn_state stream) {
    const double u = (stream.u + (dimension + 2) * stream.T / stream.u) / (dimension + 1);
    return (kn_state){stream.rho * stream.u / u, u,
                      stream.T + (stream.u * stream.u - u * u) / (dimension + 2)};
}
