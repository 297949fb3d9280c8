#include "verify/checks/support/balance.h"

#include "base/names.h"

#include <math.h>

/* What has crossed a wall, less what a wall of its type must stop. */
static kn_conserved admissible(const kn_simulation *simulation, kn_side side) {
    const kn_conserved passed = kn_simulation_passed(simulation, side);
    switch (kn_simulation_problem(simulation)->wall[side].type) {
    case KN_WALL_INFLOW:
    case KN_WALL_OUTFLOW:
        return passed;
    case KN_WALL_DIFFUSE:
        return (kn_conserved){0, passed.momentum, passed.energy};
    case KN_WALL_SPECULAR:
        return (kn_conserved){0, passed.momentum, 0};
    default:
        return (kn_conserved){0};
    }
}

/* The paper's kinetic cells are summed from the profile, and so from the distribution itself: the
 * fused kernel keeps its own account of their moments, which would balance whatever F did. */
static kn_status count_up(kn_simulation *simulation, kn_run_options options, kn_conserved *totals,
                          kn_error *error) {
    *totals = kn_simulation_totals(simulation);
    if (options.scheme != KN_SCHEME_PAPER || options.solver == KN_SOLVER_COUPLED)
        return KN_OK;
    const kn_problem *problem = kn_simulation_problem(simulation);
    kn_profile *profile = NULL;
    KN_TRY(kn_simulation_profile(simulation, &profile, error));
    double *const *column = profile->column;
    *totals = (kn_conserved){0};
    for (size_t i = 0; i < profile->rows; i++) {
        const kn_state cell = {column[KN_RHO][i], column[KN_U][i], column[KN_T][i]};
        *totals = kn_conserved_add(*totals, kn_length(problem->domain) / (double)profile->rows,
                                   kn_gas_conserved(&problem->gas, cell));
    }
    kn_profile_free(profile);
    return KN_OK;
}

static kn_status imbalance(const char *source, kn_run_options options, double *worst,
                           kn_error *error) {
    kn_simulation *simulation = NULL;
    KN_TRY(trial_start(source, options, &simulation, error));
    kn_conserved lost = kn_simulation_totals(simulation), remaining;
    kn_status status = kn_simulation_advance(simulation, kn_simulation_end_time(simulation), error);
    if (status == KN_OK)
        status = count_up(simulation, options, &remaining, error);
    if (status == KN_OK) {
        lost = kn_conserved_add(lost, 1, admissible(simulation, KN_LEFT));
        lost = kn_conserved_add(lost, -1, admissible(simulation, KN_RIGHT));
        lost = kn_conserved_add(lost, -1, remaining);
        *worst = check_worst(lost.mass, check_worst(lost.momentum, lost.energy));
    }
    kn_simulation_free(simulation);
    return status;
}

void check_balances(check_list *list, kn_run_options options, const balance_case *cases) {
    for (; cases->name; cases++) {
        check lost = {.tolerance = 1e-12,
                      .reason = "round-off: a few 1e-16 a step, over a thousand steps at most"};
        kn_error error;
        if (imbalance(cases->source, options, &lost.value, &error) != KN_OK)
            lost = (check){NAN, .reason = error.message};
        check_add(list, lost, "Conservation, %s, %s, d = %d", cases->name,
                  kn_scheme_names[options.scheme], options.dimension);
    }
}
