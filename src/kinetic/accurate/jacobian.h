/* An approximate inverse of the residual's Jacobian, for Newton's method.
 *
 * Within an element it has every velocity. Between elements, the change of each half of each
 * function is known only by three moments of its flux. That leaves a block-tridiagonal system,
 * which is near the true one from free flight to the fluid limit. Those moments include the fluxes
 * of the conserved quantities, so a corrected solution conserves them however far the iteration has
 * come.
 *
 * Vectors are rows, which multiply matrices from the left. */
#ifndef KN_KINETIC_ACCURATE_JACOBIAN_H
#define KN_KINETIC_ACCURATE_JACOBIAN_H

#include "kinetic/accurate/transport.h"

/* INT v^(k+1) dv for k below this, over half of a function. */
#define KN_FLUX_MODES ((size_t)3)

enum { KN_MOST_MODES = 16, KN_MOST_LOCAL = 40 }; /* padded: of a half, and unknowns of an element */

typedef struct kn_jacobian kn_jacobian;

enum { KN_JACOBIAN_ROWS = 26 }; /* of `work` for each thread, each one function wide */

struct kn_jacobian {
    const kn_transport *op;
    size_t local, modes;            /* unknowns of an element, and flux modes of a half */
    size_t local_width, mode_width; /* padded */
    double speed;                   /* typical; it only scales the choice of pivots */

    /* For each element, from its residual and the modes that enter from the left and the right, to
     * its unknowns and the modes that leave to the right and the left. */
    double *scattering;
    double *chain; /* for each element, three matrices of the elimination */
    double *rate;  /* at each point, when the Jacobian was formed */
    double *faces; /* for each face, the modes of the last solve: from the left, from the right */
    double *sources;
    double *work;
    double walls[2 * KN_MOST_MODES * 2 *
                 KN_MOST_MODES]; /* from what leaves open ends to what enters */
};

typedef struct {
    /* About the last sweep, which had those unknowns. It holds for that shift only. */
    void (*factor)(kn_jacobian *jacobian, const double *unknowns);

    /* The correction of the unknowns that cancels a residual. */
    void (*solve)(kn_jacobian *jacobian, const double *residual, double *correction);
} kn_jacobian_kernel;

extern const kn_jacobian_kernel kn_jacobian_kernel_baseline, kn_jacobian_kernel_avx2,
    kn_jacobian_kernel_avx512;

static inline size_t kn_scattering_width(const kn_jacobian *jacobian) {
    return jacobian->local_width + 2 * jacobian->mode_width;
}

static inline size_t kn_scattering_size(const kn_jacobian *jacobian) {
    return (jacobian->local + 2 * jacobian->modes) * kn_scattering_width(jacobian);
}

static inline size_t kn_chain_size(const kn_jacobian *jacobian) {
    return 3 * jacobian->modes * jacobian->mode_width;
}

#endif
