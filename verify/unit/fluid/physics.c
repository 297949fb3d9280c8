/* The fluid's laws on their own: Riemann problems, the exchange with a wall, Chapman and Enskog. */
#include "verify/unit/fluid/rig.h"

#include "fluid/flux.h"
#include "fluid/riemann.h"
#include "verify/exact/riemann.h"
#include "verify/unit/properties/draw.h"

TestSuite(fluid_physics, .timeout = 60);

Test(fluid_physics, the_riemann_solver_agrees_with_the_exact_solutions) {
    FOR_EACH_DRAW(2000) {
        const kn_gas gas = {draw_dimension()};
        const kn_state left = draw_state(30, 4), right = draw_state(30, 4);
        const exact_riemann exact = exact_riemann_solve(kn_gamma(gas.dimension), left, right);
        const kn_riemann found = kn_riemann_solve(&gas, left, right);
        const kn_state origin = exact_riemann_at(&exact, 0);
        const kn_state scale = {left.rho + right.rho, 0, left.T + right.T};
        if (origin.rho == 0) {
            assert_within(found.at_origin.rho, 0.0);
            continue;
        }
        assert_within(state_gap(found.at_origin, origin, scale), 1e-11);
        for (kn_side side = KN_LEFT; side <= KN_RIGHT; side++)
            assert_within((found.T_beside[side] - exact.star[side].T) / scale.T, 1e-11);
        assert_within(found.from_left - (origin.u > 0), 0.0);
    }
}

/* Waves of 1e-7 leave a nonlinear part of that relative size, and round-off of 1e-9. */
Test(fluid_physics, the_linear_riemann_problem_is_that_of_weak_waves) {
    FOR_EACH_DRAW(200) {
        const kn_state base = draw_state(3, 3);
        const kn_gas gas = {draw_dimension()}, linear = {gas.dimension, true, base};
        const kn_state left = draw_perturbation(base, 1), right = draw_perturbation(base, 1);
        const kn_riemann found = kn_riemann_solve(&linear, left, right);
        const kn_riemann weak =
            kn_riemann_solve(&gas, kn_state_add(base, 1e-7, left), kn_state_add(base, 1e-7, right));
        assert_within(state_gap(kn_state_add(base, 1e-7, found.at_origin), weak.at_origin, base),
                      1e-12);
        for (kn_side side = KN_LEFT; side <= KN_RIGHT; side++)
            assert_within(base.T + 1e-7 * found.T_beside[side] - weak.T_beside[side], 1e-12);
        assert_within(found.from_left - weak.from_left, 0.0);
    }
}

/* Round-off in terms of up to 50 is 1e-14. */
Test(fluid_physics, a_standing_shock_keeps_the_three_fluxes_and_slows_the_gas) {
    const kn_state a = {0.7, 4, 1.3};
    for (int d = 1; d <= 5; d += 2) {
        const kn_state b = kn_behind_standing_shock(d, a);
        cr_assert_lt(b.u, kn_sound_speed(d, b.T));
        assert_near(b.rho * b.u, a.rho * a.u, 1e-13);
        assert_near(b.rho * (b.u * b.u + b.T), a.rho * (a.u * a.u + a.T), 1e-13);
        assert_near(b.u * b.u + (d + 2) * b.T, a.u * a.u + (d + 2) * a.T, 1e-13);
    }
}

/* The faster wave has the speed 1 + 3, and the states differ in rho, rho u and E by 1, -2 and 3.5.
 */
Test(fluid_physics, rusanovs_flux_diffuses_at_the_fastest_speed) {
    const kn_conserved flux =
        kn_rusanov_flux(&(kn_gas){1}, (kn_state){1, 0, 1}, (kn_state){2, -1, 3});
    assert_near(flux.mass, -1 - 2, 1e-14);
    assert_near(flux.momentum, 4.5 + 4, 1e-14);
    assert_near(flux.energy, -5 - 7, 1e-14);
}

Test(fluid_physics, a_surface_meets_its_jump_and_slip_conditions) {
    const kn_surface wall = {2.1, 0.3, 1.3, 1.1, 0.004};
    const kn_contact contact = {{1.5, 0, 2, 0.1}, {1.5, 0, 1.95, 0.05}, 0.01, .eps = 0.02};
    for (int n = 0; n < 4; n++) {
        const kn_gas gas = {3, n / 2, {3, 0, 1}};
        const kn_side side = (kn_side)(n % 2);
        const kn_fields at = kn_exchange(&gas, side, &contact, &wall);
        const double mu = 0.02 * 3, path = 0.02 * sqrt(2 * (gas.linear ? 1 : at.T));
        const double T_n = (1.95 - at.T) / 0.01, w_n = (0.05 - at.w) / 0.01;
        /* Each of three passes gains a factor of about 100, from an error of 0.2. */
        assert_near(at.T - wall.T, (1.3 * path + 0.004) * T_n, 2e-7);
        assert_near(at.w - wall.w, (1.1 * path + 0.004) * w_n, 2e-7);
        assert_near(at.q_x, -kn_inward(side) * 2.5 * mu * T_n, 1e-13);
        assert_near(at.stress_xy, -kn_inward(side) * mu * w_n, 1e-13);
    }
}

