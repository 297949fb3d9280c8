/* The velocity grid as the kernels see it: the molecules that enter from the left (v > 0), then
 * those from the right, each half by rising speed and padded to whole vectors. A row of lanes holds
 * `width` values of each reduced function in turn; the padding has no weight and stays zero. */
#ifndef KN_KINETIC_ACCURATE_LANES_H
#define KN_KINETIC_ACCURATE_LANES_H

#include "gas/moments.h"

#define KN_LANE_BLOCK ((size_t)8) /* doubles in the widest vector */

typedef struct {
    const kn_velocity_grid *grid;
    size_t functions, width, length; /* length = functions width */
    kn_node_range half[2];           /* by the side of entry, with the padding */
    size_t count[2];                 /* without it */
    double *v, *weight;
    double *used; /* 1, or 0 in the padding */
} kn_lanes;

kn_status kn_lanes_init(const kn_gas *gas, const kn_velocity_grid *grid, kn_lanes *lanes,
                        kn_error *error);
void kn_lanes_free(kn_lanes *lanes);

static inline size_t kn_padded(size_t count) {
    return (count + KN_LANE_BLOCK - 1) / KN_LANE_BLOCK * KN_LANE_BLOCK;
}

/* Zeros that are aligned for any vector, or NULL. Release them with free. */
double *kn_lanes_allocate(size_t count);

/* Between a row of the velocity grid and a row of lanes; kn_lanes_pack takes one half. */
void kn_lanes_pack(const kn_lanes *lanes, kn_side half, const double *row, double *packed);
void kn_lanes_pack_both(const kn_lanes *lanes, const double *row, double *packed);
void kn_lanes_unpack(const kn_lanes *lanes, const double *packed, double *row);

#endif
