/* The collision term: homogeneous relaxation, and the nonlinear model near equilibrium. */
#include "verify/check.h"
#include "verify/checks/support/case_text.h"
#include "verify/checks/support/trial.h"

#include "base/names.h"

#include <math.h>
#include <stdlib.h>

/* ---- Two beams relax to one Maxwellian, with a hotter transverse motion for d = 3. */

#define BEAMS "F = maxwellian(v, 1, -0.5, 0.5) + maxwellian(v, 0.5, 1, 0.8)\n"
#define HOT_BEAMS BEAMS "T_transverse = 1.5\n"
#define RELAXING(model, gas)                                                                       \
    model INITIAL(gas)                                                                             \
    PERIODIC GRID(VELOCITIES(96, 10) "cells = 4\ntime_step = 1e-3")
/* So long that the gas does not move while it relaxes at its local eps. */
#define FAR_APART SPACE("to = 1e15\nknudsen = eps*(1.5 + sin(2*pi*x/1e15))")

typedef struct {
    const char *name, *source;
    kn_run_options options;
    double tolerance;
    const char *reason;
} relaxation;

static const char exact_step[] = "the scheme relaxes exactly: round-off over 100 steps";
static const char third_order[] = "third order in time: (dt / eps)^3 = 8e-6";

static const relaxation relaxations[] = {
    {"paper, d = 1",
     RELAXING(NONLINEAR("0.1", "0.05"), BEAMS),
     {.scheme = KN_SCHEME_PAPER},
     1e-12,
     exact_step},
    {"paper, d = 3",
     RELAXING(NONLINEAR("0.1", "0.05") "dimension = 3\n", HOT_BEAMS),
     {.scheme = KN_SCHEME_PAPER},
     1e-12,
     exact_step},
    {"paper, plain kernel, d = 3",
     RELAXING(NONLINEAR("0.1", "0.05") "dimension = 3\n", HOT_BEAMS),
     {.scheme = KN_SCHEME_PAPER, .kernel = KN_KERNEL_PLAIN},
     1e-12,
     exact_step},
    {"paper, linear, d = 1",
     RELAXING(LINEAR("0.1", "0.05", GAS("2", "0.3", "0.9")), BEAMS),
     {.scheme = KN_SCHEME_PAPER},
     1e-12,
     exact_step},
    {"paper, eps varying in x",
     RELAXING(NONLINEAR("0.1", "0.05") FAR_APART, BEAMS),
     {.scheme = KN_SCHEME_PAPER},
     1e-12,
     exact_step},
    {"accurate, d = 1",
     RELAXING(NONLINEAR("0.1", "0.05"), BEAMS),
     {.scheme = KN_SCHEME_ACCURATE},
     8e-6,
     third_order},
    {"accurate, d = 3",
     RELAXING(NONLINEAR("0.1", "0.05") "dimension = 3\n", HOT_BEAMS),
     {.scheme = KN_SCHEME_ACCURATE},
     8e-6,
     third_order},
    {"accurate, linear, d = 1",
     RELAXING(LINEAR("0.1", "0.05", GAS("2", "0.3", "0.9")), BEAMS),
     {.scheme = KN_SCHEME_ACCURATE},
     8e-6,
     third_order},
};

/* The largest error of F and G, in the middle of the first of the four cells. */
static double distribution_error(kn_simulation *simulation) {
    const kn_problem *problem = kn_simulation_problem(simulation);
    const kn_velocity_grid *grid = kn_simulation_velocities(simulation);
    const double x = problem->domain.to / 8, t = kn_simulation_time(simulation);
    double *row = calloc(2 * grid->count, sizeof *row), worst = 0;
    if (!row)
        return NAN;
    kn_simulation_row(simulation, x, row);
    for (size_t j = 0; j < grid->count; j += 3) {
        const kn_distribution exact = exact_relaxing_distribution(problem, x, grid->v[j], t);
        worst = check_worst(worst, check_worst(row[j] - exact.F, row[grid->count + j] - exact.G));
    }
    free(row);
    return worst;
}

static void check_relaxation_of(check_list *list, const relaxation *trial) {
    kn_error error;
    kn_simulation *simulation = NULL;
    trial_distance moments = {0};
    kn_status status = trial_finish(trial->source, trial->options, &simulation, &error);
    if (status == KN_OK)
        status = trial_measure(simulation, exact_relaxation, &moments, &error);
    if (check_ran(list, status, &error, trial->name))
        check_add(list,
                  (check){check_worst(moments.largest, distribution_error(simulation)), 0,
                          trial->tolerance, .reason = trial->reason},
                  "Relaxation, %s: largest error of F, G and their moments", trial->name);
    kn_simulation_free(simulation);
}

/* ---- The same on grids so poor that a sampled Maxwellian's moments are off by 1e-8 or more. */

#define POOR(model, velocities)                                                                    \
    model INITIAL(BEAMS)                                                                           \
    PERIODIC GRID(velocities "cells = 4")

