#include "kinetic/accurate/lanes.h"

#include "base/error.h"

#include <stdlib.h>
#include <string.h>

double *kn_lanes_allocate(size_t count) {
    const size_t bytes = kn_padded(count) * sizeof(double);
    double *values = aligned_alloc(KN_LANE_BLOCK * sizeof(double), bytes);
    return values ? memset(values, 0, bytes) : NULL;
}

/* The grid's node of the k-th lowest speed in a half. */
static size_t node_of(const kn_velocity_grid *grid, kn_side half, size_t k) {
    return half == KN_LEFT ? grid->positive + k : grid->negative - 1 - k;
}

kn_status kn_lanes_init(const kn_gas *gas, const kn_velocity_grid *grid, kn_lanes *lanes,
                        kn_error *error) {
    const size_t count[2] = {grid->count - grid->positive, grid->negative};
    const size_t split = kn_padded(count[KN_LEFT]), width = split + kn_padded(count[KN_RIGHT]);
    const size_t functions = kn_gas_functions(gas);
    *lanes = (kn_lanes){grid,
                        functions,
                        width,
                        functions * width,
                        {{0, split}, {split, width}},
                        {count[0], count[1]},
                        kn_lanes_allocate(3 * width)};
    if (!lanes->v)
        return KN_OUT_OF_MEMORY(error);
    lanes->weight = lanes->v + width;
    lanes->used = lanes->weight + width;
    for (kn_side half = KN_LEFT; half <= KN_RIGHT; half++) {
        for (size_t k = 0; k < kn_padded(count[half]); k++) {
            const bool used = k < count[half];
            const size_t node = node_of(grid, half, used ? k : count[half] - 1);
            const size_t lane = lanes->half[half].begin + k;
            lanes->v[lane] = grid->v[node];
            lanes->weight[lane] = used * grid->weight[node];
            lanes->used[lane] = used;
        }
    }
    return KN_OK;
}

void kn_lanes_free(kn_lanes *lanes) {
    free(lanes->v);
    *lanes = (kn_lanes){0};
}

void kn_lanes_pack(const kn_lanes *lanes, kn_side half, const double *row, double *packed) {
    for (size_t f = 0; f < lanes->functions; f++)
        for (size_t k = 0; k < lanes->count[half]; k++)
            packed[f * lanes->width + lanes->half[half].begin + k] =
                row[f * lanes->grid->count + node_of(lanes->grid, half, k)];
}

void kn_lanes_pack_both(const kn_lanes *lanes, const double *row, double *packed) {
    kn_lanes_pack(lanes, KN_LEFT, row, packed);
    kn_lanes_pack(lanes, KN_RIGHT, row, packed);
}

void kn_lanes_unpack(const kn_lanes *lanes, const double *packed, double *row) {
    for (size_t f = 0; f < lanes->functions; f++)
        for (kn_side half = KN_LEFT; half <= KN_RIGHT; half++)
            for (size_t k = 0; k < lanes->count[half]; k++)
                row[f * lanes->grid->count + node_of(lanes->grid, half, k)] =
                    packed[f * lanes->width + lanes->half[half].begin + k];
}
