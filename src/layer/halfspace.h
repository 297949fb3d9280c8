/* The half-space problem as every method sees it: a left wall, rho* = T* = 1 and drift s,
 *
 *     v g_z + g = M(v) SUM_k lambda_k a_k(z) chi_k(v),      a_k = INT chi_k . g dv,
 *
 * with g given for v > 0 at z = 0, and tending to an equilibrium of the incoming modes. M is the
 * Maxwellian of drift s, and g is sqrt(M) times the paper's f. The chi_k are orthonormal
 * polynomials. First come the waves, the paper's modes over sqrt(M), with lambda = 1; then the
 * stress and the heat flux, if the collision model's target keeps a share lambda of them.
 *
 * Motion along the wall is a second problem of this form, for W and H in place of F and G. Its one
 * wave is the momentum along the wall, which takes the place of the density. */
#ifndef KN_LAYER_HALFSPACE_H
#define KN_LAYER_HALFSPACE_H

#include "gas/modes.h"

#include <math.h>

enum { KN_MAX_RANK = KN_MODES + 2 };

/* What a linear layer needs to know of the gas. */
typedef struct {
    double dimension;
    double stress, heat_flux; /* lambda of each; 0 for BGK */
    bool shear;               /* the second problem */
} kn_layer_gas;

kn_layer_gas kn_layer_gas_of(const kn_gas *gas, bool shear);

/* The perturbations of F and of (G - e F) / sqrt(e), which are orthogonal; e is the equilibrium's
 * G / F. The second is 0 for d = 1. */
typedef struct {
    double part[2];
} kn_pair;

/* Each part's coefficients of 1, c, c^2, ..., where c = v - s. */
typedef struct {
    double first[4], second[2];
} kn_polynomial;

typedef struct {
    double dimension;
    size_t components; /* the parts that collisions act on */
    double drift;
    kn_modes modes;  /* fastest first, unlike kn_modes_of */
    size_t incoming; /* the modes [0, incoming) have speed >= 0 */
    size_t waves, rank;
    double root_e;
    kn_polynomial chi[KN_MAX_RANK];
    double lambda[KN_MAX_RANK];
} kn_halfspace;

/* A quadrature node. M and g are already multiplied by its weight. */
typedef struct {
    double v, M;
    kn_pair g;
    size_t standard; /* |v| is that of this standard ordinate, counted from 1; or else 0 */
} kn_node;

typedef struct {
    size_t count;
    kn_node *node;
} kn_nodes;

kn_halfspace kn_halfspace_for(kn_layer_gas gas, double drift);

/* Of the BGK gas. */
static inline kn_halfspace kn_halfspace_of(double dimension, double drift) {
    return kn_halfspace_for((kn_layer_gas){dimension}, drift);
}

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
    return (kn_pair){
        {state.rho + state.u * c + state.T / 2 * (c * c - 1), problem->root_e * state.T}};
}

static inline kn_pair kn_polynomial_at(const kn_polynomial *p, double c) {
    return (kn_pair){{p->first[0] + c * (p->first[1] + c * (p->first[2] + c * p->first[3])),
                      p->second[0] + c * p->second[1]}};
}

static inline kn_pair kn_halfspace_chi(const kn_halfspace *problem, size_t k, double v) {
    return kn_polynomial_at(&problem->chi[k], v - problem->drift);
}

/* An equilibrium over M, plus SUM a_k chi_k. */
static inline kn_pair kn_halfspace_returning(const kn_halfspace *problem, kn_state equilibrium,
                                             const double a[KN_MAX_RANK], double v) {
    kn_pair sum = kn_halfspace_polynomial(problem, equilibrium, v);
    for (size_t k = 0; k < problem->rank; k++)
        sum = kn_pair_add(sum, a[k], kn_halfspace_chi(problem, k, v));
    return sum;
}

/* SUM a_k chi_k */
kn_polynomial kn_halfspace_sum(const kn_halfspace *problem, const double a[KN_MAX_RANK]);

/* Takes the equilibrium of a perturbation from g at every node. */
void kn_halfspace_subtract(const kn_halfspace *problem, kn_state state, kn_nodes nodes);

/* Adds SUM v^power chi_k . g to moment[k], for each wave. */
void kn_halfspace_moments(const kn_halfspace *problem, kn_nodes nodes, int power,
                          double moment[KN_MODES]);

#endif
