#include "gas/gas.h"

#include "base/error.h"

#include <math.h>

double kn_sound_speed(double dimension, double T) {
    return sqrt(kn_gamma(dimension) * T);
}

static bool is_finite(kn_state state) {
    return isfinite(state.rho) && isfinite(state.u) && isfinite(state.T);
}

bool kn_state_is_physical(kn_state state) {
    return is_finite(state) && state.rho > 0 && state.T > 0;
}

double kn_maxwellian(kn_state state, double v) {
    const double c = v - state.u;
    return state.rho / sqrt(2 * M_PI * state.T) * exp(-c * c / (2 * state.T));
}

kn_distribution kn_equilibrium(int dimension, kn_state state, double v) {
    return kn_gas_equilibrium(&(kn_gas){dimension == 3 ? 3 : 1}, state, v);
}

kn_conserved kn_half_range_flux(double dimension, kn_state state, kn_side side) {
    /* m_k = INT v^k M over the entering half obeys m_(k+1) = u m_k + k T m_(k-1). */
    const double sign = kn_inward(side), u = state.u, T = state.T;
    const double m0 = state.rho * erfc(-sign * u / sqrt(2 * T)) / 2;
    const double m1 = u * m0 + sign * T * kn_maxwellian(state, 0);
    const double m2 = u * m1 + T * m0;
    const double m3 = u * m2 + 2 * T * m1;
    return (kn_conserved){m1, m2, (m3 + (dimension - 1) * T * m1) / 2};
}

kn_conserved kn_gas_conserved(const kn_gas *gas, kn_state state) {
    const kn_state base = gas->linear ? gas->reference : state;
    const double d = gas->dimension;
    const kn_conserved at_fixed_u_T = {state.rho, state.rho * base.u,
                                       state.rho * (base.u * base.u + d * base.T) / 2};
    if (!gas->linear)
        return at_fixed_u_T;
    return kn_conserved_add(at_fixed_u_T, base.rho,
                            (kn_conserved){0, state.u, base.u * state.u + d * state.T / 2});
}

kn_state kn_gas_state(const kn_gas *gas, kn_conserved conserved) {
    const double d = gas->dimension, rho = conserved.mass;
    if (!gas->linear) {
        const double u = conserved.momentum / rho;
        return (kn_state){rho, u, (2 * conserved.energy / rho - u * u) / d};
    }
    const kn_state base = gas->reference;
    const double u = (conserved.momentum - rho * base.u) / base.rho;
    const double heat = 2 * conserved.energy - rho * (base.u * base.u + d * base.T);
    return (kn_state){rho, u, (heat / base.rho - 2 * base.u * u) / d};
}

kn_conserved kn_gas_flux(const kn_gas *gas, kn_state state) {
    const kn_conserved U = kn_gas_conserved(gas, state);
    if (!gas->linear) {
        const double p = state.rho * state.T;
        return (kn_conserved){U.momentum, U.momentum * state.u + p, (U.energy + p) * state.u};
    }
    const kn_state base = gas->reference;
    const double p = state.rho * base.T + base.rho * state.T;
    const double enthalpy = base.rho * (base.u * base.u + (gas->dimension + 2) * base.T) / 2;
    return (kn_conserved){U.momentum, (U.momentum + base.rho * state.u) * base.u + p,
                          (U.energy + p) * base.u + enthalpy * state.u};
}

kn_distribution kn_gas_equilibrium(const kn_gas *gas, kn_state state, double v) {
    const kn_state base = gas->linear ? gas->reference : state;
    const double c = v - base.u, M = kn_maxwellian(base, v), transverse = (gas->dimension - 1) / 2;
    if (!gas->linear)
        return (kn_distribution){M, transverse * state.T * M};
    const double F = M * (state.rho / base.rho + state.u * c / base.T +
                          state.T / (2 * base.T) * (c * c / base.T - 1));
    return (kn_distribution){F, transverse * (base.T * F + state.T * M)};
}

bool kn_gas_admits(const kn_gas *gas, kn_state state) {
    return gas->linear ? is_finite(state) : kn_state_is_physical(state);
}

kn_status kn_gas_breakdown(kn_state state, double t, double x, kn_error *error) {
    return KN_FAIL(error, KN_FAILED,
                   "density or temperature stopped being positive and finite at t = %.6g, x = %.6g "
                   "(rho = %.3g, T = %.3g); check the data there, or refine the [grid]",
                   t, x, state.rho, state.T);
}
