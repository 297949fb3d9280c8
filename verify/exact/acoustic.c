/* The acoustic equations by characteristics. Three waves travel unchanged at speeds u, u + c and
 * u - c; at a wall those that leave set those that enter. */
#include "gas/collisions.h"
#include "verify/exact/data.h"
#include "verify/exact/half_space.h"

#include <math.h>

enum { ENTROPY, FORWARD, BACKWARD, WAVES };

typedef struct {
    const kn_problem *problem;
    double c, speed[WAVES];
    double echo[2][WAVES][WAVES]; /* [wall][k][j]: the entering wave k that a unit wave j causes */
} acoustics;

/* rho~ - p~ / c^2, and (p~ / (rho c) +- u~) / 2. */
static double wave_in(const acoustics *gas, int k, kn_state perturbation) {
    const kn_state base = gas->problem->gas.reference;
    const double p = perturbation.rho * base.T + base.rho * perturbation.T;
    if (k == ENTROPY)
        return perturbation.rho - p / (gas->c * gas->c);
    return (p / (base.rho * gas->c) + (k == FORWARD ? perturbation.u : -perturbation.u)) / 2;
}

static kn_state state_of(const acoustics *gas, const double wave[WAVES]) {
    const kn_state base = gas->problem->gas.reference;
    const double p = base.rho * gas->c * (wave[FORWARD] + wave[BACKWARD]);
    const double rho = wave[ENTROPY] + p / (gas->c * gas->c);
    return (kn_state){rho, wave[FORWARD] - wave[BACKWARD], (p - rho * base.T) / base.rho};
}

static bool leaves(const acoustics *gas, int k, kn_side side) {
    return side == KN_LEFT ? gas->speed[k] < 0 : gas->speed[k] > 0;
}

static kn_status find_echoes(acoustics *gas, kn_side side, kn_error *error) {
    const kn_problem *problem = gas->problem;
    const kn_wall *wall = &problem->wall[side];
    if (wall->type == KN_WALL_OUTFLOW)
        return KN_OK;
    if (wall->type != KN_WALL_INFLOW) { /* u~ = 0 */
        gas->echo[side][FORWARD][BACKWARD] = gas->echo[side][BACKWARD][FORWARD] = 1;
        return KN_OK;
    }
    if (wall->data.F.evaluate && !exact_data_vanishes(&wall->data, problem->end_time))
        return KN_FAIL(error, KN_BAD_INPUT,
                       "exact acoustics needs inflow as rho, u and T, or F = 0");
    if (fabs(problem->gas.reference.u) > gas->c)
        return KN_OK; /* all waves enter, or all leave */
    const double d = problem->gas.dimension;
    if (wall->rejected || (d != 1 && d != 3) || kn_gas_model(&problem->gas) != &kn_bgk)
        return KN_FAIL(
            error, KN_BAD_INPUT,
            "exact acoustics at an inflow wall needs BGK, dimension 1 or 3, and evaporation = 1");
    exact_half_space *layer = NULL;
    KN_TRY(
        exact_half_space_new(problem->gas.dimension, side, problem->gas.reference, &layer, error));
    for (int j = 0; j < WAVES; j++) {
        double unit[WAVES] = {0};
        unit[j] = 1;
        const kn_state end = exact_half_space_solve(layer, NULL, NULL, state_of(gas, unit));
        for (int k = 0; k < WAVES; k++)
            gas->echo[side][k][j] = wave_in(gas, k, end);
    }
    exact_half_space_free(layer);
    return KN_OK;
}

/* The equilibrium that the wall at `place` lets in at time t. */
static kn_state gas_beyond(const kn_problem *problem, const kn_wall *wall, double place, double t) {
    if (wall->type == KN_WALL_OUTFLOW)
        return exact_data_state(&problem->initial, place);
    const bool feeds = wall->type == KN_WALL_INFLOW && !wall->data.F.evaluate;
    return feeds ? exact_data_state(&wall->data, t) : (kn_state){0};
}

static double wave_at(const acoustics *gas, int k, double x, double t) {
    const kn_problem *problem = gas->problem;
    const kn_interval domain = problem->domain;
    const double foot = x - gas->speed[k] * t, length = kn_length(domain);
    const double laps = foot == domain.to ? 0 : floor((foot - domain.from) / length);
    if (laps == 0 || kn_problem_is_periodic(problem))
        return wave_in(gas, k, exact_data_state(&problem->initial, foot - laps * length));

    /* The wall's own equilibrium raises no layer, so only the waves' excess over it echoes. */
    const kn_side side = gas->speed[k] > 0 ? KN_LEFT : KN_RIGHT;
    const kn_wall *wall = &problem->wall[side];
    const double place = side == KN_LEFT ? domain.from : domain.to;
    const double start = fmax(0, t - (x - place) / gas->speed[k]);
    const kn_state fed = gas_beyond(problem, wall, place, start);
    double wave = wave_in(gas, k, fed);
    for (int j = 0; j < WAVES; j++)
        if (leaves(gas, j, side))
            wave += gas->echo[side][k][j] * (wave_at(gas, j, place, start) - wave_in(gas, j, fed));
    return wave;
}

kn_status exact_acoustic(const kn_problem *problem, kn_profile *profile, kn_error *error) {
    if (!problem->gas.linear || problem->initial.F.evaluate)
        return KN_FAIL(error, KN_BAD_INPUT, "exact acoustics starts from linear rho, u and T");
    const kn_state base = problem->gas.reference;
    const double c = sqrt((1 + 2.0 / problem->gas.dimension) * base.T);
    acoustics gas = {problem, c, {base.u, base.u + c, base.u - c}};
    KN_TRY(find_echoes(&gas, KN_LEFT, error));
    KN_TRY(find_echoes(&gas, KN_RIGHT, error));
    for (size_t i = 0; i < profile->rows; i++) {
        double wave[WAVES];
        for (int k = 0; k < WAVES; k++)
            wave[k] = wave_at(&gas, k, profile->column[KN_X][i], profile->time);
        exact_set_row(profile, i, state_of(&gas, wave), 0);
    }
    return KN_OK;
}
