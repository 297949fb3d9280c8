/* The reduced targets and moments against direct quadrature over all three velocities. */
#include "gas/collisions.h"

#include "base/error.h"

#include <criterion/criterion.h>
#include <math.h>

TestSuite(collision_models, .timeout = 60);

/* The trapezoidal rule errs by exp(-2 pi^2 T / STEP^2) < 1e-20 for T > 0.6, and the tails beyond
 * eight thermal speeds by as little: what remains is round-off. */
enum { HALF = 26, NODES = 2 * HALF + 1 };
#define STEP 0.5
#define ROUND_OFF 1e-12

typedef double distribution(const kn_fields *of, double prandtl, const double v[3]);

static double maxwellian(const kn_fields *of, double prandtl, const double v[3]) {
    (void)prandtl;
    const double c2 = pow(v[0] - of->u, 2) + pow(v[1] - of->w, 2) + v[2] * v[2];
    return of->rho * exp(-c2 / (2 * of->T)) / pow(2 * M_PI * of->T, 1.5);
}

static double shakhov(const kn_fields *of, double prandtl, const double v[3]) {
    const double x = v[0] - of->u, y = v[1] - of->w, c2 = x * x + y * y + v[2] * v[2];
    return maxwellian(of, prandtl, v) * (1 + (1 - prandtl) * (x * of->q_x + y * of->q_y) *
                                                 (c2 / of->T - 5) / (5 * of->rho * of->T * of->T));
}

static double ellipsoid(const kn_fields *of, double prandtl, const double v[3]) {
    const double nu = (1 - 1 / prandtl) / of->rho, x = v[0] - of->u, y = v[1] - of->w;
    const double xx = of->T + nu * of->stress_xx, yy = of->T + nu * of->stress_yy;
    const double zz = of->T - nu * (of->stress_xx + of->stress_yy), xy = nu * of->stress_xy;
    const double minor = xx * yy - xy * xy;
    const double form = (yy * x * x - 2 * xy * x * y + xx * y * y) / minor + v[2] * v[2] / zz;
    return of->rho * exp(-form / 2) / sqrt(pow(2 * M_PI, 3) * minor * zz);
}

static void reduce(distribution *f, const kn_fields *of, double prandtl, double v,
                   double reduced[KN_REDUCED]) {
    for (int k = 0; k < KN_REDUCED; k++)
        reduced[k] = 0;
    for (int j = -HALF; j <= HALF; j++) {
        for (int l = -HALF; l <= HALF; l++) {
            const double y = j * STEP, z = l * STEP, e = (y * y + z * z) / 2;
            const double mass = f(of, prandtl, (double[]){v, y, z}) * STEP * STEP;
            const double against[KN_REDUCED] = {1, e, y, y * y / 2, y * e};
            for (int k = 0; k < KN_REDUCED; k++)
                reduced[k] += mass * against[k];
        }
    }
}

/* The definition of a series, in Hermite polynomials. */
static double series_at(const kn_series *series, int function, double v) {
    const double *b = series->b[function], theta = series->theta, c = (v - series->u) / theta;
    return kn_maxwellian((kn_state){1, series->u, theta}, v) *
           (b[0] + b[1] * c + b[2] * (c * c - 1 / theta) + b[3] * c * (c * c - 3 / theta));
}

static const struct {
    const kn_collision_model *model;
    distribution *direct;
    double prandtl, rate;
} models[] = {{&kn_bgk, maxwellian, 1, 1},
              {&kn_shakhov, shakhov, 2. / 3, 1},
              {&kn_shakhov, shakhov, 1.3, 1},
              {&kn_es_bgk, ellipsoid, 2. / 3, 2. / 3},
              {&kn_es_bgk, ellipsoid, 1.5, 1.5}};

static const kn_fields sheared = {1.3, 0.4, 1.1, -0.7, 0.31, -0.23, -0.12, 0.27, -0.19};
static const kn_fields planar = {1.3, 0.4, 1.1, 0, 0.31, 0, -0.155, 0.27, 0};
static const double speeds[] = {-2.6, -0.3, 0.9, 3.1};

static kn_gas gas_of(size_t model, bool shear) {
    return (kn_gas){3, .collisions = models[model].model, .prandtl = models[model].prandtl,
                    .shear = shear};
}

Test(collision_models, targets_are_the_integrals_of_the_models) {
    for (size_t n = 0; n < 2 * KN_COUNT(models); n++) {
        const size_t m = n / 2;
        const kn_gas gas = gas_of(m, n % 2);
        const kn_fields *fields = gas.shear ? &sheared : &planar;
        const kn_series target = kn_gas_target(&gas, fields);
        for (size_t i = 0; i < KN_COUNT(speeds); i++) {
            double direct[KN_REDUCED];
            reduce(models[m].direct, fields, gas.prandtl, speeds[i], direct);
            for (int k = 0; k < (int)kn_gas_functions(&gas); k++)
                cr_expect_float_eq(series_at(&target, k, speeds[i]), direct[k], ROUND_OFF,
                                   "row %zu, function %d", m, k);
        }
        cr_expect_float_eq(kn_gas_collision_rate(&gas, 0.25), 4 * models[m].rate, 1e-15);
    }
}

