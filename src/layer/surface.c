/* What is interpolated is (1 - value) / mach, so that weak flows keep their relative accuracy and
 * a gas in equilibrium with the wall stays exactly at rest. */
#include "layer/surface.h"

#include "base/error.h"
#include "layer/slip.h"
#include "numerics/chebyshev.h"
#include "numerics/dense.h"

enum { N = KN_SURFACE_NODES };

/* Patches narrow where a wave nearly stands still, and the surface is not analytic. The further the
 * temperature is from the wall's, the lower the Mach number at which its surface bends; and so
 * too with a higher speed of sound, for d < 2. */
typedef double mach_edges[KN_MACH_PATCHES + 1];
static const mach_edges EVAPORATION_EDGES = {0, 0.3, 0.65, 0.87, 0.96, 1};
static const mach_edges MILD_EDGES = {0, 0.1, 0.42, 1};
static const mach_edges HARSH_EDGES = {0, 0.012, 0.034, 0.08, 0.17, 0.33, 0.6, 1};
static const mach_edges HARSH_STIFF_EDGES = {0, 0.007, 0.02, 0.045, 0.095, 0.19, 0.35, 0.6, 1};

static const double BAND_WIDTH = 2 * M_LN2; /* in log T */

static const double *condensation_edges(const kn_gas *gas, int band) {
    return band == 0 ? MILD_EDGES : gas->dimension < 2 ? HARSH_STIFF_EDGES : HARSH_EDGES;
}

/* Replaces each column of values at the nodes, which lie in [0, 1], by the coefficients of powers
 * of x in [-1, 1], and transposes. */
static kn_status fit_columns(const double *node, double values[N][N], kn_error *error) {
    double vandermonde[N][N];
    size_t pivot[N];
    for (int i = 0; i < N; i++)
        for (int k = 0; k < N; k++)
            vandermonde[i][k] = pow(2 * node[i] - 1, k);
    KN_TRY(kn_dense_factor(N, vandermonde[0], pivot, error));
    kn_dense_solve_columns(N, vandermonde[0], pivot, N, values[0]);
    for (int i = 0; i < N; i++)
        for (int k = 0; k < i; k++) {
            const double kept = values[i][k];
            values[i][k] = values[k][i];
            values[k][i] = kept;
        }
    return KN_OK;
}

/* Row 0 of the result is for p, and row 1 for sqrt(T). */
static kn_status fit_evaporation(kn_steady_layer *layer, const double *edge, double values[N][N],
                                 kn_error *error) {
    const kn_chebyshev nodes = kn_chebyshev_of(N);
    for (int i = 0; i < N; i++) {
        const double mach = edge[0] + (edge[1] - edge[0]) * nodes.x[i];
        kn_state far;
        KN_TRY(kn_steady_layer_solve(layer, mach, 0, &far, error));
        values[i][0] = (1 - far.rho * far.T) / mach;
        values[i][1] = (1 - sqrt(far.T)) / mach;
    }
    return fit_columns(nodes.x, values, error);
}

static double far_temperature(int band, double place) {
    return exp(BAND_WIDTH * (band - 0.5 + place));
}

/* At Mach 0 the layer is linear, and the gas beside it has the wall's temperature. Heat is
 * conducted to it from the far gas, at the rate at which that brings in enthalpy. */
static kn_status fill_weak_limit(const kn_gas *gas, int band, const double *place,
                                 double values[N][N], kn_error *error) {
    kn_pressure_jump jump;
    KN_TRY(kn_gas_pressure_jump(gas, &jump, error));
    for (int j = 0; j < N; j++) {
        const double T = far_temperature(band, place[j]),
                     enthalpy = (gas->dimension + 2) / 2 * (T - 1);
        values[j][0] = -kn_sound_speed(gas->dimension, 1 / T) *
                       (jump.by_velocity + jump.by_heat_flux * enthalpy);
    }
    return KN_OK;
}

/* Mach 0, and then Chebyshev's nodes where the nonlinear layer can be solved. */
static kn_chebyshev nodes_from_rest(const kn_gas *gas, int band, double last_mach) {
    const kn_chebyshev solved = kn_chebyshev_of(N - 1);
    const double gap = kn_weakest_condensation(gas, band) / last_mach;
    kn_chebyshev nodes = {N};
    for (int i = 1; i < N; i++)
        nodes.x[i] = gap + (1 - gap) * solved.x[i - 1];
    return nodes;
}

