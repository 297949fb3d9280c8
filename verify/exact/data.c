#include "verify/exact/data.h"

#include "base/error.h"

#include <math.h>

double exact_value(const kn_function *function, double s, double v) {
    return function->evaluate ? function->evaluate(function->context, s, v) : 0;
}

kn_state exact_data_state(const kn_gas_data *data, double s) {
    return (kn_state){exact_value(&data->rho, s, 0), exact_value(&data->u, s, 0),
                      exact_value(&data->T, s, 0)};
}

double exact_jump_place(const kn_problem *problem) {
    double low = problem->domain.from, high = problem->domain.to;
    const kn_state left = exact_data_state(&problem->initial, low);
    for (int halving = 0; halving < 60; halving++) {
        const double x = (low + high) / 2;
        *(exact_same_state(exact_data_state(&problem->initial, x), left) ? &low : &high) = x;
    }
    return high;
}

bool exact_data_vanishes(const kn_gas_data *data, double s) {
    if (!data->F.evaluate)
        return exact_value(&data->rho, s, 0) == 0;
    for (int j = -16; j <= 16; j++)
        if (exact_value(&data->F, s, j / 3.0) != 0)
            return false;
    return true;
}

kn_distribution exact_equilibrium(const kn_gas *gas, kn_state state, double v) {
    const kn_state base = gas->linear ? gas->reference : state;
    const double c = (v - base.u) / sqrt(base.T), transverse = (gas->dimension - 1) / 2.0;
    const double M = base.rho * exp(-c * c / 2) / sqrt(2 * M_PI * base.T);
    if (!gas->linear)
        return (kn_distribution){M, transverse * base.T * M};
    const double theta = state.T / base.T;
    const double phi = state.rho / base.rho + c * state.u / sqrt(base.T) + theta * (c * c - 1) / 2;
    return (kn_distribution){M * phi, transverse * base.T * M * (phi + theta)};
}

kn_distribution exact_data_at(const kn_gas *gas, const kn_gas_data *data, double s, double v) {
    if (!data->F.evaluate)
        return exact_equilibrium(gas, exact_data_state(data, s), v);
    const double F = exact_value(&data->F, s, v);
    if (gas->dimension == 1 || F == 0)
        return (kn_distribution){F, 0};
    const bool known = data->T_transverse.evaluate && !gas->linear;
    return (kn_distribution){F, known ? F * exact_value(&data->T_transverse, s, v) : NAN};
}

kn_distribution exact_wall_inflow(double v, void *excess) {
    const exact_wall_excess *wall = excess;
    const kn_gas *gas = &wall->problem->gas;
    const kn_distribution all = exact_data_at(gas, &wall->problem->wall[KN_LEFT].data, wall->t, v);
    const kn_distribution base = exact_equilibrium(gas, wall->base, v);
    return (kn_distribution){all.F - base.F, all.G - base.G};
}

kn_status exact_check_units(const kn_problem *problem, kn_error *error) {
    if (kn_problem_gas_constant(problem) == 1)
        return KN_OK;
    return KN_FAIL(error, KN_BAD_INPUT,
                   "this exact solution needs a case without units, with T near 1");
}

/* The positive half of the 10-point Gauss rule on [-1, 1]: Abramowitz and Stegun, table 25.4. */
static const double gauss[][2] = {{0.14887433898163121, 0.29552422471475287},
                                  {0.43339539412924719, 0.26926671930999636},
                                  {0.67940956829902441, 0.21908636251598204},
                                  {0.86506336668898451, 0.14945134915058059},
                                  {0.97390652851717172, 0.06667134430868814}};

void exact_moments_add(exact_moments *moments, kn_inflow distribution, void *context, double from,
                       double to) {
    from = fmax(from, -EXACT_V_MAX);
    to = fmin(to, EXACT_V_MAX);
    const int panels = (int)ceil(to - from);
    for (int panel = 0; panel < panels; panel++) {
        const double half = (to - from) / panels / 2, middle = from + (2 * panel + 1) * half;
        for (size_t j = 0; j < 2 * KN_COUNT(gauss); j++) {
            const double v = middle + (j % 2 ? half : -half) * gauss[j / 2][0];
            const kn_distribution value = distribution(v, context);
            double weight = half * gauss[j / 2][1];
            for (int k = 0; k < 4; k++, weight *= v) {
                moments->F[k] += weight * value.F;
                if (k < 2)
                    moments->G[k] += weight * value.G;
            }
        }
    }
}

/* INT c^k (c^2 F + 2 G) dv for k = 0 or 1, with c = v - u. */
static double thermal_moment(const exact_moments *moments, double u, int k) {
    const double *F = moments->F, *G = moments->G;
    const double energy = F[2] - 2 * u * F[1] + u * u * F[0] + 2 * G[0];
    return k == 0 ? energy : F[3] - 2 * u * F[2] + u * u * F[1] + 2 * G[1] - u * energy;
}

kn_state exact_moments_state(const kn_gas *gas, const exact_moments *moments) {
    const double rho = moments->F[0], d = gas->dimension;
    if (!gas->linear) {
        const double u = moments->F[1] / rho;
        return (kn_state){rho, u, thermal_moment(moments, u, 0) / (d * rho)};
    }
    const kn_state base = gas->reference;
    return (kn_state){rho, (moments->F[1] - base.u * rho) / base.rho,
                      (thermal_moment(moments, base.u, 0) / d - rho * base.T) / base.rho};
}

double exact_moments_heat_flux(const kn_gas *gas, const exact_moments *moments) {
    const kn_state state = exact_moments_state(gas, moments), base = gas->reference;
    if (!gas->linear)
        return thermal_moment(moments, state.u, 1) / 2;
    /* Seen from the reference velocity, the perturbed flow also carries enthalpy. */
    return (thermal_moment(moments, base.u, 1) -
            (gas->dimension + 2) * base.rho * base.T * state.u) /
           2;
}

void exact_set_row(kn_profile *profile, size_t row, kn_state state, double q) {
    profile->column[KN_RHO][row] = state.rho;
    profile->column[KN_U][row] = state.u;
    profile->column[KN_T][row] = state.T;
    profile->column[KN_Q][row] = q;
}
