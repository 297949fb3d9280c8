/* Toro's table against the exact Riemann solver, on which other checks rest, and against the
 * coupled solver's Euler equations. */
#include "base/text.h"
#include "verify/check.h"
#include "verify/checks/support/published.h"
#include "verify/checks/support/trial.h"
#include "verify/exact/riemann.h"

#include <math.h>

enum { PROBLEMS = 5, DATA = 6, ANSWERS = 4 };

static const char *const names[ANSWERS] = {"p*", "u*", "left rho*", "right rho*"};

/* x / t of the waves that bound the star states: a fan's tail or a shock, and the contact. */
static const struct {
    double end_time, wave[3];
} tubes[PROBLEMS] = {{0.25, {-0.07, 0.93, 1.75}},
                     {0.15, {-0.35, 0, 0.35}},
                     {0.012, {-13.9, 19.6, 23.5}},
                     {0.035, {-7.44, -6.2, 4.4}},
                     {0.035, {0.79, 8.69, 12.25}}};

/* The cells at a jump are 1 / (96 * 2 * REFINEMENT) wide in the end, and a quarter of that during
 * the first 256th of the run. */
enum { REFINEMENT = 4 };
#define YOUNG_WIDTH (1.0 / (96 * 2 * REFINEMENT * 4))

/* From rho, u and p. */
static kn_state state_from(const published_number *printed) {
    return (kn_state){printed[0].value, printed[1].value, printed[2].value / printed[0].value};
}

static void check_exact(check_list *list, int problem, const published_number *row) {
    const exact_riemann waves = exact_riemann_solve(1.4, state_from(row), state_from(row + 3));
    const kn_state left = waves.star[KN_LEFT], right = waves.star[KN_RIGHT];
    const double ours[ANSWERS] = {left.rho * left.T, left.u, left.rho, right.rho};
    for (int k = 0; k < ANSWERS; k++) {
        const published_number printed = row[DATA + k];
        check star = {ours[k], printed.value, printed.rounding, .reason = "the printed digits"};
        if (problem == PROBLEMS - 1) {
            star.tolerance = 1e-5 * fabs(printed.value);
            star.reason = "the data are themselves rounded to six digits: 1e-5 relative";
        }
        check_add(list, star, "Toro's problem %d: %s", problem + 1, names[k]);
    }
}

/* In the middle of each star state. */
static kn_status sample_stars(int problem, const published_number *row, kn_profile **stars,
                              kn_error *error) {
    const kn_state left = state_from(row), right = state_from(row + 3);
    const double t = tubes[problem].end_time, *wave = tubes[problem].wave;
    const double x[2] = {0.5 + t * (wave[0] + wave[1]) / 2, 0.5 + t * (wave[1] + wave[2]) / 2};
    char source[512];
    kn_format(source, sizeof source,
              "[case]\nend_time = %g\neps = 1e-8\n[gas]\ngamma = 1.4\n[initial]\n"
              "rho = x < 0.5 ? %.17g : %.17g\nu = x < 0.5 ? %.17g : %.17g\n"
              "T = x < 0.5 ? %.17g : %.17g\n[left]\ntype = outflow\n[right]\ntype = outflow\n",
              t, left.rho, right.rho, left.u, right.u, left.T, right.T);
    kn_simulation *simulation = NULL;
    const kn_run_options options = {KN_SOLVER_COUPLED, .space_refinement = REFINEMENT};
    KN_TRY(trial_finish(source, options, &simulation, error));
    const kn_status status = kn_simulation_sample(simulation, 2, x, stars, error);
    kn_simulation_free(simulation);
    return status;
}

static void check_euler(check_list *list, int problem, const published_number *row) {
    kn_profile *stars = NULL;
    kn_error error;
    if (!check_ran(list, sample_stars(problem, row, &stars, &error), &error, "Toro's problem") ||
        !stars)
        return;
    double *const *at = stars->column;
    const double ours[ANSWERS] = {at[KN_RHO][0] * at[KN_T][0], at[KN_U][0], at[KN_RHO][0],
                                  at[KN_RHO][1]};
    const double *wave = tubes[problem].wave;
    for (int k = 0; k < ANSWERS; k++) {
        const published_number printed = row[DATA + k];
        const double speed = k == ANSWERS - 1 ? wave[2] - wave[1] : wave[1] - wave[0];
        const double share = YOUNG_WIDTH / (speed * tubes[problem].end_time);
        const double size = k == 1 ? sqrt(1.4 * at[KN_T][0]) : printed.value;
        check_add(list,
                  (check){ours[k], printed.value, printed.rounding + share * size,
                          .reason = "the printed digits, and the start-up error: one young cell, "
                                    "1/3072, spread over the star state's width"},
                  "Toro's problem %d by the Euler solver: %s", problem + 1, names[k]);
    }
    kn_profile_free(stars);
}

static void run(check_list *list) {
    published_number table[PROBLEMS][DATA + ANSWERS];
    kn_error error;
    if (!check_ran(list, published_read("toro", PROBLEMS, DATA + ANSWERS, table[0], &error), &error,
                   "Toro's table"))
        return;
    for (int problem = 0; problem < PROBLEMS; problem++) {
        check_exact(list, problem, table[problem]);
        check_euler(list, problem, table[problem]);
    }
}

const check_group fluid_riemann_checks = {SECTION_FLUID, "Toro's Riemann problems", run};
