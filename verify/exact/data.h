/* A problem's data as the exact solutions read it, and moments by their own quadrature. */
#ifndef VERIFY_EXACT_DATA_H
#define VERIFY_EXACT_DATA_H

#include "verify/exact/solution.h"

/* A function at place or time s; zero if it is absent. */
double exact_value(const kn_function *function, double s, double v);

/* Data given as rho, u and T. */
kn_state exact_data_state(const kn_gas_data *data, double s);

static inline bool exact_same_state(kn_state a, kn_state b) {
    return a.rho == b.rho && a.u == b.u && a.T == b.T;
}

/* Where the initial gas stops being that of the left end. */
double exact_jump_place(const kn_problem *problem);

/* Whether wall data lets nothing in at time s. */
bool exact_data_vanishes(const kn_gas_data *data, double s);

/* Data of either kind. An F for d = 3 needs its transverse temperature, unless it is zero. */
kn_distribution exact_data_at(const kn_gas *gas, const kn_gas_data *data, double s, double v);

kn_distribution exact_equilibrium(const kn_gas *gas, kn_state state, double v);

/* A kn_inflow: the left wall's data at time t, less the equilibrium of `base`. */
typedef struct {
    const kn_problem *problem;
    double t;
    kn_state base;
} exact_wall_excess;
kn_distribution exact_wall_inflow(double v, void *excess);

/* INT v^k F dv and INT v^k G dv. */
typedef struct {
    double F[4], G[2];
} exact_moments;

/* The quadrature covers |v| <= EXACT_V_MAX, and is good to 1e-13 for 1/4 <= T <= 2, |u| <= 1. */
#define EXACT_V_MAX 12.0

/* Refuses a case with a gas constant, whose speeds are not those of that quadrature. */
kn_status exact_check_units(const kn_problem *problem, kn_error *error);

/* Adds the moments over from < v < to, where the distribution must be smooth. */
void exact_moments_add(exact_moments *moments, kn_inflow distribution, void *context, double from,
                       double to);

kn_state exact_moments_state(const kn_gas *gas, const exact_moments *moments);
double exact_moments_heat_flux(const kn_gas *gas, const exact_moments *moments);

void exact_set_row(kn_profile *profile, size_t row, kn_state state, double q);

#endif
