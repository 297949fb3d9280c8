/* Identities of the gas model at random states. Tolerances are round-off unless they say more. */
#include "verify/unit/properties/draw.h"

#include "gas/discrete_equilibrium.h"
#include "gas/modes.h"
#include "gas/moments.h"
#include "verify/exact/data.h"

#include <math.h>

TestSuite(gas_properties, .timeout = 30);

enum { DRAWS = 300, NODES = 201 };

/* A linear or a nonlinear gas, and a state of it. The reference gives the scale of both. */
static kn_gas draw_gas(double spread, double drift, kn_state *state) {
    kn_gas gas = {draw_dimension()};
    gas.linear = draw_between(0, 1) < 0.5;
    gas.reference = draw_state(spread, drift);
    *state = gas.linear ? draw_perturbation(gas.reference, 1) : gas.reference;
    return gas;
}

Test(gas_properties, state_and_conserved_quantities_are_inverse) {
    FOR_EACH_DRAW(DRAWS) {
        kn_state state;
        const kn_gas gas = draw_gas(1e6, 5, &state);
        const kn_state back = kn_gas_state(&gas, kn_gas_conserved(&gas, state));
        assert_within(state_gap(back, state, gas.reference), 1e-13);
    }
}

/* Central differences with step 1e-5: truncation 1e-10, round-off 1e-11. */
Test(gas_properties, the_linear_gas_is_the_derivative_of_the_nonlinear_one) {
    const double step = 1e-5;
    FOR_EACH_DRAW(DRAWS) {
        const kn_gas full = {draw_dimension()};
        const kn_state base = draw_state(1e3, 3), change = draw_perturbation(base, 1);
        const kn_gas linear = {full.dimension, true, base};
        const kn_state up = kn_state_add(base, step, change);
        const kn_state down = kn_state_add(base, -step, change);

        const kn_conserved U = kn_conserved_add(kn_gas_conserved(&full, down), 2 * step,
                                                kn_gas_conserved(&linear, change));
        assert_within(conserved_gap(U, kn_gas_conserved(&full, up), base) / step, 1e-9);
        const kn_conserved flux =
            kn_conserved_add(kn_gas_flux(&full, down), 2 * step, kn_gas_flux(&linear, change));
        assert_within(flux_gap(flux, kn_gas_flux(&full, up), base) / step, 1e-9);
    }
}

Test(gas_properties, the_flux_is_galilean_invariant) {
    FOR_EACH_DRAW(DRAWS) {
        const kn_gas gas = {draw_dimension()};
        const kn_state moving = draw_state(1e3, 5), still = {moving.rho, 0, moving.T};
        const double p = kn_gas_flux(&gas, still).momentum, u = moving.u;
        const kn_conserved carried =
            kn_conserved_add((kn_conserved){0, p, p * u}, u, kn_gas_conserved(&gas, moving));
        assert_within(flux_gap(carried, kn_gas_flux(&gas, moving), moving), 1e-14);
    }
}

Test(gas_properties, half_range_fluxes_mirror_each_other_and_add_up) {
    FOR_EACH_DRAW(DRAWS) {
        const kn_gas gas = {draw_dimension()};
        const kn_state state = draw_state(1e3, 6);
        const kn_conserved left = kn_half_range_flux(gas.dimension, state, KN_LEFT);
        const kn_conserved right = kn_half_range_flux(gas.dimension, state, KN_RIGHT);
        const kn_conserved image = kn_half_range_flux(gas.dimension, mirror_state(state), KN_LEFT);
        assert_within(flux_gap(kn_conserved_add(left, 1, right), kn_gas_flux(&gas, state), state),
                      1e-14);
        assert_within(flux_gap(mirror_flux(image), right, state), 1e-14);
        cr_assert(left.mass > 0 && right.mass < 0);
    }
}

Test(gas_properties, modes_are_waves_that_span_every_perturbation) {
    FOR_EACH_DRAW(DRAWS) {
        const int dimension = draw_dimension();
        const kn_state base = draw_state(1e3, 4), change = draw_perturbation(base, 1);
        const kn_gas gas = {dimension, true, base};
        const kn_modes modes = kn_modes_of(dimension, base);
        double amplitude[KN_MODES];
        for (int k = 0; k < KN_MODES; k++) {
            amplitude[k] = kn_mode_amplitude(&modes, k, change);
            const kn_state wave = kn_state_add((kn_state){0}, amplitude[k], modes.shape[k]);
            const kn_conserved carried =
                kn_conserved_add((kn_conserved){0}, modes.speed[k], kn_gas_conserved(&gas, wave));
            assert_within(flux_gap(carried, kn_gas_flux(&gas, wave), base), 1e-14);
        }
        assert_within(state_gap(kn_modes_sum(&modes, amplitude), change, base), 1e-14);
    }
}

Test(gas_properties, an_equilibrium_has_its_moments_and_flux_and_conducts_no_heat) {
    kn_velocity_grid grid;
    cr_assert_eq(kn_velocity_grid_uniform(NODES, 20, &grid, NULL), KN_OK);
    FOR_EACH_DRAW(DRAWS) {
        kn_state state;
        const kn_gas gas = draw_gas(3, 2, &state);
        const kn_state scale = gas.reference;
        double row[2 * NODES];
        kn_row_equilibrium(&gas, &grid, state, row);
        const kn_conserved flux = kn_row_flux(&gas, &grid, row, (kn_node_range){0, NODES});
        assert_within(
            conserved_gap(kn_row_moments(&gas, &grid, row), kn_gas_conserved(&gas, state), scale),
            1e-14);
        assert_within(flux_gap(flux, kn_gas_flux(&gas, state), scale), 1e-14);
        const kn_moments moments = kn_row_all_moments(&gas, &grid, row);
        assert_within(kn_gas_fields(&gas, &moments).q_x, 1e-12);

        const size_t j = (size_t)draw_between(80, 120);
        assert_within(row[j] - exact_equilibrium(&gas, state, grid.v[j]).F, 1e-14);
    }
    kn_velocity_grid_free(&grid);
}

Test(gas_properties, a_discrete_equilibrium_has_exact_moments_on_a_poor_grid) {
    FOR_EACH_DRAW(DRAWS) {
        kn_state state, parameters;
        const kn_gas gas = draw_gas(1e3, 1, &state);
        const size_t count = (size_t)draw_between(10, 24);
        kn_velocity_grid grid;
        const double v_max = draw_between(4, 6) * sqrt(gas.reference.T);
        cr_assert_eq(kn_velocity_grid_uniform(count, v_max, &grid, NULL), KN_OK);
        cr_assert(kn_equilibrium_fit(&gas, &grid, state, &parameters), "draw %d", draw);
        double row[2 * NODES];
        kn_row_equilibrium(&gas, &grid, parameters, row);
        assert_within(conserved_gap(kn_row_moments(&gas, &grid, row), kn_gas_conserved(&gas, state),
                                    gas.reference),
                      1e-14);
        kn_velocity_grid_free(&grid);
    }
}
