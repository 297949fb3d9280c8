#include "verify/checks/support/trial.h"
#include "verify/unit/support/files.h"

#include <math.h>

TestSuite(paper_data, .timeout = 120);

#define AT_REST "rho = 1\nT = 1"
#define MIRROR "type = specular"

static const kn_kernel kernels[] = {KN_KERNEL_PLAIN, KN_KERNEL_AUTO};

static const char *case_of(double eps, const char *initial, const char *left) {
    return formatted("[case]\nscheme = paper\nend_time = 0.06\neps = %g\n[initial]\n%s\n"
                     "[left]\n%s\n[right]\n" MIRROR "\n",
                     eps, initial, left);
}

static kn_simulation *started(const char *text, kn_run_options options) {
    kn_simulation *simulation = NULL;
    kn_error error;
    cr_assert_eq(trial_start(text, options, &simulation, &error), KN_OK, "%s", error.message);
    return simulation;
}

static const char *warning_of(const char *text, kn_run_options options) {
    kn_simulation *simulation = started(text, options);
    const char *warning = kn_simulation_warning(simulation, 0);
    warning = formatted("%s", warning ? warning : "");
    kn_simulation_free(simulation);
    return warning;
}

Test(paper_data, a_feature_narrower_than_a_cell_keeps_its_mass) {
    const struct {
        const char *initial;
        double added;
    } rows[] = {{"rho = x > 0.4001 && x < 0.4004 ? 101 : 1\nT = 1", 0.03},
                {"rho = 1 + 100*exp(-((x - 0.7003)/1e-4)^2)\nT = 1", 0.01 * sqrt(M_PI)},
                {"F = (x < 1e-4 ? 11 : 1)*maxwellian(v, 1, 0, 1)", 1e-3}};
    for (size_t i = 0; i < KN_COUNT(rows) * KN_COUNT(kernels); i++) {
        kn_simulation *run = started(case_of(0.1, rows[i / 2].initial, MIRROR),
                                     (kn_run_options){.cells = 50, .kernel = kernels[i % 2]});
        const double added = kn_simulation_totals(run).mass - 1;
        cr_expect_float_eq(added / rows[i / 2].added, 1, 1e-7, "%zu", i); /* Gauss's rule: 1e-8 */
        cr_expect_null(kn_simulation_warning(run, 0));
        kn_simulation_free(run);
    }
}

/* Without collisions a wall's extra density enters at the half-range flux, 1 / sqrt(2 pi). The
 * steps are 1.8e-3 long. */
Test(paper_data, a_pulse_at_a_wall_brings_its_mass) {
    const struct {
        const char *rho;
        double integral;
    } rows[] = {{"t >= 0.0502 && t < 0.0503 ? 1.5 : 1", 0.5 * 1e-4},
                {"t >= 0.01 && t < 0.0333 ? 1.5 : 1", 0.5 * 0.0233},
                {"1 + exp(-((t - 0.03)/1e-3)^2)", 1e-3 * sqrt(M_PI)},
                {"t - 1e-3*floor(t/1e-3) < 1e-5 ? 2 : 1", 60 * 1e-5}};
    for (size_t i = 0; i < KN_COUNT(rows) * KN_COUNT(kernels); i++) {
        const char *left = formatted("rho = %s\nT = 1", rows[i / 2].rho);
        kn_simulation *run = started(case_of(1e9, AT_REST, left),
                                     (kn_run_options){.cells = 50, .kernel = kernels[i % 2]});
        cr_assert_eq(kn_simulation_advance(run, 0.06, NULL), KN_OK);
        const double added = (kn_simulation_totals(run).mass - 1) * sqrt(2 * M_PI);
        /* The velocity grid's error in a flux is dv^2 / 24 = 2e-4. */
        cr_expect_float_eq(added / rows[i / 2].integral, 1, 3e-4, "%s: %g", left, added);
        kn_simulation_free(run);
    }
}

Test(paper_data, a_jump_inside_a_cell_is_warned_of) {
    const char *tube = case_of(0.1, "rho = x < 1/3 ? 1 : 2\nT = 1", MIRROR);
    assert_contains(warning_of(tube, (kn_run_options){.cells = 100}),
                    "moves the jump at x = 0.333333 by 0.0033");
    cr_assert_str_empty(warning_of(tube, (kn_run_options){.cells = 99}));
}

Test(paper_data, cells_far_wider_than_the_mean_free_path_are_warned_of) {
    const char *dense = case_of(1e-5, "rho = 1\nT = 4", MIRROR);
    const char *warning = warning_of(dense, (kn_run_options){.cells = 500});
    assert_contains(warning, "the cells are 100 mean free paths wide");
    assert_contains(warning, "cells = 50000 ");
    cr_assert_str_empty(warning_of(case_of(1e-3, AT_REST, MIRROR), (kn_run_options){.cells = 500}));
}

Test(paper_data, more_jumps_than_marks_are_warned_of) {
    const char *left = "rho = 1 + (sin(1e6*t) > 0)\nT = 1";
    assert_contains(warning_of(case_of(1, AT_REST, left), (kn_run_options){.cells = 10}),
                    "[left] rho has more jumps and narrow features than the 1024");
}
