/* Distributions on velocity grids: series, interpolation and quadrature; and the table of gases. */
#include "base/error.h"
#include "gas/discrete_equilibrium.h"
#include "gas/legendre.h"
#include "gas/series.h"
#include "gas/species.h"
#include "verify/unit/support/near.h"

#include <criterion/criterion.h>

TestSuite(discrete_gas, .timeout = 60);

/* In sums of some tens of terms, each up to ten. */
static const double ROUND_OFF = 1e-12;

enum { NODES = 24 };

static double nodes[NODES], weights[NODES];

static kn_velocity_grid gauss_grid(double from, double to) {
    cr_assert_eq(kn_gauss_legendre(NODES / 2, from, 0, nodes, weights, NULL), KN_OK);
    cr_assert_eq(kn_gauss_legendre(NODES / 2, 0, to, nodes + NODES / 2, weights + NODES / 2, NULL),
                 KN_OK);
    return (kn_velocity_grid){NODES, NODES / 2, NODES / 2, nodes, weights, from, to};
}

Test(discrete_gas, gauss_rules_are_exact_up_to_their_degree) {
    for (size_t count = 1; count <= NODES; count++) {
        cr_assert_eq(kn_gauss_legendre(count, 0.5, 1, nodes, weights, NULL), KN_OK);
        for (int power = 1; power <= 2 * (int)count; power++) {
            double sum = 0;
            for (size_t j = 0; j < count; j++)
                sum += weights[j] * power * pow(nodes[j], power - 1);
            assert_near(sum, 1 - pow(0.5, power), 1e-14);
        }
    }
    cr_assert_eq(kn_gauss_legendre(0, 0, 1, nodes, weights, NULL), KN_BAD_INPUT);
}

static kn_series some_series(double u, double theta) {
    kn_series series = {u, theta};
    for (int n = 0; n < KN_REDUCED * KN_POWERS; n++)
        series.b[n / KN_POWERS][n % KN_POWERS] = cos(n * n);
    return series;
}

static void assert_moments(kn_moments found, kn_moments expected, double tolerance) {
    for (int k = 0; k < KN_MOMENTS; k++)
        assert_near(found.of[k], expected.of[k], tolerance);
}

/* The second series is far narrower than the nodes' spacing. */
Test(discrete_gas, a_series_keeps_its_moments_on_another_gaussian_and_on_a_coarse_grid) {
    const kn_gas gas = {3, .shear = true};
    const kn_velocity_grid grid = gauss_grid(-5, 7);
    for (int narrow = 0; narrow < 2; narrow++) {
        kn_series series = some_series(1.7, narrow ? 1e-4 : 1.3);
        const kn_moments moments = kn_series_moments(&series, KN_REDUCED);
        double row[KN_REDUCED * NODES];
        kn_series_row(&gas, &grid, series, row);
        assert_moments(kn_row_all_moments(&gas, &grid, row), moments, 100 * ROUND_OFF);
        kn_series_recentre(&series, KN_REDUCED, -0.4, 2.1);
        assert_moments(kn_series_moments(&series, KN_REDUCED), moments, ROUND_OFF);
    }
}

Test(discrete_gas, a_series_takes_the_higher_moments_that_it_is_given_and_keeps_the_others) {
    const int which[] = {KN_FLUX_XX, KN_FLUX_XY, KN_FLUX_YY, KN_ENERGY_FLUX, KN_ENERGY_FLUX_Y};
    const double values[] = {0.3, -1.1, 2.3, 0.7, -0.2};
    kn_series series = some_series(0.6, 1.3);
    kn_moments expected = kn_series_moments(&series, KN_REDUCED);
    for (size_t k = 0; k < KN_COUNT(which); k++)
        expected.of[which[k]] = values[k];
    kn_series_match(&series, KN_REDUCED, KN_COUNT(which), which, values);
    assert_moments(kn_series_moments(&series, KN_REDUCED), expected, ROUND_OFF);
}

static kn_moments maxwellian_moments(const kn_gas *gas, kn_state state, double w) {
    static kn_velocity_grid grid; /* exact for these gases */
    cr_assert(grid.v || kn_velocity_grid_uniform(61, 15, &grid, NULL) == KN_OK);
    double row[KN_REDUCED * 61];
    kn_row_sliding_equilibrium(gas, &grid, state, w, row);
    return kn_row_all_moments(gas, &grid, row);
}

