/* Initial and wall data on a velocity grid. Data that no gas can have is refused by its origin. */
#ifndef KN_PROBLEM_SAMPLE_H
#define KN_PROBLEM_SAMPLE_H

#include "gas/velocity.h"
#include "problem/problem.h"

/* The initial row at x, wrapped. Given as rho, u and T, it has exactly those moments. */
kn_status kn_sample_initial(const kn_problem *problem, const kn_velocity_grid *grid, double x,
                            double *row, kn_error *error);

/* The initial state at x, wrapped. The grid and the scratch row serve data given as F. */
kn_status kn_sample_initial_state(const kn_problem *problem, const kn_velocity_grid *grid, double x,
                                  double *scratch, kn_state *state, kn_error *error);

/* rho, u and T of data given that way, at place or time s. A wall's density may be zero. */
kn_status kn_sample_state(const kn_gas *gas, const kn_gas_data *data, char variable, double s,
                          kn_state *state, kn_error *error);

/* The whole row of an inflow wall's data at time t. */
kn_status kn_sample_wall(const kn_problem *problem, kn_side side, const kn_velocity_grid *grid,
                         double t, double *row, kn_error *error);

#endif
