/* Steady transport v f_x = S - f across a layer 0 < x < length, for a given source S.
 *
 * One upwind Galerkin polynomial in log(x + x0) spans the layer. Its matrices are dense and small.
 */
#ifndef KN_LAYER_TRANSPORT_H
#define KN_LAYER_TRANSPORT_H

#include "knudsen.h"

enum { KN_MAX_DEPTHS = 128, KN_MAX_SPEEDS = 128 };

typedef struct {
    size_t points, speeds;
    double length, wall_scale; /* x0 */
    double v_max;
} kn_transport_grid;

typedef struct {
    kn_transport_grid grid;
    size_t velocities; /* the speeds, then their negatives */
    double v[2 * KN_MAX_SPEEDS], weight[2 * KN_MAX_SPEEDS];
    double node[KN_MAX_DEPTHS], node_weight[KN_MAX_DEPTHS]; /* Gauss's, on [0, 1] */
    double x[KN_MAX_DEPTHS];

    /* (f - S)(x_i, v_k) = SUM_j kernel[j][k][i] S(x_j, v_k), where j = points stands for the value
     * that enters: at the wall for v > 0, and at the far end for v < 0. */
    double *kernel;
    double *integration, *scratch; /* matrices over the points */
} kn_transport;

/* Start from zeroed memory. It may be laid out again and again; release it even after a failure. */
kn_status kn_transport_lay_out(kn_transport *transport, kn_transport_grid grid, kn_error *error);
void kn_transport_release(kn_transport *transport);

static inline const double *kn_transport_kernel(const kn_transport *transport, size_t j, size_t k) {
    return transport->kernel + (j * transport->velocities + k) * transport->grid.points;
}

#endif
