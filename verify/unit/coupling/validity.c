/* The estimate of the model's own error, for fluids given by formula. A note has two digits. */
#include "coupling/validity.h"
#include "verify/unit/coupling/rig.h"

#include <stdlib.h>

TestSuite(validity, .timeout = 60);

/* A linear gas, so that its free path and diffusivity are the same everywhere. */
#define GAS_OF(eps)                                                                                \
    LINEAR("10", eps, GAS("2", "0", "3")) SPACE("from = 1\nto = 3") INITIAL(GAS("0", "0", "0"))
static const double LENGTH = 2, T = 3;

static double path_at(double eps) {
    return eps * sqrt(2 * T);
}

typedef struct {
    double error, knudsen;
    const char *warning;
} judgement;

static judgement judge(const char *source, kn_run_options options, double t, given_fluid fluid) {
    kn_domain *domain = &rig_pass(source, options)->domain;
    kn_profile *profile = NULL;
    kn_error error;
    rig_replace_fluid(domain, fluid);
    domain->time = t;
    must(kn_profile_new(1, &profile, &error));
    must(kn_judge_fluid_model(domain, profile, &error));
    const judgement found = {strtod(kn_profile_note(profile, "model_error"), NULL),
                             strtod(kn_profile_note(profile, "gradient_knudsen"), NULL),
                             rig_warning(domain, KN_WARN_NOT_FLUID)};
    kn_profile_free(profile);
    return found;
}

#define must_round_to(note, expected) assert_near(note, expected, 0.05 * (expected))

/* T falls by its whole disturbance over the region. */
static const given_fluid RAMP = {.slope.T = -0.3, .disturbance = 0.2};

Test(validity, a_ramp_errs_by_a_power_of_its_knudsen_number) {
    const double knudsen = path_at(0.01) / LENGTH;
    const judgement euler = judge(GAS_OF("0.01") MIRRORS, BY_EULER, 1, RAMP);
    must_round_to(euler.knudsen, knudsen);
    must_round_to(euler.error, knudsen / 2);
    must_round_to(judge(GAS_OF("0.01") MIRRORS, BY_NAVIER_STOKES, 1, RAMP).error,
                  knudsen * knudsen / 2);
    cr_assert_eq(judge(GAS_OF("0.01") MIRRORS, BY_EULER, 0, RAMP).error, 0);
}

/* Diffusion raises a parabola by nu t T'', until it has reached a quarter of the region. Within
 * that reach of an end it counts as far as the end. */
Test(validity, eulers_equations_lack_what_diffusion_does_to_a_parabola) {
    const given_fluid bowl = {.slope.T = -4 * 0.6, .bend.T = 0.6, .disturbance = 0.2};
    for (int late = 0; late < 2; late++) {
        const double t = late ? 1e6 : 1e4, reach = late ? LENGTH / 4 : sqrt(2 * 3e-6 * t);
        must_round_to(judge(GAS_OF("1e-6") MIRRORS, BY_EULER, t, bowl).error,
                      reach * reach * sqrt(1 - 1.6 * reach / LENGTH));
    }
}

/* Where u falls by s per length, diffusion reaches 4 nu / (2 s reach) instead of `reach`. */
Test(validity, compression_holds_diffusion_back) {
    const char *source = NONLINEAR("1", "1e-4") INITIAL(GAS("2", "0", "3")) MIRRORS;
    given_fluid bowl = {{2, 0, T}, {.u = -1e-3}, {.w = 1}, .disturbance = 0.5};
    const double t = 50, reach = sqrt(2 * 3e-4 * t), free = judge(source, BY_EULER, t, bowl).error;
    must_round_to(free, reach * reach / sqrt(T) / 0.5 * sqrt(1 - 1.6 * reach));
    bowl.slope.u =
        -0.04; /* halves the reach; near the ends it falls less, and is no more than that */
    cr_assert(judge(source, BY_EULER, t, bowl).error > free / 4 &&
              judge(source, BY_EULER, t, bowl).error < free / 2);
    bowl.slope.u = 0.04;
    must_round_to(judge(source, BY_EULER, t, bowl).error, free);
}

