/* Thomas's algorithm. In a cyclic system the last row borders an ordinary one. */
#include "fluid/accurate/blocks.h"

#include <string.h>

/* C += factor A B */
static void multiply(const kn_block *restrict A, double factor, const kn_block *restrict B,
                     kn_block *restrict C) {
    for (int r = 0; r < KN_BLOCK; r++)
        for (int c = 0; c < KN_BLOCK; c++)
            C->of[r][c] += factor * ((A->of[r][0] * B->of[0][c] + A->of[r][1] * B->of[1][c]) +
                                     (A->of[r][2] * B->of[2][c] + A->of[r][3] * B->of[3][c]));
}

static kn_block product(const kn_block *A, const kn_block *B) {
    kn_block C = {{{0}}};
    multiply(A, 1, B, &C);
    return C;
}

/* By Laplace's expansion in 2 x 2 minors, which no scaling of rows or columns affects, so that the
 * units of a case do not matter. */
static void invert(kn_block *block) {
    const kn_block A = *block;
    double minor[2][KN_BLOCK][KN_BLOCK]; /* of the first two rows and of the last two */
#pragma GCC unroll 2
    for (size_t half = 0; half < 2; half++)
#pragma GCC unroll 4
        for (int a = 0; a < KN_BLOCK; a++)
#pragma GCC unroll 4
            for (int b = a + 1; b < KN_BLOCK; b++)
                minor[half][a][b] = A.of[2 * half][a] * A.of[2 * half + 1][b] -
                                    A.of[2 * half][b] * A.of[2 * half + 1][a];
    double determinant = 0;
#pragma GCC unroll 4
    for (int r = 0; r < KN_BLOCK; r++) {
        const double *partner = A.of[r ^ 1];
        double(*other)[KN_BLOCK] = minor[r < 2];
#pragma GCC unroll 4
        for (int c = 0; c < KN_BLOCK; c++) {
            const int a = c == 0, b = 1 + (c <= 1), e = 2 + (c <= 2);
            const double cofactor =
                partner[a] * other[b][e] - partner[b] * other[a][e] + partner[e] * other[a][b];
            block->of[c][r] = (r + c) % 2 ? -cofactor : cofactor;
        }
    }
    for (int c = 0; c < KN_BLOCK; c++)
        determinant += A.of[0][c] * block->of[c][0];
    const double scale = 1 / determinant;
    for (int r = 0; r < KN_BLOCK; r++)
        for (int c = 0; c < KN_BLOCK; c++)
            block->of[r][c] *= scale;
}

/* The rows without the border. */
static size_t inner_count(const kn_block_system *system) {
    return system->count - system->row[0].joined;
}

static void solve_inner(kn_block_system *system) {
    kn_block_row *row = system->row;
    const size_t count = inner_count(system);
    for (size_t i = 0; i < count; i++) {
        if (!row[i].present)
            continue;
        double rest[KN_BLOCK];
        memcpy(rest, row[i].x, sizeof rest);
        if (i > 0 && row[i].joined)
            kn_block_apply(&row[i].lower, -1, row[i - 1].x, rest);
        memset(row[i].x, 0, sizeof rest);
        kn_block_apply(&row[i].diagonal, 1, rest, row[i].x);
    }
    for (size_t i = count - 1; i > 0; i--)
        if (row[i].joined)
            kn_block_apply(&row[i - 1].upper, -1, row[i].x, row[i - 1].x);
}

static void factor_border(kn_block_system *system) {
    kn_block_row *row = system->row, *last = row + system->count - 1;
    for (int c = 0; c < KN_BLOCK; c++) {
        for (kn_block_row *at = row; at < last; at++)
            for (int r = 0; r < KN_BLOCK; r++)
                at->x[r] = at == row                        ? row->lower.of[r][c]
                           : at + 1 == last && last->joined ? at->upper.of[r][c]
                                                            : 0;
        solve_inner(system);
        for (kn_block_row *at = row; at < last; at++)
            for (int r = 0; r < KN_BLOCK; r++)
                at->border.of[r][c] = at->x[r];
    }
    multiply(&last->upper, -1, &row->border, &last->diagonal);
    if (last->joined)
        multiply(&last->lower, -1, &last[-1].border, &last->diagonal);
    invert(&last->diagonal);
}

/* Leaves the inverse of each pivot in `diagonal`, and its product with the upper block there. */
void kn_blocks_factor(kn_block_system *system) {
    kn_block_row *row = system->row;
    for (size_t i = 0; i < inner_count(system); i++) {
        if (i > 0 && row[i].joined) {
            row[i - 1].upper = product(&row[i - 1].diagonal, &row[i - 1].upper);
            multiply(&row[i].lower, -1, &row[i - 1].upper, &row[i].diagonal);
        }
        if (row[i].present)
            invert(&row[i].diagonal);
    }
    if (row[0].joined)
        factor_border(system);
}

void kn_blocks_solve(kn_block_system *system) {
    kn_block_row *row = system->row, *last = row + system->count - 1;
    solve_inner(system);
    if (!row[0].joined)
        return;
    double rest[KN_BLOCK];
    memcpy(rest, last->x, sizeof rest);
    kn_block_apply(&last->upper, -1, row->x, rest);
    if (last->joined)
        kn_block_apply(&last->lower, -1, last[-1].x, rest);
    memset(last->x, 0, sizeof rest);
    kn_block_apply(&last->diagonal, 1, rest, last->x);
    for (kn_block_row *at = row; at < last; at++)
        kn_block_apply(&at->border, -1, last->x, at->x);
}
