/* The keys of real gases and walls. */
#include "gas/collisions.h"
#include "verify/checks/support/case_text.h"
#include "verify/checks/support/trial.h"
#include "verify/unit/support/files.h"

#include <math.h>

TestSuite(case_gas, .timeout = 60);

#define TIMED "[case]\nend_time = 1\n"
#define HEAD(keys) TIMED "eps = 0.1\n" keys
#define IN_3D HEAD("dimension = 3\n")
#define STEADY "[case]\nsteady = yes\neps = 0.1\ndimension = 3\n"
#define AT_REST INITIAL(GAS("1", "0", "1"))
#define BOX AT_REST WALLS(SPECULAR, SPECULAR)
#define LEFT(keys) AT_REST WALLS(keys, SPECULAR)

static kn_problem pose(const char *text, kn_run_options options) {
    kn_problem problem;
    kn_error error;
    cr_assert_eq(trial_problem(text, options, &problem, &error), KN_OK, "%s", error.message);
    return problem;
}

static void expect_value(kn_function function, double s, double v, double expected) {
    const double value = function.evaluate(function.context, s, v);
    cr_expect_float_eq(value, expected, 1e-14 * fabs(expected), "%s is %.17g, not %.17g",
                       function.origin, value, expected);
}

Test(case_gas, every_key_reaches_the_problem) {
    kn_problem problem =
        pose(HEAD("dimension = 3\ntolerance = 1e-5\nfluid_model = navier-stokes\n") SPECIES(
                 "gas_constant = 200\ncollisions = ES-BGK\nprandtl = 0.7\nviscosity = 3*eps\n"
                 "viscosity_temperature = 250\nviscosity_exponent = 0.8\nforce = -2")
                 INITIAL("p = 10 + x\nT = 300 - x\nw = 2*x\n")
                     WALLS(DIFFUSE("310") "w = -50*t\naccommodation = 0.75\n",
                           INFLOW("p = 12\nT = 320 + t\nevaporation = 0.875\n")),
             (kn_run_options){.eps = 0.5});
    const kn_gas *gas = &problem.gas;
    cr_expect(problem.tolerance == 1e-5 && problem.fluid_model == KN_FLUID_NAVIER_STOKES);
    cr_expect(gas->collisions == &kn_es_bgk && gas->prandtl == 0.7 && gas->shear);
    cr_expect(gas->viscosity.mu_ref == 1.5 && gas->viscosity.T_ref == 200 * 250);
    cr_expect(gas->viscosity.exponent == 0.8 && gas->force == -2 && !problem.steady);
    cr_expect(problem.wall[KN_LEFT].specular == 0.25 && problem.wall[KN_RIGHT].rejected == 0.125);
    expect_value(problem.initial.rho, 1, 0, 11.0 / (200 * 299));
    expect_value(problem.initial.T, 1, 0, 200 * 299);
    expect_value(problem.initial.w, 1, 0, 2);
    expect_value(problem.wall[KN_LEFT].data.T, 0, 0, 200 * 310);
    expect_value(problem.wall[KN_LEFT].data.w, 2, 0, -100);
    expect_value(problem.wall[KN_RIGHT].data.rho, 5, 0, 12.0 / (200 * 325));
    expect_value(problem.knudsen, 0, 0, 1.5 * pow(299.5 / 250, 0.8) / 10.5);
    kn_problem_release(&problem);
}

/* Densities at 273.15 K and one atmosphere, of the ideal gases, in kg/m^3. */
Test(case_gas, noble_gases_have_their_densities_and_need_no_eps) {
    static const struct {
        const char *name;
        double rho, viscosity;
    } gases[] = {{"helium", 0.17858, 1.865e-5},
                 {"Neon", 0.90033, 2.975e-5},
                 {"Ar", 1.78228, 2.117e-5},
                 {"krypton", 3.73865, 2.328e-5},
                 {"xe", 5.85751, 2.107e-5}};
    for (size_t i = 0; i < KN_COUNT(gases); i++) {
        kn_problem problem =
            pose(formatted(TIMED SPECIES("name = %s") INITIAL("p = 101325\nT = 273.15\n") PERIODIC,
                           gases[i].name),
                 (kn_run_options){0});
        const kn_function rho = problem.initial.rho;
        cr_expect_float_eq(rho.evaluate(rho.context, 0, 0), gases[i].rho, 2e-5, "%zu", i);
        cr_expect_float_eq(problem.eps * 101325, gases[i].viscosity, 1e-3 * gases[i].viscosity);
        cr_expect(problem.gas.dimension == 3 && problem.gas.collisions == &kn_shakhov);
        cr_expect(kn_gas_prandtl(&problem.gas) == 2. / 3 && !problem.gas.shear);
        kn_problem_release(&problem);
    }
}

Test(case_gas, keys_override_a_named_gas) {
    kn_problem problem =
        pose(TIMED SPECIES("name = argon\ncollisions = bgk\ngas_constant = 2\nviscosity = 1") BOX,
             (kn_run_options){0});
    const kn_viscosity law = problem.gas.viscosity;
    cr_expect(law.mu_ref == 1 && law.T_ref == 546 && law.exponent == 0.81);
    cr_expect_eq(kn_gas_prandtl(&problem.gas), 1);
    kn_problem_release(&problem);
}

