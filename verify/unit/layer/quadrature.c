#include "layer/quadrature.h"

#include "base/error.h"

#include <criterion/criterion.h>

TestSuite(layer_quadrature, .timeout = 30);

static kn_node storage[KN_ORDINATES(8)];

/* The rules err by 1e-13, relative to the whole Maxwellian's fluxes. */
static void assert_fluxes(kn_nodes rule, kn_state state, double side) {
    const kn_conserved exact = kn_half_range_flux(1, state, side > 0 ? KN_LEFT : KN_RIGHT);
    const double speed = fabs(state.u) + sqrt(state.T);
    double mass = 0, energy = 0;
    for (const kn_node *node = rule.node; node < rule.node + rule.count; node++) {
        mass += node->M * node->v;
        energy += node->M * pow(node->v, 3) / 2;
        cr_assert(node == rule.node || side * node->v > side * node[-1].v);
    }
    cr_assert_float_eq(mass, exact.mass, 1e-12 * speed, "u = %g, T = %g", state.u, state.T);
    cr_assert_float_eq(energy, exact.energy, 1e-12 * pow(speed, 3), "u = %g", state.u);
}

Test(layer_quadrature, integrates_any_maxwellian_and_uses_standard_nodes_where_it_can) {
    static const struct {
        kn_state state;
        bool standard;
    } rows[] = {{{2, 0.3, 0.71}, true}, {{2, 0.3, 0.69}, false}, {{2, 0, 5.4}, true},
                {{2, 0, 5.5}, false},   {{3, 11.9, 1}, true},    {{3, 12.1, 1}, false},
                {{3, -4, 2}, true},     {{3, 0.5, 1e-3}, false}, {{3, -9, 400}, false}};
    kn_standard_ordinates standard;
    kn_standard_ordinates_init(&standard);
    for (size_t i = 0; i < KN_COUNT(rows); i++)
        for (int side = -1; side <= 1; side += 2) {
            const kn_state state = {rows[i].state.rho, side * rows[i].state.u, rows[i].state.T};
            kn_nodes rule = {0, storage};
            kn_maxwellian_ordinates(&standard, state, side, &rule);
            assert_fluxes(rule, state, side);
            for (const kn_node *node = storage; node < storage + rule.count; node++)
                cr_assert(rows[i].standard ? side * node->v == standard.speed[node->standard - 1]
                                           : node->standard == 0,
                          "row %zu", i);
        }
}

Test(layer_quadrature, spans_nine_thermal_speeds_on_each_side_of_the_drift) {
    static const struct {
        double drift;
        int density;
        size_t count;
    } rows[] = {{0.2, 2, 44},  {0.2, 8, 174},   {11.1, 2, 36},
                {12.6, 2, 36}, {1000.1, 4, 73}, {-9.1, 2, 0}};
    for (size_t i = 0; i < KN_COUNT(rows); i++)
        for (int side = -1; side <= 1; side += 2) {
            const kn_halfspace problem = kn_halfspace_of(1, side * rows[i].drift);
            kn_nodes rule = {0, storage};
            kn_halfspace_ordinates(&problem, side, rows[i].density, &rule);
            cr_expect(rule.count + 1 >= rows[i].count && rule.count <= rows[i].count + 1,
                      "row %zu: %zu", i, rule.count);
            assert_fluxes(rule, (kn_state){1, problem.drift, 1}, side);
        }
}

/* INT v log(v) exp(-v^2 / 2) dv = (log 2 - Euler's constant) / 2 */
Test(layer_quadrature, integrates_a_logarithm_and_reaches_down_to_4e_11) {
    const kn_halfspace problem = kn_halfspace_of(1, 0);
    kn_nodes rule = {0, storage};
    kn_halfspace_ordinates(&problem, 1, KN_ORDINATE_DENSITY, &rule);
    double sum = 0;
    for (const kn_node *node = storage; node < storage + rule.count; node++)
        sum += sqrt(2 * M_PI) * node->M * node->v * log(node->v);
    cr_assert_float_eq(sum, (M_LN2 - 0.57721566490153286) / 2, 1e-13);
    cr_assert_float_eq(storage[0].v, 4e-11, 0.5e-11);
}
