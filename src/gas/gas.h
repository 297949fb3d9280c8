/* A gas with d degrees of freedom in planar flow: states, fluxes and Maxwellians.
 *
 * The transverse velocities are integrated out (Chu's reduction), which leaves F and the transverse
 * energy G, so that the energy density is INT (v^2/2 F + G) dv. In equilibrium G = (d-1)/2 T F.
 * Inside the solvers the gas constant is 1: T is a speed squared.
 *
 * The linear model works with the perturbation of F itself, sqrt(M*) f in the paper's notation.
 * Its moments, fluxes and transport then have the same form as the nonlinear ones, and only the
 * equilibrium differs. A "perturbation" is a kn_state holding (rho~, u~, T~). */
#ifndef KN_GAS_GAS_H
#define KN_GAS_GAS_H

#include "knudsen.h"

#include <stdbool.h>

typedef struct kn_collision_model kn_collision_model;

/* mu = mu_ref (T / T_ref)^exponent. Where mu_ref is 0, the problem's eps(x) stands for mu / p. */
typedef struct {
    double mu_ref, T_ref, exponent;
} kn_viscosity;

/* Zero is the default of every field after the first. */
typedef struct {
    double dimension; /* d = 2 / (gamma - 1): 1, 3, or any d > 1 with internal energy */
    bool linear;
    kn_state reference;                   /* of the linear model; it has no velocity along y */
    const kn_collision_model *collisions; /* NULL: BGK */
    double prandtl;                       /* 0: the model's own */
    kn_viscosity viscosity;
    bool shear;   /* gas or walls move along y, or a force acts there; needs d >= 2 */
    double force; /* an acceleration along y; for a linear gas, a perturbation */
} kn_gas;

/* The reduced functions of v: the distribution integrated over the other degrees of freedom, whose
 * energy is e = (v_y^2 + v_z^2 + ...) / 2, against 1, e, v_y, v_y^2 / 2 and v_y e. */
enum { KN_REDUCED_F, KN_REDUCED_G, KN_REDUCED_W, KN_REDUCED_Y, KN_REDUCED_H, KN_REDUCED };

/* How many of them a gas without shear has: F, and G for d > 1. */
static inline size_t kn_components(double dimension) {
    return dimension == 1 ? 1 : 2;
}

/* How many of them this gas has. */
static inline size_t kn_gas_functions(const kn_gas *gas) {
    return gas->shear ? KN_REDUCED : kn_components(gas->dimension);
}

static inline bool kn_gas_has_internal_energy(const kn_gas *gas) {
    return gas->dimension != 1 && gas->dimension != 3;
}

static inline double kn_gamma(double dimension) {
    return (dimension + 2.0) / dimension;
}

/* +1 if gas enters through this side with v > 0, else -1. */
static inline double kn_inward(kn_side side) {
    return side == KN_LEFT ? 1 : -1;
}

static inline kn_side kn_opposite(kn_side side) {
    return side == KN_LEFT ? KN_RIGHT : KN_LEFT;
}

/* a + factor b */
static inline kn_distribution kn_distribution_add(kn_distribution a, double factor,
                                                  kn_distribution b) {
    return (kn_distribution){a.F + factor * b.F, a.G + factor * b.G};
}

static inline kn_conserved kn_conserved_add(kn_conserved a, double factor, kn_conserved b) {
    return (kn_conserved){a.mass + factor * b.mass, a.momentum + factor * b.momentum,
                          a.energy + factor * b.energy};
}

static inline kn_state kn_state_add(kn_state a, double factor, kn_state b) {
    return (kn_state){a.rho + factor * b.rho, a.u + factor * b.u, a.T + factor * b.T};
}

double kn_sound_speed(double dimension, double T);

/* Finite, with positive density and temperature. */
bool kn_state_is_physical(kn_state state);

double kn_maxwellian(kn_state state, double v);

/* The Euler flux carried by the part of a Maxwellian that enters through `side`. */
kn_conserved kn_half_range_flux(double dimension, kn_state state, kn_side side);

/* In the functions below, a state of a linear gas is a perturbation. */
kn_conserved kn_gas_conserved(const kn_gas *gas, kn_state state);
kn_state kn_gas_state(const kn_gas *gas, kn_conserved conserved);
kn_conserved kn_gas_flux(const kn_gas *gas, kn_state state);
kn_distribution kn_gas_equilibrium(const kn_gas *gas, kn_state state, double v);

/* Physical for a nonlinear gas, finite for a linear one. */
bool kn_gas_admits(const kn_gas *gas, kn_state state);

/* The message of a run whose gas is no longer admitted at time t and place x: KN_FAILED. */
kn_status kn_gas_breakdown(kn_state state, double t, double x, kn_error *error);

#endif
