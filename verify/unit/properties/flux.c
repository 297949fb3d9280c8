/* Identities of the numerical fluxes at random pairs of states, to round-off. */
#include "fluid/flux.h"

#include "verify/exact/riemann.h"
#include "verify/unit/properties/draw.h"

#include <math.h>

TestSuite(flux_properties, .timeout = 30);

enum { DRAWS = 500 };

typedef kn_conserved numerical_flux(const kn_gas *gas, kn_state left, kn_state right);
static numerical_flux *const fluxes[] = {kn_roe_flux, kn_rusanov_flux};

static kn_state scale_of(kn_state a, kn_state b) {
    return (kn_state){fmax(a.rho, b.rho), fmax(fabs(a.u), fabs(b.u)), fmax(a.T, b.T)};
}

Test(flux_properties, between_equal_states_is_the_euler_flux) {
    FOR_EACH_DRAW(DRAWS) {
        const kn_gas gas = {draw_dimension()};
        const kn_state state = draw_state(1e6, 5);
        assert_within(
            flux_gap(fluxes[draw % 2](&gas, state, state), kn_gas_flux(&gas, state), state), 1e-14);
    }
}

Test(flux_properties, mirrors_with_the_states) {
    FOR_EACH_DRAW(DRAWS) {
        const kn_gas gas = {draw_dimension()};
        const kn_state left = draw_state(100, 3), right = draw_state(100, 3);
        const kn_conserved image = fluxes[draw % 2](&gas, mirror_state(right), mirror_state(left));
        assert_within(flux_gap(mirror_flux(image), fluxes[draw % 2](&gas, left, right),
                               scale_of(left, right)),
                      1e-14);
    }
}

/* This is Roe's condition A (U_right - U_left) = F_right - F_left, which only his averages meet. */
Test(flux_properties, roe_is_upwind_in_supersonic_flow) {
    FOR_EACH_DRAW(DRAWS) {
        const kn_gas gas = {draw_dimension()};
        kn_state left = draw_state(4, 1), right = draw_state(4, 1);
        left.u += 15;
        right.u += 15;
        assert_within(flux_gap(kn_roe_flux(&gas, left, right), kn_gas_flux(&gas, left),
                               scale_of(left, right)),
                      1e-14);
    }
}

Test(flux_properties, roe_is_exact_for_a_lone_shock_or_contact) {
    FOR_EACH_DRAW(DRAWS) {
        const kn_gas gas = {draw_dimension()};
        const double gamma = kn_gamma(gas.dimension), closing = draw_between(0.1, 2);
        const kn_state ahead = draw_state(2, 3);
        const kn_state piston = {ahead.rho * 2, ahead.u + closing, ahead.T / 2};
        const exact_riemann waves = exact_riemann_solve(gamma, piston, ahead);
        const kn_state left = waves.star[draw % 2], right = draw % 2 ? ahead : waves.star[KN_RIGHT];
        const exact_riemann lone = exact_riemann_solve(gamma, left, right);
        assert_within(flux_gap(kn_roe_flux(&gas, left, right),
                               kn_gas_flux(&gas, exact_riemann_at(&lone, 0)),
                               scale_of(left, right)),
                      1e-13);
    }
}

/* A standing shock run backwards conserves everything but breaks the second law. Without an entropy
 * fix Roe's flux would keep it, by being the flux of either side. */
Test(flux_properties, roe_breaks_up_an_expansion_shock) {
    FOR_EACH_DRAW(DRAWS) {
        const kn_gas gas = {draw_dimension()};
        const double gamma = kn_gamma(gas.dimension), M2 = draw_between(1.5, 9);
        const double compression = (gamma + 1) * M2 / ((gamma - 1) * M2 + 2);
        const double p = (2 * gamma * M2 - gamma + 1) / (gamma + 1);
        const kn_state fast = {1, sqrt(M2 * gamma), 1};
        const kn_state slow = {compression, fast.u / compression, p / compression};
        assert_within(flux_gap(kn_roe_flux(&gas, fast, slow), kn_gas_flux(&gas, fast), fast),
                      1e-14);
        cr_assert_gt(kn_roe_flux(&gas, slow, fast).mass, 1.0001 * fast.u, "draw %d", draw);
    }
}