static void assert_same_fields(kn_fields found, kn_fields wanted) {
    assert_near(found.rho, wanted.rho, 1e-12);
    assert_near(found.u, wanted.u, 1e-12);
    assert_near(found.T, wanted.T, 1e-12);
    assert_near(found.w, wanted.w, 1e-12);
    assert_near(found.stress_xx, wanted.stress_xx, 1e-12);
    assert_near(found.stress_xy, wanted.stress_xy, 1e-12);
    assert_near(found.stress_yy, wanted.stress_yy, 1e-12);
    assert_near(found.q_x, wanted.q_x, 1e-12);
    assert_near(found.q_y, wanted.q_y, 1e-12);
}

Test(fluid_physics, the_chapman_enskog_distribution_has_the_fluids_fields_and_fluxes) {
    enum { NODES = 81 };
    const kn_fields fields = {1.3, 0.4, 1.7, 0.6, 0.1, 0.07, -0.05, 0.2};
    kn_velocity_grid grid;
    cr_assert_eq(kn_velocity_grid_uniform(NODES, 14, &grid, NULL), KN_OK);
    for (int linear = 0; linear < 2; linear++) {
        const kn_gas gas = {3, linear, {2, -0.3, 1.2}, .shear = true};
        double row[KN_REDUCED * NODES];
        kn_row_chapman_enskog(&gas, &grid, &fields, row);
        const kn_moments moments = kn_row_all_moments(&gas, &grid, row);
        assert_same_fields(kn_gas_fields(&gas, &moments), fields);
        kn_moments flux = kn_convective_flux(&gas, &fields);
        kn_add_viscous_flux(&gas, &fields, &flux);
        double amounts[KN_AMOUNTS];
        kn_amounts_of(&gas, &fields, amounts);
        for (int k = 0; k < KN_CONSERVED; k++) {
            assert_near(flux.of[k], kn_fluxes_of(&moments).of[k], 1e-12);
            assert_near(amounts[k], moments.of[k], 1e-12);
        }
    }
    kn_velocity_grid_free(&grid);
}

/* The trapezoidal rule over v_y and v_z is exact to round-off for such Gaussians. */
Test(fluid_physics, the_reduced_functions_are_integrals_of_chapman_and_enskogs_formula) {
    enum { NODES = 81, SOME_NODE = 46 };
    const kn_fields at = {1.3, 0.4, 1.7, 0, 0.1, 0.07, -0.05, 0.2};
    const double p = at.rho * at.T, h = 0.5;
    kn_velocity_grid grid;
    double row[KN_REDUCED * NODES], sum[KN_REDUCED] = {0};
    cr_assert_eq(kn_velocity_grid_uniform(NODES, 14, &grid, NULL), KN_OK);
    kn_row_chapman_enskog(&(kn_gas){3, .shear = true}, &grid, &at, row);
    for (int j = -25; j <= 25; j++)
        for (int k = -25; k <= 25; k++) {
            const double x = grid.v[SOME_NODE] - at.u, y = j * h, z = k * h;
            const double across = (y * y + z * z) / 2, c2 = x * x + 2 * across;
            const double stress = at.stress_xx * (x * x - across) + 2 * at.stress_xy * x * y;
            const double f = h * h * at.rho * exp(-c2 / (2 * at.T)) / pow(2 * M_PI * at.T, 1.5) *
                             (1 + (stress / 2 + at.q_x * x * (c2 / at.T - 5) / 5) / (p * at.T));
            sum[KN_REDUCED_F] += f;
            sum[KN_REDUCED_G] += across * f;
            sum[KN_REDUCED_W] += y * f;
            sum[KN_REDUCED_Y] += y * y / 2 * f;
            sum[KN_REDUCED_H] += y * across * f;
        }
    for (int f = 0; f < KN_REDUCED; f++)
        assert_near(row[f * NODES + SOME_NODE], sum[f], 1e-12);
    kn_velocity_grid_free(&grid);
}

Test(fluid_physics, fields_add_and_are_measured_in_the_units_of_a_gas) {
    const kn_fields a = {1, 2, 3, 4, 5, 6, 7, 8, 9};
    assert_same_fields(kn_fields_add(&a, 3, &a), (kn_fields){4, 8, 12, 16, 20, 24, 28, 32, 36});
    static const kn_fields units[] = {{-2}, {.u = -3}, {.T = -9}, {.w = -3}};
    for (size_t n = 0; n < KN_COUNT(units); n++)
        assert_near(kn_relative_size((kn_state){2, 5, 9}, &units[n]), 1, 0);
}

Test(fluid_physics, the_fastest_diffusion_is_of_heat_or_of_normal_stress) {
    assert_near(kn_transport_of(&(kn_gas){1}).diffusive, 3, 1e-15);
    assert_near(kn_transport_of(&(kn_gas){3}).diffusive, 5. / 3, 1e-15);
    assert_near(kn_transport_of(&(kn_gas){8}).diffusive, 1.75, 1e-15);
}
