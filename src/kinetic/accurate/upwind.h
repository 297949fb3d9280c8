/* For the kernels: an element's transport equations, and sums over velocities, a vector of
 * velocities at a time. */
#ifndef KN_KINETIC_ACCURATE_UPWIND_H
#define KN_KINETIC_ACCURATE_UPWIND_H

#include "kinetic/accurate/transport.h"
#include "kinetic/vector.h"

/* NOLINTBEGIN(bugprone-macro-parentheses): the arguments are declared */
#define EACH_POINT(i) _Pragma("GCC unroll 4") for (size_t i = 0; i < KN_POINTS; i++)
#define EACH_SUM(k, count) _Pragma("GCC unroll 7") for (int k = 0; k < (count); k++)
/* NOLINTEND(bugprone-macro-parentheses) */

/* The point that molecules from that side meet i-th. */
INLINE size_t downstream(kn_side half, size_t i) {
    return half == KN_LEFT ? i : KN_POINTS - 1 - i;
}

/* The factors of diag(damping) + crossing derivative, with the reciprocals of the pivots. Its
 * symmetric part is positive in the Gauss weights, so it needs no pivoting. */
typedef struct {
    vector at[KN_POINTS][KN_POINTS];
} upwind_factors;

INLINE upwind_factors upwind_factor(const kn_element *element, const double damping[KN_POINTS],
                                    vector crossing) {
    upwind_factors lu;
    EACH_POINT(i) {
        EACH_POINT(j) {
            lu.at[i][j] = crossing * element->derivative.at[i][j];
        }
        lu.at[i][i] += damping[i];
    }
    EACH_POINT(k) {
        lu.at[k][k] = 1 / lu.at[k][k];
        EACH_POINT(i) {
            if (i <= k)
                continue;
            lu.at[i][k] *= lu.at[k][k];
            EACH_POINT(j) {
                if (j > k)
                    lu.at[i][j] -= lu.at[i][k] * lu.at[k][j];
            }
        }
    }
    return lu;
}

INLINE void upwind_solve(const upwind_factors *lu, vector x[KN_POINTS]) {
    x[1] -= lu->at[1][0] * x[0];
    x[2] -= lu->at[2][0] * x[0] + lu->at[2][1] * x[1];
    x[3] -= lu->at[3][0] * x[0] + lu->at[3][1] * x[1] + lu->at[3][2] * x[2];
    x[3] *= lu->at[3][3];
    x[2] = (x[2] - lu->at[2][3] * x[3]) * lu->at[2][2];
    x[1] = (x[1] - lu->at[1][3] * x[3] - lu->at[1][2] * x[2]) * lu->at[1][1];
    x[0] = (x[0] - lu->at[0][3] * x[3] - lu->at[0][2] * x[2] - lu->at[0][1] * x[1]) * lu->at[0][0];
}

INLINE vector weighted(const double weight[KN_POINTS], const vector x[KN_POINTS]) {
    return weight[0] * x[0] + weight[1] * x[1] + weight[2] * x[2] + weight[3] * x[3];
}

/* sum[k] += term z^k, for k < count. */
INLINE void add_powers(vector term, vector z, int count, vector *sum) {
    EACH_SUM(k, count) {
        sum[k] += term;
        term *= z;
    }
}

/* The sums of four vectors' lanes. */
INLINE void sum_four(const vector x[4], double *sum) {
#ifdef __AVX__
    const __m256d folded[] = {four_lanes(x[0]), four_lanes(x[1]), four_lanes(x[2]),
                              four_lanes(x[3])};
    const __m256d low =
        _mm256_unpacklo_pd(folded[0], folded[1]) + _mm256_unpackhi_pd(folded[0], folded[1]);
    const __m256d high =
        _mm256_unpacklo_pd(folded[2], folded[3]) + _mm256_unpackhi_pd(folded[2], folded[3]);
    _mm256_storeu_pd(sum,
                     _mm256_blend_pd(low, high, 0xC) + _mm256_permute2f128_pd(low, high, 0x21));
#else
    for (int k = 0; k < 4; k++)
        sum[k] = lane_sum(x[k]);
#endif
}

#endif
