/* The half-space problem as every method sees it: a left wall, rho* = T* = 1 and drift s,
 *
 *     v g_z + g = M(v) SUM_k a_k(z) chi_k(v),      a_k = INT chi_k . g dv,
 *
 * with g given for v > 0 at z = 0, and tending to an equilibrium of the incoming modes. M is the
 * Maxwellian of drift s, g is sqrt(M) times the paper's f, and chi_k is the paper's mode over
 * sqrt(M), a polynomial. */
#ifndef KN_LAYER_HALFSPACE_H
#define KN_LAYER_HALFSPACE_H

#include "gas/modes.h"

#include <math.h>

/* The perturbations of F and of G - F, which are orthogonal. The second is 0 for d = 1. */
typedef struct {
    double part[2];
} kn_pair;

typedef struct {
    double dimension;
    size_t components;
    double drift;
    kn_modes modes;  /* fastest first, unlike kn_modes_of */
    size_t incoming; /* the modes [0, incoming) have speed >= 0 */
} kn_halfspace;

/* A quadrature node. M and g are already multiplied by its weight. */
typedef struct {
    double v, M;
    kn_pair g;
} kn_node;

typedef struct {
    size_t count;
    kn_node *node;
} kn_nodes;

kn_halfspace kn_halfspace_of(double dimension, double drift);

static inline double kn_pair_dot(kn_pair a, kn_pair b) {
    return a.part[0] * b.part[0] + a.part[1] * b.part[1];
}

static inline kn_pair kn_pair_add(kn_pair a, double factor, kn_pair b) {
    return (kn_pair){{a.part[0] + factor * b.part[0], a.part[1] + factor * b.part[1]}};
}

static inline double kn_halfspace_maxwellian(const kn_halfspace *problem, double v) {
    const double c = v - problem->drift;
    return fabs(c) > 37 ? 0 : exp(-c * c / 2) * (1 / sqrt(2 * M_PI)); /* underflow is slow */
}

/* The equilibrium of a perturbation, over M. */
static inline kn_pair kn_halfspace_polynomial(const kn_halfspace *problem, kn_state state,
                                              double v) {
    const double c = v - problem->drift;
    return (kn_pair){{state.rho + state.u * c + state.T / 2 * (c * c - 1),
                      problem->components == 2 ? state.T : 0}};
}

static inline kn_pair kn_halfspace_chi(const kn_halfspace *problem, size_t mode, double v) {
    return kn_halfspace_polynomial(problem, problem->modes.shape[mode], v);
}

/* Takes the equilibrium of a perturbation from g at every node. */
void kn_halfspace_subtract(const kn_halfspace *problem, kn_state state, kn_nodes nodes);

/* Adds SUM v^power chi_k . g to moment[k]. */
void kn_halfspace_moments(const kn_halfspace *problem, kn_nodes nodes, int power,
                          double moment[KN_MODES]);

/* The most nodes that a rule with `density` nodes to unit velocity has on either side of 0. */
#define KN_ORDINATES(density) ((size_t)34 * (density))

/* Appends a rule for M times a function that is singular at v = 0, over the half with the sign of
 * `side`, in order of |v| and with g = 0. It is empty if that half of M is negligible. */
void kn_halfspace_ordinates(const kn_halfspace *problem, double side, int density, kn_nodes *rule);

#endif
