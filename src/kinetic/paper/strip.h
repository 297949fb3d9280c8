/* One thread's share of the fused kernel: a strip of cells, taken through a round of several steps.
 *
 * The strip is crossed once a round, by tiles that lean one cell to the left with each step, so a
 * cell takes all its steps while it is in the cache. A strip that ends at another, or at a periodic
 * seam, works on copies of the cells beyond, of which one fewer is valid after each step. Every
 * cell thus sees the same arithmetic wherever the strips are cut. */
#ifndef KN_KINETIC_PAPER_STRIP_H
#define KN_KINETIC_PAPER_STRIP_H

#include "kinetic/paper/kernel.h"
#include "kinetic/paper/sweep.h"

/* What the strips share in a round. */
typedef struct {
    const kn_paper_mesh *mesh;
    kn_layout layout;
    kn_sweep *sweep;
    kn_split_cell *cells;
    kn_state fitted[3]; /* a linear equilibrium's parameters for unit mass, momentum and energy */
    bool collides;      /* false if the grid cannot hold a linear gas */
    ptrdiff_t tile;     /* cells in a tile, at most KN_TILE */
    double t, dt;       /* step n starts at t + n dt */
    size_t first, steps;
} kn_round;

/* Failures are ranked as the plain kernel would meet them. */
typedef struct {
    kn_status status;
    size_t step;
    size_t place; /* a wall's kn_side, or 2 + a cell's index */
    kn_error error;
} kn_failure;

typedef struct {
    ptrdiff_t begin, end; /* its own cells; at least a round's steps from an inner end to a wall */
    kn_split_cell *copies[2]; /* by side: the cells beyond, nearest first */
    kn_split_cell *trailing;  /* by step: the last tile's last cell before it; then one to spare */
    kn_split_cell *walls;     /* by side: what enters through a wall */
    double *row;              /* scratch */
    kn_conserved passed[2];   /* in this round, at the ends of the region that it holds */
    double values;            /* swept so far, copies included */
    kn_failure failure;       /* the first */
} kn_strip;

/* The cells' worth of storage that a strip needs for rounds of so many steps. */
static inline size_t kn_strip_cells(size_t steps) {
    return 3 * steps + 3;
}

/* Free the strip after a failure too. */
kn_status kn_strip_init(const kn_layout *layout, size_t most_steps, kn_strip *strip,
                        kn_error *error);
void kn_strip_free(kn_strip *strip);

/* Every strip must have copied its neighbours before any advances. */
void kn_strip_copy_neighbours(const kn_round *round, kn_strip *strip);
void kn_strip_advance(const kn_round *round, kn_strip *strip);

/* Keeps the earlier of the two in `first`. */
void kn_failure_keep(kn_failure *first, const kn_failure *other);

#endif
