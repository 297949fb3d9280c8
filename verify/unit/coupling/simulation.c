#include "verify/checks/support/trial.h"
#include "verify/unit/support/files.h"

#include <math.h>
#include <stdlib.h>

TestSuite(simulation, .timeout = 300);

#define MIRRORS "[left]\ntype = specular\n[right]\ntype = specular\n"
#define AT_REST "[initial]\nrho = 1\nu = 0\nT = 1\n"

static const kn_run_options small_paper = {.scheme = KN_SCHEME_PAPER, .cells = 40};

static const char *case_with(const char *body) {
    return formatted("[case]\nend_time = 0.05\neps = 1e-3\n%s", body);
}

static kn_simulation *finished(const char *body, kn_run_options options) {
    kn_simulation *simulation = NULL;
    kn_error error;
    cr_assert_eq(trial_finish(case_with(body), options, &simulation, &error), KN_OK, "%s\n%s", body,
                 error.message);
    return simulation;
}

Test(simulation, hard_flows_stay_physical_and_conserve) {
    static const struct {
        const char *body;
        bool warns;
    } rows[] = {
        {"[initial]\nrho = 1\nu = x < 0.5 ? -4 : 4\nT = 0.4\n" MIRRORS},
        {"[initial]\nrho = 1\nu = 0\nT = x < 0.5 ? 1000 : 0.01\n" MIRRORS},
        {"[initial]\nrho = x < 0.5 ? 1 : 1e-8\nu = 0\nT = 1\n" MIRRORS},
        {AT_REST "[left]\nrho = 1\nu = 20\nT = 1\n[right]\nF = 0\n", true},
        {"[initial]\nrho = 1e-6\nu = 0\nT = 1\n[left]\nF = maxwellian(v, 1, 0, 1)\n[right]\nF = "
         "0\n",
         true},
    };
    for (size_t i = 0; i < KN_COUNT(rows); i++) {
        for (kn_scheme scheme = KN_SCHEME_PAPER; scheme <= KN_SCHEME_ACCURATE; scheme++) {
            const kn_run_options options = {KN_SOLVER_COUPLED, scheme, .cells = 40};
            kn_simulation *start = NULL, *end = finished(rows[i].body, options);
            cr_assert_eq(trial_start(case_with(rows[i].body), options, &start, NULL), KN_OK);
            const double expected = kn_simulation_totals(start).energy +
                                    kn_simulation_passed(end, KN_LEFT).energy -
                                    kn_simulation_passed(end, KN_RIGHT).energy;
            /* Rounding, over a few hundred steps. */
            cr_assert_float_eq(kn_simulation_totals(end).energy / expected, 1, 1e-13);
            cr_assert_eq(kn_simulation_warning(end, 0) != NULL, rows[i].warns, "row %zu", i);
            kn_simulation_free(start);
            kn_simulation_free(end);
        }
    }
}

/* Takes "set v_max = A and velocities = B in [grid]" at its word. */
static const char *cure_as_grid(const char *message) {
    const char *v_max = strstr(message, "set v_max = "), *count = strstr(message, "velocities = ");
    cr_assert(v_max && count, "%s", message);
    return formatted("[grid]\nv_max = %g\nvelocities = %g\n", strtod(strchr(v_max, '=') + 1, NULL),
                     strtod(strchr(count, '=') + 1, NULL));
}

Test(simulation, a_grid_that_fails_names_a_cure_that_works) {
    static const char collision[] =
        "[initial]\nrho = 1\nu = x < 0.5 ? 4 : -4\nT = 0.1\n"
        "[left]\nrho = 1\nu = 4\nT = 0.1\n[right]\nrho = 1\nu = -4\nT = 0.1\n";
    static const struct {
        const char *body, *grid, *complaint;
        kn_status status;
    } rows[] = {
        {AT_REST MIRRORS, "v_max = 3\nvelocities = 31", "too narrow for the gas of [initial]",
         KN_BAD_INPUT},
        {AT_REST MIRRORS, "v_max = 8\nvelocities = 9", "too coarse for the gas of [initial]",
         KN_BAD_INPUT},
        {AT_REST "[left]\nF = maxwellian(v, 1, 12, 1)\n[right]\ntype = specular\n",
         "v_max = 8\nvelocities = 41", "too narrow for the gas of [left]", KN_BAD_INPUT},
        {collision, "v_max = 7\nvelocities = 81", "too narrow for the gas at t =", KN_FAILED},
    };
    for (size_t i = 0; i < KN_COUNT(rows); i++) {
        kn_simulation *simulation = NULL;
        kn_error error;
        const char *text = case_with(formatted("%s[grid]\n%s\n", rows[i].body, rows[i].grid));
        cr_assert_eq(trial_finish(text, small_paper, &simulation, &error), rows[i].status,
                     "row %zu", i);
        assert_contains(error.message, rows[i].complaint);
        kn_simulation_free(
            finished(formatted("%s%s", rows[i].body, cure_as_grid(error.message)), small_paper));
    }
}

