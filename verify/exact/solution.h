/* Exact solutions of whole problems. They take the data from the problem, and nothing else from
 * the solvers. */
#ifndef VERIFY_EXACT_SOLUTION_H
#define VERIFY_EXACT_SOLUTION_H

#include "problem/problem.h"
#include "problem/profile.h"

/* Fills rho, u, T and q of `profile` at its own x and time. KN_BAD_INPUT for a problem of another
 * kind than the solver's. */
typedef kn_status exact_solver(const kn_problem *problem, kn_profile *profile, kn_error *error);

/* ---- The BGK equation ---- */

/* Linear, periodic, constant eps, smooth initial data given as rho, u and T. Exact to round-off in
 * each Fourier mode. The cost grows like t / eps, to some 20 ms a mode at 1e5. */
exact_solver exact_periodic;

/* No collisions, no units, and walls with coefficients of 1. The initial data are smooth, or
 * between two inflow walls may be two uniform gases. With a reflecting wall, molecules must not
 * cross the domain within the time, and a diffuse wall must face a uniform gas. */
exact_solver exact_free_streaming;

/* No transport: F = M + exp(-t / eps) (F_0 - M) at each x. */
exact_solver exact_relaxation;
kn_distribution exact_relaxing_distribution(const kn_problem *problem, double x, double v,
                                            double t);

/* The steady Knudsen layer at a left inflow wall, linearised about the uniform initial gas; its end
 * state in the fluid region. It leaves q zero. */
exact_solver exact_steady_layer;

/* ---- The limit eps -> 0, with the whole domain fluid ---- */

/* Linear, by characteristics. An inflow wall lets in an equilibrium, or F = 0, and needs BGK with
 * d = 1 or 3. */
exact_solver exact_acoustic;

/* Nonlinear, until two waves meet: one or two uniform states between walls that are impermeable,
 * let nothing in, or let in the gas beside them. */
exact_solver exact_riemann_waves;

/* Nonlinear and smooth, until a shock forms: uniform entropy, and for d = 3 a single wave running
 * towards +x. The initial formulas must hold beyond the domain, and stand in for the walls. */
exact_solver exact_isentropic;

#endif
