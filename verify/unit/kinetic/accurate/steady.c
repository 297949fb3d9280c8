#include "kinetic/cpu.h"
#include "verify/checks/support/steady_cases.h"
#include "verify/checks/support/trial.h"

#include <criterion/criterion.h>
#include <math.h>
#include <string.h>

TestSuite(steady_state, .timeout = 300);

#define RESTING INITIAL(GAS("1", "0", "1"))
#define UNEVEN INITIAL(GAS("1 + sin(7*x)/2", "0.3", "x < 0.3 ? 2 : 1"))
#define UPSTREAM GAS("1", "sqrt(15)", "1")
#define MACH_3 INITIAL(GAS("x < 0.4 ? 1 : 3", "sqrt(15)/(x < 0.4 ? 1 : 3)", "x < 0.4 ? 1 : 11/3"))
#define DOWNSTREAM(rho) GAS(rho, "sqrt(15)/3", "11/3")

static kn_simulation *settled(const char *source, double tolerance) {
    kn_simulation *simulation = NULL;
    kn_error error;
    cr_assert_eq(trial_start(source, (kn_run_options){.tolerance = tolerance}, &simulation, &error),
                 KN_OK, "%s\n%s", source, error.message);
    return simulation;
}

static double value_at(kn_simulation *simulation, kn_column column, double x) {
    kn_profile *profile = NULL;
    cr_assert_eq(kn_simulation_sample(simulation, 1, &x, &profile, NULL), KN_OK);
    const double value = profile->column[column][0];
    kn_profile_free(profile);
    return value;
}

static double distance(kn_simulation *simulation, kn_simulation *finer, kn_column column) {
    enum { PLACES = 1000 };
    double sum = 0;
    for (int i = 0; i < PLACES; i++) {
        const double angle = M_PI * (i + 0.5) / PLACES, x = (1 - cos(angle)) / 2;
        sum += sin(angle) * pow(value_at(simulation, column, x) - value_at(finer, column, x), 2);
    }
    return sqrt(sum * M_PI / (2 * PLACES));
}

Test(steady_state, a_new_simulation_states_at_least_half_its_error) {
    static const char *const sources[] = {
        HEAT_TRANSFER("3", "", ""), STEADY_AT("0.01") RESTING WALLS(GAS("1", "0", "1"), VACUUM),
        STEADY_AT("0.1") RESTING WALLS(DIFFUSE("1"), DIFFUSE("20"))};
    for (size_t i = 0; i < KN_COUNT(sources); i++) {
        kn_simulation *simulation = settled(sources[i], 0), *finer = settled(sources[i], 1e-6);
        double stated = 0;
        cr_assert_eq(kn_simulation_error(simulation, KN_T, &stated, NULL), KN_OK);
        const double ratio = stated / distance(simulation, finer, KN_T);
        cr_expect(ratio > 0.5 && ratio < 20, "row %zu: %g", i, ratio);
        cr_expect_null(kn_simulation_warning(simulation, 0));
        kn_simulation_free(simulation);
        kn_simulation_free(finer);
    }
}

#define HEATED SPECIES("force = 1") RESTING WALLS(SPECULAR, DIFFUSE("1"))

/* Friction heats this gas beyond its first velocities. */
Test(steady_state, is_where_a_long_run_ends) {
    kn_simulation *steady = settled(STEADY_AT("0.3") HEATED, 0);
    kn_simulation *timed = settled(NONLINEAR("60", "0.3") "dimension = 3\n" HEATED, 0);
    cr_assert_eq(kn_simulation_advance(timed, 60, NULL), KN_OK);
    cr_expect_lt(distance(steady, timed, KN_T), 2e-3);
    cr_expect_lt(distance(steady, timed, KN_W), 2e-3);
    kn_simulation_free(steady);
    kn_simulation_free(timed);
}