Test(simulation, the_cure_suits_the_accurate_scheme_between_mirrors) {
    for (int velocities = 8; velocities <= 14; velocities += 2) {
        kn_simulation *simulation = NULL;
        kn_error error;
        const char *text = case_with(formatted(
            AT_REST MIRRORS "[grid]\nv_max = %d\nvelocities = %d\n", 2 * velocities, velocities));
        cr_assert_eq(trial_start(text, (kn_run_options){0}, &simulation, &error), KN_BAD_INPUT);
        kn_simulation_free(finished(formatted(AT_REST MIRRORS "%s", cure_as_grid(error.message)),
                                    (kn_run_options){.cells = 4}));
    }
}

Test(simulation, a_pulse_between_the_samples_is_not_passed_over) {
    const char *pulse =
        AT_REST "[right]\ntype = specular\n[left]\nrho = 1\nT = abs(t - 0.025) < 1e-5 ? 30 : 1\n";
    kn_run_options options = small_paper;
    options.time_step = 2.5e-4;
    kn_simulation *simulation = NULL;
    kn_error error;
    const char *fixed = case_with(formatted("%s[grid]\nv_max = 9\n", pulse));
    cr_assert_eq(trial_start(fixed, options, &simulation, &error), KN_BAD_INPUT);
    assert_contains(error.message, "too narrow for the gas of [left] at t = 0.02");
    simulation = finished(pulse, options);
    cr_assert_gt(kn_simulation_velocities(simulation)->v_max, 7 * sqrt(30));
    kn_simulation_free(simulation);
}

Test(simulation, an_automatic_grid_follows_the_gas) {
    /* The shock heats the thin gas far beyond what the data suggest. */
    const char *text = case_with("[initial]\nrho = x < 0.5 ? 1 : 0.01\nu = 0\nT = 1\n" MIRRORS);
    kn_run_options options = small_paper;
    options.end_time = 0.3;
    kn_simulation *simulation = NULL;
    kn_error error;
    cr_assert_eq(trial_start(text, options, &simulation, &error), KN_OK, "%s", error.message);
    const double first = kn_simulation_velocities(simulation)->v_max;
    cr_assert_eq(kn_simulation_advance(simulation, 0.3, &error), KN_OK, "%s", error.message);
    cr_assert_gt(kn_simulation_velocities(simulation)->v_max, first);
    cr_assert_eq(kn_simulation_time(simulation), 0.3);
    kn_simulation_free(simulation);
}

#define RAREFIED "[domain]\nknudsen = 1e3 * eps\n"
#define JUMP "[initial]\nrho = x < 0.5 ? 1 : 2\nu = 0\nT = 1\n"
#define ABOUT_REST "model = linear\n[reference]\nrho = 1\nT = 1\n"

Test(simulation, rays_of_a_coarse_grid_are_reported) {
    static const struct {
        const char *body;
        int velocities;
        bool rays;
    } rows[] = {
        {RAREFIED JUMP MIRRORS, 40, true},
        {RAREFIED JUMP MIRRORS},
        {ABOUT_REST RAREFIED "[initial]\nrho = x < 0.5 ? 0 : 1e-6\n" MIRRORS, 40, true},
        {ABOUT_REST "[initial]\nu = 1\n[left]\ntype = periodic\n[right]\ntype = periodic\n"},
    };
    for (size_t i = 0; i < KN_COUNT(rows); i++) {
        kn_simulation *simulation =
            finished(rows[i].body, (kn_run_options){.cells = 64, .velocities = rows[i].velocities});
        kn_profile *profile = NULL;
        cr_assert_eq(kn_simulation_profile(simulation, &profile, NULL), KN_OK);
        if (rows[i].rays)
            assert_contains(kn_simulation_warning(simulation, 0), "may show as steps");
        else
            cr_assert_null(kn_simulation_warning(simulation, 0));
        kn_profile_free(profile);
        kn_simulation_free(simulation);
    }
}

