/* knudsen slip and knudsen evaporation, and the gases and walls of knudsen layer. */
#include "output/evaporation_plot.h"
#include "verify/unit/support/program.h"

#include <stdlib.h>

TestSuite(wall_commands, .timeout = 240);

/* Row 0 follows the header. */
static double cell(const char *table, int row, int column) {
    for (int i = 0; i <= row; i++)
        table = strchr(table, '\n') + 1;
    for (int i = 0; i < column; i++)
        table = strchr(table, ',') + 1;
    return strtod(table, NULL);
}

Test(wall_commands, slip_prints_the_coefficients_and_writes_the_layers) {
    const program_result result =
        KNUDSEN("slip", "--accommodation", "1/2", "--profile", "layers.csv");
    kn_slip slip;
    assert_exit(result, 0);
    cr_assert_eq(kn_slip_coefficients(NULL, 0.5, &slip, NULL), KN_OK);
    assert_contains(result.out, "viscous_slip,thermal_slip,temperature_jump\n");
    cr_assert_float_eq(cell(result.out, 0, 1), slip.thermal_slip, 1e-9);
    const char *layers = strstr(file_content(scratch_path("layers.csv")), "distance,");
    for (int column = 1; column <= 4; column++)
        cr_assert_lt(fabs(cell(layers, 200, column)), 1e-4 * fabs(cell(layers, 0, column)));
}

Test(wall_commands, evaporation_prints_a_row_for_each_mach_number_and_draws) {
    const program_result result = KNUDSEN("evaporation", "--mach", "0,pow(2,-1),-0.2", "--T-far",
                                          "1.5", "--plot", "figure.svg");
    assert_exit(result, 0);
    assert_contains(result.out, "mach,p,T,rho,mass_flux,recoil,energy_flux\n0,1,1,1,0,1,0\n0.5,");
    const double p = cell(result.out, 1, 1), T = cell(result.out, 1, 2);
    cr_assert_float_eq(cell(result.out, 1, 4), 0.5 * p * sqrt(2 * M_PI * 5 / 3 / T), 1e-6);
    cr_assert_float_eq(cell(result.out, 1, 5), p * (1 + 5.0 / 12), 1e-6);
    cr_assert_eq(cell(result.out, 2, 2), 1.5);
    cr_assert_gt(cell(result.out, 2, 1), 1);
    assert_contains(file_content(scratch_path("figure.svg")), "Schrage");
}

/* Knight's sonic values as quoted; for weak flow Schrage's flux is 2 a / (2 - a) times the excess.
 */
Test(wall_commands, the_engineering_relations_have_their_known_values) {
    const kn_state sonic = knight_state(3, 1, 1);
    cr_assert_float_eq(sonic.rho * sonic.T, 0.2062, 5e-5);
    cr_assert_float_eq(sonic.T, 0.6691, 5e-5);
    cr_assert_float_eq(schrage_mass_flux(0.5, (kn_state){1 - 1e-6, 0, 1}), 1e-6 * 2 / 3, 1e-11);
}

Test(wall_commands, a_solid_wall_leaves_its_own_equilibrium_alone) {
    const program_result result =
        KNUDSEN("layer", "--rho", "2", "--u", "0", "--T", "3", "--inflow", "0", "--gamma", "1.4",
                "--evaporation", "0", "--accommodation", "0.6", "--T-wall", "3");
    assert_exit(result, 0);
    cr_assert_float_eq(cell(result.out, 0, 0), 2, 1e-9);
    cr_assert_float_eq(cell(result.out, 0, 2), 3, 1e-9);
}

Test(wall_commands, refuse_bad_input_by_name) {
#define LAYER "layer", "--rho=1", "--u=0", "--T=1", "--inflow=0"
    static const struct {
        const char *message, *words[9];
    } rows[] = {
        {"accommodation is 0", {"slip", "--accommodation", "0"}},
        {"did you mean 'shakhov'", {"slip", "--collisions", "shakov"}},
        {"needs dimension 3", {"slip", "--collisions", "es-bgk", "--gamma", "1.4"}},
        {"Prandtl number", {"slip", "--prandtl", "0.7"}},
        {"along a wall", {"slip", "--gamma", "3"}},
        {"reaches Mach 1", {"evaporation", "--mach", "1.2"}},
        {"give --T-far", {"evaporation", "--mach", "-0.5"}},
        {"negative --mach", {"evaporation", "--mach", "0.5", "--T-far", "1"}},
        {"entry 2 is empty", {"evaporation", "--mach", "0.5,"}},
        {"coefficient is 2", {"evaporation", "--evaporation", "2"}},
        {"no pressure", {"evaporation", "--mach=-0.2", "--T-far=1", "--evaporation=0.1"}},
        {"times the wall's", {"evaporation", "--mach=-0.2", "--T-far=1000"}},
        {"knudsen evaporation", {LAYER, "--closure=nonlinear"}},
        {"'galerkin' takes only", {LAYER, "--closure=galerkin", "--gamma=1.4"}},
        {"--T-wall", {LAYER, "--evaporation=0.5"}},
        {"no accommodation", {LAYER, "--evaporation=0.5", "--T-wall=1", "--closure=marshak"}}};
    for (size_t i = 0; i < KN_COUNT(rows); i++) {
        const program_result result = run_program(knudsen_path(), rows[i].words);
        assert_exit(result, 2);
        assert_contains(result.err, rows[i].message);
        cr_assert_str_empty(result.out);
    }
}
