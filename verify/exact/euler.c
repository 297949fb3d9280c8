/* Solutions of the Euler equations: Riemann problems side by side, and smooth isentropic flow. */
#include "verify/exact/data.h"
#include "verify/exact/riemann.h"

#include <math.h>

/* A wall acts on the gas `inside` like a Riemann problem with another gas behind the wall: its
 * mirror image, vacuum, or the same gas. False for any other wall. */
static bool gas_behind(const kn_wall *wall, kn_state inside, kn_state *behind) {
    const kn_gas_data *data = &wall->data;
    *behind = inside;
    if (data->rho.varies || data->u.varies || data->T.varies || data->F.varies || wall->rejected)
        return false;
    if (wall->type == KN_WALL_SPECULAR || wall->type == KN_WALL_DIFFUSE)
        behind->u = -inside.u;
    else if (wall->type == KN_WALL_INFLOW && exact_data_vanishes(data, 0))
        *behind = (kn_state){0};
    else if (wall->type != KN_WALL_OUTFLOW)
        return wall->type == KN_WALL_INFLOW && exact_same_state(exact_data_state(data, 0), inside);
    return true;
}

kn_status exact_riemann_waves(const kn_problem *problem, kn_profile *profile, kn_error *error) {
    const double gamma = 1 + 2.0 / problem->gas.dimension;
    /* Four gases from left to right, and the three places where they meet. */
    kn_state gas[4] = {[1] = exact_data_state(&problem->initial, problem->domain.from),
                       [2] = exact_data_state(&problem->initial, problem->domain.to)};
    const double place[3] = {problem->domain.from, exact_jump_place(problem), problem->domain.to};
    if (problem->gas.linear || problem->initial.F.evaluate || !(profile->time > 0) ||
        !gas_behind(&problem->wall[KN_LEFT], gas[1], &gas[0]) ||
        !gas_behind(&problem->wall[KN_RIGHT], gas[2], &gas[3]))
        return KN_FAIL(error, KN_BAD_INPUT, "this case is not a set of Riemann problems");

    for (size_t i = 0; i < profile->rows; i++)
        exact_set_row(profile, i, gas[profile->column[KN_X][i] < place[1] ? 1 : 2], 0);
    for (int k = 0; k < 3; k++) {
        if (exact_same_state(gas[k], gas[k + 1]))
            continue;
        const exact_riemann waves = exact_riemann_solve(gamma, gas[k], gas[k + 1]);
        for (size_t i = 0; i < profile->rows; i++) {
            const double speed = (profile->column[KN_X][i] - place[k]) / profile->time;
            const kn_state state = exact_riemann_at(&waves, speed);
            if (!exact_same_state(state, gas[speed < 0 ? k : k + 1]))
                exact_set_row(profile, i, state, 0);
        }
    }
    return KN_OK;
}

/* The invariant u + sign d c at (x, t). Its characteristic, of speed u + sign c, is straight; the
 * iteration for its foot contracts until a shock forms. NaN after that. */
static double carried_invariant(const kn_problem *problem, double sign, double x, double t) {
    const double d = problem->gas.dimension;
    double foot = x;
    for (int iteration = 0; iteration < 500; iteration++) {
        const kn_state start = exact_data_state(&problem->initial, foot);
        const double c = sqrt((1 + 2 / d) * start.T), next = x - (start.u + sign * c) * t;
        if (fabs(next - foot) < 1e-14 * kn_length(problem->domain))
            return start.u + sign * d * c;
        foot = next;
    }
    return NAN;
}

kn_status exact_isentropic(const kn_problem *problem, kn_profile *profile, kn_error *error) {
    if (problem->gas.linear || problem->initial.F.evaluate)
        return KN_FAIL(error, KN_BAD_INPUT, "isentropic flow starts from nonlinear rho, u and T");
    const double d = problem->gas.dimension;
    const kn_state known = exact_data_state(&problem->initial, problem->domain.from);
    for (size_t i = 0; i < profile->rows; i++) {
        const double x = profile->column[KN_X][i];
        const double plus = carried_invariant(problem, 1, x, profile->time);
        const double minus = carried_invariant(problem, -1, x, profile->time);
        const double c = (plus - minus) / (2 * d), T = c * c / (1 + 2 / d);
        const double rho = known.rho * pow(T / known.T, d / 2);
        exact_set_row(profile, i, (kn_state){rho, (plus + minus) / 2, T}, 0);
    }
    return KN_OK;
}
