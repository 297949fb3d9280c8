/* The steady linear BGK equation on discrete velocities, with rho* = T* = 1 and drift s:
 * v f_z + f = P f, where P projects onto the three waves. */
#ifndef VERIFY_EXACT_ORDINATES_H
#define VERIFY_EXACT_ORDINATES_H

#include "knudsen.h"

enum { WAVES = 3, HALF_ORDINATES = 60, MAX_ORDINATE_VALUES = 4 * HALF_ORDINATES };

/* The values are those of F and, for d = 3, of G - F, times sqrt(weight / M). Those with v > 0 come
 * first. */
typedef struct {
    int dimension;
    double drift;
    size_t incoming;      /* waves, which are in descending order of speed */
    kn_state wave[WAVES]; /* orthonormal */
    size_t values;
    double v[MAX_ORDINATE_VALUES], chi[MAX_ORDINATE_VALUES][WAVES];

    size_t decaying; /* solutions exp(-kappa z) f */
    double kappa[MAX_ORDINATE_VALUES];
    double f[MAX_ORDINATE_VALUES][MAX_ORDINATE_VALUES];
} exact_ordinates;

kn_status exact_ordinates_build(int dimension, double drift, exact_ordinates *gas, kn_error *error);

/* The equilibrium of a perturbation over M: F for part 0, and G - F for part 1. */
double exact_ordinates_equilibrium(const exact_ordinates *gas, kn_state state, int part, double v);

/* The amplitudes a of the waves with Omega(kappa) a = source, where Omega is the sum of
 * v chi chi^T / (1 - kappa v). `source` is replaced. */
void exact_ordinates_resolve(const exact_ordinates *gas, double kappa, double source[WAVES]);

#endif
