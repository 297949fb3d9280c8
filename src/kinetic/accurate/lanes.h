/* Rows as the kernels hold them: each half line is padded to whole vectors with weightless lanes.
 */
#ifndef KN_KINETIC_ACCURATE_LANES_H
#define KN_KINETIC_ACCURATE_LANES_H

#include "gas/velocity.h"

enum { KN_LANE_BLOCK = 8 }; /* doubles in the widest vector */

typedef struct {
    const kn_velocity_grid *grid;
    size_t split;       /* lanes [0, split) of a component have v <= 0, the others v >= 0 */
    size_t width;       /* lanes of one component, F or G */
    size_t length;      /* lanes of a row */
    double *v, *weight; /* for each lane of a row, as are the next */
    double *mass, *momentum, *energy; /* the weights that give the moments */
} kn_lanes;

kn_status kn_lanes_init(const kn_gas *gas, const kn_velocity_grid *grid, kn_lanes *lanes,
                        kn_error *error);
void kn_lanes_free(kn_lanes *lanes);

/* Zeros that are aligned for any vector, or NULL. Release them with free. */
double *kn_lanes_allocate(size_t count);

/* The padding lies at the outer ends, so a component's nodes stay together from this lane on. */
static inline size_t kn_first_lane(const kn_lanes *lanes) {
    return lanes->split - lanes->grid->negative;
}

/* Between a row of the velocity grid and a padded one. */
void kn_lanes_pack(const kn_lanes *lanes, const double *row, double *padded);
void kn_lanes_unpack(const kn_lanes *lanes, const double *padded, double *row);

/* The lanes of a component that enter through `side`. */
static inline kn_node_range kn_entering_lanes(const kn_lanes *lanes, kn_side side) {
    return side == KN_LEFT ? (kn_node_range){lanes->split, lanes->width}
                           : (kn_node_range){0, lanes->split};
}

/* Copies those lanes of every component. */
void kn_lanes_copy_entering(const kn_lanes *lanes, kn_side side, const double *from, double *to);

#endif
