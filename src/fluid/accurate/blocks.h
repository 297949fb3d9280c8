/* Block-tridiagonal systems of 4 x 4 blocks, cyclic or not, in which most rows may be absent. */
#ifndef KN_FLUID_ACCURATE_BLOCKS_H
#define KN_FLUID_ACCURATE_BLOCKS_H

#include <stdbool.h>
#include <stddef.h>

enum { KN_BLOCK = 4 };

typedef struct {
    double of[KN_BLOCK][KN_BLOCK];
} kn_block;

typedef struct {
    bool present;
    bool joined; /* to the row before, which for the first is the last */
    double x[KN_BLOCK];
    kn_block lower, diagonal, upper;
    kn_block border; /* of a cyclic system: how x depends on that of the last row */
} kn_block_row;

typedef struct {
    size_t count, present;
    kn_block_row *row;
} kn_block_system;

/* y += factor A x */
static inline void kn_block_apply(const kn_block *A, double factor, const double *restrict x,
                                  double *restrict y) {
    for (int r = 0; r < KN_BLOCK; r++)
        y[r] += factor * ((A->of[r][0] * x[0] + A->of[r][1] * x[1]) +
                          (A->of[r][2] * x[2] + A->of[r][3] * x[3]));
}

/* A += factor B */
static inline void kn_block_add(kn_block *restrict A, double factor, const kn_block *restrict B) {
    for (int r = 0; r < KN_BLOCK; r++)
        for (int c = 0; c < KN_BLOCK; c++)
            A->of[r][c] += factor * B->of[r][c];
}

/* In place. A singular system gives solutions that are not finite. */
void kn_blocks_factor(kn_block_system *system);

/* Replaces the right-hand side in x by the solution. */
void kn_blocks_solve(kn_block_system *system);

#endif