Test(validity, a_wall_adds_its_layers) {
    const double path = path_at(1e-3), spread = sqrt(2 * 3e-3 * 0.5);
    const given_fluid still = {.level = {0.1, 0, 0.15}, .disturbance = 0.1};
    const struct {
        const char *walls;
        bool viscous;
        double height, thickness; /* of an exponential layer, over the disturbance */
    } rows[] = {{WALLS(DIFFUSE("0.3"), SPECULAR), false, 0.5, spread},
                {WALLS(SPECULAR, DIFFUSE("1.5")), false, 1, spread},
                {WALLS(GAS("0.2", "0", "0.15"), SPECULAR), true, 0.5 / 3, path},
                {WALLS(SPECULAR, GAS("9", "0", "0")), false, 1. / 3, path},
                {WALLS(DIFFUSE("0.3"), "F = 1e-3*exp(-v^2)\n"), true}};
    for (size_t i = 0; i < KN_COUNT(rows); i++) {
        const judgement found = judge(formatted(GAS_OF("1e-3") "%s", rows[i].walls),
                                      rows[i].viscous ? BY_NAVIER_STOKES : BY_EULER, 0.5, still);
        must_round_to(found.error, rows[i].height * sqrt(rows[i].thickness / 2 / LENGTH));
    }
    const double knudsen = path / LENGTH;
    must_round_to(
        judge(GAS_OF("1e-3") WALLS(DIFFUSE("0"), DIFFUSE("0")), BY_NAVIER_STOKES, 1, RAMP).error,
        knudsen / 3 * sqrt(knudsen));
}

Test(validity, warnings_begin_at_their_limits) {
    cr_assert_str_empty(judge(GAS_OF("0.08") MIRRORS, BY_EULER, 1, RAMP).warning);
    assert_contains(judge(GAS_OF("0.085") MIRRORS, BY_EULER, 1, RAMP).warning,
                    "over 0.1 in 100 % of the region");
    const given_fluid bowl = {.slope.T = -2 * 0.15, .bend.T = 0.15, .disturbance = 0.2};
    const double to_limit = 0.1 / path_at(1); /* the Knudsen number is 0.1 (x - 1) / 2 there */
    cr_assert_str_empty(
        judge(formatted(GAS_OF("%g") MIRRORS, to_limit / 0.92), BY_NAVIER_STOKES, 1e-6, bowl)
            .warning);
    assert_contains(
        judge(formatted(GAS_OF("%g") MIRRORS, to_limit / 0.85), BY_NAVIER_STOKES, 1e-6, bowl)
            .warning,
        "is 0.12 at x = 3, and over 0.1 in 15 %");
    const char *heated = GAS_OF("1e-3") WALLS(DIFFUSE("1"), SPECULAR);
    cr_assert_str_empty(judge(heated, BY_EULER, 0.015, (given_fluid){{0}}).warning);
    assert_contains(judge(heated, BY_EULER, 0.024, (given_fluid){{0}}).warning,
                    "worth about 5.5 %");
}

Test(validity, round_off_is_no_disturbance) {
    const char *source = NONLINEAR("1", "0.1") INITIAL(GAS("2", "0", "3")) MIRRORS;
    cr_assert_eq(
        judge(source, BY_EULER, 1, (given_fluid){{2, 0, T}, {1.8e-10}, .disturbance = 0.9e-10})
            .knudsen,
        0);
    must_round_to(
        judge(source, BY_EULER, 1, (given_fluid){{2, 0, T}, {3e-10}, .disturbance = 1.5e-10})
            .knudsen,
        path_at(0.1));
    /* A nonlinear gas is measured against itself at most. */
    must_round_to(
        judge(source, BY_EULER, 1, (given_fluid){{2, 0, T}, {.w = sqrt(T)}, .disturbance = 7})
            .knudsen,
        path_at(0.1));
}

Test(validity, eulers_fluid_reports_a_wall_that_differs_by_two_per_cent_of_the_disturbance) {
    static const struct {
        const char *wall;
        double disturbance;
        const char *warning;
    } rows[] = {{DIFFUSE("3.029"), 0.5},
                {DIFFUSE("3.031"), 0.5, "the temperature of the wall at x = 1"},
                {DIFFUSE("3.07"), 5, "no heat conduction"},
                {DIFFUSE("3") "w = 0.516\n", 0.5},
                {DIFFUSE("3") "w = 0.519\n", 0.5, "no friction"},
                {DIFFUSE("4") "accommodation = 0\n", 0.5}};
    for (size_t i = 0; i < KN_COUNT(rows); i++) {
        kn_domain *domain = &rig_pass(formatted(SPATIAL("1", "0.1") INITIAL(GAS("2", "0", "3"))
                                                    WALLS(SPECULAR, "%s"),
                                                rows[i].wall),
                                      BY_EULER)
                                 ->domain;
        kn_error error;
        rig_replace_fluid(domain, (given_fluid){{2, 0, T, i == 3 || i == 4 ? 0.5 : 0},
                                                .disturbance = rows[i].disturbance});
        must(kn_watch_solid_walls(domain, &error));
        const char *warning = rig_warning(domain, KN_WARN_UNFELT_WALL);
        cr_assert(rows[i].warning ? strstr(warning, rows[i].warning) != NULL : !*warning,
                  "row %zu: %s", i, warning);
    }
}
