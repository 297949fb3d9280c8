/* The error that a run states, beside its true error, on problems with exact solutions. */
#include "verify/check.h"
#include "verify/checks/support/case_text.h"
#include "verify/checks/support/trial.h"

#include <math.h>

#define WAVE GAS("0.3*sin(2*pi*x)", "0.2*cos(4*pi*x)", "0.1 + 0.2*sin(2*pi*x + 1)")
#define MODES(time, eps) LINEAR(time, eps, GAS("1.5", "0.4", "0.8")) INITIAL(WAVE) PERIODIC
#define FREE(gas, walls) NONLINEAR("0.08", "1e12") INITIAL(gas) walls
#define AT_REST GAS("1", "0", "1")
#define BUMP(height) GAS("1 + " height "*exp(-((x - 0.5)/0.05)^2)", "0", "1")
#define SOUND GAS("1 + 0.1*sin(2*pi*x)", "0.2", "(1 + 0.1*sin(2*pi*x))^2")

static const struct {
    const char *name, *source;
    exact_solver *exact;
    kn_run_options options;
} problems[] = {
    {"Waves, eps = 0.05", MODES("0.3", "0.05"), exact_periodic, {.dimension = 3}},
    {"Waves, eps = 0.05", MODES("0.3", "0.05"), exact_periodic, {.tolerance = 1e-6}},
    {"Waves, eps = 1e-3, three periods", MODES("2", "1e-3"), exact_periodic, {.dimension = 3}},
    {"Waves, eps = 1e-3", MODES("0.3", "1e-3"), exact_periodic, {.tolerance = 1e-8}},
    {"Waves on the user's 5 cells", MODES("0.3", "0.01"), exact_periodic, {.cells = 5}},
    {"Waves with the user's step", MODES("0.3", "0.01"), exact_periodic, {.time_step = 0.1}},
    {"Nonlinear sound, eps = 1e-10",
     NONLINEAR("0.2", "1e-10") INITIAL(SOUND) PERIODIC,
     exact_isentropic,
     {.tolerance = 1e-5}},
    {"Free bump between mirrors",
     FREE(BUMP("2"), WALLS(SPECULAR, SPECULAR)),
     exact_free_streaming,
     {.dimension = 3}},
    {"Free bump of height 1e-4", FREE(BUMP("1e-4"), PERIODIC), exact_free_streaming},
    {"Free gas beside heated walls",
     FREE(AT_REST, WALLS(DIFFUSE("1 + 60*t^2"), DIFFUSE("1 - 40*t^2"))),
     exact_free_streaming,
     {.dimension = 3, .tolerance = 1e-2}}};

enum { PLACES = 250 };

typedef struct {
    double least, most; /* of stated over true error, among rho, u and T */
    double share;       /* the largest true error, over the tolerance times the field's range */
} verdict;

static double root_mean_square(const kn_profile *a, const kn_profile *b, kn_column c) {
    double sum = 0;
    for (size_t i = 0; i < a->rows; i++)
        sum += pow(a->column[c][i] - b->column[c][i], 2);
    return sqrt(sum / (double)a->rows);
}

static kn_status judge(kn_simulation *simulation, exact_solver *solve, double tolerance,
                       verdict *found, kn_error *error) {
    double x[PLACES];
    for (int i = 0; i < PLACES; i++)
        x[i] = (i + 0.5) / PLACES;
    kn_profile *computed = NULL, *exact = NULL;
    kn_status status = kn_simulation_sample(simulation, PLACES, x, &computed, error);
    if (status == KN_OK)
        status = trial_exact(solve, kn_simulation_problem(simulation), computed->time, PLACES, x,
                             &exact, error);
    *found = (verdict){INFINITY};
    for (kn_column c = KN_RHO; c <= KN_T && status == KN_OK; c++) {
        double stated = NAN;
        status = kn_simulation_error(simulation, c, &stated, error);
        const double actual = root_mean_square(computed, exact, c);
        found->least = fmin(found->least, stated / actual);
        found->most = check_worst(found->most, stated / actual);
        found->share = check_worst(found->share, actual / (tolerance * kn_profile_range(exact, c)));
    }
    kn_profile_free(computed);
    kn_profile_free(exact);
    return status;
}

static void run(check_list *list) {
    for (size_t k = 0; k < KN_COUNT(problems); k++) {
        const kn_run_options options = problems[k].options;
        const double tolerance = options.tolerance ? options.tolerance : KN_DEFAULT_TOLERANCE;
        kn_simulation *simulation = NULL;
        kn_error error;
        verdict found = {NAN, NAN, NAN};
        kn_status status = trial_finish(problems[k].source, options, &simulation, &error);
        if (status == KN_OK)
            status = judge(simulation, problems[k].exact, tolerance, &found, &error);
        kn_simulation_free(simulation);
        if (!check_ran(list, status, &error, problems[k].name))
            continue;
        check_add(list, (check){found.least, 0.5, 0, CHECK_AT_LEAST, "the estimate's promise"},
                  "%s, tolerance %g: least stated over true error", problems[k].name, tolerance);
        check_add(
            list,
            (check){found.most, 16, 0, CHECK_AT_MOST,
                    "the coarser pass may have elements twice as wide, and 16 times the error"},
            "%s, tolerance %g: greatest stated over true error", problems[k].name, tolerance);
        if (!options.cells && !options.time_step)
            check_add(list, (check){found.share, 1, 0, CHECK_AT_MOST, "the tolerance's promise"},
                      "%s, tolerance %g: true error over the tolerance", problems[k].name,
                      tolerance);
    }
}

const check_group accurate_estimate_checks = {SECTION_ACCURATE, "Stated against true error", run};
