/* The three waves of the linearised Euler equations. Their distributions, the paper's chi_0, chi_+
 * and chi_-, are orthonormal and diagonalise multiplication by v among the equilibria. */
#ifndef KN_GAS_MODES_H
#define KN_GAS_MODES_H

#include "gas/gas.h"

enum { KN_MODE_ENTROPY, KN_MODE_PLUS, KN_MODE_MINUS, KN_MODES };

typedef struct {
    double speed[KN_MODES];   /* u, u + c, u - c */
    kn_state shape[KN_MODES]; /* the perturbation whose equilibrium is sqrt(M*) chi_k */
    kn_state weight;          /* the inner product of perturbations is diagonal, with this weight */
} kn_modes;

kn_modes kn_modes_of(double dimension, kn_state reference);

/* The amplitude xi_k = <f, chi_k> of a mode in a perturbation. */
double kn_mode_amplitude(const kn_modes *modes, int mode, kn_state perturbation);

/* The perturbation SUM xi_k chi_k. */
kn_state kn_modes_sum(const kn_modes *modes, const double amplitude[KN_MODES]);

#endif
