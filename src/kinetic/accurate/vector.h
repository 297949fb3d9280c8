/* Vectors of the instruction set's own width. For files *_simd.c only. */
#ifndef KN_KINETIC_ACCURATE_VECTOR_H
#define KN_KINETIC_ACCURATE_VECTOR_H

#include "kinetic/accurate/element.h"

#include <math.h>
#include <stdint.h>
#include <string.h>

#ifdef __x86_64__
#include <immintrin.h>
#endif

#if defined(__AVX512F__)
enum { LANES = 8 };
#elif defined(__AVX2__)
enum { LANES = 4 };
#else
enum { LANES = 2 };
#endif

#define INLINE static inline __attribute__((always_inline))
#define UNROLLED _Pragma("GCC unroll 16")
#define PASTE(name, isa) name##_##isa
#define WITH_ISA(name, isa) PASTE(name, isa)

typedef double vector __attribute__((vector_size(LANES * sizeof(double))));
typedef uint64_t vector_bits __attribute__((vector_size(LANES * sizeof(double))));

INLINE vector load(const double *from) {
    vector x;
    memcpy(&x, from, sizeof x);
    return x;
}

INLINE void store(double *to, vector x) {
    typedef vector unaligned __attribute__((aligned(sizeof(double))));
    *(unaligned *)to = x;
}

INLINE vector splat(double x) {
    return x - (vector){0};
}

INLINE vector larger(vector a, vector b) {
#if defined(__AVX512F__)
    return _mm512_max_pd(a, b);
#elif defined(__AVX2__)
    return _mm256_max_pd(a, b);
#else
    const vector_bits first = (vector_bits)(a > b);
    return (vector)((first & (vector_bits)a) | (~first & (vector_bits)b));
#endif
}

INLINE double total(vector x) {
#if defined(__AVX512F__)
    return _mm512_reduce_add_pd(x);
#elif defined(__AVX2__)
    return (x[0] + x[2]) + (x[1] + x[3]);
#else
    return x[0] + x[1];
#endif
}

/* exp(x) for x <= 0, to a relative 2e-16 (1 - x); it stops falling at 2^-1000. */
INLINE vector decay(vector x) {
    const double rounder = 0x1.8p52;
    const vector y = larger(x * M_LOG2E, splat(-1000)), shifted = y + rounder;
    const vector r = (y - (shifted - rounder)) * M_LN2, r2 = r * r;
    vector even = splat(1.0 / 479001600), odd = splat(1.0 / 39916800);
    even = even * r2 + 1.0 / 3628800, odd = odd * r2 + 1.0 / 362880;
    even = even * r2 + 1.0 / 40320, odd = odd * r2 + 1.0 / 5040;
    even = even * r2 + 1.0 / 720, odd = odd * r2 + 1.0 / 120;
    even = even * r2 + 1.0 / 24, odd = odd * r2 + 1.0 / 6;
    even = even * r2 + 0.5, odd = odd * r2 + 1.0;
    return (vector)((vector_bits)(1.0 + (even * r2 + odd * r)) + ((vector_bits)shifted << 52));
}

#define FOR_POINTS(i) UNROLLED for (size_t i = 0; i < KN_POINTS; i++)

INLINE vector dot(const double factor[KN_POINTS], const vector y[KN_POINTS]) {
    return factor[0] * y[0] + factor[1] * y[1] + factor[2] * y[2] + factor[3] * y[3];
}

#endif
