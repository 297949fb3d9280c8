#include "verify/checks/support/case_text.h"
#include "verify/checks/support/trial.h"
#include "verify/unit/support/program.h"

#include <math.h>

TestSuite(history, .timeout = 120);

#define GAP(eps)                                                                                   \
    NONLINEAR("0.05", eps)                                                                         \
    INITIAL(GAS("1", "0", "1")) WALLS(INFLOW(GAS("1.2", "0", "1")), DIFFUSE("4"))

static const kn_history_row *history_of(kn_simulation *simulation, size_t *count) {
    const kn_history_row *rows = NULL;
    kn_error error;
    cr_assert_eq(kn_simulation_history(simulation, count, &rows, &error), KN_OK, "%s",
                 error.message);
    return rows;
}

static kn_simulation *finished(const char *text, kn_run_options options) {
    kn_simulation *simulation = NULL;
    kn_error error;
    cr_assert_eq(trial_finish(text, options, &simulation, &error), KN_OK, "%s", error.message);
    return simulation;
}

/* Without collisions the gas that arrives stays as it was, so the fluxes are constant: a half
 * Maxwellian carries the mass rho sqrt(T / 2 pi), and with d = 3 the energy 2 T times that. */
Test(history, starts_with_the_free_molecular_fluxes_and_ends_at_the_present) {
    for (kn_scheme scheme = KN_SCHEME_PAPER; scheme <= KN_SCHEME_ACCURATE; scheme++) {
        kn_simulation *simulation =
            finished(GAP("1e9"), (kn_run_options){.scheme = scheme, .dimension = 3, .history = 1});
        size_t count = 0;
        const kn_history_row *rows = history_of(simulation, &count);
        cr_assert(count >= 2 && rows[0].t == 0 && rows[count - 1].t == 0.05);
        const double arriving = 1 / sqrt(2 * M_PI), grid = 5e-3; /* the paper's, at v = 0 */
        for (const kn_history_row *row = rows; row < rows + count; row++) {
            cr_expect(row == rows || row->t > row[-1].t);
            cr_expect_float_eq(row->flux[KN_LEFT].mass, 0.2 * arriving, grid * 0.2);
            cr_expect_float_eq(row->flux[KN_RIGHT].mass, 0, 1e-14);
            cr_expect_float_eq(row->flux[KN_RIGHT].momentum, 1.5, grid * 1.5);
            cr_expect_float_eq(row->flux[KN_RIGHT].energy, -6 * arriving, grid * 6);
            cr_expect_float_eq(row->total.mass, 1 + row->t * row->flux[KN_LEFT].mass, 1e-5);
        }
        kn_simulation_free(simulation);
    }
}

Test(history, the_papers_fluid_has_fluxes_that_add_up_to_its_totals) {
    kn_simulation *simulation =
        finished(GAP("1e-4"),
                 (kn_run_options){KN_SOLVER_COUPLED, KN_SCHEME_PAPER, .cells = 40, .history = 1});
    size_t count = 0;
    const kn_history_row *rows = history_of(simulation, &count);
    cr_assert_geq(count, 3);
    cr_expect_eq(rows[0].flux[KN_LEFT].mass, rows[1].flux[KN_LEFT].mass);
    for (const kn_history_row *row = rows + 1; row < rows + count; row++) {
        const double gain = row->flux[KN_LEFT].energy - row->flux[KN_RIGHT].energy;
        cr_expect_gt(gain, 0);
        cr_expect_float_eq(row->total.energy - row[-1].total.energy, gain * (row->t - row[-1].t),
                           1e-13);
    }
    kn_simulation_free(simulation);
}

Test(history, unless_it_is_asked_for_holds_the_present_only) {
    kn_simulation *simulation = finished(GAP("1"), (kn_run_options){.scheme = KN_SCHEME_PAPER});
    size_t count = 0;
    const kn_history_row *rows = history_of(simulation, &count);
    cr_expect(count == 1 && rows->t == 0.05);
    cr_expect_eq(rows->total.mass, kn_simulation_totals(simulation).mass);
    cr_expect_eq(kn_simulation_history(simulation, NULL, &rows, NULL), KN_BAD_INPUT);
    kn_simulation_free(simulation);
}

Test(history, the_command_writes_it_and_the_profile_stays_the_same) {
    const char *file = scratch_file("gap.ini", GAP("1"));
    const program_result both = KNUDSEN("run", file, "--history", "-", "--threads", "1");
    assert_exit(both, 0);
    assert_contains(both.out, KNUDSEN("run", file, "--threads", "1").out);
    assert_contains(both.out, "\nt,left_mass_flux,left_momentum_flux,left_energy_flux,"
                              "right_mass_flux,right_momentum_flux,right_energy_flux,"
                              "mass,momentum,energy\n0,");
    assert_contains(KNUDSEN("run", file, "--history", file).err, "named twice");
}
