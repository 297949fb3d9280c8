#include "verify/checks/support/case_text.h"
#include "verify/checks/support/trial.h"
#include "verify/unit/support/files.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

TestSuite(fluid, .timeout = 300);

#define AT_REST GAS("1", "0", "1")

static const kn_run_options euler = {KN_SOLVER_COUPLED, .dimension = 3};
static const kn_run_options viscous = {KN_SOLVER_COUPLED, .dimension = 3,
                                       .fluid_model = KN_FLUID_NAVIER_STOKES};

typedef struct {
    kn_profile *profile;
    kn_conserved before, after, gained; /* the totals, and what crossed the walls */
    const char *warnings;
} outcome;

static outcome run(const char *source, kn_run_options options) {
    kn_simulation *simulation = NULL;
    kn_error error;
    cr_assert_eq(trial_start(source, options, &simulation, &error), KN_OK, "%s", error.message);
    outcome result = {.before = kn_simulation_totals(simulation), .warnings = ""};
    cr_assert_eq(kn_simulation_advance(simulation, kn_simulation_end_time(simulation), &error),
                 KN_OK, "%s", error.message);
    cr_assert_eq(kn_simulation_profile(simulation, &result.profile, &error), KN_OK, "%s",
                 error.message);
    result.after = kn_simulation_totals(simulation);
    result.gained = kn_conserved_add(kn_simulation_passed(simulation, KN_LEFT), -1,
                                     kn_simulation_passed(simulation, KN_RIGHT));
    for (size_t i = 0; kn_simulation_warning(simulation, i); i++)
        result.warnings =
            formatted("%s%s\n", result.warnings, kn_simulation_warning(simulation, i));
    kn_simulation_free(simulation);
    return result;
}

static double at(const outcome *result, kn_column column, double x) {
    return kn_profile_interpolate(result->profile, column, x);
}

/* Each particle keeps its speed and its entropy. */
Test(fluid, a_cold_flow_stays_smooth_and_cold) {
    const outcome cold =
        run(NONLINEAR("1", "1e-4") INITIAL(GAS("1", "0.1*sin(2*pi*x)", "1e-9")) PERIODIC, euler);
    for (int i = 0; i < 200; i++) {
        const double a = i / 200., x = a + 0.1 * sin(2 * M_PI * a);
        const double rho = 1 / (1 + 0.2 * M_PI * cos(2 * M_PI * a));
        cr_assert_float_eq(at(&cold, KN_RHO, x) / rho, 1, 5e-3, "x = %g", x);
        cr_assert_float_eq(at(&cold, KN_T, x) / (1e-9 * pow(rho, 2. / 3)), 1, 5e-3, "x = %g", x);
    }
    cr_assert_float_eq(cold.after.energy / cold.before.energy, 1, 1e-13);
    kn_profile_free(cold.profile);
}

/* Noh's problem: a shock of speed 1/3 leaves rho = 4 and T = 1/3. */
Test(fluid, a_cold_stream_is_heated_by_its_shock) {
    const outcome noh = run(
        NONLINEAR("0.5", "1e-6") INITIAL(GAS("1", "-1", "1e-8")) WALLS(SPECULAR, OUTFLOW), euler);
    cr_assert_float_eq(at(&noh, KN_RHO, 0.12), 4, 0.04);
    cr_assert_float_eq(at(&noh, KN_T, 0.12), 1. / 3, 0.004);
    cr_assert_float_eq(at(&noh, KN_T, 0.3), 1e-8, 1e-11);
    kn_profile_free(noh.profile);
}

#define HEATED(T) SPATIAL("0.4", "1e-3") INITIAL(AT_REST) WALLS(DIFFUSE(T), DIFFUSE("1"))

/* The kinetic q at the wall is 0.0565, and its largest u is 0.077. */
Test(fluid, a_heated_wall_reaches_a_viscous_fluid) {
    const outcome heated = run(HEATED("2"), viscous);
    cr_assert_float_eq(at(&heated, KN_Q, 0), 0.0565, 5e-4);
    cr_assert_float_eq(kn_profile_magnitude(heated.profile, KN_U), 0.077, 2e-3);
    cr_assert_str_empty(heated.warnings);
    cr_assert_lt(strtod(kn_profile_note(heated.profile, "model_error"), NULL), 0.01);
    kn_profile_free(heated.profile);
}

