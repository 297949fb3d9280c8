#include "verify/checks/support/trial.h"

#include "io/case.h"
#include "output/catalog.h"
#include "verify/check.h"

#include <math.h>
#include <string.h>

const kn_run_options trial_methods[4] = {{.scheme = KN_SCHEME_PAPER, .dimension = 1},
                                         {.scheme = KN_SCHEME_PAPER, .dimension = 3},
                                         {.scheme = KN_SCHEME_ACCURATE, .dimension = 1},
                                         {.scheme = KN_SCHEME_ACCURATE, .dimension = 3}};

static kn_status open_case(const char *source, kn_case **opened, kn_error *error) {
    return strchr(source, '\n') ? kn_case_parse(source, "trial", opened, error)
                                : catalog_open_case(source, opened, error);
}

kn_status trial_problem(const char *source, kn_run_options options, kn_problem *problem,
                        kn_error *error) {
    kn_case *opened = NULL;
    KN_TRY(open_case(source, &opened, error));
    const kn_status status = kn_case_problem(opened, &options, problem, error);
    kn_case_free(opened);
    return status;
}

kn_status trial_start(const char *source, kn_run_options options, kn_simulation **simulation,
                      kn_error *error) {
    *simulation = NULL;
    options.threads = options.threads ? options.threads : 1;
    kn_case *opened = NULL;
    KN_TRY(open_case(source, &opened, error));
    const kn_status status = kn_simulation_new(opened, &options, simulation, error);
    kn_case_free(opened);
    return status;
}

kn_status trial_finish(const char *source, kn_run_options options, kn_simulation **simulation,
                       kn_error *error) {
    KN_TRY(trial_start(source, options, simulation, error));
    const kn_status status =
        kn_simulation_advance(*simulation, kn_simulation_end_time(*simulation), error);
    if (status != KN_OK) {
        kn_simulation_free(*simulation);
        *simulation = NULL;
    }
    return status;
}

kn_status trial_profile(const char *source, kn_run_options options, kn_profile **profile,
                        kn_error *error) {
    *profile = NULL;
    kn_simulation *simulation = NULL;
    KN_TRY(trial_finish(source, options, &simulation, error));
    const kn_status status = kn_simulation_profile(simulation, profile, error);
    kn_simulation_free(simulation);
    return status;
}

kn_status trial_exact(exact_solver *solve, const kn_problem *problem, double t, size_t count,
                      const double *x, kn_profile **profile, kn_error *error) {
    *profile = NULL;
    KN_TRY(kn_profile_new(count, profile, error));
    memcpy((*profile)->column[KN_X], x, count * sizeof *x);
    (*profile)->time = t;
    kn_status status = problem->gas.shear ? kn_profile_add_shear(*profile, error) : KN_OK;
    if (status == KN_OK)
        status = solve(problem, *profile, error);
    if (status != KN_OK) {
        kn_profile_free(*profile);
        *profile = NULL;
    }
    return status;
}

static trial_distance column_difference(const kn_profile *a, const kn_profile *b,
                                        kn_column column) {
    const double *x = a->column[KN_X];
    const size_t last = a->rows - 1;
    trial_distance sum = {0};
    for (size_t i = 0; i <= last; i++) {
        const double gap = a->column[column][i] - kn_profile_interpolate(b, column, x[i]);
        const double share = (x[i + (i < last)] - x[i - (i > 0)]) / (2 * (x[last] - x[0]));
        sum.mean += share * fabs(gap);
        sum.rms += share * gap * gap;
        sum.largest = check_worst(sum.largest, gap);
    }
    return (trial_distance){sum.mean, sqrt(sum.rms), sum.largest};
}

trial_distance trial_difference(const kn_profile *a, const kn_profile *b) {
    trial_distance worst = {0};
    for (kn_column column = KN_RHO; column < KN_COLUMNS && a->column[column]; column++) {
        if (!b->column[column])
            return (trial_distance){NAN, NAN, NAN};
        const trial_distance next = column_difference(a, b, column);
        worst =
            (trial_distance){check_worst(worst.mean, next.mean), check_worst(worst.rms, next.rms),
                             check_worst(worst.largest, next.largest)};
    }
    return worst;
}

kn_status trial_measure(kn_simulation *simulation, exact_solver *solve, trial_distance *distance,
                        kn_error *error) {
    kn_profile *computed = NULL, *exact = NULL;
    KN_TRY(kn_simulation_profile(simulation, &computed, error));
    const kn_status status =
        trial_exact(solve, kn_simulation_problem(simulation), kn_simulation_time(simulation),
                    computed->rows, computed->column[KN_X], &exact, error);
    if (status == KN_OK)
        *distance = trial_difference(computed, exact);
    kn_profile_free(computed);
    kn_profile_free(exact);
    return status;
}

kn_status trial_error(const char *source, kn_run_options options, exact_solver *solve,
                      trial_distance *distance, kn_error *error) {
    kn_simulation *simulation = NULL;
    KN_TRY(trial_finish(source, options, &simulation, error));
    const kn_status status = trial_measure(simulation, solve, distance, error);
    kn_simulation_free(simulation);
    return status;
}

static double mirror_gap(const kn_profile *a, const kn_profile *b) {
    if (a->rows != b->rows)
        return NAN;
    const size_t last = a->rows - 1;
    const double sign[KN_COLUMNS] = {[KN_X] = -1, [KN_RHO] = 1, [KN_U] = -1,    [KN_T] = 1,
                                     [KN_Q] = -1, [KN_W] = 1,   [KN_P_XY] = -1, [KN_Q_Y] = 1};
    const double shift[KN_COLUMNS] = {[KN_X] = a->column[KN_X][0] + b->column[KN_X][last]};
    double gap = 0;
    for (int c = 0; c < KN_COLUMNS && a->column[c]; c++)
        for (size_t i = 0; i <= last; i++)
            gap = check_worst(gap, shift[c] + sign[c] * b->column[c][last - i] - a->column[c][i]);
    return gap;
}

kn_status trial_mirror_gap(const char *source, const char *mirrored, kn_run_options options,
                           double *gap, kn_error *error) {
    kn_profile *a = NULL, *b = NULL;
    KN_TRY(trial_profile(source, options, &a, error));
    const kn_status status = trial_profile(mirrored, options, &b, error);
    if (status == KN_OK)
        *gap = mirror_gap(a, b);
    kn_profile_free(a);
    kn_profile_free(b);
    return status;
}
