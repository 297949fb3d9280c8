/* Ordinary problems with known answers, at the default tolerance, and what they may cost. */
#include "verify/checks/support/case_text.h"
#include "verify/checks/support/trial.h"
#include "verify/study/sampling.h"
#include "verify/unit/support/files.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

TestSuite(accurate_problems, .timeout = 300);

#define AT_REST GAS("1", "0", "1")
#define PULSED(time, eps, rho)                                                                     \
    NONLINEAR(time, eps) INITIAL(AT_REST) WALLS(INFLOW(GAS(rho, "0", "1")), SPECULAR)

static kn_error error;

static kn_simulation *finished(const char *source, kn_run_options options) {
    kn_simulation *simulation = NULL;
    cr_assert_eq(trial_finish(source, options, &simulation, &error), KN_OK, "%s", error.message);
    cr_assert_null(kn_simulation_warning(simulation, 0), "%s",
                   kn_simulation_warning(simulation, 0));
    return simulation;
}

static kn_profile *profile_of(const char *source, kn_run_options options) {
    kn_simulation *simulation = finished(source, options);
    kn_profile *profile = NULL;
    cr_assert_eq(kn_simulation_profile(simulation, &profile, &error), KN_OK);
    cr_assert_eq(kn_simulation_note_errors(simulation, profile, &error), KN_OK);
    kn_simulation_free(simulation);
    return profile;
}

/* A pulse adds its half-range flux, its integral over sqrt(2 pi); a slab its own mass. */
Test(accurate_problems, brief_and_thin_data_keep_their_mass) {
    const struct {
        const char *source;
        double added;
    } rows[] = {
        {PULSED("0.2", "1000", "t >= 0.0502 && t < 0.0503 ? 1.5 : 1"), 0.5e-4 / sqrt(2 * M_PI)},
        {PULSED("0.11", "1000", "1 + 0.5*exp(-((t - 0.1)/0.002)^2)"), 1e-3 / M_SQRT2},
        {NONLINEAR("0.05", "0.01") INITIAL(GAS("x > 0.7003 && x < 0.7004 ? 101 : 1", "0", "1"))
             WALLS(SPECULAR, SPECULAR),
         0.01}};
    for (size_t k = 0; k < KN_COUNT(rows); k++) {
        kn_simulation *simulation = finished(rows[k].source, (kn_run_options){.tolerance = 3e-3});
        const double added = kn_simulation_totals(simulation).mass - 1;
        cr_assert_float_eq(added / rows[k].added, 1, 3e-4, "row %zu adds %g", k, added);
        kn_simulation_free(simulation);
    }
}

/* A tail of 1e-3 is right to its own size, because u and T there are. */
Test(accurate_problems, effusion_follows_the_error_function) {
    const char *source = NONLINEAR("0.1", "1e6") INITIAL(GAS("1e-6", "0", "1"))
        WALLS(INFLOW(AT_REST), INFLOW(GAS("1e-6", "0", "1")));
    kn_profile *profile = profile_of(source, (kn_run_options){.tolerance = 3e-3});
    const double exact = 1e-6 + (1 - 1e-6) * erfc(3 / M_SQRT2) / 2;
    cr_assert_float_eq(kn_profile_interpolate(profile, KN_RHO, 0.3) / exact, 1, 3e-3);
    kn_profile_free(profile);
}

/* Behind the shock, Rankine and Hugoniot's state; at its foot, that of a mesh of 200 elements. */
Test(accurate_problems, a_reflected_shock_is_resolved) {
    const char *source = NONLINEAR("0.4", "3e-3") INITIAL(GAS("1", "-2", "1"))
        WALLS(SPECULAR, INFLOW(GAS("1", "-2", "1")));
    kn_profile *profile = profile_of(source, (kn_run_options){.dimension = 3});
    const double speed = sqrt(31) / 3 - 2.0 / 3;
    cr_assert_float_eq(kn_profile_interpolate(profile, KN_RHO, 0.3), (speed + 2) / speed, 2e-3);
    cr_assert_float_eq(kn_profile_interpolate(profile, KN_U, 0.5), -1.912, 2e-3);
    cr_assert_null(kn_profile_note(profile, "captured shocks"));
    kn_profile_free(profile);
}

