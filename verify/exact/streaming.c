/* Free streaming: F is constant along x - v t, back to the initial gas or to a wall. */
#include "verify/exact/data.h"

#include <math.h>

typedef struct {
    const kn_problem *problem;
    double x, t;
    double arriving[2]; /* by side: the mass flux into a diffuse wall */
} flight;

static double wall_place(const kn_problem *problem, kn_side side) {
    return side == KN_LEFT ? problem->domain.from : problem->domain.to;
}

/* The wall's equilibrium at rest whose mass flux, rho sqrt(T / 2 pi), is the arriving one. */
static kn_state re_emitted(const kn_gas *gas, double T, double arriving) {
    if (!gas->linear)
        return (kn_state){arriving / sqrt(T / (2 * M_PI)), 0, T};
    const kn_state base = gas->reference;
    return (kn_state){arriving / sqrt(base.T / (2 * M_PI)) - base.rho * T / (2 * base.T), 0, T};
}

static kn_distribution traced_back(double v, void *context) {
    const flight *to = context;
    const kn_problem *problem = to->problem;
    const kn_gas *gas = &problem->gas;
    const double foot = to->x - v * to->t, length = kn_length(problem->domain);
    const double laps = floor((foot - problem->domain.from) / length);
    if (laps == 0 || to->t == 0 || kn_problem_is_periodic(problem))
        return exact_data_at(gas, &problem->initial, foot - laps * length, v);

    const kn_side side = v > 0 ? KN_LEFT : KN_RIGHT;
    const kn_wall *wall = &problem->wall[side];
    const double place = wall_place(problem, side), departure = to->t - (to->x - place) / v;
    if (wall->type == KN_WALL_SPECULAR)
        return exact_data_at(gas, &problem->initial, 2 * place - foot, -v);
    if (wall->type == KN_WALL_INFLOW)
        return exact_data_at(gas, &wall->data, departure, v);
    const double T = exact_value(&wall->data.T, departure, v);
    return exact_equilibrium(gas, re_emitted(gas, T, to->arriving[side]), v);
}

static double initial_flux_into(const kn_problem *problem, kn_side side) {
    flight start = {problem, wall_place(problem, side), 0};
    const double far = side == KN_LEFT ? -EXACT_V_MAX : EXACT_V_MAX;
    exact_moments moments = {0};
    exact_moments_add(&moments, traced_back, &start, fmin(far, 0), fmax(far, 0));
    return side == KN_LEFT ? -moments.F[1] : moments.F[1];
}

static bool can_trace(const kn_wall *wall) {
    return wall->type != KN_WALL_OUTFLOW && !wall->specular && !wall->rejected;
}

kn_status exact_free_streaming(const kn_problem *problem, kn_profile *profile, kn_error *error) {
    KN_TRY(exact_check_units(problem, error));
    if (!can_trace(&problem->wall[KN_LEFT]) || !can_trace(&problem->wall[KN_RIGHT]))
        return KN_FAIL(error, KN_BAD_INPUT,
                       "exact free streaming takes no outflow wall, and no accommodation or "
                       "evaporation below 1");
    const double t = profile->time;
    const bool is_open = problem->wall[KN_LEFT].type == KN_WALL_INFLOW &&
                         problem->wall[KN_RIGHT].type == KN_WALL_INFLOW;
    const bool may_cross = is_open || kn_problem_is_periodic(problem);
    if (!(t > 0) || (!may_cross && EXACT_V_MAX * t > kn_length(problem->domain)))
        return KN_FAIL(error, KN_BAD_INPUT, "exact free streaming needs 0 < t <= length / %g",
                       EXACT_V_MAX);
    const double jump = is_open ? exact_jump_place(problem) : problem->domain.to;
    flight to = {
        problem, 0, t, {initial_flux_into(problem, KN_LEFT), initial_flux_into(problem, KN_RIGHT)}};
    for (size_t i = 0; i < profile->rows; i++) {
        to.x = profile->column[KN_X][i];
        /* F jumps at the slowest molecules that have come from each wall, and from the jump. */
        const double edge[] = {-INFINITY, (to.x - problem->domain.to) / t, (to.x - jump) / t,
                               (to.x - problem->domain.from) / t, INFINITY};
        exact_moments moments = {0};
        for (int piece = 0; piece < 4; piece++)
            exact_moments_add(&moments, traced_back, &to, edge[piece], edge[piece + 1]);
        exact_set_row(profile, i, exact_moments_state(&problem->gas, &moments),
                      exact_moments_heat_flux(&problem->gas, &moments));
    }
    return KN_OK;
}
