/* Passes that start again on other velocities, and passes that seek a steady state. */
#include "verify/unit/coupling/rig.h"

TestSuite(pass, .timeout = 120);

#define STEADY "[case]\ndimension = 3\nsteady = yes\neps = 0.01\n"

#define STILL NONLINEAR("1", "0.1") INITIAL(GAS("1", "0", "1")) PERIODIC

static kn_kinetic_report alarm_report;
static kn_kinetic_scheme alarming_scheme;

static const kn_kinetic_report *report_alarm(const void *self) {
    (void)self;
    return &alarm_report;
}

static kn_status fail_to_advance(void *self, double from, double to, kn_conserved passed[2],
                                 kn_error *error) {
    (void)self, (void)from, (void)to, (void)passed;
    return KN_FAIL(error, KN_FAILED, "a misfit");
}

/* Lets the test change the scheme's functions, until the pass starts again. */
static kn_kinetic_scheme *borrow_scheme(kn_pass *pass) {
    alarming_scheme = *pass->domain.kinetic[0].scheme;
    pass->domain.kinetic[0].scheme = &alarming_scheme;
    return &alarming_scheme;
}

static bool expects(const kn_pass *pass, double u, double T) {
    for (const kn_gas_bin *bin = pass->plan.met.bin; bin < pass->plan.met.bin + KN_GAS_BINS; bin++)
        if (bin->rho > 0 && (bin->u_min == u || bin->u_max == u) &&
            (bin->T_min == T || bin->T_max == T))
            return true;
    return false;
}

Test(pass, an_outgrown_grid_is_replaced_three_times_with_room_to_spare) {
    kn_pass *pass = rig_pass(STILL, (kn_run_options){0});
    alarm_report = (kn_kinetic_report){.outgrown = true, .met.T_unit = pass->plan.met.T_unit};
    kn_gases_include(&alarm_report.met, (kn_state){1, -1, 8});
    kn_gases_include(&alarm_report.met, (kn_state){1, 2, 8});
    for (int alarms = 1; alarms <= 4; alarms++) {
        kn_error error;
        borrow_scheme(pass)->report = report_alarm;
        must(kn_pass_step(pass, 0.01 * alarms, &error));
        cr_assert_eq(pass->regrids, alarms < 3 ? alarms : 3);
    }
    cr_assert(expects(pass, -1, 4) && expects(pass, 2, 4) && expects(pass, -1, 1.3 * 8) &&
              expects(pass, 2, 1.3 * 8));
    cr_assert_gt(pass->domain.grid.v_max, 2 + 3 * sqrt(8));
}

Test(pass, a_misfit_changes_what_the_user_left_open) {
    static const struct {
        const char *grid;
        bool too_narrow;
        double T, refinement, expected_T; /* no refinement: the pass fails */
    } rows[] = {{"", true, 4, 1, 1.3 * 4},
                {"", false, 0.1, 1, 0.05},
                {"", false, 4, 1.5, 2},
                {GRID("v_max = 9"), true, 4},
                {GRID("v_max = 9"), false, 0.1, 1, 0.05},
                {GRID("velocities = 80"), false, 0.1},
                {GRID("velocities = 80"), true, 4, 1, 1.3 * 4}};
    for (size_t i = 0; i < KN_COUNT(rows); i++) {
        kn_pass *pass = rig_pass(formatted(STILL "%s", rows[i].grid), (kn_run_options){0});
        kn_error error;
        borrow_scheme(pass)->advance = fail_to_advance;
        pass->domain.misfit = (kn_misfit){true, rows[i].too_narrow, {1, 0.5, rows[i].T}};
        cr_assert_eq(kn_pass_step(pass, 0.01, &error), rows[i].refinement ? KN_OK : KN_FAILED,
                     "row %zu", i);
        cr_assert(!rows[i].refinement || (expects(pass, 0.5, rows[i].expected_T) &&
                                          pass->plan.velocity_refinement == rows[i].refinement),
                  "row %zu", i);
    }
}

Test(pass, a_steady_fluid_passes_on_the_heat_that_it_takes_and_starts_its_clock_at_zero) {
    const kn_domain *domain =
        &rig_pass(STEADY INITIAL(GAS("1", "0", "1")) WALLS(DIFFUSE("1"), DIFFUSE("2")),
                  BY_NAVIER_STOKES)
             ->domain;
    cr_assert(domain->time == 0 && domain->passed[KN_LEFT].energy == 0 &&
              domain->passed[KN_RIGHT].energy == 0);
    const kn_fluid *fluid = &domain->fluid;
    const double q = fluid->method->end_flux(fluid->self, KN_LEFT).of[KN_ENERGY];
    assert_near(fluid->method->end_flux(fluid->self, KN_RIGHT).of[KN_ENERGY], q,
                1e-6 * -q); /* as far as it has settled */
}

/* Nothing holds an inviscid gas back from a force. */
Test(pass, a_fluid_that_never_settles_is_refused) {
    const char *message = rig_refusal(STEADY SPECIES("force = 0.01") INITIAL(GAS("1", "0", "1"))
                                          WALLS(GAS("1", "0", "1"), "type = outflow\n"),
                                      BY_EULER);
    assert_contains(message, "no steady state was found: after 5000 steps");
}

Test(pass, the_papers_interface_names_the_velocities_that_it_needs) {
    const char *source =
        NONLINEAR("0.001", "0.1") SPACE("fluid = 0.5, 1") INITIAL(GAS("1", "0", "1"))
            WALLS(SPECULAR, SPECULAR) GRID("cells = 10\nv_max = 7\nvelocities = %d");
    const kn_run_options options = {KN_SOLVER_COUPLED, KN_SCHEME_PAPER};
    assert_contains(rig_warning(&rig_finished(formatted(source, 16), options)->domain,
                                KN_WARN_COARSE_INTERFACE),
                    "velocities = 32 or more");
    cr_assert_eq(rig_finished(formatted(source, 32), options)->domain.warnings.count, 0);
}
