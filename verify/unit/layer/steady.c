/* The parts of the steady nonlinear layer. */
#include "layer/steady.h"

#include "gas/collisions.h"
#include "layer/steady_start.h"
#include "numerics/broyden.h"
#include "verify/checks/support/layer_trial.h"
#include "verify/unit/support/files.h"

TestSuite(layer_steady, .timeout = 60);

static kn_steady_equations equations;

static void lay_out(kn_gas gas, double mach, double T_far, kn_transport_grid grid) {
    equations.gas = gas, equations.mach = mach, equations.T_far = T_far;
    cr_assert_eq(kn_transport_lay_out(&equations.transport, grid, NULL), KN_OK);
}

/* For the source S = x and 2 entering, f - S = -v + (2 - S + v) exp(-(x - x0) / v), from the end
 * x0. It is resolved where |v| > 1. Each grid differs from the last in one thing. */
Test(layer_steady, transport_follows_the_characteristics) {
    static const kn_transport_grid grids[] = {{20, 6, 2, 1, 5}, {20, 6, 3, 1, 5}, {20, 6, 3, 2, 5},
                                              {20, 6, 3, 2, 6}, {20, 7, 3, 2, 6}, {23, 7, 3, 2, 6}};
    const kn_transport *on = &equations.transport;
    for (const kn_transport_grid *grid = grids; grid < grids + KN_COUNT(grids); grid++) {
        lay_out((kn_gas){3}, 0, 1, *grid);
        double second_moment = 0;
        for (size_t k = 0; k < 2 * grid->speeds; k++) {
            const double v = on->v[k], x0 = v > 0 ? 0 : grid->length;
            second_moment += on->weight[k] * v * v;
            for (size_t i = 0; i < grid->points && fabs(v) > 1; i++) {
                double found = 2 * kn_transport_kernel(on, grid->points, k)[i];
                for (size_t j = 0; j < grid->points; j++)
                    found += on->x[j] * kn_transport_kernel(on, j, k)[i];
                cr_assert_float_eq(found, -v + (2 - x0 + v) * exp(-(on->x[i] - x0) / v), 1e-9);
            }
        }
        cr_assert_float_eq(second_moment, 2 * pow(grid->v_max, 3) / 3, 1e-11);
        cr_assert_float_eq((on->x[0] + grid->wall_scale) *
                               (on->x[grid->points - 1] + grid->wall_scale),
                           grid->wall_scale * (grid->length + grid->wall_scale), 1e-12);
    }
    kn_transport_release(&equations.transport);
}

/* Forward differences of 3e-8 err by about 1e-7. */
Test(layer_steady, the_jacobian_is_the_slope_of_the_residual) {
    enum { POINTS = 4, MOST = POINTS * KN_STEADY_FIELDS };
    const kn_gas gases[] = {{1}, {3, .collisions = &kn_shakhov}, {3, .collisions = &kn_es_bgk}};
    for (size_t g = 0; g < 2 * KN_COUNT(gases); g++) {
        lay_out(gases[g / 2], g % 2 ? -0.3 : 0.3, 1.4, (kn_transport_grid){POINTS, 12, 3, 1, 6});
        const size_t n = POINTS * kn_steady_fields(&equations.gas);
        double U[MOST] = {0}, above[MOST], below[MOST], jacobian[MOST * MOST];
        kn_steady_residual(&equations, U, above);
        for (size_t j = 0; j < n; j++)
            U[j] = 0.1 * sin((double)(j * j));
        kn_steady_residual(&equations, U, above);
        kn_steady_jacobian(&equations, U, jacobian);
        for (size_t j = 0; j < n; j++) {
            U[j] += 1e-5;
            kn_steady_residual(&equations, U, above);
            U[j] -= 2e-5;
            kn_steady_residual(&equations, U, below);
            U[j] += 1e-5;
            for (size_t i = 0; i < n; i++)
                cr_assert_float_eq(jacobian[i * n + j], (above[i] - below[i]) / 2e-5, 1e-6);
        }
    }
    kn_transport_release(&equations.transport);
}

