#include "gas/series.h"

#include <gsl/gsl_interp.h>

/* The series is a polynomial in s = -d/dv, and moving its Gaussian multiplies that by
 * exp(shift s + spread s^2 / 2). */
void kn_series_recentre(kn_series *series, size_t functions, double u, double theta) {
    const double shift = series->u - u, spread = series->theta - theta;
    const double second = (shift * shift + spread) / 2;
    const double third = shift * (shift * shift / 6 + spread / 2);
    for (size_t f = 0; f < functions; f++) {
        double *b = series->b[f];
        b[3] += shift * b[2] + second * b[1] + third * b[0];
        b[2] += shift * b[1] + second * b[0];
        b[1] += shift * b[0];
    }
    series->u = u;
    series->theta = theta;
}

kn_moments kn_series_moments(const kn_series *series, size_t functions) {
    const double u = series->u, second = u * u + series->theta;
    const double third = u * (second + 2 * series->theta);
    kn_integrals integrals = {{{0}}};
    for (size_t f = 0; f < functions; f++) {
        const double *b = series->b[f];
        double *of = integrals.of[f];
        of[0] = b[0];
        of[1] = u * b[0] + b[1];
        of[2] = second * b[0] + 2 * (u * b[1] + b[2]);
        of[3] = third * b[0] + 3 * second * b[1] + 6 * (u * b[2] + b[3]);
    }
    return kn_moments_from(&integrals);
}

void kn_series_add_maxwellian(const kn_gas *gas, double w, const double change[KN_CONSERVED],
                              kn_series *series) {
    const double u = series->u, T = series->theta, d = gas->dimension, rho = change[KN_MASS];
    const double along_x = change[KN_MOMENTUM] - u * rho, along_y = change[KN_MOMENTUM_Y] - w * rho;
    const double heat = change[KN_ENERGY] - u * along_x - w * along_y - rho * (u * u + w * w) / 2;
    const double pressure = 2 * heat / d, warming = (pressure - rho * T) / 2;
    const double F[] = {rho, along_x, warming}, T_F[] = {pressure, T * along_x, T * warming};
    for (int k = 0; k < 3; k++) {
        double added[KN_REDUCED] = {F[k], (d - 1) / 2 * T_F[k], k ? 0 : along_y, T_F[k] / 2,
                                    k ? 0 : along_y * (d + 1) * T / 2};
        if (gas->shear)
            kn_slide(w, added, 1);
        for (size_t f = 0; f < kn_gas_functions(gas); f++)
            series->b[f][k] += added[f];
    }
}

void kn_series_match(kn_series *series, size_t functions, size_t count, const int *which,
                     const double *values) {
    /* Coefficients that raise a moment by 1, and none before it. */
    static const kn_moment_term unit[KN_MOMENTS][2] = {
        [KN_FLUX_XX] = {{KN_REDUCED_F, 2, 0.5}, {KN_REDUCED_G, 0, -0.5}},
        [KN_FLUX_XY] = {{KN_REDUCED_W, 1, 1}},
        [KN_FLUX_YY] = {{KN_REDUCED_Y, 0, 0.5}},
        [KN_ENERGY_FLUX] = {{KN_REDUCED_F, 3, 0.2}, {KN_REDUCED_G, 1, 0.4}},
        [KN_ENERGY_FLUX_Y] = {{KN_REDUCED_H, 0, 1}}};
    kn_moments has = {{0}};
    for (size_t k = 0; k < count; k++) {
        if (k == 0 || which[k] == KN_ENERGY_FLUX) /* the stresses have changed the energy fluxes */
            has = kn_series_moments(series, functions);
        for (const kn_moment_term *term = unit[which[k]]; term < unit[which[k]] + 2; term++)
            series->b[term->function][term->power] += term->factor * (values[k] - has.of[which[k]]);
    }
}

double kn_node_spacing(const kn_velocity_grid *grid, double u) {
    const double *v = grid->v + gsl_interp_bsearch(grid->v, u, 1, grid->count - 2);
    const double share = fmin(fmax((u - v[0]) / (v[1] - v[0]), 0), 1);
    return ((1 - share) * (v[1] - v[-1]) + share * (v[2] - v[0])) / 2;
}

/* At 0.55 spacings the fourth nearest node still has 1e-3 of the peak. */
double kn_least_variance(const kn_velocity_grid *grid, double u) {
    const double spacing = kn_node_spacing(grid, u);
    return 0.55 * 0.55 * spacing * spacing;
}

void kn_series_row(const kn_gas *gas, const kn_velocity_grid *grid, kn_series series, double *row) {
    const size_t functions = kn_gas_functions(gas);
    kn_series_recentre(&series, functions, series.u,
                       fmax(series.theta, kn_least_variance(grid, series.u)));
    const double scale = 1 / sqrt(series.theta);
    double sum[KN_SUMS] = {0};
    for (size_t j = 0; j < grid->count; j++) {
        const double z = (grid->v[j] - series.u) * scale;
        double term = grid->weight[j] * (row[j] = exp(-z * z / 2));
        for (int k = 0; k < KN_SUMS; k++, term *= z)
            sum[k] += term;
    }
    const kn_hankel hankel = kn_hankel_factor(sum, scale);
    for (size_t f = functions; f-- > 0;) { /* F last: its place holds the Gaussian */
        double c[KN_POWERS];
        kn_hankel_cubic(&hankel, series.b[f], c);
        for (size_t j = 0; j < grid->count; j++) {
            const double z = (grid->v[j] - series.u) * scale;
            row[f * grid->count + j] = row[j] * (c[0] + z * (c[1] + z * (c[2] + z * c[3])));
        }
    }
}