static double count_in_note(const kn_profile *profile, const char *before) {
    const char *note = kn_profile_note(profile, "kinetic grid"), *at = strstr(note, before);
    cr_assert_not_null(at, "%s", note);
    return strtod(at + strlen(before), NULL);
}

/* Fourier's law with BGK's temperature jump at both walls, after 600 crossings of sound. An
 * explicit scheme takes a million steps, and a good Jacobian few more sweeps than the step has
 * stages. */
Test(accurate_problems, a_dense_gap_settles_in_few_steps_with_every_model) {
    const struct {
        const char *model;
        double prandtl, jump;
    } rows[] = {{"bgk", 1, 1.302716}, {"shakhov", 2. / 3, 1.954073}, {"es-bgk", 2. / 3, 1.952396}};
    for (size_t k = 0; k < KN_COUNT(rows); k++) {
        const char *source = formatted(
            NONLINEAR("2000", "1e-3") "dimension = 3\nmodel = linear\n[reference]\n" AT_REST
                SPECIES("collisions = %s") INITIAL(GAS("0", "0", "0"))
                    WALLS(DIFFUSE("1"), DIFFUSE("0")),
            rows[k].model);
        kn_profile *profile = profile_of(source, (kn_run_options){.dimension = 3});
        const double q = 2.5e-3 / rows[k].prandtl / (1 + 2 * rows[k].jump * M_SQRT2 * 1e-3);
        cr_assert_float_eq(kn_profile_interpolate(profile, KN_Q, 0.5) / q, 1, 2e-4, "%s",
                           rows[k].model);
        const double steps = count_in_note(profile, "after ");
        cr_assert_lt(steps, 1000);
        cr_assert_lt(count_in_note(profile, "steps in "), 8 * steps);
        kn_profile_free(profile);
    }
}

#define SOD(eps)                                                                                   \
    NONLINEAR("0.15", eps)                                                                         \
    INITIAL(GAS("x < 0.5 ? 1 : 0.125", "0", "x < 0.5 ? 1 : 0.8")) WALLS(SPECULAR, SPECULAR)

/* The counts are deterministic. They hold the benchmark's speed against a peer, with a third to
 * spare. */
Test(accurate_problems, a_shock_tube_takes_few_elements_steps_and_sweeps) {
    kn_profile *profile = profile_of(SOD("1e-3"), (kn_run_options){.dimension = 3});
    cr_assert_lt(count_in_note(profile, ""), 70);
    cr_assert_lt(count_in_note(profile, "after "), 140);
    cr_assert_lt(count_in_note(profile, "steps in "), 1250);
    cr_assert_lt(strtod(kn_profile_note(profile, "velocity grid"), NULL), 30);
    cr_assert_lt(note_number(profile, "relative error"), 4e-4);
    kn_profile_free(profile);
}

/* The exact shock stands at x = 0.7767. */
Test(accurate_problems, a_thin_shock_is_named_and_left_out) {
    kn_profile *profile =
        profile_of(SOD("1e-5"), (kn_run_options){.dimension = 3, .tolerance = 1e-2});
    double from = 0, to = 0;
    cr_assert_eq(
        sscanf(kn_profile_note(profile, "captured shocks"), "x = %lf to %lf at", &from, &to), 2);
    cr_assert(from > 0.72 && from < 0.77 && to > 0.78 && to < 0.83, "%g to %g", from, to);
    cr_assert_lt(note_number(profile, "error_u"), 2e-3);
    kn_profile_free(profile);
}

Test(accurate_problems, a_missed_tolerance_is_said_with_its_place_and_cure) {
    kn_simulation *simulation = finished(SOD("1e-3"), (kn_run_options){.dimension = 3, .cells = 8});
    double estimate = 0;
    cr_assert_eq(kn_simulation_error(simulation, KN_U, &estimate, &error), KN_OK);
    cr_assert_gt(estimate, 5e-3);
    const char *warning = kn_simulation_warning(simulation, 0);
    assert_contains(warning, "the tolerance 0.001 is not met at t = 0.15");
    assert_contains(warning, "largest near x = 0.");
    assert_contains(warning, "remove the [grid]");
    cr_assert_eq(kn_simulation_error(simulation, KN_W, &estimate, &error), KN_BAD_INPUT);
    kn_simulation_free(simulation);
}
