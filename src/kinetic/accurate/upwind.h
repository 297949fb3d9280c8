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
#if defined(__AVX512F__)
    const vector low = _mm512_unpacklo_pd(x[0], x[1]) + _mm512_unpackhi_pd(x[0], x[1]);
    const vector high = _mm512_unpacklo_pd(x[2], x[3]) + _mm512_unpackhi_pd(x[2], x[3]);
    const vector both =
        _mm512_shuffle_f64x2(low, high, 0x88) + _mm512_shuffle_f64x2(low, high, 0xDD);
    const vector sorted = _mm512_shuffle_f64x2(both, both, 0xD8);
    _mm256_storeu_pd(sum, _mm512_castpd512_pd256(sorted) + _mm512_extractf64x4_pd(sorted, 1));
#else
    for (int k = 0; k < 4; k++)
        sum[k] = lane_sum(x[k]);
#endif
}

/* Samples exp(-z^2 / 2) for a series, and factors the matrix that fits cubics to it. */
INLINE kn_hankel sample_gaussian(const kn_lanes *lanes, double u, double scale, double *gaussian) {
    vector sums[8] = {{0}};
    for (size_t j = 0; j < lanes->width; j += LANES) {
        const vector z = (vector_load(lanes->v + j) - u) * scale;
        const vector value = vector_exp(-0.5 * z * z) * vector_load(lanes->used + j);
        vector_store(gaussian + j, value);
        add_powers(value * vector_load(lanes->weight + j), z, KN_SUMS, sums);
    }
    double sum[8];
    sum_four(sums, sum);
    sum_four(sums + 4, sum + 4);
    return kn_hankel_factor(sum);
}

#endif
