#include "numerics/jacobi.h"

#include <float.h>
#include <math.h>
#include <stdbool.h>
#include <string.h>

enum { MOST_SWEEPS = 10 }; /* each squares what is off the diagonal, once that is small */

typedef double row[KN_MAX_SMALL];

/* Turns two rows by the angle of cosine c and sine s. */
static void turn(double *restrict p, double *restrict q, double c, double s) {
#pragma omp simd
    for (size_t i = 0; i < KN_MAX_SMALL; i++) {
        const double first = p[i], second = q[i];
        p[i] = c * first - s * second;
        q[i] = s * first + c * second;
    }
}

/* Annuls the entry (p, q), unless it is below the round-off of both its diagonal entries. So even
 * the tiny components of a vector are exact. */
static bool rotate(kn_small_matrix *A, row *vectors, size_t p, size_t q) {
    const double off = A->entry[p][q], first = A->entry[p][p], second = A->entry[q][q];
    if (!(fabs(off) > DBL_EPSILON * fabs(first) || fabs(off) > DBL_EPSILON * fabs(second)))
        return false;
    const double half_gap = (second - first) / 2, radius = sqrt(half_gap * half_gap + off * off);
    const double tangent = off / (half_gap + copysign(radius, half_gap));
    const double c = sqrt((fabs(half_gap) + radius) / (2 * radius));
    turn(A->entry[p], A->entry[q], c, c * tangent);
    turn(vectors[p], vectors[q], c, c * tangent);
    A->entry[p][p] = first - tangent * off;
    A->entry[q][q] = second + tangent * off;
    A->entry[p][q] = A->entry[q][p] = 0;
    for (size_t i = 0; i < A->size; i++) {
        A->entry[i][p] = A->entry[p][i];
        A->entry[i][q] = A->entry[q][i];
    }
    return true;
}

/* Pairs with one sum modulo the size share no index, so the processor overlaps their rotations. */
static bool sweep(kn_small_matrix *A, row *vectors) {
    bool rotated = false;
    for (size_t sum = 0; sum < A->size; sum++)
        for (size_t p = 0; p < A->size; p++) {
            const size_t q = p > sum ? sum + A->size - p : sum - p;
            if (p < q)
                rotated |= rotate(A, vectors, p, q);
        }
    return rotated;
}

void kn_jacobi(kn_small_matrix *matrix, kn_small_spectrum *spectrum) {
    row vectors[KN_MAX_SMALL] = {{0}};
    for (size_t k = 0; k < matrix->size; k++)
        vectors[k][k] = 1;
    for (int left = MOST_SWEEPS; left > 0 && sweep(matrix, vectors);)
        left--;
    for (size_t j = 0; j < matrix->size; j++) {
        const double value = matrix->entry[j][j];
        size_t place = 0;
        for (size_t k = 0; k < matrix->size; k++)
            place += k < j ? matrix->entry[k][k] >= value : matrix->entry[k][k] > value;
        spectrum->value[place] = value;
        memcpy(spectrum->vector[place], vectors[j], sizeof(row));
    }
}
