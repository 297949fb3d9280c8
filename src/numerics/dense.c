#include "numerics/dense.h"

#include "base/error.h"

#include <math.h>

/* Columns eliminated together. Fewer leave the registers idle; more leave more to scalar code. */
enum { PANEL = 8 };

typedef double quad __attribute__((vector_size(4 * sizeof(double)), aligned(8), may_alias));

/* Keeps `quads` quads of the sum in registers, from column j on. */
static inline __attribute__((always_inline)) void combine_quads(kn_dense_rows rows, double factor,
                                                                const double *weight, double *sum,
                                                                size_t j, int quads) {
    quad total[4] = {{0}};
    for (size_t k = 0; k < rows.count; k++) {
        const quad *row = (const quad *)(rows.first + k * rows.stride + j);
#pragma GCC unroll 4
        for (int q = 0; q < quads; q++)
            total[q] += weight[k] * row[q];
    }
#pragma GCC unroll 4
    for (int q = 0; q < quads; q++)
        ((quad *)(sum + j))[q] += factor * total[q];
}

static inline __attribute__((always_inline)) void combine(kn_dense_rows rows, double factor,
                                                          const double *weight, double *sum) {
    size_t j = 0;
    for (; j + 16 <= rows.length; j += 16)
        combine_quads(rows, factor, weight, sum, j, 4);
    for (; j + 8 <= rows.length; j += 8)
        combine_quads(rows, factor, weight, sum, j, 2);
    for (; j + 4 <= rows.length; j += 4)
        combine_quads(rows, factor, weight, sum, j, 1);
    for (; j < rows.length; j++) {
        double total = 0;
        for (size_t k = 0; k < rows.count; k++)
            total += weight[k] * rows.first[k * rows.stride + j];
        sum[j] += factor * total;
    }
}

#ifdef __x86_64__
/* Wider registers, but the same operations in the same order. */
__attribute__((target("avx2"))) static void combine_avx2(const kn_dense_rows *rows, double factor,
                                                         const double *weight, double *sum) {
    combine(*rows, factor, weight, sum);
}
#endif

void kn_dense_combine(kn_dense_rows rows, double factor, const double *weight, double *sum) {
#ifdef __x86_64__
    if (__builtin_cpu_supports("avx2")) {
        combine_avx2(&rows, factor, weight, sum);
        return;
    }
#endif
    combine(rows, factor, weight, sum);
}

static void swap_rows(size_t length, double *a, double *b) {
    for (size_t j = 0; a != b && j < length; j++) {
        const double kept = a[j];
        a[j] = b[j];
        b[j] = kept;
    }
}

/* Gaussian elimination with partial pivoting, within the columns [from, to). */
static kn_status factor_panel(size_t n, double *matrix, size_t *pivot, size_t from, size_t to,
                              kn_error *error) {
    for (size_t k = from; k < to; k++) {
        double *row = matrix + k * n, largest = 0;
        pivot[k] = k;
        for (size_t i = k; i < n; i++)
            if (fabs(matrix[i * n + k]) > largest) {
                largest = fabs(matrix[i * n + k]);
                pivot[k] = i;
            }
        swap_rows(n, row, matrix + pivot[k] * n);
        const double inverse = 1 / row[k];
        if (!isfinite(inverse))
            return KN_FAIL(error, KN_FAILED, "a system of %zu linear equations is singular", n);
        for (double *below = row + n; below < matrix + n * n; below += n) {
            const double multiple = below[k] *= inverse;
            for (size_t j = k + 1; j < to; j++)
                below[j] -= multiple * row[j];
        }
    }
    return KN_OK;
}

kn_status kn_dense_factor(size_t n, double *matrix, size_t *pivot, kn_error *error) {
    for (size_t from = 0; from < n; from += PANEL) {
        const size_t to = from + PANEL < n ? from + PANEL : n;
        KN_TRY(factor_panel(n, matrix, pivot, from, to, error));
        for (size_t i = from + 1; i < n && to < n; i++) {
            const kn_dense_rows above = {matrix + from * n + to, (i < to ? i : to) - from, n - to,
                                         n};
            kn_dense_combine(above, -1, matrix + i * n + from, matrix + i * n + to);
        }
    }
    return KN_OK;
}

/* Four partial sums, so that the additions overlap. */
double kn_dense_dot(size_t n, const double *a, const double *b) {
    quad partial = {0};
    size_t j = 0;
    for (; j + 4 <= n; j += 4)
        partial += *(const quad *)(a + j) * *(const quad *)(b + j);
    double sum = (partial[0] + partial[1]) + (partial[2] + partial[3]);
    for (; j < n; j++)
        sum += a[j] * b[j];
    return sum;
}

void kn_dense_solve(size_t n, const double *factors, const size_t *pivot, double *x) {
    for (size_t i = 0; i < n; i++) {
        swap_rows(1, x + i, x + pivot[i]);
        x[i] -= kn_dense_dot(i, factors + i * n, x);
    }
    for (size_t i = n; i-- > 0;) {
        const double *row = factors + i * n;
        x[i] = (x[i] - kn_dense_dot(n - i - 1, row + i + 1, x + i + 1)) / row[i];
    }
}

void kn_dense_solve_columns(size_t n, const double *factors, const size_t *pivot, size_t columns,
                            double *X) {
    for (size_t i = 0; i < n; i++) {
        swap_rows(columns, X + i * columns, X + pivot[i] * columns);
        kn_dense_combine((kn_dense_rows){X, i, columns, columns}, -1, factors + i * n,
                         X + i * columns);
    }
    for (size_t i = n; i-- > 0;) {
        const double *row = factors + i * n, inverse = 1 / row[i];
        double *x = X + i * columns;
        kn_dense_combine((kn_dense_rows){x + columns, n - i - 1, columns, columns}, -1, row + i + 1,
                         x);
        for (size_t j = 0; j < columns; j++)
            x[j] *= inverse;
    }
}