/* The grids that the stated accuracy and cost were measured on. */
Test(layer_steady, grids_keep_their_sizes) {
    const struct {
        kn_gas gas;
        double mach, T_far, finer;
        kn_transport_grid grid;
    } rows[] = {
        {{1}, 0.5, 1, 1, {52, 30, 53.9, 0.0714, 7.47}},
        {{3}, 1, 1, 1.5, {78, 45, 10550, 0.0385, 7.99}},
        {{3, .collisions = &kn_shakhov}, -0.5, 1, 1, {36, 26, 140.7, 0.0714, 10.25}},
        {{3, .collisions = &kn_es_bgk}, -0.1, 1, 1, {40, 26, 242.8, 0.227, 9.97}},
        {{3, .collisions = &kn_shakhov, .prandtl = 2}, -0.01, 0.04, 1, {82, 46, 505.6, 0.446, 7}},
        {{3}, -0.01, 100, 1, {78, 56, 15350, 0.171, 79.3}},
        {{3}, -0.003, 1e-3, 1.5, {128, 69, 3582, 0.483, 7.5}}};
    for (size_t i = 0; i < KN_COUNT(rows); i++) {
        equations.gas = rows[i].gas, equations.mach = rows[i].mach, equations.T_far = rows[i].T_far;
        const kn_transport_grid grid = kn_steady_grid(&equations, rows[i].finer),
                                kept = rows[i].grid;
        cr_expect(grid.points == kept.points && grid.speeds == kept.speeds &&
                      fabs(grid.length / kept.length - 1) < 0.005 &&
                      fabs(grid.wall_scale / kept.wall_scale - 1) < 0.005 &&
                      fabs(grid.v_max / kept.v_max - 1) < 0.005,
                  "row %zu: %zu, %zu, %g, %g, %g", i, grid.points, grid.speeds, grid.length,
                  grid.wall_scale, grid.v_max);
    }
}

/* At Mach 0.1 the guess leaves out terms of 0.01. Conduction makes T - T_far fall like exp(m x). */
Test(layer_steady, the_guess_is_near_the_far_state_and_conserves_mass) {
    static const double rows[][2] = {{0.1, 1}, {-0.1, 1.2}, {-0.1, 0.8}};
    for (size_t k = 0; k < KN_COUNT(rows); k++) {
        double U[8][3];
        kn_state far;
        lay_out((kn_gas){3}, rows[k][0], rows[k][1], (kn_transport_grid){8, 2, 200, 1, 6});
        kn_steady_guess(&equations, U[0]);
        cr_assert_eq(kn_far_states(NULL, 1, rows[k][1], 1, rows[k], &far, NULL), KN_OK);
        cr_assert_float_eq(U[7][0], log(far.rho), 0.02);
        cr_assert_float_eq(U[7][1], far.u, 0.001);
        cr_assert_float_eq(U[7][2], log(far.T), 0.011);
        for (size_t i = 0; i < 8; i++) {
            const double decay = exp(far.u / far.T * (equations.transport.x[i] + 1));
            cr_assert_float_eq(exp(U[i][0]) * U[i][1], exp(U[7][0]) * U[7][1], 1e-14);
            cr_assert(k == 0 || fabs(exp(U[i][2]) - far.T - (1 - far.T) * decay) < 1e-12);
        }
    }
    kn_transport_release(&equations.transport);
}

/* Linear interpolation of x = (1 - cos angle) / 2 errs by h^2 / 16, and by 4e-3 beyond the ends. */
Test(layer_steady, resampling_follows_the_points) {
    enum { OLD = 20, NEW = 31 };
    double old[OLD][2], U[NEW][2];
    const double *node = equations.transport.node;
    lay_out((kn_gas){3}, 0, 1, (kn_transport_grid){OLD, 1, 1, 1, 1});
    for (size_t i = 0; i < OLD; i++)
        old[i][0] = node[i], old[i][1] = 3 - node[i];
    lay_out((kn_gas){3}, 0, 1, (kn_transport_grid){NEW, 1, 1, 1, 1});
    kn_steady_resample(2, OLD, old[0], NEW, U[0]);
    for (size_t i = 0; i < NEW; i++) {
        cr_assert_float_eq(U[i][0], node[i], i % (NEW - 1) ? 1.6e-3 : 4e-3, "%zu", i);
        cr_assert_float_eq(U[i][0] + U[i][1], 3, 1e-15);
    }
    kn_transport_release(&equations.transport);
}

