/* Vectors of doubles, as wide as the instruction set that this file is compiled for. */
#ifndef KN_KINETIC_VECTOR_H
#define KN_KINETIC_VECTOR_H

#include <math.h>
#include <stdint.h>

#ifdef __AVX__
#include <immintrin.h>
#endif

#if defined(__AVX512F__)
#define LANES ((size_t)8)
#elif defined(__AVX__)
#define LANES ((size_t)4)
#else
#define LANES ((size_t)2)
#endif

/* name_avx2, from WITH_ISA(name, KN_ISA) */
#define PASTE(name, isa) name##_##isa
#define WITH_ISA(name, isa) PASTE(name, isa)

#define INLINE static inline __attribute__((always_inline))

typedef double vector __attribute__((vector_size(LANES * sizeof(double)), may_alias));
typedef uint64_t vector_bits __attribute__((vector_size(LANES * sizeof(double))));

INLINE vector broadcast(double value) {
    return value - (vector){0};
}

/* 0, 1, 2, ... */
INLINE vector lane_numbers(void) {
    static const double numbers[] __attribute__((aligned(64))) = {0, 1, 2, 3, 4, 5, 6, 7};
    return *(const vector *)numbers;
}

#ifdef __AVX__
/* Four lanes with the same sum. */
INLINE __m256d four_lanes(vector x) {
#ifdef __AVX512F__
    return _mm512_castpd512_pd256(x) + _mm512_extractf64x4_pd(x, 1);
#else
    return x;
#endif
}
#endif

INLINE double lane_sum(vector x) {
#ifdef __AVX__
    const __m256d folded = four_lanes(x);
    return (folded[0] + folded[2]) + (folded[1] + folded[3]);
#else
    return x[0] + x[1];
#endif
}

INLINE vector vector_sqrt(vector x) {
#if defined(__AVX512F__)
    return _mm512_sqrt_pd(x);
#elif defined(__AVX__)
    return _mm256_sqrt_pd(x);
#else
    return (vector){sqrt(x[0]), sqrt(x[1])};
#endif
}

/* exp(r) - 1 to round-off for |r| <= 0.35: Taylor's series, grouped for a short critical path. */
INLINE vector small_expm1(vector r) {
    const vector r2 = r * r, r4 = r2 * r2;
    const vector low = 1. / 2 + r * (1. / 6) + r2 * (1. / 24 + r * (1. / 120));
    const vector middle = 1. / 720 + r * (1. / 5040) + r2 * (1. / 40320 + r * (1. / 362880));
    const vector high =
        1. / 3628800 + r * (1. / 39916800) + r2 * (1. / 479001600 + r * (1. / 6227020800));
    return r + r2 * (low + r4 * (middle + r4 * high));
}

/* exp(x) = 2^n exp(x - n log 2) for x < 709. It is zero where it would be subnormal. */
INLINE vector vector_exp(vector x) {
    const double log2_head = 0x1.62e42feep-1, log2_tail = 0x1.a39ef35793c76p-33;
    const double shifter = 0x1.8p52 + 1023; /* leaves n + 1023 in the lowest bits of a sum */
    const vector shifted = x * M_LOG2E + shifter, n = shifted - shifter;
    const vector power = (vector)((vector_bits)shifted << 52);
    const vector result = power + power * small_expm1(x - n * log2_head - n * log2_tail);
    return (vector)((vector_bits)result & (vector_bits)(x > -708));
}

/* At any alignment. */
typedef vector loose_vector __attribute__((aligned(sizeof(double))));

INLINE vector vector_load(const double *from) {
    return *(const loose_vector *)from;
}

INLINE void vector_store(double *to, vector x) {
    *(loose_vector *)to = x;
}

/* b where either is NaN. */
INLINE vector vector_max(vector a, vector b) {
#if defined(__AVX512F__)
    return _mm512_max_pd(a, b);
#elif defined(__AVX__)
    return _mm256_max_pd(a, b);
#else
    const vector_bits first = (vector_bits)(a > b);
    return (vector)((first & (vector_bits)a) | (~first & (vector_bits)b));
#endif
}

#endif
