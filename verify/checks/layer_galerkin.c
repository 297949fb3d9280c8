/* The Galerkin closure: its spectrum, its zero speeds and its rate, and the figures that set it and
 * Marshak's closure beside the exact one. */
#include "layer/damped.h"
#include "verify/check.h"
#include "verify/checks/support/layer_figures.h"
#include "verify/checks/support/layer_trial.h"

#include <stdlib.h>

enum { N = 16 };

/* The drift is mach times the speed of sound, plus offset. */
static const struct {
    double mach, offset;
    size_t incoming;
} regimes[] = {{-1, -0.5, 0}, {-1, -1e-9, 0}, {-1, 0, 1},   {-1, 1e-9, 1}, {0, -0.5, 1},
               {0, -1e-9, 1}, {0, 0, 2},      {0, 1e-9, 2}, {0, 0.5, 2},   {1, -1e-9, 2},
               {1, 0, 3},     {1, 1e-9, 3},   {1, 0.5, 3}};

static double drift_of(size_t regime, int dimension) {
    return regimes[regime].mach * kn_sound_speed(dimension, 1) + regimes[regime].offset;
}

/* Each component has N decaying solutions, N growing ones and one constraint, nu = 0. */
static bool has_right_spectrum(const kn_damped *damped) {
    size_t decaying = 0, growing = 0;
    for (size_t j = 0; j < damped->size; j++) {
        decaying += damped->nu[j] > 1e-8;
        growing += damped->nu[j] < -1e-8;
    }
    return decaying == N * damped->components && growing == decaying;
}

static kn_status count_eigenvalues(check_list *list, int dimension, kn_error *error) {
    kn_damped *damped = calloc(1, sizeof *damped);
    if (!damped)
        return KN_OUT_OF_MEMORY(error);
    double spectra = 0, modes = 0;
    kn_status status = kn_damped_init(damped, N, dimension, 0.1, error);
    for (size_t i = 0; i < KN_COUNT(regimes) && status == KN_OK; i++) {
        const kn_halfspace problem = kn_halfspace_of(dimension, drift_of(i, dimension));
        status = kn_damped_diagonalise(damped, &problem, error);
        spectra += status == KN_OK && has_right_spectrum(damped);
        modes += problem.incoming == regimes[i].incoming;
    }
    kn_damped_release(damped);
    free(damped);
    const size_t all = KN_COUNT(regimes);
    check_add(list, (check){spectra, (double)all, 0, .reason = "a count"},
              "galerkin, d = %d: drifts with N decaying and N growing eigenvalues", dimension);
    check_add(list, (check){modes, (double)all, 0, .reason = "a count"},
              "d = %d: drifts with the right number of incoming modes, 0 to 3", dimension);
    return status;
}

static kn_status compare_with_exact(check_list *list, int dimension, kn_error *error) {
    enum { POINTS = 3 };
    static const double z[POINTS] = {1, 1e9, INFINITY}, v = -1; /* 1e9: a creeping mode's length */
    kn_layer *layers[2] = {NULL, NULL};
    kn_status status = KN_OK;
    double worst = 0;
    for (size_t i = 0; i < KN_COUNT(regimes); i++) {
        kn_state gas[2][POINTS] = {{{0}}};
        kn_distribution back[2] = {{0}};
        for (int k = 0; k < 2 && status == KN_OK; k++) {
            const kn_closure closure = k ? KN_CLOSURE_EXACT : KN_CLOSURE_GALERKIN;
            layer_trial trial = layer_trial_cubic(closure, dimension, drift_of(i, dimension));
            trial.cubic = 0.25;
            trial.wall = (kn_state){1, 0, 1.2};
            status = layer_trial_solve(trial, &layers[k], error);
            if (status == KN_OK)
                status = kn_layer_profile(layers[k], POINTS, z, gas[k], error);
            if (status == KN_OK)
                status = kn_layer_returning(layers[k], 1, &v, &back[k], error);
        }
        worst = check_worst(worst, distribution_distance(back[0], back[1]));
        for (int j = 0; j < POINTS; j++)
            worst = check_worst(worst, state_distance(gas[0][j], gas[1][j]));
    }
    kn_layer_free(layers[0]);
    kn_layer_free(layers[1]);
    KN_TRY(status);
    check_add(
        list,
        (check){worst, 0, 1e-4, .reason = "the error is about N^-3, or 3e-5, of states near 2"},
        "galerkin against exact, d = %d, in all regimes and within 1e-9 of their borders",
        dimension);
    return KN_OK;
}

static kn_status measure(check_list *list, kn_error *error) {
    for (int dimension = 1; dimension <= 3; dimension += 2) {
        KN_TRY(count_eigenvalues(list, dimension, error));
        KN_TRY(compare_with_exact(list, dimension, error));
    }
    double coarse, fine;
    KN_TRY(galerkin_error(0, 32, &coarse, error));
    KN_TRY(galerkin_error(0, 64, &fine, error));
    check_add(
        list,
        (check){log2(coarse / fine), 3, 0.15,
                .reason = "the v log v term at v = 0 gives N^-3, and the next is O(1/N) less"},
        "Galerkin: observed order in N");
    return KN_OK;
}

static void run(check_list *list) {
    kn_error error;
    check_ran(list, measure(list, &error), &error, "The Galerkin closure");
}

static const check_figure figures[] = {
    {"galerkin-error",
     "Error of the Galerkin end state against the number of modes, for d = 1, the inflow "
     "perturbation c³M and four speeds s of the gas. The error should fall about as the inverse "
     "cube of that number.",
     draw_galerkin_error},
    {"marshak-error",
     "Relative error of Marshak's end state against the Mach number into the gas, for the inflow "
     "perturbation c³M. It jumps where one more mode enters.",
     draw_marshak_error},
    {0}};

const check_group layer_galerkin_checks = {SECTION_LAYER, "The Galerkin closure", run, figures};