/* Central differences with a step of 1e-5 err by 1e-9. */
Test(discrete_gas, the_change_of_a_maxwellian_is_its_derivative) {
    const kn_state base = {1.4, 0.6, 1.3}, change = {0.3, -0.7, 0.9};
    for (int n = 0; n < 4; n++) {
        const kn_gas gas = {n < 2 ? 3 : 5, .shear = true},
                     linear = {gas.dimension, true, base, .shear = true};
        const double w = n % 2 ? -0.8 : 0;
        const kn_moments ahead =
            maxwellian_moments(&gas, kn_state_add(base, 1e-5, change), w + 0.5e-5);
        const kn_moments behind =
            maxwellian_moments(&gas, kn_state_add(base, -1e-5, change), w - 0.5e-5);
        kn_moments slope;
        for (int k = 0; k < KN_MOMENTS; k++)
            slope.of[k] = (ahead.of[k] - behind.of[k]) / 2e-5;
        kn_series series = {base.u, base.T};
        kn_series_add_maxwellian(&gas, w, slope.of, &series);
        assert_moments(kn_series_moments(&series, KN_REDUCED), slope, 1e-8);
        if (w == 0)
            assert_moments(maxwellian_moments(&linear, change, 0.5), slope, 1e-8);
    }
}

Test(discrete_gas, a_sliding_equilibrium_has_its_fields_on_any_grid) {
    const kn_velocity_grid grid = gauss_grid(-5, 7);
    const kn_state state = {1.4, 0.6, 1.3};
    for (int linear = 0; linear < 2; linear++) {
        const kn_gas gas = {3, linear, {2, -0.3, 0.8}, .shear = true};
        double row[KN_REDUCED * NODES];
        kn_row_sliding_equilibrium(&gas, &grid, state, -0.8, row);
        const kn_moments moments = kn_row_all_moments(&gas, &grid, row);
        assert_moments(moments, maxwellian_moments(&gas, state, -0.8), ROUND_OFF);
        const kn_fields f = kn_gas_fields(&gas, &moments);
        assert_moments((kn_moments){{f.rho, f.u, f.T, f.w, f.stress_xx, f.stress_xy, f.stress_yy,
                                     f.q_x, f.q_y}},
                       (kn_moments){{1.4, 0.6, 1.3, -0.8}}, ROUND_OFF);
    }
}

Test(discrete_gas, without_shear_the_stress_has_no_trace_and_no_preferred_direction) {
    const kn_moments moments = {{2, 0.4, 3, [KN_FLUX_XX] = 2.9}};
    for (int linear = 0; linear < 2; linear++) {
        const kn_fields fields = kn_gas_fields(&(kn_gas){3, linear, {2, -0.3, 0.8}}, &moments);
        cr_assert_gt(fabs(fields.stress_xx), 0.1);
        assert_near(fields.stress_xx + 2 * fields.stress_yy, 0, ROUND_OFF);
    }
}

/* Interpolating one node's unit value shows which nodes a stencil has. */
static size_t stencil_size(const kn_velocity_grid *grid, double T, double v) {
    size_t size = 0;
    double sum = 0;
    for (size_t j = 0; j < grid->count; j++) {
        double row[NODES] = {0};
        row[j] = 1;
        const double share = kn_row_interpolate(&(kn_gas){1}, grid, row, T, v).F;
        cr_assert(share == 0 || grid->v[j] * v > 0);
        size += share != 0;
        sum += share * (2 + grid->v[j]);
    }
    assert_near(sum, size ? 2 + v : 0, ROUND_OFF);
    return size;
}

Test(discrete_gas, interpolation_spans_three_thermal_speeds_on_one_side_of_zero) {
    kn_velocity_grid grid;
    cr_assert_eq(kn_velocity_grid_uniform(NODES, 11.5, &grid, NULL), KN_OK);
    static const double rows[][4] = {
        /* T, v, and the nodes of a uniform rule and of any other */
        {99, 6, 4, 8},    {1.01, 6, 4, 4},  {0.99, -6, 2, 2},  {2.8, -6, 4, 6},  {99, 0.2, 4, 8},
        {99, -0.2, 4, 8}, {99, 11.4, 4, 8}, {99, -11.4, 4, 8}, {99, 11.6, 0, 0}, {99, -11.6, 0, 0}};
    for (size_t k = 0; k < KN_COUNT(rows); k++) {
        for (int other = 0; other < 2; other++) {
            grid.spacing = !other;
            assert_near((double)stencil_size(&grid, rows[k][0], rows[k][1]), rows[k][2 + other], 0);
        }
    }
    kn_velocity_grid_free(&grid);
    cr_assert_eq(kn_velocity_grid_uniform(3, 1, &grid, NULL), KN_BAD_INPUT);
    cr_assert_eq(kn_velocity_grid_uniform(4, 1.5, &grid, NULL), KN_OK);
    cr_assert_eq(stencil_size(&grid, 99, 0.7), 2);
    kn_velocity_grid_free(&grid);
}