static const kn_state base = {1.2, 0.3, 0.9};

static kn_fields perturbed(double by) {
    const kn_fields d = sheared;
    return (kn_fields){
        base.rho + by * d.rho, base.u + by * d.u, base.T + by * d.T, by * d.w,  by * d.stress_xx,
        by * d.stress_xy,      by * d.stress_yy,  by * d.q_x,        by * d.q_y};
}

/* A central difference errs by 1e-10 through its step, and by as much through round-off. */
static void reduce_slope(distribution *f, double prandtl, double v, double slope[KN_REDUCED]) {
    const double step = 1e-5;
    const kn_fields ahead = perturbed(step), behind = perturbed(-step);
    double less[KN_REDUCED];
    reduce(f, &ahead, prandtl, v, slope);
    reduce(f, &behind, prandtl, v, less);
    for (int k = 0; k < KN_REDUCED; k++)
        slope[k] = (slope[k] - less[k]) / (2 * step);
}

Test(collision_models, linear_targets_are_their_derivatives) {
    for (size_t m = 0; m < KN_COUNT(models); m++) {
        kn_gas gas = gas_of(m, true);
        gas.linear = true;
        gas.reference = base;
        const kn_series target = kn_gas_linear_target(&gas, &sheared);
        for (size_t i = 0; i < KN_COUNT(speeds); i++) {
            double direct[KN_REDUCED];
            reduce_slope(models[m].direct, gas.prandtl, speeds[i], direct);
            for (int k = 0; k < KN_REDUCED; k++)
                cr_expect_float_eq(series_at(&target, k, speeds[i]), direct[k], 1e-8,
                                   "row %zu, function %d", m, k);
        }
    }
}

/* With Pr = 0 Shakhov's distribution has the whole heat flux, and with 1 / Pr = 0 the ellipsoid has
 * the whole stress. */
static double with_every_moment(const kn_fields *of, double prandtl, const double v[3]) {
    return shakhov(of, 0, v) + ellipsoid(of, INFINITY, v) - maxwellian(of, prandtl, v);
}

static void expect_fields(const kn_gas *gas, double tolerance) {
    double v[NODES], weight[NODES], row[KN_REDUCED * NODES];
    for (int j = 0; j < NODES; j++) {
        double reduced[KN_REDUCED];
        v[j] = (j - HALF) * STEP;
        weight[j] = STEP;
        if (gas->linear)
            reduce_slope(with_every_moment, 1, v[j], reduced);
        else
            reduce(with_every_moment, &sheared, 1, v[j], reduced);
        for (int k = 0; k < KN_REDUCED; k++)
            row[k * NODES + j] = reduced[k];
    }
    const kn_velocity_grid grid = {NODES, .v = v, .weight = weight};
    const kn_moments moments = kn_row_all_moments(gas, &grid, row);
    const kn_fields got = kn_gas_fields(gas, &moments), d = sheared;
    const double gaps[] = {got.rho - d.rho,
                           got.u - d.u,
                           got.T - d.T,
                           got.w - d.w,
                           got.stress_xx - d.stress_xx,
                           got.stress_xy - d.stress_xy,
                           got.stress_yy - d.stress_yy,
                           got.q_x - d.q_x,
                           got.q_y - d.q_y};
    for (size_t i = 0; i < KN_COUNT(gaps); i++)
        cr_expect_float_eq(gaps[i], 0, tolerance, "field %zu is off by %g", i, gaps[i]);
    const kn_moments fluxes = kn_row_fluxes(gas, &grid, row);
    cr_expect_float_eq(fluxes.of[KN_MOMENTUM_Y], moments.of[KN_FLUX_XY], ROUND_OFF);
    cr_expect_float_eq(fluxes.of[KN_ENERGY], moments.of[KN_ENERGY_FLUX], ROUND_OFF);
}

Test(collision_models, moments_give_back_the_fields_of_a_distribution) {
    expect_fields(&(kn_gas){3, .shear = true}, ROUND_OFF);
    expect_fields(&(kn_gas){3, true, base, .shear = true}, 1e-8);
}

Test(collision_models, the_collision_time_follows_density_and_temperature) {
    kn_gas gas = {3, .viscosity = {0.3, 2, 0.5}};
    cr_expect_float_eq(kn_gas_viscous_time(&gas, 7, (kn_state){5, 1, 8}), 0.6 / 40, 1e-16);
    gas.linear = true;
    gas.reference = (kn_state){1, 0, 2};
    cr_expect_float_eq(kn_gas_viscous_time(&gas, 7, (kn_state){5, 1, 8}), 0.15, 1e-16);
    cr_expect_eq(kn_gas_viscous_time(&(kn_gas){3}, 7, (kn_state){5, 1, 8}), 7);
}
