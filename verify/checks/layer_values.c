/* Values for d = 1 and rho* = T* = 1 that a separate implementation of the closed form gave. */
#include "base/names.h"
#include "layer/h_function.h"
#include "verify/check.h"
#include "verify/checks/support/layer_trial.h"

typedef struct {
    const char *name;
    double drift;
    kn_side wall;
    double cubic;              /* the perturbation of the inflow, over c^3 M */
    double interior[KN_MODES]; /* xi_0, xi_+, xi_- */
    double end[KN_MODES];
} known_layer;

static const known_layer layers[] = {
    {"cubic inflow, drift -1", -1, KN_LEFT, 1, {0}, {0, 3.4571333451, 0}},
    {"cubic inflow, drift 0", 0, KN_LEFT, 1, {0}, {3.2686380931, 2.7607899681, 0}},
    {"cubic inflow, drift 1", 1, KN_LEFT, 1, {0}, {1.2599445988, 2.7429700466, 0}},
    {"cubic inflow, drift 2", 2, KN_LEFT, 1, {0}, {0.9433632891, 2.6806075837, -1.9796467063}},
    {"Test 1, left wall", 1, KN_LEFT, 0, {0, 0, 1}, {0.1644912750, 0.0380882194, 1}},
    {"Test 1, right wall, entropy wave", 1, KN_RIGHT, 0, {1, 0, 0}, {1, 0, 0.2246992604}},
    {"Test 1, right wall, sound wave", 1, KN_RIGHT, 0, {0, 1, 0}, {0, 1, 0.1421471698}},
};

static void end_state(check_list *list, const known_layer *known, kn_closure closure) {
    const kn_state reference = {1, known->drift, 1};
    const kn_modes modes = kn_modes_of(1, reference);
    const layer_trial trial = {{known->wall, closure, .dimension = 1},
                               reference,
                               .wall = {1 - known->cubic, known->drift, 1},
                               .cubic = known->cubic,
                               .interior = kn_modes_sum(&modes, known->interior)};
    kn_state end;
    kn_error error;
    if (!check_ran(list, layer_trial_end(trial, &end, &error), &error, known->name))
        return;
    double worst = 0;
    for (int k = 0; k < KN_MODES; k++)
        worst = check_worst(worst, kn_mode_amplitude(&modes, k, end) - known->end[k]);
    const check exact = {worst, 0, 1e-10, .reason = "a unit of the last of ten decimals"};
    const check galerkin = {worst, 0, 1e-4, .reason = "the error is about N^-3, or 3e-5"};
    check_add(list, closure == KN_CLOSURE_EXACT ? exact : galerkin, "%s, %s: amplitudes",
              kn_closure_names[closure], known->name);
}

static void run(check_list *list) {
    static const double H_of_1[] = {3.918912044483, 2.435340971697};
    for (int drift = 0; drift <= 1; drift++) {
        const kn_halfspace problem = kn_halfspace_of(1, drift);
        kn_h_function H;
        kn_h_function_of(&problem, &H);
        check_add(list,
                  (check){exp(kn_h_function_log(&H, +1, 1)), H_of_1[drift], 2e-12,
                          .reason = "twelve decimals, and 1e-13 of H from each end of the rule"},
                  "H(1; %d)", drift);
    }
    for (size_t i = 0; i < KN_COUNT(layers); i++) {
        end_state(list, &layers[i], KN_CLOSURE_EXACT);
        end_state(list, &layers[i], KN_CLOSURE_GALERKIN);
    }
}

const check_group layer_values_checks = {SECTION_LAYER, "Tabulated end states", run};
