/* Distributions that are a Gaussian times a cubic, and their exact counterparts on a grid. */
#ifndef KN_GAS_SERIES_H
#define KN_GAS_SERIES_H

#include "gas/moments.h"

#include <math.h>

/* Reduced functions as Gram-Charlier series, SUM b[k] (-d/dv)^k N(v), where N is the Gaussian of
 * unit mass, mean u and variance theta. About u their moments are b0, b1, theta b0 + 2 b2 and
 * 3 theta b1 + 6 b3. */
typedef struct {
    double u, theta;
    double b[KN_REDUCED][KN_POWERS];
} kn_series;

/* Moves a series to another Gaussian, keeping its moments up to the third. */
void kn_series_recentre(kn_series *series, size_t functions, double u, double theta);

kn_moments kn_series_moments(const kn_series *series, size_t functions);

/* Adds the change of the Maxwellian at (u, theta, w) that has the conserved moments of `change`. */
void kn_series_add_maxwellian(const kn_gas *gas, double w, const double change[KN_CONSERVED],
                              kn_series *series);

/* Gives the series those of the moments past the conserved ones that are listed, in their order. */
void kn_series_match(kn_series *series, size_t functions, size_t count, const int *which,
                     const double *values);

/* On a grid, a series becomes exp(-z^2 / 2) times the cubic in z = (v - u) / sqrt(theta) that has
 * its first four moments there, so collisions conserve, and give the Euler fluxes, on any grid. */
enum { KN_SUMS = 2 * KN_POWERS - 1 };

/* The factors L D L^T of the matrix sum[i + j], with 1 / D. */
typedef struct {
    double l10, l20, l30, l21, l31, l32, d0, d1, d2, d3;
    double scale; /* 1 / sqrt(theta) */
} kn_hankel;

/* sum[k] is that of weight exp(-z^2 / 2) z^k over the grid. */
static inline kn_hankel kn_hankel_factor(const double sum[KN_SUMS], double scale) {
    kn_hankel h = {.d0 = 1 / sum[0], .scale = scale};
    h.l10 = sum[1] * h.d0, h.l20 = sum[2] * h.d0, h.l30 = sum[3] * h.d0;
    const double a21 = sum[3] - h.l20 * sum[1], a31 = sum[4] - h.l30 * sum[1];
    h.d1 = 1 / (sum[2] - h.l10 * sum[1]);
    h.l21 = a21 * h.d1, h.l31 = a31 * h.d1;
    const double a32 = sum[5] - h.l30 * sum[2] - h.l31 * a21;
    h.d2 = 1 / (sum[4] - h.l20 * sum[2] - h.l21 * a21);
    h.l32 = a32 * h.d2;
    h.d3 = 1 / (sum[6] - h.l30 * sum[3] - h.l31 * a31 - h.l32 * a32);
    return h;
}

/* The cubic's coefficients for one function's b. */
static inline void kn_hankel_cubic(const kn_hankel *h, const double b[KN_POWERS],
                                   double cubic[KN_POWERS]) {
    const double scale = h->scale, square = scale * scale, first = b[1] * scale;
    const double y0 = b[0], y1 = first - h->l10 * y0;
    const double y2 = b[0] + 2 * square * b[2] - h->l20 * y0 - h->l21 * y1;
    const double y3 =
        3 * first + 6 * square * scale * b[3] - h->l30 * y0 - h->l31 * y1 - h->l32 * y2;
    cubic[3] = y3 * h->d3;
    cubic[2] = y2 * h->d2 - h->l32 * cubic[3];
    cubic[1] = y1 * h->d1 - h->l21 * cubic[2] - h->l31 * cubic[3];
    cubic[0] = y0 * h->d0 - h->l10 * cubic[1] - h->l20 * cubic[2] - h->l30 * cubic[3];
}

/* Of the nodes around u; continuous in u. */
double kn_node_spacing(const kn_velocity_grid *grid, double u);

/* The least variance of a Gaussian at u that spreads over the four nodes that the cubic needs. */
double kn_least_variance(const kn_velocity_grid *grid, double u);

/* The row of a series, on a wider Gaussian if its own is too narrow for the grid. */
void kn_series_row(const kn_gas *gas, const kn_velocity_grid *grid, kn_series series, double *row);

#endif
