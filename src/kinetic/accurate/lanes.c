#include "kinetic/accurate/lanes.h"

#include "base/error.h"

#include <stdlib.h>
#include <string.h>

static size_t padded_count(size_t count) {
    return (count + KN_LANE_BLOCK - 1) / KN_LANE_BLOCK * KN_LANE_BLOCK;
}

double *kn_lanes_allocate(size_t count) {
    const size_t bytes = padded_count(count + 1) * sizeof(double);
    double *values = aligned_alloc(KN_LANE_BLOCK * sizeof(double), bytes);
    return values ? memset(values, 0, bytes) : NULL;
}

kn_status kn_lanes_init(const kn_gas *gas, const kn_velocity_grid *grid, kn_lanes *lanes,
                        kn_error *error) {
    const size_t split = padded_count(grid->negative);
    const size_t width = split + padded_count(grid->count - grid->negative);
    const size_t length = kn_components(gas->dimension) * width;
    double *block = kn_lanes_allocate(5 * length);
    if (!block)
        return KN_OUT_OF_MEMORY(error);
    *lanes = (kn_lanes){grid,
                        split,
                        width,
                        length,
                        .v = block,
                        .weight = block + length,
                        .mass = block + 2 * length,
                        .momentum = block + 3 * length,
                        .energy = block + 4 * length};
    for (size_t j = 0; j < grid->count; j++) {
        const size_t F = kn_first_lane(lanes) + j, G = F + width;
        const double v = grid->v[j], weight = grid->weight[j];
        lanes->v[F] = v;
        lanes->weight[F] = lanes->mass[F] = weight;
        lanes->momentum[F] = weight * v;
        lanes->energy[F] = weight * v * v / 2;
        if (G < length) {
            lanes->v[G] = v;
            lanes->weight[G] = lanes->energy[G] = weight;
        }
    }
    return KN_OK;
}

void kn_lanes_free(kn_lanes *lanes) {
    free(lanes->v);
}

void kn_lanes_pack(const kn_lanes *lanes, const double *row, double *padded) {
    const size_t count = lanes->grid->count;
    for (size_t start = 0; start < lanes->length; start += lanes->width, row += count)
        memcpy(padded + start + kn_first_lane(lanes), row, count * sizeof *row);
}

void kn_lanes_unpack(const kn_lanes *lanes, const double *padded, double *row) {
    const size_t count = lanes->grid->count;
    for (size_t start = 0; start < lanes->length; start += lanes->width, row += count)
        memcpy(row, padded + start + kn_first_lane(lanes), count * sizeof *row);
}

void kn_lanes_copy_entering(const kn_lanes *lanes, kn_side side, const double *from, double *to) {
    const kn_node_range range = kn_entering_lanes(lanes, side);
    for (size_t start = range.begin; start < lanes->length; start += lanes->width)
        memcpy(to + start, from + start, (range.end - range.begin) * sizeof *to);
}
