/* The nonlinear layer against its linear limit, an independent solver and kinetic runs, and its
 * wall flux against full solves. */
#include "base/text.h"
#include "layer/layer.h"
#include "problem/profile.h"
#include "verify/check.h"
#include "verify/checks/support/published.h"
#include "verify/checks/support/trial.h"

#include <math.h>

typedef struct {
    double p, T;
} slopes; /* against u / sqrt(2 T) */

static kn_distribution nothing(double v, void *context) {
    (void)v, (void)context;
    return (kn_distribution){0};
}

static kn_status linear_slopes(const kn_gas_options *gas, double evaporation, slopes *found,
                               kn_error *error) {
    kn_layer *layer = NULL;
    KN_TRY(kn_layer_new_for_gas(gas, NULL, &layer, error));
    kn_layer_set_wall(layer, (kn_wall_shares){0, 1 - evaporation, evaporation}, 0);
    kn_status status = kn_layer_set_reference(layer, (kn_state){1, 0, 1}, error);
    if (status == KN_OK)
        status = kn_layer_solve_perturbation(layer, nothing, NULL, (kn_state){0, 1, 0}, error);
    const kn_state end = kn_layer_end_perturbation(layer);
    *found = (slopes){M_SQRT2 * (end.rho + end.T) / end.u, M_SQRT2 * end.T / end.u};
    kn_layer_free(layer);
    return status;
}

/* The parabola through three weak flows, at speed 0. */
static kn_status weak_slopes(const kn_gas_options *gas, double evaporation, slopes *found,
                             kn_error *error) {
    static const double mach[] = {0.001, 0.002, 0.003}, weight[] = {3, -3, 1};
    kn_state far[KN_COUNT(mach)];
    KN_TRY(kn_far_states(gas, evaporation, 0, KN_COUNT(mach), mach, far, error));
    *found = (slopes){0};
    for (size_t i = 0; i < KN_COUNT(mach); i++) {
        const double speed = far[i].u / sqrt(2 * far[i].T);
        found->p += weight[i] * (far[i].rho * far[i].T - 1) / speed;
        found->T += weight[i] * (far[i].T - 1) / speed;
    }
    return KN_OK;
}

static kn_status check_linear_limit(check_list *list, kn_error *error) {
    static const struct {
        const char *name;
        kn_gas_options gas;
        double evaporation;
    } rows[] = {{"bgk, gamma = 3", {.gamma = 3}, 1},
                {"bgk, gamma = 1.4", {.gamma = 1.4}, 1},
                {"shakhov", {"shakhov"}, 1},
                {"es-bgk, coefficient 0.8", {"es-bgk"}, 0.8}};
    for (size_t i = 0; i < KN_COUNT(rows); i++) {
        slopes linear, weak;
        KN_TRY(linear_slopes(&rows[i].gas, rows[i].evaporation, &linear, error));
        KN_TRY(weak_slopes(&rows[i].gas, rows[i].evaporation, &weak, error));
        check_add(list,
                  (check){check_worst(fabs(weak.p - linear.p), weak.T - linear.T), 0, 2e-6,
                          .reason = "errors of 2e-10 in p and T, over Mach 0.001 and extrapolated"},
                  "%s: the slopes of weak evaporation less the linear layer's", rows[i].name);
    }
    published_number sone[2];
    slopes half;
    KN_TRY(published_read("evaporation", 1, 2, sone, error));
    KN_TRY(weak_slopes(NULL, 0.5, &half, error));
    check_add(list,
              (check){half.p, sone[0].value - 2 * sqrt(M_PI), sone[0].rounding + 2e-6,
                      .reason = "half a unit of the last printed digit, and the extrapolation"},
              "Weak evaporation with coefficient 0.5, pressure (Sone)");
    return KN_OK;
}

static kn_status check_condensation(check_list *list, kn_error *error) {
    static const struct {
        double mach, T, p; /* not published: an independent solver's */
    } rows[] = {{-0.1, 1, 1.22011}, {-0.3, 1, 1.86922}, {-0.5, 0.5, 3.13080},
                {-0.5, 1, 2.99653}, {-0.5, 2, 3.02536}, {-0.7, 1, 5.09579}};
    for (size_t i = 0; i < KN_COUNT(rows); i++) {
        kn_state far;
        KN_TRY(kn_far_states(NULL, 1, rows[i].T, 1, &rows[i].mach, &far, error));
        check_add(list,
                  (check){far.rho * far.T, rows[i].p, 1e-4 * rows[i].p,
                          .reason = "that solver is good to about 1e-4"},
                  "Condensation at Mach %g and T = %g: p, against an independent solver",
                  -rows[i].mach, rows[i].T);
    }
    return KN_OK;
}

