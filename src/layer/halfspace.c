#include "layer/halfspace.h"

#include <float.h>

kn_halfspace kn_halfspace_of(double dimension, double drift) {
    static const int fastest_first[KN_MODES] = {KN_MODE_PLUS, KN_MODE_ENTROPY, KN_MODE_MINUS};
    const kn_modes modes = kn_modes_of(dimension, (kn_state){1, drift, 1});
    kn_halfspace problem = {dimension, kn_components(dimension), drift, modes, 0};
    for (size_t k = 0; k < KN_MODES; k++) {
        /* u = sqrt(3 T) is sonic however it was rounded. */
        const double speed = modes.speed[fastest_first[k]];
        problem.modes.speed[k] = fabs(speed) <= 4 * DBL_EPSILON * fabs(drift) ? 0 : speed;
        problem.modes.shape[k] = modes.shape[fastest_first[k]];
        problem.incoming += problem.modes.speed[k] >= 0;
    }
    return problem;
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
        for (size_t k = 0; k < KN_MODES; k++)
            moment[k] += factor * kn_pair_dot(kn_halfspace_chi(problem, k, node->v), node->g);
    }
}

/* The trapezoid rule in t, where |v| = log(1 + e^x) and x = t - 2 exp(-(t + 9) / 2): evenly spaced
 * under the Maxwellian, geometric below |v| = 1, and thinning out below 1e-4. */
void kn_halfspace_ordinates(const kn_halfspace *problem, double side, int density, kn_nodes *rule) {
    const double reach = 9; /* M is 1e-18 there */
    const double centre = side * problem->drift;
    const double first = centre > reach + 3 ? centre - reach : -12.5;
    for (size_t j = 0; j < KN_ORDINATES(density); j++) {
        const double t = first + (double)j / density;
        const double squeeze = exp(-(t + 9) / 2), x = t - 2 * squeeze;
        const double speed = fmax(x, 0) + log1p(exp(-fabs(x)));
        const double weight = (1 + squeeze) / (1 + exp(-x)) / density;
        if (fabs(speed - centre) <= reach)
            rule->node[rule->count++] =
                (kn_node){side * speed, weight * kn_halfspace_maxwellian(problem, side * speed)};
    }
}
