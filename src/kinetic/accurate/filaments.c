#include "kinetic/accurate/filaments.h"

#include <math.h>

/* The logarithm of a Maxwellian's fall along a stencil, past which the filter fades out. It would
 * carry the errors of the bulk out into the tail, which weighs much in the heat flux. */
static const double STEEPEST = 2;

/* The divided difference of the lanes from `first` on, scaled so that the filter removes all of an
 * oscillation from node to node, and no more. */
static void fill_stencil(const kn_lanes *lanes, size_t first, double T, double *stencils) {
    const double *v = lanes->v + first, span = v[KN_FILTER_NODES - 1] - v[0];
    double size = 0;
    for (size_t k = 0; k < KN_FILTER_NODES; k++) {
        double factor = 1;
        for (size_t n = 0; n < KN_FILTER_NODES; n++)
            factor *= n == k ? 1 : span / (v[k] - v[n]);
        stencils[k * lanes->width + first] = factor;
        size += fabs(factor) / sqrt(lanes->weight[first + k]);
    }
    const double fall = fabs(span * v[KN_FILTER_NODES / 2]) / T,
                 share = fmin(fmax(2 - fall / STEEPEST, 0), 1);
    for (size_t k = 0; k < KN_FILTER_NODES; k++)
        stencils[k * lanes->width + first] *= share / size;
}

double *kn_filament_stencils(const kn_lanes *lanes, double T) {
    double *stencils = kn_lanes_allocate((KN_FILTER_NODES + 1) * lanes->width);
    for (kn_side half = KN_LEFT; stencils && half <= KN_RIGHT; half++) {
        const size_t begin = lanes->half[half].begin, end = begin + lanes->count[half];
        for (size_t j = begin; j < end; j++) {
            stencils[KN_FILTER_NODES * lanes->width + j] = 1 / lanes->weight[j];
            if (j + KN_FILTER_NODES <= end)
                fill_stencil(lanes, j, T, stencils);
        }
    }
    return stencils;
}

void kn_remove_filaments(const kn_lanes *lanes, const double *stencils, double share,
                         const double *rough, double *row, double *work) {
    const size_t width = lanes->width, starts = width - (KN_FILTER_NODES - 1);
    const double *per_weight = stencils + KN_FILTER_NODES * width;
    for (size_t f = 0; f < lanes->functions; f++, rough += width, row += width) {
#pragma omp simd
        for (size_t j = 0; j < starts; j++) {
            double difference = 0;
#pragma GCC unroll 7
            for (size_t k = 0; k < KN_FILTER_NODES; k++)
                difference += stencils[k * width + j] * rough[j + k];
            work[j] = share * difference;
        }
        for (size_t k = 0; k < KN_FILTER_NODES; k++) {
#pragma omp simd
            for (size_t j = 0; j < starts; j++)
                row[j + k] -= per_weight[j + k] * stencils[k * width + j] * work[j];
        }
    }
}
