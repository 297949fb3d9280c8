#include "verify/checks/support/layer_figures.h"

#include "output/figure.h"
#include "verify/checks/support/layer_trial.h"

#include <math.h>

/* The L2 norm of the perturbation's equilibrium, which is that of its amplitudes. */
static double norm_of(kn_state state, int dimension) {
    return sqrt(state.rho * state.rho + state.u * state.u + dimension * state.T * state.T / 2);
}

typedef struct {
    double absolute, relative;
} closure_error;

static kn_status against_exact(layer_trial trial, closure_error *miss, kn_error *error) {
    kn_state approximate, exact;
    KN_TRY(layer_trial_end(trial, &approximate, error));
    trial.options.closure = KN_CLOSURE_EXACT;
    KN_TRY(layer_trial_end(trial, &exact, error));
    miss->absolute = norm_of(kn_state_add(approximate, -1, exact), trial.options.dimension);
    miss->relative = miss->absolute / norm_of(exact, trial.options.dimension);
    return KN_OK;
}

kn_status galerkin_error(double drift, int modes, double *norm, kn_error *error) {
    layer_trial trial = layer_trial_cubic(KN_CLOSURE_GALERKIN, 1, drift);
    trial.options.modes = modes;
    closure_error miss;
    KN_TRY(against_exact(trial, &miss, error));
    *norm = miss.absolute;
    return KN_OK;
}

static kn_status tabulate_galerkin(kn_text *data, kn_error *error) {
    static const int modes[] = {12, 16, 24, 32, 48, 64, 96};
    kn_text_printf(data, "# N, then the error at the drifts -1, 0, 1, 2\n");
    for (size_t i = 0; i < KN_COUNT(modes); i++) {
        kn_text_printf(data, "%d", modes[i]);
        for (int drift = -1; drift <= 2; drift++) {
            double norm;
            KN_TRY(galerkin_error(drift, modes[i], &norm, error));
            kn_text_printf(data, " %.4e", norm);
        }
        kn_text_printf(data, "\n");
    }
    return KN_OK;
}

/* One curve for each regime that has an end state to find; each stops just short of the next. */
static kn_status tabulate_marshak(kn_text *data, kn_error *error) {
    enum { STEPS = 20 };
    kn_text_printf(data, "# Mach number, then the relative error for d = 1 and d = 3\n");
    for (int first = -1; first <= 1; first++) {
        for (int step = 0; step <= STEPS; step++) {
            const double mach = first + (1 - 1e-9) * step / STEPS;
            kn_text_printf(data, "%.6f", mach);
            for (int d = 1; d <= 3; d += 2) {
                const double drift = mach * kn_sound_speed(d, 1);
                closure_error miss;
                KN_TRY(
                    against_exact(layer_trial_cubic(KN_CLOSURE_MARSHAK, d, drift), &miss, error));
                kn_text_printf(data, " %.4e", miss.relative);
            }
            kn_text_printf(data, "\n");
        }
        kn_text_printf(data, "\n");
    }
    return KN_OK;
}

static kn_status draw(kn_status (*tabulate)(kn_text *, kn_error *), const char *script,
                      const char *folder, const char *name, kn_error *error) {
    kn_text data = {0};
    kn_status status = tabulate(&data, error);
    if (status == KN_OK)
        status = figure_draw(&(figure){.script = script, .data = &data}, folder, name, error);
    kn_text_free(&data);
    return status;
}

kn_status draw_galerkin_error(const char *folder, const char *name, kn_error *error) {
    return draw(tabulate_galerkin, "galerkin-error", folder, name, error);
}

kn_status draw_marshak_error(const char *folder, const char *name, kn_error *error) {
    return draw(tabulate_marshak, "marshak-error", folder, name, error);
}
