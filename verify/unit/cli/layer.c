#include "verify/checks/support/layer_trial.h"
#include "verify/unit/support/program.h"

#include <stdlib.h>

TestSuite(layer_command, .timeout = 120);

#define AT_REST "layer", "--rho", "1", "--u", "0", "--T", "1"

static kn_state parse_state(const char *row) {
    char *rest;
    const double rho = strtod(row, &rest), u = strtod(rest + 1, &rest), T = strtod(rest + 1, &rest);
    cr_assert_str_eq(rest, "\n");
    return (kn_state){rho, u, T};
}

static kn_state printed_state(program_result result) {
    static const char header[] = "rho,u,T\n";
    assert_exit(result, 0);
    cr_assert_eq(strncmp(result.out, header, strlen(header)), 0, "%s", result.out);
    return parse_state(result.out + strlen(header));
}

Test(layer_command, prints_the_end_state_and_takes_the_transverse_temperature_from_F) {
    const program_result result =
        KNUDSEN("layer", "--rho", "2", "--u", "-3/10", "--T", "1.5", "--wall", "right",
                "--dimension", "3", "--inflow", "maxwellian(v, 2.2, 0.1, 1.6)");
    const layer_trial trial = {{KN_RIGHT, .dimension = 3}, {2, -0.3, 1.5}, {2.2, 0.1, 1.6}};
    kn_state end;
    cr_assert_eq(layer_trial_end(trial, &end, NULL), KN_OK);
    cr_assert_lt(state_distance(printed_state(result), kn_state_add(trial.reference, 1, end)),
                 1e-12);
    cr_assert_str_empty(result.err);
}

Test(layer_command, a_hotter_transverse_motion_heats_the_gas) {
    const kn_state end = printed_state(KNUDSEN(AT_REST, "--dimension", "3", "--T-transverse", "1.1",
                                               "--inflow", "maxwellian(v, 1, 0, 1)"));
    cr_assert(end.T > 1.02 && end.T < 1.1, "%g", end.T);
}

Test(layer_command, writes_the_profile_and_the_returning_distribution) {
    const kn_state end = printed_state(KNUDSEN(AT_REST, "--inflow", "maxwellian(v, 1, 0, 1.2)",
                                               "--profile", "z.csv", "--returning", "v.csv"));
    const char *profile = file_content(scratch_path("z.csv"));
    assert_contains(profile, "\nz,rho,u,T\n0,");
    assert_contains(profile, "\n50,");
    cr_assert_lt(state_distance(parse_state(strstr(profile, "\n50,") + 4), end), 1e-7);
    assert_contains(file_content(scratch_path("v.csv")), "\nv,F\n-8,");
    assert_contains(file_content(scratch_path("v.csv")), "\n0,0.");
}

Test(layer_command, warns_of_negative_mass_and_galerkin_fails_on_hot_inflow) {
    const program_result exact = KNUDSEN(AT_REST, "--inflow", "maxwellian(v, 1, 0, 4)");
    assert_exit(exact, 0);
    assert_contains(exact.err, "negative mass");
    const program_result galerkin =
        KNUDSEN(AT_REST, "--inflow", "maxwellian(v, 1, 0, 4)", "--closure", "galerkin");
    assert_exit(galerkin, 1);
    assert_contains(galerkin.err, "'exact'");
    cr_assert_str_empty(galerkin.out);
}

Test(layer_command, bad_input_names_its_cause_and_writes_nothing) {
    static const char *const cases[][4] = {/* inflow, option, value, message */
                                           {"x", "--wall", "left", "--inflow"},
                                           {"sqrt(v - 1)", "--wall", "left", "not finite"},
                                           {"v < 2", "--dimension", "3", "--T-transverse"},
                                           {"0", "--T-transverse", "1", "--dimension 3"},
                                           {"0", "--dimension", "2", "1 or 3"},
                                           {"0", "--modes", "1000", "256"},
                                           {"0", "--returning", "no/such.csv", "no/such.csv"},
                                           {"0", "--returning", "z.csv", "z.csv"}};
    for (size_t i = 0; i < KN_COUNT(cases); i++) {
        const program_result result = KNUDSEN(AT_REST, "--inflow", cases[i][0], cases[i][1],
                                              cases[i][2], "--profile", "z.csv");
        assert_exit(result, 2);
        assert_contains(result.err, cases[i][3]);
        cr_assert_str_empty(result.out);
        cr_assert_not(file_exists(scratch_path("z.csv")));
    }
}
