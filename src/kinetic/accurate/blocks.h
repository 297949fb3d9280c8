/* For the kernels: the small dense matrices of the Jacobian. Rows are padded to whole vectors. */
#ifndef KN_KINETIC_ACCURATE_BLOCKS_H
#define KN_KINETIC_ACCURATE_BLOCKS_H

#include "kinetic/accurate/jacobian.h"
#include "kinetic/vector.h"

typedef struct {
    double *at;
    size_t rows, width, pitch; /* pitch: from one row to the next */
} block;

INLINE block block_part(block whole, size_t row, size_t rows, size_t column, size_t width) {
    return (block){whole.at + row * whole.pitch + column, rows, width, whole.pitch};
}

INLINE double *block_row(block of, size_t row) {
    return of.at + row * of.pitch;
}

/* y = base + x matrix, with zero for a NULL base. y may be the base, but not x. */
INLINE void row_times(const double *base, const double *x, block matrix, double *y) {
    for (size_t j = 0; j < matrix.width; j += LANES) {
        vector even = base ? vector_load(base + j) : (vector){0}, odd = {0};
        size_t k = 0;
        for (; k + 1 < matrix.rows; k += 2) {
            even += x[k] * vector_load(block_row(matrix, k) + j);
            odd += x[k + 1] * vector_load(block_row(matrix, k + 1) + j);
        }
        if (k < matrix.rows)
            even += x[k] * vector_load(block_row(matrix, k) + j);
        vector_store(y + j, even + odd);
    }
}

/* product = a b, or product += a b. */
INLINE void block_times(block a, block b, bool add, block product) {
    for (size_t i = 0; i < a.rows; i++)
        row_times(add ? block_row(product, i) : NULL, block_row(a, i), b, block_row(product, i));
}

INLINE void block_copy(block from, block to) {
    for (size_t i = 0; i < from.rows; i++)
        for (size_t j = 0; j < from.width; j += LANES)
            vector_store(block_row(to, i) + j, vector_load(block_row(from, i) + j));
}

/* matrix = I - matrix */
INLINE void block_from_identity(block matrix) {
    for (size_t i = 0; i < matrix.rows; i++)
        for (size_t j = 0; j < matrix.width; j += LANES) {
            const vector_bits diagonal = (vector_bits)(lane_numbers() == (double)i - (double)j);
            double *at = block_row(matrix, i) + j;
            vector_store(at, (vector)(diagonal & (vector_bits)broadcast(1)) - vector_load(at));
        }
}

/* Clears column k with row p, and leaves there that column of the inverse. */
INLINE void block_eliminate(block matrix, size_t p, size_t k) {
    double *pivot = block_row(matrix, p), factor[KN_MOST_LOCAL];
    const double reciprocal = 1 / pivot[k];
    for (size_t i = 0; i < matrix.rows; i++)
        factor[i] = block_row(matrix, i)[k];
    for (size_t j = 0; j < matrix.width; j += LANES) {
        const vector_bits column = (vector_bits)(lane_numbers() == (double)k - (double)j);
        const vector scaled =
            reciprocal * (vector)((~column & (vector_bits)vector_load(pivot + j)) |
                                  (column & (vector_bits)broadcast(1)));
        for (size_t i = 0; i < matrix.rows; i++) {
            double *at = block_row(matrix, i) + j;
            vector_store(at, (vector)(~column & (vector_bits)vector_load(at)) - factor[i] * scaled);
        }
        vector_store(pivot + j, scaled);
    }
}

/* Gauss-Jordan elimination, which destroys `matrix`. The pivot is the largest entry of a column
 * after each row is multiplied by its `unit`. A singular matrix gives values that are not finite.
 * The padding of `inverse` is left as it is. */
static void block_invert(block matrix, const double *unit, block inverse) {
    size_t pivot[KN_MOST_LOCAL] = {0};
    double weight[KN_MOST_LOCAL];
    for (size_t i = 0; i < matrix.rows; i++)
        weight[i] = unit[i];
    for (size_t k = 0; k < matrix.rows; k++) {
        double largest = -1;
        pivot[k] = k;
        for (size_t i = 0; i < matrix.rows; i++) {
            const double size = weight[i] * fabs(block_row(matrix, i)[k]);
            pivot[k] = size > largest ? i : pivot[k];
            largest = size > largest ? size : largest;
        }
        weight[pivot[k]] = NAN; /* never the largest again */
        block_eliminate(matrix, pivot[k], k);
    }
    for (size_t k = 0; k < matrix.rows; k++)
        for (size_t j = 0; j < matrix.rows; j++)
            block_row(inverse, k)[pivot[j]] = block_row(matrix, pivot[k])[j];
}

#endif
