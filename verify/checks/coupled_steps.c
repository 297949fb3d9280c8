/* The paper's Algorithms 1 and 2, followed for two steps at a wall. An order of convergence cannot
 * tell at which time level they read the wall and choose the reference state. */
#include "verify/check.h"
#include "verify/checks/support/case_text.h"
#include "verify/checks/support/trial.h"
#include "verify/exact/data.h"
#include "verify/exact/half_space.h"

#define TWO_STEPS(model, gas, inflow)                                                              \
    model INITIAL(gas) WALLS(INFLOW(inflow), INFLOW(gas))                                          \
        GRID("fluid_cells = 10\nfluid_time_step = 0.02")

static const double dt = 0.02;

typedef struct {
    kn_state gas[3];        /* beside the left wall, at t = 0, dt and 2 dt */
    kn_conserved passed[3]; /* through it by then */
} history;

static kn_status follow(kn_simulation *simulation, history *seen, kn_error *error) {
    for (int n = 0; n <= 2; n++) {
        kn_profile *profile = NULL;
        KN_TRY(kn_simulation_advance(simulation, n * dt, error));
        KN_TRY(kn_simulation_profile(simulation, &profile, error));
        seen->gas[n] = (kn_state){profile->column[KN_RHO][0], profile->column[KN_U][0],
                                  profile->column[KN_T][0]};
        seen->passed[n] = kn_simulation_passed(simulation, KN_LEFT);
        kn_profile_free(profile);
    }
    return KN_OK;
}

/* Algorithm 1: the node on the wall is the end state of the layer for the data at the new time. */
static kn_status acoustic_gap(const kn_problem *problem, const history *seen, double *gap,
                              kn_error *error) {
    exact_half_space *layer = NULL;
    KN_TRY(exact_half_space_new(1, KN_LEFT, problem->gas.reference, &layer, error));
    exact_wall_excess inflow = {problem, 2 * dt};
    const kn_state end = exact_half_space_solve(layer, exact_wall_inflow, &inflow, seen->gas[2]);
    const kn_state miss = kn_state_add(end, -1, seen->gas[2]);
    *gap = check_worst(miss.rho, check_worst(miss.u, miss.T));
    exact_half_space_free(layer);
    return KN_OK;
}

/* Algorithm 2: the flux of the layer for the data at the old time, linearised about
 * U* = U^n + (U^n - U^(n-1)) / 2, with the leaving waves of U^n - U*. */
static kn_status euler_gap(const kn_problem *problem, const history *seen, double *gap,
                           kn_error *error) {
    const kn_state change = kn_state_add(seen->gas[1], -1, seen->gas[0]);
    const kn_gas linear = {1, true, kn_state_add(seen->gas[1], 0.5, change)};
    exact_half_space *layer = NULL;
    KN_TRY(exact_half_space_new(1, KN_LEFT, linear.reference, &layer, error));
    exact_wall_excess inflow = {problem, dt, linear.reference};
    const kn_state end = exact_half_space_solve(layer, exact_wall_inflow, &inflow,
                                                kn_state_add((kn_state){0}, -0.5, change));
    const kn_conserved flux = kn_conserved_add(kn_gas_flux(&problem->gas, linear.reference), 1,
                                               kn_gas_flux(&linear, end));
    const kn_conserved miss =
        kn_conserved_add(flux, 1 / dt, kn_conserved_add(seen->passed[1], -1, seen->passed[2]));
    *gap = check_worst(miss.mass, check_worst(miss.momentum, miss.energy));
    exact_half_space_free(layer);
    return KN_OK;
}

static const struct {
    const char *name, *source;
    kn_status (*measure)(const kn_problem *, const history *, double *gap, kn_error *);
} algorithms[] = {
    {"Algorithm 1: the wall's node after two steps",
     TWO_STEPS(LINEAR("0.04", "0.1", GAS("1.5", "0.4", "0.8")), GAS("1", "0.5", "0.2"),
               GAS("20*t", "1", "-10*t")),
     acoustic_gap},
    {"Algorithm 2: the wall's flux in the second step",
     TWO_STEPS(NONLINEAR("0.04", "0.1"), GAS("1.5", "0.4", "0.8"), GAS("2 + 10*t", "0.2", "1")),
     euler_gap}};

static void run(check_list *list) {
    const kn_run_options options = {KN_SOLVER_COUPLED, KN_SCHEME_PAPER, KN_CLOSURE_EXACT};
    for (size_t k = 0; k < KN_COUNT(algorithms); k++) {
        check gap = {.tolerance = 1e-9, .reason = "the accuracy of the exact closure"};
        kn_simulation *simulation = NULL;
        history seen;
        kn_error error;
        kn_status status = trial_start(algorithms[k].source, options, &simulation, &error);
        if (status == KN_OK)
            status = follow(simulation, &seen, &error);
        if (status == KN_OK)
            status =
                algorithms[k].measure(kn_simulation_problem(simulation), &seen, &gap.value, &error);
        if (check_ran(list, status, &error, algorithms[k].name))
            check_add(list, gap, "%s, against discrete ordinates", algorithms[k].name);
        kn_simulation_free(simulation);
    }
}

const check_group coupled_steps_checks = {SECTION_COUPLED, "The algorithms, step by step", run};