Test(discrete_gas, a_grid_is_exact_with_nine_thermal_speeds_and_one_and_a_half_nodes_in_each) {
    const struct {
        kn_state gas;
        bool exact;
    } rows[] = {{{1, 0, 0.58}, true},  {{1, 0, 0.57}, false},  {{1, -1.97, 4}, true},
                {{1, 2.03, 4}, false}, {{1, 19, 0.01}, false}, {{1, 90, 1}, false}};
    kn_velocity_grid grid;
    cr_assert_eq(kn_velocity_grid_uniform(81, 20, &grid, NULL), KN_OK);
    for (size_t k = 0; k < KN_COUNT(rows); k++)
        cr_expect_eq(kn_grid_is_exact_for(&grid, rows[k].gas), rows[k].exact, "row %zu", k);
    kn_state fit;
    cr_expect_not(kn_equilibrium_fit(&(kn_gas){1}, &grid, (kn_state){1, 0.25, 0.01}, &fit));
    cr_expect_not(kn_equilibrium_fit(&(kn_gas){1}, &grid, (kn_state){1, 21, 1}, &fit));
    kn_velocity_grid_free(&grid);
}

/* The temperature is the moment that a cut tail changes most. These nodes integrate the rest to
 * 1e-9. */
Test(discrete_gas, the_defect_of_a_narrow_grid_is_the_temperature_that_it_misses) {
    kn_velocity_grid grid = gauss_grid(-4, 5);
    const kn_state state = {3, 0.7, 2};
    double held = 0;
    for (size_t j = 0; j < NODES; j++)
        held += weights[j] * pow(nodes[j] - 0.7, 2) / 2 * kn_maxwellian(state, nodes[j]) / 3;
    assert_near(kn_grid_defect_for(&grid, state).narrow, 1 - held, 1e-9);
    assert_near(kn_grid_defect_for(&grid, state).coarse, 0, 1e-9);
    /* A wrong weight 0.1 thermal speeds out shows in the mass, and one 2 out in the temperature. */
    for (int far = 0; far < 2; far++) {
        grid = gauss_grid(-4, 5);
        weights[17] *= 1.01;
        const double out = far ? 2 : 0.1, T = 0.3;
        const kn_state gas = {1, nodes[17] - out * sqrt(T), T};
        const double added = weights[17] / 101 * kn_maxwellian(gas, nodes[17]);
        assert_near(kn_grid_defect_for(&grid, gas).coarse / added, far ? 4 : 1, 0.05);
    }
}

/* The gas constant times the molar mass is Boltzmann's constant times Avogadro's. */
Test(discrete_gas, the_noble_gases_are_found_by_name_or_symbol) {
    const struct {
        const char *name;
        double molar_mass, viscosity, exponent;
    } rows[] = {{"He", 4.0026, 18.65, 0.66},
                {"neon", 20.180, 29.75, 0.66},
                {"Ar", 39.948, 21.17, 0.81},
                {"krypton", 83.798, 23.28, 0.8},
                {"Xe", 131.29, 21.07, 0.85}};
    kn_species species;
    for (size_t k = 0; k < KN_COUNT(rows); k++) {
        cr_assert_eq(kn_species_find(rows[k].name, &species, NULL), KN_OK);
        assert_near(species.gas_constant * rows[k].molar_mass, 1.380649 * 6022.14076, 1e-6);
        assert_near(species.viscosity.mu_ref * 1e6, rows[k].viscosity, 1e-12);
        cr_assert(species.viscosity.exponent == rows[k].exponent && species.viscosity.T_ref == 273);
    }
    cr_assert_eq(kn_species_find("air", &species, NULL), KN_BAD_INPUT);
}
