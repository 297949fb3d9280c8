/* The accurate scheme's hot loops, built once for each instruction set. A "block" is an element's
 * rows, one after another. */
#ifndef KN_KINETIC_ACCURATE_KERNEL_H
#define KN_KINETIC_ACCURATE_KERNEL_H

#include "kinetic/accurate/field.h"

/* Rows that `explicit_stage` needs as scratch, and components' widths that `invert` writes. */
enum { KN_SCRATCH_ROWS = 4 * KN_POINTS, KN_INVERSE_WIDTHS = KN_POINTS * (KN_POINTS + 1) };

/* The implicit transport of the graded elements. */
typedef struct {
    /* For each velocity, inverts 1 + rate - courant |v| transport. */
    void (*invert)(const kn_field *field, const double rate[KN_POINTS], double courant,
                   double *inverse);

    /* Solves for the lanes that enter an element through `side`. Those lanes of `face` hold the
     * inflow before, and the outflow after. */
    void (*sweep)(const kn_field *field, kn_side side, const double *inverse, const double *source,
                  double *face, double *value);

    /* LU with row exchanges, of a matrix stored by columns; false if it is singular. */
    bool (*factor)(size_t n, double *matrix, size_t *exchange);
    void (*solve)(size_t n, const double *matrix, const size_t *exchange, double *x);
} kn_implicit_kernel;

struct kn_accurate_kernel {
    /* A whole stage of an element whose transport is explicit. */
    void (*explicit_stage)(kn_field *field, kn_stage stage, size_t e, double *scratch);

    /* Takes `value` as the stage of an element that is implicit throughout. */
    void (*implicit_stage)(kn_field *field, kn_stage stage, size_t e, const double *value);

    /* Limits a block as strictly as its element asks, stores it as f, and writes its outflows. */
    void (*publish)(kn_field *field, size_t e, const double *value, int parity);

    void (*moments)(const kn_field *field, const double *block, kn_conserved U[KN_POINTS]);
    kn_conserved (*flux)(const kn_field *field, const double *row);

    /* False if the grid cannot hold a gas of this u and T. */
    bool (*shape)(const kn_field *field, kn_state state, kn_shape *shape);

    /* row = keep base + the equilibrium that has the moments U */
    void (*blend)(const kn_field *field, const kn_shape *shape, kn_conserved U, double keep,
                  const double *base, double *row);

    const kn_implicit_kernel *implicit;
};

extern const kn_accurate_kernel kn_accurate_kernel_baseline, kn_accurate_kernel_avx2,
    kn_accurate_kernel_avx512;
extern const kn_implicit_kernel kn_implicit_kernel_baseline, kn_implicit_kernel_avx2,
    kn_implicit_kernel_avx512;

/* The point that is i-th along the way of molecules that enter through `side`. */
static inline size_t kn_downstream(kn_side side, size_t i) {
    return side == KN_LEFT ? i : KN_POINTS - 1 - i;
}

#endif
