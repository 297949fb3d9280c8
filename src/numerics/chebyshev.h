/* Polynomial interpolation at the n zeros of a Chebyshev polynomial, on [0, 1]. */
#ifndef KN_NUMERICS_CHEBYSHEV_H
#define KN_NUMERICS_CHEBYSHEV_H

#include <stddef.h>

enum { KN_MAX_CHEBYSHEV = 24 };

typedef struct {
    size_t count;
    double x[KN_MAX_CHEBYSHEV]; /* ascending */
    double weight[KN_MAX_CHEBYSHEV];
} kn_chebyshev;

kn_chebyshev kn_chebyshev_of(size_t count);

/* The share of each node's value in the value at x, by the barycentric formula. The shares are
 * still to be multiplied by the factor that is returned. */
static inline double kn_chebyshev_shares(const kn_chebyshev *nodes, double x, double *share) {
    double total = 0;
#pragma omp simd reduction(+ : total)
    for (size_t i = 0; i < nodes->count; i++) {
        share[i] = nodes->weight[i] / (x - nodes->x[i] + 1e-40); /* finite on a node too */
        total += share[i];
    }
    return 1 / total;
}

#endif
