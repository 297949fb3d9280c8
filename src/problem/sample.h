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

/* Data at one place or time, as a function of v alone. */
typedef struct {
    const kn_gas *gas;
    const kn_gas_data *data;
    char variable;
    double s;
    kn_state state; /* of data given as rho, u and T; else T is the transverse temperature */
    double w;
} kn_snapshot;

/* The grid serves to find the temperature of F. */
kn_status kn_snapshot_take(const kn_gas *gas, const kn_gas_data *data, char variable, double s,
                           const kn_velocity_grid *grid, kn_snapshot *snapshot, kn_error *error);

kn_status kn_snapshot_at(const kn_snapshot *snapshot, double v, kn_distribution *value,
                         kn_error *error);

/* Writes the given nodes of a row. */
kn_status kn_snapshot_row(const kn_snapshot *snapshot, const kn_velocity_grid *grid,
                          kn_node_range nodes, double *row, kn_error *error);

#endif