/* Fourier's law, q = -1.5 eps p dT / (1 + 2 jump l), with a jump of 1.5 free paths. */
Test(fluid, a_gas_of_one_dimension_conducts) {
    const outcome gap = run(
        "[case]\nsteady = yes\neps = 1e-3\n" INITIAL(AT_REST) WALLS(DIFFUSE("1.001"), DIFFUSE("1")),
        (kn_run_options){KN_SOLVER_COUPLED, .fluid_model = KN_FLUID_NAVIER_STOKES});
    cr_assert_float_eq(at(&gap, KN_Q, 0.5) / 1.5e-6, 0.996, 0.001);
    kn_profile_free(gap.profile);
}

Test(fluid, a_run_says_what_its_model_leaves_out) {
    static const struct {
        const char *source;
        const kn_run_options *options;
        const char *warning;
    } rows[] = {
        {HEATED("2"), &euler, "the temperature of the wall at x = 0"},
        {HEATED("1.0001"), &euler, "the temperature of the wall at x = 0"},
        {HEATED("1") "w = 0.1\n", &euler, "the motion of the wall at x = 1"},
        {HEATED("1"), &euler},
        {NONLINEAR("0.5", "0.02") INITIAL(GAS("1 + 0.01*sin(2*pi*x)", "0", "1")) PERIODIC, &euler,
         "use --fluid-model navier-stokes"},
        {NONLINEAR("0.5", "1e-4") INITIAL(GAS("1 + 0.01*sin(2*pi*x)", "0", "1")) PERIODIC, &euler},
        {NONLINEAR("1", "0.5") INITIAL(AT_REST) WALLS(DIFFUSE("1.01"), DIFFUSE("1")), &viscous,
         "is not fluid"},
    };
    for (size_t i = 0; i < KN_COUNT(rows); i++) {
        const outcome result = run(rows[i].source, *rows[i].options);
        if (rows[i].warning)
            assert_contains(result.warnings, rows[i].warning);
        else
            cr_assert_str_empty(result.warnings, "row %zu: %s", i, result.warnings);
        kn_profile_free(result.profile);
    }
}

/* The kinetic gas behind the shock is 1.767, -0.735, 1.538. */
Test(fluid, every_closure_sends_the_shock_of_supersonic_condensation) {
    static const kn_run_options methods[] = {
        {.closure = KN_CLOSURE_NONLINEAR},
        {.closure = KN_CLOSURE_EXACT},
        {.closure = KN_CLOSURE_MARSHAK},
        {.scheme = KN_SCHEME_PAPER, .closure = KN_CLOSURE_GALERKIN}};
    for (size_t i = 0; i < KN_COUNT(methods); i++) {
        kn_run_options options = methods[i];
        options.solver = KN_SOLVER_COUPLED;
        options.dimension = 3;
        options.cells = 100;
        const outcome result = run(NONLINEAR("0.6", "1e-3") INITIAL(GAS("1", "-1.6", "1"))
                                       WALLS(INFLOW(AT_REST), INFLOW(GAS("1", "-1.6", "1"))),
                                   options);
        const double tolerance = i ? 0.1 : 0.01;
        cr_assert_float_eq(at(&result, KN_RHO, 0.08), 1.767, tolerance, "row %zu", i);
        cr_assert_float_eq(at(&result, KN_U, 0.08), -0.735, tolerance, "row %zu", i);
        cr_assert_eq(strstr(result.warnings, "a shock leaves the wall") != NULL, i > 0);
        kn_profile_free(result.profile);
    }
}

Test(fluid, thin_slabs_and_short_pulses_are_kept) {
    for (kn_scheme scheme = KN_SCHEME_PAPER; scheme <= KN_SCHEME_ACCURATE; scheme++) {
        const kn_run_options options = {KN_SOLVER_COUPLED, scheme, .cells = 100};
        const outcome slab =
            run(NONLINEAR("0.05", "0.01")
                    INITIAL(GAS("x > 0.4001 && x < 0.4004 ? 101 : 1", "0", "1")) MIRRORS,
                options);
        cr_assert_float_eq(slab.after.mass, 1.03, 1e-11);
        const outcome pulse =
            run(NONLINEAR("0.2", "1000") INITIAL(AT_REST)
                    WALLS(INFLOW(GAS("t >= 0.0502 && t < 0.0503 ? 1.5 : 1", "0", "1")), SPECULAR),
                options);
        /* The half-range flux brings 2e-5, of which a fluid's layer sends some back. */
        cr_assert(pulse.after.mass - 1 > 1e-5 && pulse.after.mass - 1 < 2.1e-5, "%g",
                  pulse.after.mass - 1);
        kn_profile_free(slab.profile);
        kn_profile_free(pulse.profile);
    }
}

