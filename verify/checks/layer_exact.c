/* The exact closure against the independent discrete ordinates of verify/exact. */
#include "layer/layer.h"
#include "verify/check.h"
#include "verify/checks/support/layer_trial.h"
#include "verify/exact/half_space.h"

#include <math.h>

/* The drift is mach times the speed of sound, plus offset. */
static const struct {
    double mach, offset;
} drifts[] = {{0, -4},    {-1, -1e-9}, {-1, 0},   {-1, 1e-9}, {0, -1}, {0, -1e-4},
              {0, -1e-9}, {0, 0},      {0, 1e-9}, {0, 0.3},   {0, 1},  {1, -1e-9},
              {1, 0},     {1, 1e-9},   {0, 2.5},  {0, 4},     {0, 6}};

static const double temperatures[] = {0.1, 1.3, 10};

enum { POINTS = 5 };
static const double velocities[POINTS] = {-0.01, -0.1, -0.5, -1.5, -4};
static const double depths[POINTS] = {0.03, 0.3, 1, 5, 30};

typedef struct {
    double end, returning, profile;
} errors;

static kn_status compare(layer_trial trial, kn_layer **layer, exact_half_space *ordinates,
                         errors *worst, kn_error *error) {
    kn_distribution returning[POINTS];
    kn_state gas[POINTS];
    KN_TRY(layer_trial_solve(trial, layer, error));
    KN_TRY(kn_layer_returning_perturbation(*layer, POINTS, velocities, returning, error));
    KN_TRY(kn_layer_profile(*layer, POINTS, depths, gas, error));
    const kn_state end =
        exact_half_space_solve(ordinates, layer_trial_perturbation, &trial, trial.interior);
    worst->end = check_worst(worst->end, state_distance(kn_layer_end_perturbation(*layer), end));
    for (int i = 0; i < POINTS; i++) {
        const kn_distribution back = exact_half_space_returning(ordinates, velocities[i]);
        const kn_state inside =
            kn_state_add(trial.reference, 1, exact_half_space_state(ordinates, depths[i]));
        worst->returning = check_worst(worst->returning, distribution_distance(returning[i], back));
        worst->profile = check_worst(worst->profile, state_distance(gas[i], inside));
    }
    return KN_OK;
}

static kn_status compare_at(int dimension, double drift, kn_layer **layer, errors *worst,
                            kn_error *error) {
    layer_trial trial = {{.closure = KN_CLOSURE_EXACT, .dimension = dimension},
                         .reference = {1, drift, 1},
                         .interior = {0.1, 0.2, 0.3}};
    exact_half_space *ordinates = NULL;
    kn_status status = exact_half_space_new(dimension, KN_LEFT, trial.reference, &ordinates, error);
    for (size_t i = 0; i < KN_COUNT(temperatures) && status == KN_OK; i++) {
        trial.wall = (kn_state){1, fmax(drift, 0), temperatures[i]};
        status = compare(trial, layer, ordinates, &worst[i], error);
    }
    exact_half_space_free(ordinates);
    return status;
}

static void report(check_list *list, int dimension, double T, errors worst) {
    const double promised = dimension == 1 ? 1e-9 : 1e-8;
    const struct {
        const char *name;
        check measured;
    } rows[] = {
        {"end state",
         {worst.end, 0, 1e-9, .reason = "both quadratures reach 1e-12 of end states up to 150"}},
        {"returning distribution",
         {worst.returning, 0, promised,
          .reason = "the closure's stated accuracy; the dense ordinates are good to 2e-10 here"}},
        {"profile",
         {worst.profile, 0, 1e-7,
          .reason = "inverting the Laplace transform magnifies errors of 1e-9 some 30 times"}},
    };
    for (size_t i = 0; i < KN_COUNT(rows); i++)
        check_add(list, rows[i].measured, "exact, d = %d, inflow at %g T*, drifts -4 to 6: %s",
                  dimension, T, rows[i].name);
}

static void run(check_list *list) {
    for (int dimension = 1; dimension <= 3; dimension += 2) {
        errors worst[KN_COUNT(temperatures)] = {{0}};
        kn_layer *layer = NULL;
        kn_error error;
        kn_status status = KN_OK;
        for (size_t i = 0; i < KN_COUNT(drifts) && status == KN_OK; i++) {
            const double drift = drifts[i].mach * kn_sound_speed(dimension, 1) + drifts[i].offset;
            status = compare_at(dimension, drift, &layer, worst, &error);
        }
        kn_layer_free(layer);
        if (check_ran(list, status, &error, "The exact closure"))
            for (size_t i = 0; i < KN_COUNT(temperatures); i++)
                report(list, dimension, temperatures[i], worst[i]);
    }
}

const check_group layer_exact_checks = {
    SECTION_LAYER, "The exact closure against independent discrete ordinates", run};
