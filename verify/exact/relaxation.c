/* Homogeneous relaxation: collisions keep rho, u and T, and all else decays like exp(-t / eps). */
#include "verify/exact/data.h"

#include <math.h>

typedef struct {
    const kn_problem *problem;
    double x;
} place;

static kn_distribution initial_distribution(double v, void *context) {
    const place *at = context;
    return exact_data_at(&at->problem->gas, &at->problem->initial, at->x, v);
}

static exact_moments initial_moments(const kn_problem *problem, double x) {
    exact_moments moments = {0};
    exact_moments_add(&moments, initial_distribution, &(place){problem, x}, -INFINITY, INFINITY);
    return moments;
}

static double decay(const kn_problem *problem, double x, double t) {
    return exp(-t / exact_value(&problem->knudsen, x, 0));
}

kn_distribution exact_relaxing_distribution(const kn_problem *problem, double x, double v,
                                            double t) {
    const kn_gas *gas = &problem->gas;
    const exact_moments moments = initial_moments(problem, x);
    const kn_distribution M = exact_equilibrium(gas, exact_moments_state(gas, &moments), v);
    const kn_distribution start = exact_data_at(gas, &problem->initial, x, v);
    const double left = decay(problem, x, t);
    return (kn_distribution){M.F + left * (start.F - M.F), M.G + left * (start.G - M.G)};
}

kn_status exact_relaxation(const kn_problem *problem, kn_profile *profile, kn_error *error) {
    KN_TRY(exact_check_units(problem, error));
    if (!kn_problem_is_periodic(problem))
        return KN_FAIL(error, KN_BAD_INPUT, "exact relaxation needs periodic walls");
    for (size_t i = 0; i < profile->rows; i++) {
        const double x = profile->column[KN_X][i];
        const exact_moments moments = initial_moments(problem, x);
        const double q = exact_moments_heat_flux(&problem->gas, &moments);
        exact_set_row(profile, i, exact_moments_state(&problem->gas, &moments),
                      q * decay(problem, x, profile->time));
    }
    return KN_OK;
}
