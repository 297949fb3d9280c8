/* Every wall as one operator: entering = R leaving + source. */
#ifndef KN_GAS_WALL_H
#define KN_GAS_WALL_H

#include "gas/gas.h"

/* Of the molecules that arrive, a share `specular` returns as from a mirror, and a share `diffuse`
 * as the Maxwellian of the wall's T and w, at rest along x. The wall absorbs the rest, and sends in
 * `emitted` times the gas of its data. */
typedef struct {
    double specular, diffuse, emitted;
} kn_wall_shares;

#endif