Test(simulation, a_grid_meant_for_the_other_scheme_is_pointed_out) {
    const char *text = case_with(AT_REST MIRRORS "[grid]\ncells = 1000\nvelocities = 128\n");
    for (kn_scheme scheme = KN_SCHEME_DEFAULT; scheme <= KN_SCHEME_ACCURATE; scheme++) {
        kn_simulation *simulation = NULL;
        cr_assert_eq(trial_start(text, (kn_run_options){.scheme = scheme}, &simulation, NULL),
                     KN_OK);
        cr_assert_eq(kn_simulation_warning(simulation, 0) != NULL, scheme == KN_SCHEME_DEFAULT);
        kn_simulation_free(simulation);
    }
}

Test(simulation, an_eps_that_is_raised_is_pointed_out) {
    static const struct {
        kn_run_options options;
        bool raised;
    } rows[] = {{{.eps = 1e-14}, true},
                {{.eps = 1e-9}},
                {{.eps = 1e-14, .scheme = KN_SCHEME_PAPER}},
                {{.eps = 1e-14, .solver = KN_SOLVER_COUPLED}}};
    const char *text =
        case_with("[domain]\nknudsen = x < 0.5 ? 1 : eps\nfluid = 0.5, 1\n" AT_REST MIRRORS);
    for (size_t i = 0; i < KN_COUNT(rows); i++) {
        kn_simulation *simulation = NULL;
        cr_assert_eq(trial_start(text, rows[i].options, &simulation, NULL), KN_OK);
        const char *warning = kn_simulation_warning(simulation, 0);
        cr_assert_eq(warning && strstr(warning, "is raised to"), rows[i].raised, "row %zu", i);
        kn_simulation_free(simulation);
    }
}

Test(simulation, misuse_is_refused) {
    kn_simulation *simulation = finished(AT_REST MIRRORS, small_paper);
    kn_error error;
    const double times[] = {0.01, 0.06, NAN};
    for (size_t i = 0; i < KN_COUNT(times); i++) {
        cr_assert_eq(kn_simulation_advance(simulation, times[i], &error), KN_BAD_INPUT);
        assert_contains(error.message, "cannot step");
    }
    cr_assert_eq(kn_simulation_step(NULL, 1, NULL), KN_BAD_INPUT);
    cr_assert_eq(kn_simulation_profile(simulation, NULL, NULL), KN_BAD_INPUT);
    cr_assert_eq(kn_simulation_step(simulation, 0.05, &error), KN_OK);
    kn_simulation_free(simulation);
}

Test(simulation, runs_on_several_threads_give_one_answer) {
    enum { RUNS = 4 };
    kn_case *shared = NULL;
    cr_assert_eq(
        kn_case_parse(case_with("[domain]\nfluid = 0.5, 1\n" AT_REST
                                "[left]\nF = (1 + t) * maxwellian(v, 1, 0, 1)\n[right]\nF = 0\n"),
                      "shared", &shared, NULL),
        KN_OK);
    double mass[RUNS] = {0};
#pragma omp parallel for num_threads(RUNS)
    for (int i = 0; i < RUNS; i++) {
        kn_run_options options = small_paper;
        options.solver = KN_SOLVER_COUPLED;
        kn_simulation *simulation = NULL;
        if (kn_simulation_new(shared, &options, &simulation, NULL) == KN_OK &&
            kn_simulation_advance(simulation, 0.05, NULL) == KN_OK)
            mass[i] = kn_simulation_totals(simulation).mass;
        kn_simulation_free(simulation);
    }
    kn_case_free(shared);
    for (int i = 0; i < RUNS; i++)
        cr_assert(mass[i] > 0.9 && mass[i] == mass[0]);
}