static const char *const poor_grids[] = {
    POOR(NONLINEAR("0.1", "0.02"), VELOCITIES(15, 7)),
    POOR(NONLINEAR("0.1", "0.02"), VELOCITIES(48, 6)),
    POOR(LINEAR("0.1", "0.02", GAS("2", "0.3", "0.9")), VELOCITIES(15, 7))};

/* The change in the moments of the distribution itself, not in a scheme's account of them. */
static kn_status change_of_state(const char *source, kn_run_options options, double *worst,
                                 kn_error *error) {
    kn_simulation *simulation = NULL;
    kn_profile *before = NULL, *after = NULL;
    KN_TRY(trial_start(source, options, &simulation, error));
    kn_status status = kn_simulation_profile(simulation, &before, error);
    if (status == KN_OK)
        status = kn_simulation_advance(simulation, kn_simulation_end_time(simulation), error);
    if (status == KN_OK)
        status = kn_simulation_profile(simulation, &after, error);
    for (kn_column c = KN_RHO; status == KN_OK && c <= KN_T; c++)
        *worst = check_worst(*worst, after->column[c][0] - before->column[c][0]);
    kn_profile_free(before);
    kn_profile_free(after);
    kn_simulation_free(simulation);
    return status;
}

static void check_poor_grids(check_list *list, kn_run_options options) {
    check change = {.tolerance = 1e-13, .reason = "round-off over some 100 steps"};
    /* Gauss panels need more nodes than a uniform grid to be accepted at all. */
    options.velocity_refinement = options.scheme == KN_SCHEME_ACCURATE ? 1.6 : 1;
    kn_error error;
    for (size_t k = 0; k < KN_COUNT(poor_grids); k++)
        check_ran(list, change_of_state(poor_grids[k], options, &change.value, &error), &error,
                  "Collisions on a poor velocity grid");
    check_add(list, change,
              "Collisions on coarse and narrow grids, %s, d = %d: change of rho, u, T",
              kn_scheme_names[options.scheme], options.dimension);
}

/* ---- A wave of amplitude a between an inflow and a diffuse wall. */

/* The model, then the density, temperature and amplitude that each formula starts from. */
static const char perturbed[] =
    "%1$s" INITIAL(GAS("%2$g + %4$g*sin(3*x)", "%4$g*sin(pi*x)", "%3$g - %4$g*x"))
        WALLS(INFLOW(GAS("%2$g + %4$g*5*t", "%4$g*10*t", "%3$g")), DIFFUSE("%3$g - %4$g*(1 - 9*t)"))
            GRID(VELOCITIES(48, 8) "cells = 12\ntime_step = 5e-4");

static const kn_state at_rest = {1.5, 0, 0.8};

/* The perturbation per unit amplitude; amplitude 0 runs the linear model. */
static kn_status response(kn_run_options options, double amplitude, kn_profile **profile,
                          kn_error *error) {
    char source[sizeof perturbed + 400];
    const bool linear = amplitude == 0;
    const kn_state base = linear ? (kn_state){0} : at_rest;
    const double a = linear ? 1 : amplitude;
    kn_format(source, sizeof source, perturbed,
              linear ? LINEAR("0.05", "0.1", GAS("1.5", "0", "0.8")) : NONLINEAR("0.05", "0.1"),
              base.rho, base.T, a);
    KN_TRY(trial_profile(source, options, profile, error));
    const double offset[KN_COLUMNS] = {[KN_RHO] = base.rho, [KN_T] = base.T};
    for (kn_column column = KN_RHO; column <= KN_Q; column++) {
        double *values = (*profile)->column[column];
        for (size_t i = 0; i < (*profile)->rows; i++)
            values[i] = (values[i] - offset[column]) / a;
    }
    return KN_OK;
}

static void check_linear_limit(check_list *list, kn_run_options options) {
    const double amplitude[] = {0, 1e-2, 1e-3};
    kn_profile *profile[KN_COUNT(amplitude)] = {NULL};
    kn_error error;
    kn_status status = KN_OK;
    for (size_t k = 0; k < KN_COUNT(amplitude) && status == KN_OK; k++)
        status = response(options, amplitude[k], &profile[k], &error);
    if (check_ran(list, status, &error, "Nonlinear tends to linear"))
        check_add(
            list,
            (check){log10(trial_difference(profile[1], profile[0]).mean /
                          trial_difference(profile[2], profile[0]).mean),
                    1, 0.02,
                    .reason = "the relative difference is a (1 + O(a)), at a = 0.01 and 0.001"},
            "Nonlinear tends to linear, %s, d = %d: order in the amplitude",
            kn_scheme_names[options.scheme], options.dimension);
    for (size_t k = 0; k < KN_COUNT(amplitude); k++)
        kn_profile_free(profile[k]);
}

static void run(check_list *list) {
    for (size_t k = 0; k < KN_COUNT(relaxations); k++)
        check_relaxation_of(list, &relaxations[k]);
    for (size_t k = 0; k < KN_COUNT(trial_methods); k++) {
        check_poor_grids(list, trial_methods[k]);
        check_linear_limit(list, trial_methods[k]);
    }
}

const check_group kinetic_collisions_checks = {SECTION_KINETIC, "Relaxation and the linear limit",
                                               run};
