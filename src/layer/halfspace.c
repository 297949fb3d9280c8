#include "layer/halfspace.h"

#include "gas/collisions.h"

#include <float.h>

/* The target is good to 1e-13, so a smaller share than this is none. */
static double significant(double share) {
    return fabs(share) > 1e-11 ? share : 0;
}

/* Collisions are isotropic, so one component of the stress and of the heat flux tells all. */
kn_layer_gas kn_layer_gas_of(const kn_gas *gas, bool shear) {
    const kn_gas at_rest = {gas->dimension, true, {1, 0, 1}, gas->collisions, gas->prandtl};
    const kn_fields unit = {.stress_xx = 1, .stress_yy = -0.5, .q_x = 1};
    const kn_series target = kn_gas_linear_target(&at_rest, &unit);
    const double *F = target.b[KN_REDUCED_F], *G = target.b[KN_REDUCED_G];
    return (kn_layer_gas){gas->dimension, significant(2 * F[2]), significant(3 * F[3] + G[1]),
                          shear};
}

static void add_function(kn_halfspace *problem, double lambda, double norm, kn_polynomial p) {
    if (lambda == 0)
        return;
    for (int i = 0; i < 4; i++)
        p.first[i] /= norm;
    for (int i = 0; i < 2; i++)
        p.second[i] /= norm;
    if (p.second[0] != 0 || p.second[1] != 0)
        problem->components = 2;
    problem->lambda[problem->rank] = lambda;
    problem->chi[problem->rank++] = p;
}

static kn_halfspace along_wall(kn_layer_gas gas, double drift) {
    const double e = (gas.dimension + 1) / 2, root_e = sqrt(e);
    const kn_modes modes = {.speed = {drift}, .shape = {{1, 0, 0}}, .weight = {1, 0, 0}};
    kn_halfspace problem = {gas.dimension, 1,          drift,           modes,
                            drift >= 0,    .waves = 1, .root_e = root_e};
    add_function(&problem, 1, 1, (kn_polynomial){{1}});
    add_function(&problem, gas.stress, 1, (kn_polynomial){{0, 1}});
    add_function(&problem, gas.heat_flux, sqrt(0.5 + e), (kn_polynomial){{-0.5, 0, 0.5}, {root_e}});
    return problem;
}

static kn_halfspace across_wall(kn_layer_gas gas, double drift) {
    static const int fastest_first[KN_MODES] = {KN_MODE_PLUS, KN_MODE_ENTROPY, KN_MODE_MINUS};
    const kn_modes modes = kn_modes_of(gas.dimension, (kn_state){1, drift, 1});
    const double e = (gas.dimension - 1) / 2, root_e = sqrt(e);
    kn_halfspace problem = {gas.dimension, 1, drift, modes, .waves = KN_MODES, .root_e = root_e};
    for (size_t k = 0; k < KN_MODES; k++) {
        /* u = sqrt(3 T) is sonic however it was rounded. */
        const double speed = modes.speed[fastest_first[k]];
        const kn_state wave = problem.modes.shape[k] = modes.shape[fastest_first[k]];
        problem.modes.speed[k] = fabs(speed) <= 4 * DBL_EPSILON * fabs(drift) ? 0 : speed;
        problem.incoming += problem.modes.speed[k] >= 0;
        add_function(
            &problem, 1, 1,
            (kn_polynomial){{wave.rho - wave.T / 2, wave.u, wave.T / 2}, {root_e * wave.T}});
    }
    add_function(&problem, gas.stress, sqrt(2 * e + 1),
                 (kn_polynomial){{-root_e, 0, root_e}, {-1}});
    add_function(&problem, gas.heat_flux, sqrt(1.5 + e),
                 (kn_polynomial){{0, -1.5, 0, 0.5}, {0, root_e}});
    return problem;
}

kn_halfspace kn_halfspace_for(kn_layer_gas gas, double drift) {
    return gas.shear ? along_wall(gas, drift) : across_wall(gas, drift);
}

kn_polynomial kn_halfspace_sum(const kn_halfspace *problem, const double a[KN_MAX_RANK]) {
    kn_polynomial sum = {{0}};
    for (size_t k = 0; k < problem->rank; k++) {
        for (int i = 0; i < 4; i++)
            sum.first[i] += a[k] * problem->chi[k].first[i];
        for (int i = 0; i < 2; i++)
            sum.second[i] += a[k] * problem->chi[k].second[i];
    }
    return sum;
}

void kn_halfspace_subtract(const kn_halfspace *problem, kn_state state, kn_nodes nodes) {
    for (kn_node *node = nodes.node; node < nodes.node + nodes.count; node++)
        node->g = kn_pair_add(node->g, -node->M, kn_halfspace_polynomial(problem, state, node->v));
}

void kn_halfspace_moments(const kn_halfspace *problem, kn_nodes nodes, int power,
                          double moment[KN_MODES]) {
    for (const kn_node *node = nodes.node; node < nodes.node + nodes.count; node++) {
        double factor = 1;
        for (int i = 0; i < power; i++)
            factor *= node->v;
        for (size_t k = 0; k < problem->waves; k++)
            moment[k] += factor * kn_pair_dot(kn_halfspace_chi(problem, k, node->v), node->g);
    }
}