Test(layer_steady, bands_span_a_factor_of_four) {
    static const double rows[][2] = {{1e-9, -2}, {0.124, -2}, {0.126, -1}, {0.51, 0},
                                     {1.99, 0},  {2.01, 1},   {33, 3},     {1e9, 3}};
    for (size_t i = 0; i < KN_COUNT(rows); i++)
        cr_assert_eq(kn_temperature_band(rows[i][0]), rows[i][1]);
    cr_assert_float_eq(kn_weakest_condensation(&(kn_gas){3}, 0), 0.002, 1e-4);
    cr_assert_float_eq(kn_weakest_condensation(&(kn_gas){3}, 1), 0.0012, 1e-4);
}

static void residual(void *context, const double *U, double *out) {
    kn_steady_residual(context, U, out);
}

static void jacobian(void *context, const double *U, double *out) {
    kn_steady_jacobian(context, U, out);
}

/* The stress and the heat flux are unknowns of their own, and must be the ones that conserve
 * momentum and energy. The grid is good to 1e-7. */
Test(layer_steady, every_point_carries_the_fluxes_of_the_far_state) {
    for (int shakhov = 0; shakhov < 2; shakhov++) {
        equations.gas = (kn_gas){3, .collisions = shakhov ? &kn_shakhov : &kn_es_bgk};
        equations.mach = -0.2, equations.T_far = 1.5;
        const kn_transport_grid grid = kn_steady_grid(&equations, 1);
        const size_t fields = kn_steady_fields(&equations.gas), n = fields * grid.points;
        const kn_equations system = {n, residual, jacobian, &equations, 1e-9, 0.5};
        double U[KN_MAX_STEADY_UNKNOWNS] = {0};
        kn_broyden *solver = NULL;
        lay_out(equations.gas, -0.2, 1.5, grid);
        kn_steady_guess(&equations, U);
        cr_assert_eq(kn_broyden_new(n, &solver, NULL), KN_OK);
        cr_assert_eq(kn_broyden_solve(solver, &system, U, NULL), KN_OK);
        const kn_conserved far = kn_gas_flux(&equations.gas, kn_steady_far_state(&equations, U));
        for (const double *at = U; at < U + n; at += fields) {
            const kn_state state = {exp(at[0]), at[1], exp(at[2])};
            const kn_conserved rest = kn_conserved_add(far, -1, kn_gas_flux(&equations.gas, state));
            const double p = state.rho * state.T;
            cr_assert(fabs(rest.mass) < 1e-7 && fabs(rest.momentum - p * at[3]) < 1e-7);
            cr_assert(!shakhov || fabs(rest.energy - p * (state.u * at[3] + at[4])) < 1e-7);
        }
        kn_broyden_free(solver);
    }
    kn_transport_release(&equations.transport);
}

/* Newton's tolerance is 1e-9. */
Test(layer_steady, a_walk_across_the_regimes_ends_where_a_fresh_solve_does) {
    static const double rows[][2] = {{0.9, 1}, {-0.95, 0.6}, {-0.95, 1.5}, {-0.3, 1.5}, {0.3, 1}};
    kn_steady_layer *used = NULL;
    cr_assert_eq(kn_steady_layer_new(&(kn_gas){1}, 1, &used, NULL), KN_OK);
    for (size_t i = 0; i < KN_COUNT(rows); i++) {
        kn_steady_layer *fresh = NULL;
        kn_state walked, direct;
        cr_assert_eq(kn_steady_layer_new(&(kn_gas){1}, 1, &fresh, NULL), KN_OK);
        cr_assert_eq(kn_steady_layer_solve(used, rows[i][0], rows[i][1], &walked, NULL), KN_OK);
        cr_assert_eq(kn_steady_layer_solve(fresh, rows[i][0], rows[i][1], &direct, NULL), KN_OK);
        cr_assert_lt(state_distance(walked, direct), 1e-8 * (1 + direct.rho), "row %zu", i);
        cr_assert_float_eq(walked.u, rows[i][0] * sqrt(3 * walked.T), 1e-14);
        kn_steady_layer_free(fresh);
    }
    kn_steady_layer_free(used);
}
