#include "layer/transport.h"

#include "base/error.h"
#include "gas/legendre.h"
#include "numerics/dense.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* The weak upwind derivative of the Lagrange polynomials: D_ij = INT l_i l_j' + l_i(0) l_j(0). */
static void upwind_derivative(const kn_transport *self, double *D) {
    const size_t n = self->grid.points;
    const double *x = self->node, *w = self->node_weight;
    double barycentric[KN_MAX_DEPTHS], total = 0;
    for (size_t i = 0; i < n; i++) {
        barycentric[i] = (i % 2 ? -1 : 1) * sqrt(x[i] * (1 - x[i]) * w[i]);
        total += barycentric[i] / x[i];
    }
    memset(D, 0, n * n * sizeof *D);
    for (size_t i = 0; i < n; i++)
        for (size_t j = 0; j < n; j++) {
            const double slope = i == j ? 0 : barycentric[j] / barycentric[i] / (x[i] - x[j]);
            D[i * n + j] +=
                w[i] * slope + barycentric[i] * barycentric[j] / (x[i] * x[j] * total * total);
            D[i * n + i] -= w[i] * slope;
        }
}

/* Replaces `inverse` by the inverse of `matrix`, which is overwritten. */
static kn_status invert(size_t n, double *matrix, double *inverse, kn_error *error) {
    size_t pivot[KN_MAX_DEPTHS];
    KN_TRY(kn_dense_factor(n, matrix, pivot, error));
    memset(inverse, 0, n * n * sizeof *inverse);
    for (size_t i = 0; i < n; i++)
        inverse[i * n + i] = 1;
    kn_dense_solve_columns(n, matrix, pivot, n, inverse);
    return KN_OK;
}

static kn_status resize(kn_transport *self, kn_error *error) {
    const size_t n = self->grid.points;
    free(self->kernel);
    self->velocities = 2 * self->grid.speeds;
    self->kernel = malloc(((n + 1) * self->velocities + 3 * n) * n * sizeof *self->kernel);
    if (!self->kernel)
        return KN_OUT_OF_MEMORY(error);
    self->integration = self->kernel + (n + 1) * self->velocities * n;
    self->scratch = self->integration + n * n;
    KN_TRY(kn_gauss_legendre(n, 0, 1, self->node, self->node_weight, error));
    upwind_derivative(self, self->scratch);
    return invert(n, self->scratch, self->integration, error);
}

/* v = v_max s^2 at Gauss's points s, for the slow molecules that shape the layer. */
static kn_status place_velocities(kn_transport *self, kn_error *error) {
    const size_t speeds = self->grid.speeds;
    KN_TRY(kn_gauss_legendre(speeds, 0, 1, self->v, self->weight, error));
    for (size_t k = 0; k < speeds; k++) {
        self->weight[k] *= 2 * self->grid.v_max * self->v[k];
        self->v[k] *= self->grid.v_max * self->v[k];
        self->weight[speeds + k] = self->weight[k];
        self->v[speeds + k] = -self->v[k];
    }
    return KN_OK;
}

/* With the mass matrix m, m (f - S) = -B (S - entering), where 1 / B = 1 / m + 1 / (v D). The
 * opposite velocity has the transposes of D and B. */
static kn_status fill_kernel(kn_transport *self, const double *mass, size_t k, kn_error *error) {
    const size_t n = self->grid.points, row = self->velocities * n;
    double *B = self->scratch + n * n;
    for (size_t i = 0; i < n; i++) {
        const double factor = mass[i] / self->v[k];
        for (size_t j = 0; j < n; j++)
            self->scratch[i * n + j] = (i == j) + factor * self->integration[i * n + j];
    }
    KN_TRY(invert(n, self->scratch, B, error)); /* B / m, by columns */
    double *forward = self->kernel + k * n, *backward = forward + self->grid.speeds * n;
    for (size_t i = 0; i < n; i++) {
        const double per_mass = -1 / mass[i];
        double sums[2] = {0};
        for (size_t j = 0; j < n; j++) {
            sums[0] += forward[j * row + i] = B[i * n + j] * mass[j] * per_mass;
            sums[1] += backward[j * row + i] = -B[j * n + i];
        }
        forward[n * row + i] = -sums[0];
        backward[n * row + i] = -sums[1];
    }
    return KN_OK;
}

static kn_status fill_kernels(kn_transport *self, kn_error *error) {
    const kn_transport_grid grid = self->grid;
    const double span = log1p(grid.length / grid.wall_scale);
    double mass[KN_MAX_DEPTHS] = {0};
    for (size_t i = 0; i < grid.points; i++) {
        self->x[i] = grid.wall_scale * expm1(span * self->node[i]);
        mass[i] = span * (self->x[i] + grid.wall_scale) * self->node_weight[i];
    }
    KN_TRY(place_velocities(self, error));
    for (size_t k = 0; k < grid.speeds; k++)
        KN_TRY(fill_kernel(self, mass, k, error));
    return KN_OK;
}

kn_status kn_transport_lay_out(kn_transport *transport, kn_transport_grid grid, kn_error *error) {
    const kn_transport_grid old = transport->grid;
    if (old.points == grid.points && old.speeds == grid.speeds && old.length == grid.length &&
        old.wall_scale == grid.wall_scale && old.v_max == grid.v_max)
        return KN_OK;
    transport->grid = grid;
    kn_status status =
        old.points == grid.points && old.speeds == grid.speeds ? KN_OK : resize(transport, error);
    if (status == KN_OK)
        status = fill_kernels(transport, error);
    if (status != KN_OK)
        kn_transport_release(transport);
    return status;
}

void kn_transport_release(kn_transport *transport) {
    free(transport->kernel);
    transport->kernel = NULL;
    transport->grid = (kn_transport_grid){0};
}