Test(case_gas, gamma_gives_the_degrees_of_freedom) {
    static const struct {
        const char *gamma;
        double dimension;
    } rows[] = {{"1.4", 5}, {"5/3", 3}, {"3", 1}, {"1.3", 2 / (1.3 - 1)}};
    for (size_t i = 0; i < KN_COUNT(rows); i++) {
        kn_problem problem =
            pose(formatted(HEAD("") SPECIES("gamma = %s") BOX, rows[i].gamma), (kn_run_options){0});
        cr_expect_eq(problem.gas.dimension, rows[i].dimension);
        kn_problem_release(&problem);
    }
}

Test(case_gas, every_temperature_is_in_kelvin) {
    kn_problem problem =
        pose(LINEAR("1", "1", "p = 24\nT = 3\n") SPECIES("gas_constant = 4\ngamma = 5/3") INITIAL(
                 "F = Maxwellian (v, max(1, 2, 0, 0), 1, 2 + 0*maxwellian(v, 1, 0, (1)))*(1 + 1)\n"
                 "T_transverse = 5\n") WALLS(INFLOW("p = 1\nT = 0.5\n"), SPECULAR),
             (kn_run_options){0});
    cr_expect(problem.gas.reference.rho == 2 && problem.gas.reference.T == 12);
    expect_value(problem.initial.F, 0, 3, 2 * kn_maxwellian((kn_state){2, 1, 8}, 3));
    expect_value(problem.initial.T_transverse, 0, 0, 20);
    expect_value(problem.wall[KN_LEFT].data.rho, 0, 0, (1 - 2 * 4 * 0.5) / 12);
    kn_problem_release(&problem);
}

Test(case_gas, the_gas_constant_changes_only_the_unit_of_temperature) {
    const char *text =
        NONLINEAR("0.02", "0.1") "scheme = paper\n%s" INITIAL("p = 1 + x\nT = 1/%d\n")
            WALLS(DIFFUSE("2/%d"), INFLOW("F = maxwellian(v, 1, 0, 1.5/%d)\n"))
                GRID(VELOCITIES(60, 12) "cells = 10");
    kn_profile *plain = NULL, *kelvin = NULL;
    cr_assert_eq(trial_profile(formatted(text, "", 1, 1, 1), (kn_run_options){0}, &plain, NULL),
                 KN_OK);
    cr_assert_eq(trial_profile(formatted(text, SPECIES("gas_constant = 256"), 256, 256, 256),
                               (kn_run_options){0}, &kelvin, NULL),
                 KN_OK);
    cr_expect_str_eq(kn_profile_note(kelvin, "gas_constant"), "256");
    cr_expect_str_eq(kn_profile_note(kelvin, "units"), "SI");
    cr_expect_null(kn_profile_column(kelvin, KN_W));
    for (size_t i = 0; i < kelvin->rows; i++)
        kelvin->column[KN_T][i] *= 256;
    cr_expect_eq(trial_difference(plain, kelvin).largest, 0);
    kn_profile_free(plain);
    kn_profile_free(kelvin);
}