Test(fluid, a_smooth_pulse_brings_as_much_as_a_square_one) {
    static const char *const pulses[] = {"(t >= 0.05 && t < 0.0501)",
                                         "exp(-((t - 0.05)/1e-4)^2)/sqrt(pi)"};
    for (kn_scheme scheme = KN_SCHEME_PAPER; scheme <= KN_SCHEME_ACCURATE; scheme++) {
        double gained[2];
        for (int i = 0; i < 2; i++) {
            const char *format = NONLINEAR("0.06", "1e-3") INITIAL(AT_REST)
                WALLS(INFLOW(GAS("1 + 0.01*%s", "0", "1")), SPECULAR);
            const outcome result = run(formatted(format, pulses[i]),
                                       (kn_run_options){KN_SOLVER_COUPLED, scheme, .cells = 50});
            gained[i] = result.gained.mass;
            kn_profile_free(result.profile);
        }
        cr_assert_float_eq(gained[1] / gained[0], 1, 0.01);
    }
}

/* The estimate stalls if the shock sheds pulses, or if the contact's tails count in it. */
Test(fluid, sods_tube_meets_the_default_tolerance) {
    const outcome tube =
        run("[case]\nend_time = 0.25\neps = 1e-8\n[gas]\ngamma = 1.4\n" INITIAL(
                GAS("x < 0.5 ? 1 : 0.125", "0", "x < 0.5 ? 1 : 0.8")) WALLS(OUTFLOW, OUTFLOW),
            (kn_run_options){KN_SOLVER_COUPLED});
    cr_assert_null(strstr(tube.warnings, "is not met"), "%s", tube.warnings);
    kn_profile_free(tube.profile);
}

Test(fluid, sound_leaves_by_an_outflow_end_without_echo) {
#define SWELL "(1 + 0.01*exp(-((x - 0.5)/0.1)^2))"
    for (int model = 0; model < 2; model++) {
        kn_run_options options = model ? viscous : euler;
        options.cells = 100;
        const outcome result = run(NONLINEAR("1", "1e-3") INITIAL(GAS(SWELL, "0", SWELL "^(2/3)"))
                                       WALLS(OUTFLOW, OUTFLOW),
                                   options);
        cr_assert_lt(kn_profile_magnitude(result.profile, KN_U), 1e-5); /* of 6e-3 */
        kn_profile_free(result.profile);
    }
}

Test(fluid, navier_stokes_conserves_at_walls_and_interfaces) {
#define WAVY GAS("1 + 0.2*sin(2*pi*x)", "0.1", "1") "w = 0.3*cos(2*pi*x)\n"
    static const char *const layouts[] = {
        WALLS(DIFFUSE("2 + t") "w = t\n", INFLOW(GAS("1.2", "0", "1") "evaporation = 0.5\n")),
        WALLS(OUTFLOW, SPECULAR), PERIODIC, SPACE("fluid = 0.3, 0.8") MIRRORS};
    for (size_t i = 0; i < KN_COUNT(layouts); i++) {
        kn_run_options options = viscous;
        options.space_refinement = 0.25;
        const outcome result =
            run(formatted(SPATIAL("0.05", "0.01") INITIAL(WAVY) "%s", layouts[i]), options);
        const kn_conserved lost =
            kn_conserved_add(kn_conserved_add(result.before, 1, result.gained), -1, result.after);
        cr_assert_lt(fabs(lost.mass) + fabs(lost.momentum) + fabs(lost.energy), 1e-12, "row %zu",
                     i);
        kn_profile_free(result.profile);
    }
}

Test(fluid, what_cannot_be_solved_is_refused_by_name) {
#define STEADY "[case]\ndimension = 3\nsteady = yes\neps = 0.01\n"
    static const struct {
        const char *source;
        const kn_run_options *options;
        const char *complaint;
    } rows[] = {
        {STEADY INITIAL(AT_REST) WALLS(DIFFUSE("1"), DIFFUSE("2")), &euler, "no single answer"},
        {NONLINEAR("1", "1") CLOSURE("nonlinear") INITIAL(AT_REST) WALLS(VACUUM, SPECULAR), &euler,
         "is a formula in v"},
        {NONLINEAR("1", "1") CLOSURE("nonlinear") INITIAL(AT_REST)
             WALLS(INFLOW(GAS("1", "0.5", "1")), SPECULAR),
         &euler, "emits gas at rest"},
    };
    for (size_t i = 0; i < KN_COUNT(rows); i++) {
        kn_simulation *simulation = NULL;
        kn_error error;
        cr_assert_neq(trial_finish(rows[i].source, *rows[i].options, &simulation, &error), KN_OK);
        assert_contains(error.message, rows[i].complaint);
    }
}
