/* Standing shocks in a gas with mu = T^0.81. */
#include "verify/check.h"
#include "verify/checks/support/published.h"
#include "verify/checks/support/steady_cases.h"
#include "verify/checks/support/trial.h"

#include <math.h>

static const double TOLERANCE = 1e-5;

/* With rho and T scaled to run from 0 to 1. */
enum { SLOPE, LEAD, LEAST_Q, LARGEST_T, FEATURES };

static const char *const feature_names[FEATURES] = {
    "largest slope of rho", "T's midpoint ahead of rho's", "least q", "largest T"};

static const struct {
    const char *name, *source;
    double mach;
    double features[FEATURES]; /* from Ruijie Wang's UGKS code, extrapolated; or none */
    bool is_published;
} shocks[] = {
    {"Mach 3, shakhov", STANDING_SHOCK("3", "shakhov"), 3, {0.2198, 2.422, -6.637, 1.0008}},
    {"Mach 8, shakhov", STANDING_SHOCK("8", "shakhov"), 8, {0.1674, 4.442, -163.47, 1.0127}, true},
    {"Mach 1.2, bgk", STANDING_SHOCK("1.2", "bgk"), 1.2},
    {"Mach 10, es-bgk", STANDING_SHOCK("10", "es-bgk"), 10}};

typedef struct {
    double features[FEATURES];
    double place;      /* of the jump that has the same mass */
    double flux_error; /* the largest, relative, of the mass flux */
} structure;

static double scaled(const kn_profile *profile, kn_column column, size_t i) {
    const double *values = profile->column[column];
    return (values[i] - values[0]) / (values[profile->rows - 1] - values[0]);
}

static double midpoint(const kn_profile *profile, kn_column column) {
    size_t i = 1;
    while (i + 1 < profile->rows && scaled(profile, column, i) < 0.5)
        i++;
    const double before = scaled(profile, column, i - 1), *x = profile->column[KN_X];
    return x[i - 1] + (x[i] - x[i - 1]) * (0.5 - before) / (scaled(profile, column, i) - before);
}

static structure structure_of(const kn_profile *profile, double mach) {
    double *const *column = profile->column, *x = column[KN_X];
    structure found = {{[LEAD] = midpoint(profile, KN_RHO) - midpoint(profile, KN_T)},
                       x[profile->rows - 1]};
    double *features = found.features;
    for (size_t i = 1; i < profile->rows; i++) {
        const double before = scaled(profile, KN_RHO, i - 1), here = scaled(profile, KN_RHO, i);
        const double ahead = kn_profile_interpolate(profile, KN_RHO, x[i] + 0.1);
        features[SLOPE] = fmax(features[SLOPE], (ahead - column[KN_RHO][i]) / 0.1);
        features[LEAST_Q] = fmin(features[LEAST_Q], column[KN_Q][i]);
        features[LARGEST_T] = fmax(features[LARGEST_T], scaled(profile, KN_T, i));
        found.place -= (x[i] - x[i - 1]) * (before + here) / 2;
        found.flux_error = check_worst(
            found.flux_error, column[KN_RHO][i] * column[KN_U][i] / (mach * sqrt(5.0 / 3)) - 1);
    }
    features[SLOPE] /= column[KN_RHO][profile->rows - 1] - 1;
    return found;
}

static void check_overshoot(check_list *list, const char *name, double largest_T) {
    published_number read;
    kn_error error;
    if (check_ran(list, published_read("shock", 1, 1, &read, &error), &error, name))
        check_add(list,
                  (check){largest_T, read.value, read.rounding,
                          .reason = "half the last digit that was read"},
                  "%s: largest T, against Chen, Xu and Cai", name);
}

static void run(check_list *list) {
    for (size_t n = 0; n < KN_COUNT(shocks); n++) {
        const char *name = shocks[n].name;
        const kn_run_options options = {.tolerance = TOLERANCE};
        kn_profile *profile = NULL;
        kn_error error;
        if (!check_ran(list, trial_profile(shocks[n].source, options, &profile, &error), &error,
                       name))
            continue;
        const structure found = structure_of(profile, shocks[n].mach);
        kn_profile_free(profile);
        check_add(list,
                  (check){found.place, 0, 20 * TOLERANCE,
                          .reason = "lines between rows keep the tolerance, over a width of 20"},
                  "%s: place of the jump with the same mass", name);
        check_add(list,
                  (check){found.flux_error, 0, 10 * TOLERANCE,
                          .reason = "the tolerance of a mean over 100 widths, at one place"},
                  "%s: largest relative error of the mass flux", name);
        const double *expected = shocks[n].features;
        for (int k = 0; k < FEATURES && expected[k]; k++)
            check_add(list,
                      (check){found.features[k], expected[k], 1e-3 * fabs(expected[k]),
                              .reason = "the independent solver's own error"},
                      "%s: %s", name, feature_names[k]);
        if (shocks[n].is_published)
            check_overshoot(list, name, found.features[LARGEST_T]);
    }
}

const check_group steady_shock_checks = {SECTION_ACCURATE, "Standing shocks", run};
