/* How the fused kernel stores the gas. A cell's row is kept as two halves, one for each direction
 * of motion, both in order of rising speed. A half ends where its tail is zero to round-off. */
#ifndef KN_KINETIC_PAPER_HALVES_H
#define KN_KINETIC_PAPER_HALVES_H

#include "gas/velocity.h"

/* Lengths are multiples of this many nodes: two of the widest vectors. */
enum { KN_BLOCK = 16 };

static inline size_t kn_whole_blocks(size_t nodes) {
    return (nodes + KN_BLOCK - 1) / KN_BLOCK * KN_BLOCK;
}

typedef struct {
    double *F;         /* `capacity` values, then as many of G; all zero from `length` on */
    size_t length;     /* never shrinks in a run */
    kn_conserved flux; /* towards +x */
} kn_half;

typedef struct {
    kn_half half[2];   /* by the side through which its gas enters the cell */
    kn_conserved mean; /* advanced by the fluxes, not summed from the halves */
    kn_conserved most; /* the largest mass and energy since the mean was last summed */
    double decay;      /* exp(-dt/eps) */
} kn_split_cell;

/* What all halves share. With an odd number of velocities, both hold the node v = 0. */
typedef struct {
    const kn_gas *gas;
    const kn_velocity_grid *grid;
    size_t nodes, capacity; /* of a half: the grid's, and with padding */
    size_t components;
    double slowest;             /* the speed of node 0 */
    double dt_h;                /* dt/h */
    double *courant;            /* speed dt/h by node; zero in the padding, which so stays put */
    kn_distribution negligible; /* where the tails of a nonlinear gas are cut */
    /* A linear gas is stored in units of M*, which makes its equilibria polynomials. By side: */
    double *unit[2];     /* by node; 1 for a nonlinear gas */
    double *carriage[2]; /* courant times unit */
    size_t reach[2];     /* the length of a linear equilibrium */
} kn_layout;

/* The grid must be uniform. Free the layout after a failure too. */
kn_status kn_layout_init(const kn_gas *gas, const kn_velocity_grid *grid, kn_layout *layout,
                         kn_error *error);
void kn_layout_free(kn_layout *layout);
void kn_layout_set_step(kn_layout *layout, double dt_h);

/* Cuts the tails below the round-off of the thinnest of these cells, whose means are admitted. */
void kn_layout_set_negligible(kn_layout *layout, const kn_split_cell *cells, size_t count);

/* `count` empty cells in one allocation, for `free`; NULL if out of memory. */
kn_split_cell *kn_split_cells_new(const kn_layout *layout, size_t count);

void kn_half_copy(const kn_layout *layout, const kn_half *from, kn_half *to);
void kn_split_cell_copy(const kn_layout *layout, const kn_split_cell *from, kn_split_cell *to);

/* Between a row and the half that enters through `side`. Packing drops the negligible tail, which
 * for a linear gas is judged against the half's own largest value, and sets the flux. */
void kn_half_pack(const kn_layout *layout, const double *row, kn_side side, kn_half *half);
void kn_half_unpack(const kn_layout *layout, const kn_half *half, kn_side side, double *row);
void kn_split_cell_pack(const kn_layout *layout, const double *row, kn_split_cell *cell);
void kn_split_cell_unpack(const kn_layout *layout, const kn_split_cell *cell, double *row);

#endif
