/* The closed forms of the Maxwellian and of the three modes, against quadrature. */
#include "gas/modes.h"
#include "verify/check.h"
#include "verify/checks/support/layer_trial.h"

#include <math.h>

static const kn_state STATE = {1.7, -0.6, 2.3};
static const char REASON[] = "the quadrature has converged; round-off in sums of 400 terms near 10";

/* The trapezoid rule on the whole line errs by exp(-2 pi^2 T / step^2). */
enum { HALF_NODES = 200 };
static const double STEP = 0.1;

static kn_distribution maxwellian(double v, void *dimension) {
    return kn_equilibrium(*(int *)dimension, STATE, v);
}

static void add_row(check_list *list, double error, const char *name, int dimension) {
    check_add(list, (check){error, 0, 1e-12, .reason = REASON}, "%s, d = %d", name, dimension);
}

static void maxwellian_moments(check_list *list, int dimension) {
    const kn_gas gas = {.dimension = dimension};
    kn_conserved sum = {0};
    for (int i = -HALF_NODES; i <= HALF_NODES; i++) {
        const double v = i * STEP;
        const kn_distribution M = maxwellian(v, &dimension);
        sum = kn_conserved_add(sum, STEP, (kn_conserved){M.F, v * M.F, v * v / 2 * M.F + M.G});
    }
    add_row(list,
            check_worst(flux_distance(sum, kn_gas_conserved(&gas, STATE)),
                        state_distance(kn_gas_state(&gas, sum), STATE)),
            "Moments of a Maxwellian", dimension);

    const kn_conserved rightward = half_flux_by_quadrature(maxwellian, &dimension, +1);
    const kn_conserved leftward = half_flux_by_quadrature(maxwellian, &dimension, -1);
    add_row(list,
            check_worst(flux_distance(rightward, kn_half_range_flux(dimension, STATE, KN_LEFT)),
                        flux_distance(leftward, kn_half_range_flux(dimension, STATE, KN_RIGHT))),
            "Half-range fluxes of a Maxwellian", dimension);
    add_row(list, flux_distance(kn_conserved_add(rightward, 1, leftward), kn_gas_flux(&gas, STATE)),
            "Euler flux of a Maxwellian", dimension);
}

/* chi_j chi_k, integrated over the transverse velocities. */
static double product(const kn_gas *gas, kn_state a, kn_state b, double v) {
    const kn_distribution f = kn_gas_equilibrium(gas, a, v), g = kn_gas_equilibrium(gas, b, v);
    const double transverse = (f.G / STATE.T - f.F) * (g.G / STATE.T - g.F);
    return (f.F * g.F + (gas->dimension == 3 ? transverse : 0)) / kn_maxwellian(STATE, v);
}

static void modes(check_list *list, int dimension) {
    const kn_gas gas = {dimension, true, STATE};
    const kn_modes chi = kn_modes_of(dimension, STATE);
    const double sound = sqrt((dimension == 1 ? 3 : 5 / 3.0) * STATE.T);
    const double speed[KN_MODES] = {STATE.u, STATE.u + sound, STATE.u - sound};
    double norms = 0, speeds = 0;
    for (int j = 0; j < KN_MODES; j++)
        for (int k = 0; k < KN_MODES; k++) {
            double inner = 0, flux = 0;
            for (int i = -HALF_NODES; i <= HALF_NODES; i++) {
                const double term = STEP * product(&gas, chi.shape[j], chi.shape[k], i * STEP);
                inner += term;
                flux += i * STEP * term;
            }
            norms = check_worst(norms, inner - (j == k));
            norms = check_worst(norms, inner - kn_mode_amplitude(&chi, j, chi.shape[k]));
            speeds = check_worst(speeds, flux - (j == k) * speed[k]);
            speeds = check_worst(speeds, chi.speed[k] - speed[k]);
        }
    add_row(list, norms, "Orthonormality of the three modes", dimension);
    add_row(list, speeds, "Speeds of the three modes", dimension);
}

static void run(check_list *list) {
    for (int dimension = 1; dimension <= 3; dimension += 2) {
        maxwellian_moments(list, dimension);
        modes(list, dimension);
    }
}

const check_group equilibria_checks = {SECTION_QUADRATURE, "Maxwellians and modes", run};