static const struct {
    const char *text, *first, *second;
    kn_run_options options;
} conflicts[] = {
    {HEAD("") SPECIES("collisions = shakhov") BOX, "collisions: shakhov", "dimension = 1"},
    {IN_3D SPECIES("collisions = es-bgk") BOX, "es-bgk", "--dimension 1", {.dimension = 1}},
    {HEAD("") SPECIES("collisions = shakhov\ngamma = 1.4") BOX, "shakhov", "gamma = 1.4"},
    {IN_3D SPECIES("collisions = shakov") BOX, "did you mean 'shakhov'", "bgk, shakhov, es-bgk"},
    {IN_3D SPECIES("prandtl = 0.7") BOX, "prandtl", "collisions = bgk"},
    {IN_3D SPECIES("collisions = es-bgk\nprandtl = 0.6") BOX, "prandtl", "collisions = es-bgk"},
    {IN_3D SPECIES("gamma = 1.4") BOX, "gamma", "[case] dimension on line 4"},
    {HEAD("") SPECIES("gamma = 1.4") BOX, "gamma", "--dimension", {.dimension = 3}},
    {HEAD("") SPECIES("gamma = 1") BOX, "gamma", "above 1"},
    {TIMED SPECIES("name = argon\ngamma = 1.4") BOX, "gamma", "[gas] name"},
    {TIMED "dimension = 1\n" SPECIES("name = argon") BOX, "name: argon", "dimension = 1"},
    {TIMED SPECIES("name = air") BOX, "unknown gas 'air'", "xenon"},
    {TIMED SPECIES("name = argon") SPACE("knudsen = 1") BOX, "name", "[domain] knudsen"},
    {TIMED SPECIES("viscosity = 1") SPACE("knudsen = 1") BOX, "viscosity", "[domain] knudsen"},
    {HEAD("") SPECIES("viscosity = 1") BOX, "[case] eps", "[gas] viscosity"},
    {TIMED SPECIES("name = neon") BOX, "name", "eps = 2 would change nothing", {.eps = 2}},
    {HEAD("") SPECIES("viscosity_exponent = 1") BOX, "viscosity_exponent", "needs viscosity"},
    {HEAD("") SPECIES("force = 1") BOX, "force", "dimension = 1"},
    {HEAD("") SPECIES("gamma = 2.5") LEFT(DIFFUSE("1") "w = 1\n"), "[left] w", "gamma = 2.5"},
    {HEAD("") LEFT(INFLOW(GAS("1", "0", "1")) "p = 1\n"), "[left] p", "[left] rho"},
    {HEAD("") LEFT(VACUUM "p = 1\n"), "[left] p", "[left] F"},
    {HEAD("") LEFT(VACUUM "evaporation = 0.5\n"), "evaporation", "[left] F"},
    {HEAD("") LEFT(VACUUM "accommodation = 0.5\n"), "accommodation", "type = inflow"},
    {HEAD("") LEFT(DIFFUSE("1") "evaporation = 0.5\n"), "evaporation", "type = diffuse"},
    {HEAD("") LEFT(DIFFUSE("1") "accommodation = 1.1\n"), "accommodation", "[0, 1]"},
    {HEAD("") LEFT("rho = 1\nT = 1\nevaporation = -0.1\n"), "evaporation", "[0, 1]"},
    {HEAD("") LEFT("type = outflow\np = 1\n"), "[left] p", "type = outflow"},
    {IN_3D LEFT(SPECULAR "w = 1\n"), "[left] w", "type = specular"},
    {LINEAR("1", "1", GAS("1", "1", "1")) WALLS("evaporation = 0.5\n", VACUUM), "evaporation",
     "u = 0 in [reference]"},
    {LINEAR("1", "1", GAS("1", "0", "1") "p = 1\n") PERIODIC, "[reference] p", "[reference] rho"},
    {STEADY "end_time = 1\n" BOX, "end_time", "[case] steady"},
    {STEADY "output_times = 0\n" BOX, "output_times", "[case] steady"},
    {STEADY BOX GRID("time_step = 1"), "time_step", "[case] steady"},
    {STEADY BOX, "steady", "--end-time", {.end_time = 1}},
    {STEADY LEFT("p = 1\nT = 1 + t\n"), "[left] T", "[case] steady"},
    {STEADY SPECIES("force = 1") BOX, "force", "[case] steady"},
    {HEAD("") LEFT("p = -3\nT = 2\n"), "[left] p is -3 ", "positive"},
    {HEAD("") SPECIES("gas_constant = 200") LEFT("p = 3\nT = -20\n"), "[left] T is -20 ",
     "positive"},
    {HEAD("scheme = paper\ntolerance = 1e-4\n") BOX, "tolerance", "[case] scheme"},
    {HEAD(CLOSURE("nonlinear") "model = linear\n[reference]\n" GAS("1", "0", "1")) PERIODIC,
     "closure", "[case] model"},
    {HEAD("tolerance = 5\n") BOX, "tolerance", "relative"},
    {HEAD("") SPECIES("gas_constant = 200") LEFT(DIFFUSE("-20")), "[left] T is -20 ", "positive"},
};

static const char *refusal(const char *text, kn_run_options options) {
    kn_simulation *simulation = NULL;
    kn_error error;
    cr_assert_eq(trial_start(text, options, &simulation, &error), KN_BAD_INPUT, "%s", text);
    return formatted("%s", error.message);
}

Test(case_gas, keys_that_do_not_go_together_are_both_named) {
    for (size_t i = 0; i < KN_COUNT(conflicts); i++) {
        const char *message = refusal(conflicts[i].text, conflicts[i].options);
        assert_contains(message, conflicts[i].first);
        assert_contains(message, conflicts[i].second);
    }
}

Test(case_gas, the_papers_scheme_refuses_the_rest_by_name) {
    static const char *const rows[][2] = {
        {IN_3D SPECIES("collisions = shakhov") BOX, "collisions = shakhov"},
        {TIMED SPECIES("viscosity = 1") BOX, "viscosity"},
        {HEAD("") SPECIES("gamma = 1.4") BOX, "gamma"},
        {IN_3D SPECIES("force = 1") BOX, "force"},
        {IN_3D LEFT(DIFFUSE("1") "w = 1\n"), "(w "},
        {HEAD("") LEFT(DIFFUSE("1") "accommodation = 0.5\n"), "accommodation"},
        {HEAD("") LEFT("rho = 1\nT = 1\nevaporation = 0.5\n"), "evaporation"},
        {HEAD("") LEFT("type = outflow\n"), "outflow"},
        {STEADY BOX, "steady"}};
    for (size_t i = 0; i < KN_COUNT(rows); i++) {
        const char *message = refusal(rows[i][0], (kn_run_options){.scheme = KN_SCHEME_PAPER});
        assert_contains(message, rows[i][1]);
        assert_contains(message, "--scheme accurate");
    }
    assert_contains(refusal(HEAD("scheme = paper\n") BOX, (kn_run_options){.tolerance = 1e-4}),
                    "tolerance");
}
