/* Equilibria whose moments on a velocity grid are exact, so that collisions conserve to round-off
 * (Mieussens, Math. Models Methods Appl. Sci. 10 (2000) 1121). */
#ifndef KN_GAS_DISCRETE_EQUILIBRIUM_H
#define KN_GAS_DISCRETE_EQUILIBRIUM_H

#include "gas/velocity.h"

/* The relative error in the moments of a sampled Maxwellian, by its cause. */
typedef struct {
    double narrow; /* the tails lie beyond the grid */
    double coarse; /* the nodes are too far apart */
} kn_grid_defect;

/* In closed form on a uniform grid; by summation on any other. */
kn_grid_defect kn_grid_defect_for(const kn_velocity_grid *grid, kn_state state);

/* Whether a uniform grid integrates the Maxwellian of `state` to round-off. A few operations. */
bool kn_grid_is_exact_for(const kn_velocity_grid *grid, kn_state state);

/* Finds the parameters whose equilibrium, sampled at the nodes, has the moments of `state`; they
 * are `state` itself where the grid is exact. Linear in `state` for a linear gas. False if the
 * grid cannot hold such a gas: the caller then skips the collision, which also conserves. */
bool kn_equilibrium_fit(const kn_gas *gas, const kn_velocity_grid *grid, kn_state state,
                        kn_state *parameters);

/* The row of an equilibrium that moves along y at w, and has exact moments: on a uniform grid by
 * that fit, or plainly sampled if there is none; on any other as a series (series.h). */
void kn_row_sliding_equilibrium(const kn_gas *gas, const kn_velocity_grid *grid, kn_state state,
                                double w, double *row);

/* The same for w = 0. */
void kn_row_discrete_equilibrium(const kn_gas *gas, const kn_velocity_grid *grid, kn_state state,
                                 double *row);

#endif
