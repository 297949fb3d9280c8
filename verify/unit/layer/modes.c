/* The parts of the exact methods, against the equations that define them. */
#include "gas/collisions.h"
#include "layer/h_function.h"
#include "layer/secular.h"
#include "verify/unit/support/files.h"

TestSuite(layer_modes, .timeout = 60);

static const kn_gas gases[] = {
    {1}, {3}, {5}, {3, .collisions = &kn_shakhov}, {3, .collisions = &kn_es_bgk}};
static kn_node storage[2 * KN_ORDINATES(8)];

static kn_nodes whole_rule(const kn_halfspace *problem, int density, size_t *negative) {
    kn_nodes rule = {0, storage};
    kn_halfspace_ordinates(problem, -1, density, &rule);
    *negative = rule.count;
    kn_halfspace_ordinates(problem, +1, density, &rule);
    return rule;
}

/* At Pr = 2/3, Shakhov's target keeps 1/3 of the heat flux, and ES-BGK's -1/2 of the stress. */
Test(layer_modes, the_collision_functions_are_orthonormal) {
    static const double kept[] = {0, 0, 0, 1. / 3, -0.5};
    for (size_t i = 0; i < 2 * KN_COUNT(gases); i++) {
        kn_layer_gas gas = kn_layer_gas_of(&gases[i / 2], i % 2);
        gas.dimension += gas.stress != 0 || gas.heat_flux != 0 ? 4 : 0; /* e = 1 would hide e */
        const kn_halfspace problem = kn_halfspace_for(gas, 0.4);
        const size_t rank = problem.rank;
        cr_assert_eq(rank, (i % 2 ? 1u : 3u) + (kept[i / 2] != 0));
        cr_assert_float_eq(problem.lambda[rank - 1], kept[i / 2] ? kept[i / 2] : 1, 1e-12);
        const kn_nodes rule = whole_rule(&problem, 4, &(size_t){0});
        for (size_t k = 0; k < rank * rank; k++) {
            double sum = 0; /* less the mass below the slowest node, which is 1e-11 */
            for (const kn_node *node = storage; node < storage + rule.count; node++)
                sum += node->M * kn_pair_dot(kn_halfspace_chi(&problem, k / rank, node->v),
                                             kn_halfspace_chi(&problem, k % rank, node->v));
            cr_assert_float_eq(sum, k / rank == k % rank, 1e-10);
        }
    }
}

/* How far psi is from SUM lambda_k chi_k INT chi_k . g dv, relative to the terms of that sum. */
static double defect(const kn_halfspace *problem, kn_nodes rule, const kn_growing_mode *mode) {
    double a[KN_MAX_RANK] = {0}, size = 0;
    for (size_t i = 0; i < rule.count; i++) {
        const double v = rule.node[i].v, gap = 1 / v - 1 / rule.node[mode->pole].v - mode->offset;
        const kn_pair g =
            i == mode->pole ? mode->at_pole : kn_polynomial_at(&mode->psi, v - problem->drift);
        for (size_t k = 0; k < problem->rank; k++) {
            const double term = problem->lambda[k] * rule.node[i].M /
                                (i == mode->pole ? v : v * gap) *
                                kn_pair_dot(kn_halfspace_chi(problem, k, v), g);
            a[k] += term;
            size += fabs(term);
        }
    }
    const kn_polynomial target = kn_halfspace_sum(problem, a);
    const kn_pair miss =
        kn_pair_add(kn_polynomial_at(&target, 0.7), -1, kn_polynomial_at(&mode->psi, 0.7));
    return sqrt(kn_pair_dot(miss, miss)) / size;
}

/* The rule's own error of 1e-11 in the mass is what remains. */
Test(layer_modes, every_growing_mode_solves_the_discrete_equation) {
    static const double drifts[] = {-3, -0.4, 0.2, 2.5};
    for (size_t i = 0; i < KN_COUNT(gases) * KN_COUNT(drifts); i++) {
        const kn_halfspace problem =
            kn_halfspace_for(kn_layer_gas_of(&gases[i / 4], false), drifts[i % 4]);
        size_t negative;
        const kn_nodes rule = whole_rule(&problem, KN_ORDINATE_DENSITY, &negative);
        kn_growing_mode modes[KN_MAX_GROWING];
        const size_t count = kn_growing_modes(&problem, rule, negative, modes);
        cr_assert_eq(count + KN_MODES, negative * problem.components + problem.incoming);
        for (size_t k = 0; k < count; k++)
            cr_assert_lt(defect(&problem, rule, &modes[k]), 1e-10, "case %zu, mode %zu", i, k);
    }
}

/* Chandrasekhar's equation: 1 / H(mu; -s) = 1 - mu INT q M H(t; s) / (t + mu) dt, over t > 0. */
Test(layer_modes, the_h_function_solves_its_integral_equation) {
    static const double drifts[] = {-2.5, -1, 0, 0.3, 2, 4}, speeds[] = {1e-4, 0.02, 0.7, 3};
    static kn_h_function H;
    for (size_t i = 0; i < KN_COUNT(drifts); i++) {
        const double s = drifts[i];
        const kn_halfspace problem = kn_halfspace_of(1, s);
        kn_h_function_of(&problem, &H);
        kn_nodes rule = {0, storage};
        kn_halfspace_ordinates(&problem, +1, 4, &rule);
        for (size_t k = 0; k < KN_COUNT(speeds); k++) {
            double sum = 0;
            for (const kn_node *node = storage; node < storage + rule.count; node++)
                sum += kn_halfspace_polynomial(&problem, (kn_state){1, -s, s * s - 1}, node->v)
                           .part[0] *
                       node->M * exp(kn_h_function_log(&H, +1, node->v)) / (node->v + speeds[k]);
            cr_expect_float_eq(exp(-kn_h_function_log(&H, -1, speeds[k])), 1 - speeds[k] * sum,
                               5e-11, "s = %g, mu = %g: %g", s, speeds[k],
                               exp(-kn_h_function_log(&H, -1, speeds[k])) - 1 + speeds[k] * sum);
        }
    }
}
