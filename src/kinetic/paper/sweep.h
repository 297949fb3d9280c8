/* The fused kernel's inner loops: one pass over a half transports it, relaxes it and sums the flux
 * that the next step needs. */
#ifndef KN_KINETIC_PAPER_SWEEP_H
#define KN_KINETIC_PAPER_SWEEP_H

#include "kinetic/paper/halves.h"

/* The most cells that one sweep takes. */
enum { KN_TILE = 32 };

/* F becomes decay F + (1 - decay) M, where M is the equilibrium with these parameters. */
typedef struct {
    double decay;
    kn_state equilibrium;
} kn_collision;

/* Steps the halves of cells[1] to cells[count], with collisions[0] for the first. cells[0] and
 * cells[count + 1] are the upwind neighbours at the two ends, and stay as they are. */
typedef void kn_sweep(const kn_layout *layout, size_t count, kn_split_cell *const *cells,
                      const kn_collision *collisions);

kn_sweep kn_sweep_baseline, kn_sweep_avx2, kn_sweep_avx512;

#endif