/* The temperatures are walked back and forth, so that each solve starts from a neighbour. */
static kn_status fit_condensation(const kn_gas *gas, kn_steady_layer *layer, const double *edge,
                                  int band, double values[N][N], kn_error *error) {
    const kn_chebyshev in_T = kn_chebyshev_of(N);
    kn_chebyshev in_mach = in_T;
    const bool from_rest = edge[0] == 0;
    if (from_rest) {
        in_mach = nodes_from_rest(gas, band, edge[1]);
        KN_TRY(fill_weak_limit(gas, band, in_T.x, values, error));
    }
    for (int i = from_rest; i < N; i++)
        for (int step = 0; step < N; step++) {
            const int j = i % 2 ? N - 1 - step : step;
            const double mach = edge[0] + (edge[1] - edge[0]) * in_mach.x[i];
            kn_state far;
            KN_TRY(
                kn_steady_layer_solve(layer, -mach, far_temperature(band, in_T.x[j]), &far, error));
            values[j][i] = (1 - 1 / (far.rho * far.T)) / mach;
        }
    KN_TRY(fit_columns(in_T.x, values, error));
    return fit_columns(in_mach.x, values, error);
}

/* `band` is NULL in evaporation. */
static kn_status prepare(const kn_surface *surface, const double *edge, const int *band,
                         kn_surface_patch *patch, kn_error *error) {
    kn_steady_layer *layer = NULL;
    KN_TRY(kn_steady_layer_new(&surface->gas, 1, &layer, error));
    *patch = (kn_surface_patch){0};
    const kn_status status =
        band ? fit_condensation(&surface->gas, layer, edge, *band, patch->coefficient, error)
             : fit_evaporation(layer, edge, patch->coefficient, error);
    kn_steady_layer_free(layer);
    patch->prepared = status == KN_OK;
    return status;
}

/* The patch that holds the Mach number, and its place there, from -1 to 1. */
static inline int locate(const double *edge, double mach, double *x) {
    int index = 0;
    while (mach > edge[index + 1] && edge[index + 1] < 1)
        index++;
    *x = 2 * ((mach > 0 ? mach : 0) - edge[index]) / (edge[index + 1] - edge[index]) - 1;
    return index;
}

/* Estrin's scheme, whose products do not wait for each other. */
static inline double polynomial(const double *c, size_t stride, double x) {
    _Static_assert(N == 8, "the scheme has eight terms");
    const double x2 = x * x;
    const double low = c[0] + x * c[stride] + x2 * (c[2 * stride] + x * c[3 * stride]);
    const double high =
        c[4 * stride] + x * c[5 * stride] + x2 * (c[6 * stride] + x * c[7 * stride]);
    return low + x2 * x2 * high;
}

kn_status kn_surface_evaporation(kn_surface *surface, double mach, double *p, double *root_T,
                                 kn_error *error) {
    double x;
    const int index = locate(EVAPORATION_EDGES, mach, &x);
    kn_surface_patch *patch = &surface->evaporation[index];
    if (!patch->prepared)
        KN_TRY(prepare(surface, EVAPORATION_EDGES + index, NULL, patch, error));
    *p = 1 - mach * polynomial(patch->coefficient[0], 1, x);
    *root_T = 1 - mach * polynomial(patch->coefficient[1], 1, x);
    return KN_OK;
}

kn_status kn_surface_condensation(kn_surface *surface, double mach, double log_T, double *ratio,
                                  kn_error *error) {
    const double last = KN_LAST_BAND - KN_FIRST_BAND + 1 - 1e-12;
    const double unbounded = log_T * (1 / BAND_WIDTH) + 0.5 - KN_FIRST_BAND;
    const double place = unbounded > 0 ? (unbounded < last ? unbounded : last) : 0;
    const int row = (int)place, band = row + KN_FIRST_BAND;
    double x, at_T[N];
    const double *edge = condensation_edges(&surface->gas, band);
    const int index = locate(edge, mach, &x);
    kn_surface_patch *patch = &surface->condensation[row][index];
    if (!patch->prepared)
        KN_TRY(prepare(surface, edge + index, &band, patch, error));
    for (int k = 0; k < N; k++)
        at_T[k] = polynomial(&patch->coefficient[0][0] + k, N, 2 * (place - row) - 1);
    *ratio = 1 - mach * polynomial(at_T, 1, x);
    return KN_OK;
}