/* The wall sends a weak wave into the stream, and behind that the gas is a far state of the layer.
 * The linear limit has no heat flux, so only a strong flow tells whether a model's is right. */
static kn_status check_kinetic(check_list *list, const char *model, kn_error *error) {
    static const char stream[] = "rho = 3\nu = -0.645\nT = 1\n";
    char text[300];
    kn_profile *profile = NULL;
    kn_format(text, sizeof text,
              "[case]\ndimension = 3\nend_time = 1\neps = 2e-3\n[gas]\ncollisions = %s\n"
              "[initial]\n%s[left]\nrho = 1\nT = 1\n[right]\n%s",
              model, stream, stream);
    KN_TRY(trial_profile(text, (kn_run_options){.tolerance = 1e-4}, &profile, error));
    const kn_state gas = {kn_profile_interpolate(profile, KN_RHO, 0.25),
                          kn_profile_interpolate(profile, KN_U, 0.25),
                          kn_profile_interpolate(profile, KN_T, 0.25)};
    kn_profile_free(profile);
    const double mach = gas.u / kn_sound_speed(3, gas.T);
    kn_state far;
    KN_TRY(kn_far_states(&(kn_gas_options){model}, 1, gas.T, 1, &mach, &far, error));
    check_add(list,
              (check){far.rho, gas.rho, 3e-4, .reason = "the run's tolerance, in a density of 3"},
              "%s: the far density of condensation at Mach 0.5, against a kinetic run", model);
    return KN_OK;
}

/* A steady state raises no wave, so the wall's flux must be its own. */
static kn_status check_flux(check_list *list, kn_nonlinear_layer *layer, kn_error *error) {
    static const double mach[] = {-0.95, -0.6, -0.25, -0.02, 0.02, 0.5, 0.95, 1};
    const double evaporation = 0.97;
    kn_state far[KN_COUNT(mach)];
    KN_TRY(kn_far_states(NULL, 1, 1.7, KN_COUNT(mach), mach, far, error));
    for (size_t i = 0; i < KN_COUNT(mach); i++) {
        const double lost = sqrt(2 * M_PI) * far[i].rho * far[i].u * (1 / evaporation - 1);
        const kn_evaporating_wall wall = {KN_LEFT, 1 + lost, 1, evaporation};
        const kn_conserved own = kn_gas_flux(&(kn_gas){3}, far[i]);
        kn_conserved flux;
        KN_TRY(kn_nonlinear_layer_flux(layer, &wall, far[i], &flux, NULL, error));
        const double worst =
            check_worst(check_worst(fabs(flux.mass / own.mass - 1), flux.energy / own.energy - 1),
                        flux.momentum / own.momentum - 1);
        check_add(list,
                  (check){worst, 0, mach[i] > 0.95 ? 1e-4 : 1e-6,
                          .reason = "the closure's stated accuracy; the finer solve reaches 1e-8"},
                  "The wall flux at Mach %g, relative to a finer solve", mach[i]);
    }
    return KN_OK;
}

static void run(check_list *list) {
    kn_error error;
    check_ran(list, check_linear_limit(list, &error), &error, "The linear limit");
    check_ran(list, check_condensation(list, &error), &error, "Condensation");
    check_ran(list, check_kinetic(list, "shakhov", &error), &error, "Shakhov's condensation");
    check_ran(list, check_kinetic(list, "es-bgk", &error), &error, "ES-BGK's condensation");
    kn_nonlinear_layer *layer = NULL;
    kn_status status = kn_nonlinear_layer_new(NULL, &layer, &error);
    if (status == KN_OK)
        status = check_flux(list, layer, &error);
    check_ran(list, status, &error, "The wall flux");
    kn_nonlinear_layer_free(layer);
}

const check_group layer_nonlinear_checks = {SECTION_LAYER, "The nonlinear layer", run};
