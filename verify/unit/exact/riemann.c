/* The exact Riemann solver obeys the conservation laws, for any gamma and with vacuum. */
#include "verify/exact/riemann.h"

#include "verify/unit/properties/draw.h"

#include <math.h>

TestSuite(exact_riemann, .timeout = 30);

/* F - speed U, whose derivative with respect to the speed is -U. */
static kn_conserved flux_past(double gamma, kn_state gas, double speed) {
    const double p = gas.rho * gas.T, w = gas.u - speed;
    const double energy = gas.rho * gas.u * gas.u / 2 + p / (gamma - 1);
    return (kn_conserved){gas.rho * w, gas.rho * gas.u * w + p, energy * w + p * gas.u};
}

/* The midpoint rule misses each jump, of up to ten times the scale, by half an interval. */
Test(exact_riemann, conserves_mass_momentum_and_energy) {
    const double reach = 30, interval = 1e-3;
    FOR_EACH_DRAW(40) {
        const double gamma = draw_between(1.2, 3);
        kn_state gas[2];
        for (int side = 0; side < 2; side++)
            gas[side] = draw % 8 == side ? (kn_state){0} : draw_state(2, 4);
        const exact_riemann waves = exact_riemann_solve(gamma, gas[0], gas[1]);
        kn_conserved sum = flux_past(gamma, gas[1], reach);
        for (int i = 0; i < 2 * reach / interval; i++) {
            const kn_state here = exact_riemann_at(&waves, (i + 0.5) * interval - reach);
            const kn_conserved U =
                kn_conserved_add(flux_past(gamma, here, 0), -1, flux_past(gamma, here, 1));
            sum = kn_conserved_add(sum, interval, U);
        }
        assert_within(conserved_gap(sum, flux_past(gamma, gas[0], -reach), (kn_state){2, 4, 2}),
                      10 * interval);
    }
}

Test(exact_riemann, opens_a_vacuum_between_gases_that_part_fast_enough) {
    const double escape = sqrt(3); /* 2 c / (gamma - 1) */
    const exact_riemann waves =
        exact_riemann_solve(3, (kn_state){1, -escape - 0.5, 1}, (kn_state){1, escape + 0.5, 1});
    cr_assert_eq(exact_riemann_at(&waves, 0.49).rho, 0);
    cr_assert_float_eq(exact_riemann_at(&waves, -0.6).rho, 0.05 / escape, 1e-14);
}