Test(steady_state, closed_regions_keep_the_totals_that_their_ends_leave_free) {
    static const struct {
        const char *source;
        bool keeps_energy, keeps_momentum;
    } rows[] = {{STEADY_AT("1e9") UNEVEN WALLS(DIFFUSE("1"), DIFFUSE("3"))},
                {STEADY_AT("1e-4") UNEVEN WALLS(SPECULAR, DIFFUSE("3"))},
                {STEADY_AT("1e-8") UNEVEN WALLS(DIFFUSE("1"), DIFFUSE("3"))},
                {STEADY_AT("0.01") UNEVEN WALLS(SPECULAR, DIFFUSE("3") "accommodation = 1e-5\n")},
                {STEADY_AT("100") UNEVEN WALLS(SPECULAR, SPECULAR), true},
                {STEADY_AT("0.01") UNEVEN PERIODIC, true, true}};
    const double mass = 1 + (1 - cos(7)) / 14, hot = 0.3 + (1 - cos(2.1)) / 14;
    for (size_t i = 0; i < KN_COUNT(rows); i++) {
        kn_simulation *simulation = settled(rows[i].source, 0);
        const kn_conserved totals = kn_simulation_totals(simulation);
        cr_expect_float_eq(totals.mass, mass, 1e-8, "row %zu", i);
        cr_expect_float_eq(totals.momentum, rows[i].keeps_momentum * 0.3 * mass, 1e-5);
        if (rows[i].keeps_energy)
            cr_expect_float_eq(totals.energy, 1.5 * (mass + hot) + 0.045 * mass, 1e-7);
        kn_simulation_free(simulation);
    }
}

/* These lose their way on the rough mesh that suits a thinner gas. With BGK's constant mu / p the
 * pressure is uniform and T is linear, but for jumps of order eps. */
Test(steady_state, a_very_dense_gas_is_found_with_every_kernel) {
    static const struct {
        const char *source;
        double middle;
    } rows[] = {{STEADY_AT("1e-8") UNEVEN WALLS(DIFFUSE("1"), DIFFUSE("3")), 2},
                {STEADY_AT("1e-8") INITIAL(GAS("2 - x", "0", "1 + x"))
                     WALLS(DIFFUSE("1"), DIFFUSE("5")),
                 3},
                {STEADY_AT("1e-9") RESTING WALLS(DIFFUSE("1"), DIFFUSE("7")), 4}};
    for (size_t i = 0; i < KN_COUNT(rows); i++) {
        for (kn_kernel kernel = KN_KERNEL_BASELINE; kn_kernel_is_available(kernel); kernel++) {
            kn_simulation *simulation = NULL;
            cr_assert_eq(
                trial_start(rows[i].source, (kn_run_options){.kernel = kernel}, &simulation, NULL),
                KN_OK, "row %zu", i);
            cr_expect_float_eq(value_at(simulation, KN_T, 0.5), rows[i].middle,
                               2e-3 * (rows[i].middle - 1)); /* the tolerance times the range */
            kn_simulation_free(simulation);
        }
    }
}

Test(steady_state, a_thin_shock_stands_where_its_mass_puts_it) {
    static const struct {
        const char *source;
        bool warns;
    } rows[] = {{STEADY_AT("1e-4") MACH_3 WALLS(UPSTREAM, DOWNSTREAM("3"))},
                {STEADY_AT("1e-3") MACH_3 WALLS(UPSTREAM, "type = outflow\n")},
                {STEADY_AT("1e-3") MACH_3 WALLS(UPSTREAM, DOWNSTREAM("3.01")), true}};
    for (size_t i = 0; i < KN_COUNT(rows); i++) {
        kn_simulation *simulation = settled(rows[i].source, 0);
        cr_expect_float_eq(kn_simulation_totals(simulation).mass, 2.2, 1e-6, "row %zu", i);
        cr_expect_float_eq(value_at(simulation, KN_RHO, 0.35), 1, 1e-3);
        cr_expect_float_eq(value_at(simulation, KN_RHO, 0.45), 3, 1e-3);
        const char *warning = kn_simulation_warning(simulation, 0);
        cr_expect(rows[i].warns ? warning && strstr(warning, "-0.0033") : !warning, "row %zu", i);
        kn_simulation_free(simulation);
    }
}

Test(steady_state, says_why_there_is_none) {
    static const char *const rows[][2] = {
        {STEADY_AT("0.1") RESTING WALLS(DIFFUSE("1"), VACUUM), "but a vacuum"},
        {STEADY_AT("0.1") RESTING WALLS(GAS("3", "0", "1"), "type = outflow\n"),
         "subsonic outflow"},
        {STEADY_AT("0.01") RESTING WALLS(UPSTREAM, DOWNSTREAM("3")), "could stand anywhere"}};
    for (size_t i = 0; i < KN_COUNT(rows); i++) {
        kn_simulation *simulation = NULL;
        kn_error error;
        cr_assert_eq(trial_start(rows[i][0], (kn_run_options){0}, &simulation, &error),
                     KN_BAD_INPUT);
        cr_expect(strstr(error.message, rows[i][1]), "%s", error.message);
    }
}
