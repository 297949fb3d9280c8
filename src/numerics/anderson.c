#include "numerics/anderson.h"

#include "base/error.h"
#include "numerics/dense.h"

#include <math.h>
#include <stdbool.h>
#include <stdlib.h>

/* A difference with less than this share outside the span of the others is mostly round-off. */
static const double INDEPENDENT = 1e-8;

/* Row k of `basis` is a difference of weighted corrections, made orthonormal to those before it.
 * Row k of `image` is the same combination of differences of x + d. */
struct kn_anderson {
    size_t length, depth, count;
    bool started;
    double *basis, *image;
    double *last_weighted, *last_mapped;
};

kn_status kn_anderson_new(size_t length, size_t depth, kn_anderson **mixer, kn_error *error) {
    kn_anderson *made = *mixer = malloc(sizeof *made + 2 * (depth + 1) * length * sizeof(double));
    if (!made)
        return KN_OUT_OF_MEMORY(error);
    double *rows = (double *)(made + 1);
    *made = (kn_anderson){length,
                          depth,
                          .last_weighted = rows,
                          .last_mapped = rows + length,
                          .basis = rows + 2 * length,
                          .image = rows + (2 + depth) * length};
    return KN_OK;
}

void kn_anderson_free(kn_anderson *mixer) {
    free(mixer);
}

void kn_anderson_forget(kn_anderson *mixer) {
    mixer->count = 0;
    mixer->started = false;
}

static void subtract(size_t length, double factor, const double *row, double *from) {
    kn_dense_combine((kn_dense_rows){row, 1, length, length}, -1, &factor, from);
}

/* Takes the row after the last into the basis, by modified Gram-Schmidt. */
static void extend_basis(kn_anderson *mixer) {
    const size_t n = mixer->length;
    double *row = mixer->basis + mixer->count * n, *image = mixer->image + mixer->count * n;
    const double before = sqrt(kn_dense_dot(n, row, row));
    for (size_t k = 0; k < mixer->count; k++) {
        const double along = kn_dense_dot(n, mixer->basis + k * n, row);
        subtract(n, along, mixer->basis + k * n, row);
        subtract(n, along, mixer->image + k * n, image);
    }
    const double norm = sqrt(kn_dense_dot(n, row, row));
    if (!(norm > INDEPENDENT * before))
        return;
    for (size_t i = 0; i < n; i++)
        row[i] /= norm, image[i] /= norm;
    mixer->count++;
}

void kn_anderson_advance(kn_anderson *mixer, const double *weight, const double *correction,
                         double *x) {
    const size_t n = mixer->length;
    if (mixer->count == mixer->depth)
        mixer->count = 0;
    double *row = mixer->basis + mixer->count * n, *image = mixer->image + mixer->count * n;
    for (size_t i = 0; i < n; i++) {
        const double weighted = weight[i] * correction[i];
        x[i] += correction[i];
        if (mixer->started) {
            row[i] = weighted - mixer->last_weighted[i];
            image[i] = x[i] - mixer->last_mapped[i];
        }
        mixer->last_weighted[i] = weighted;
        mixer->last_mapped[i] = x[i];
    }
    if (mixer->started)
        extend_basis(mixer);
    mixer->started = true;
    for (size_t k = 0; k < mixer->count; k++)
        subtract(n, kn_dense_dot(n, mixer->basis + k * n, mixer->last_weighted),
                 mixer->image + k * n, x);
}
