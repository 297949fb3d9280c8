/* The velocities of a steady state, and what its ends decide. */

#include "kinetic/accurate/steady_totals.h"
#include "kinetic/accurate/velocity_demand.h"
#include "verify/unit/kinetic/fixture.h"

TestSuite(steady_parts, .timeout = 60);

/* The fluxes are 4, 18 and 56 on both sides, for d = 3 and the Mach number sqrt(4.8). */
#define AHEAD(sign) GAS("1", sign "4", "2")
#define BEHIND(sign, rho, T) GAS(rho, sign "1.625", T)
#define RHO "32/13"
#define HOT "4.671875"
#define JUMP(x, sign)                                                                              \
    INITIAL(GAS(x " ? 1 : " RHO, x " ? " sign "4 : " sign "1.625", x " ? 2 : " HOT))
#define WIDE STEADY_AT("0.01") SPACE("from = 1\nto = 3")
#define RIGHTWARDS(x, behind) WIDE JUMP("x < " x, "") WALLS(AHEAD(""), behind)

Test(steady_parts, the_ends_decide_which_totals_are_kept) {
    const struct {
        const char *source;
        size_t kept;
        int downstream; /* the side, or -1 */
        const char *refusal;
    } rows[] = {{RIGHTWARDS("2", BEHIND("", RHO, HOT)), 1, KN_RIGHT},
                {RIGHTWARDS("2", OUTFLOW), 1, KN_RIGHT},
                {WIDE JUMP("x > 2", "-") WALLS(OUTFLOW, AHEAD("-")), 1, KN_LEFT},
                {RIGHTWARDS("2", BEHIND("", "1.009*" RHO, HOT)), 1, KN_RIGHT},
                {RIGHTWARDS("2", BEHIND("", "1.011*" RHO, HOT)), 0, -1},
                {RIGHTWARDS("2", BEHIND("", RHO, "1.01*" HOT)), 1, KN_RIGHT},
                {RIGHTWARDS("2", BEHIND("", RHO, "1.012*" HOT)), 0, -1},
                {RIGHTWARDS("2", AHEAD("")), 0, -1},
                {WIDE JUMP("x < 2", "") WALLS(BEHIND("", RHO, HOT), BEHIND("", RHO, HOT)), 0, -1},
                {RIGHTWARDS("1.03", BEHIND("", RHO, HOT)), 1, KN_RIGHT},
                {RIGHTWARDS("2.97", BEHIND("", RHO, HOT)), 1, KN_RIGHT},
                {RIGHTWARDS("1.01", BEHIND("", RHO, HOT)), .refusal = "could stand anywhere"},
                {RIGHTWARDS("2.99", BEHIND("", RHO, HOT)), .refusal = "could stand anywhere"},
                {WIDE INITIAL(GAS("1", "1.3", "1")) WALLS(AT_REST, OUTFLOW), 0, -1},
                {WIDE INITIAL(GAS("1", "1.28", "1")) WALLS(AT_REST, OUTFLOW),
                 .refusal = "give [right] the"},
                {WIDE INITIAL(GAS("1", "x < 2 ? -2 : 0", "1")) WALLS(OUTFLOW, AT_REST), 0, -1},
                {WIDE INITIAL(AT_REST) WALLS(OUTFLOW, AT_REST), .refusal = "give [left] the"},
                {WIDE INITIAL(AT_REST) WALLS(GAS("1e-3", "0", "1"), VACUUM), 0, -1},
                {WIDE INITIAL(AT_REST) WALLS(VACUUM, SPECULAR), .refusal = "but a vacuum"},
                {WIDE INITIAL(AT_REST) WALLS(DIFFUSE("1"), SPECULAR), 1, -1},
                {WIDE INITIAL(AT_REST "w = 1\n") WALLS(SPECULAR, SPECULAR), 3, -1},
                {WIDE INITIAL(AT_REST "w = 1\n") PERIODIC, 4, -1}};
    for (size_t k = 0; k < KN_COUNT(rows); k++) {
        fixture *self = fixture_of(rows[k].source, 1e-3);
        use_uniform_grid(self, 40, 19.5);
        kn_steady_totals totals;
        kn_error error;
        const kn_status status = kn_steady_totals_init(open_solver(self, 2), &totals, &error);
        cr_assert_eq(status, rows[k].refusal ? KN_BAD_INPUT : KN_OK, "row %zu", k);
        if (rows[k].refusal)
            assert_contains(error.message, rows[k].refusal);
        else
            cr_expect(totals.count == rows[k].kept &&
                          totals.downstream ==
                              (rows[k].downstream < 0 ? NULL : self->ends[rows[k].downstream]),
                      "row %zu", k);
    }
}

/* Both gases are given half as much mass again, and lose it. */
Test(steady_parts, a_closed_region_gets_its_mass_back) {
    static const char *const models[] = {"", "model = linear\n[reference]\n" GAS("3", "0", "2")};
    for (size_t k = 0; k < KN_COUNT(models); k++) {
        kn_solver_state *solver = open_solver(
            fixture_of(formatted(STEADY_AT("1") "%s" SPACE("to = 2") INITIAL(GAS("1 + x", "0", "1"))
                                     WALLS(DIFFUSE("1"), SPECULAR),
                                 models[k]),
                       1e-3),
            2);
        kn_steady_totals totals;
        cr_assert_eq(kn_steady_totals_init(solver, &totals, NULL), KN_OK);
        for (size_t n = 0; n < kn_solver_values(solver); n++)
            solver->field[KN_GAS][n] *= 1.5;
        for (size_t n = 0; n < KN_WORK_ROWS * solver->op.lanes.length; n++)
            solver->rows[n] = NAN; /* work space may hold anything */
        kn_steady_totals_restore(&totals, solver, solver->field[KN_GAS]);
        kn_solver_observe(solver, solver->field[KN_GAS]);
        const kn_moments all = totals_in(solver);
        assert_near(all.of[KN_MASS], 4, 1e-12);
        assert_near(all.of[KN_ENERGY], k ? 1.5 * (4 * 2 + 1.5 * 3 * 2) : 1.5 * 4, 1e-12);
    }
}

Test(steady_parts, the_rule_integrates_a_half_maxwellian_to_its_accuracy) {
    for (int digits = 3; digits <= 9; digits += 3) {
        fixture *self = fixture_of(
            STEADY_AT("1") INITIAL(AT_REST) WALLS(DIFFUSE("1"), DIFFUSE("1")), pow(10, -digits));
        choose_grid(self);
        double mass = 0, flux = 0;
        for (size_t j = self->grid.positive; j < self->grid.count; j++) {
            const double v = self->grid.v[j], share = self->grid.weight[j] * exp(-v * v / 2);
            mass += share, flux += share * v;
        }
        assert_near(mass, sqrt(M_PI / 2), pow(10, -digits));
        assert_near(flux, 1, pow(10, -digits));
    }
}

/* Nodes 1 apart hold T > 0.55^2, and three thermal speeds of room. A gas faster than six thermal
 * speeds counts as that warm. */
Test(steady_parts, a_gas_outgrows_the_velocities_when_it_is_too_cold_or_too_hot) {
    const struct {
        kn_state gas;
        bool holds;
    } rows[] = {{{1, 0, 0.31}, true},    {{1, 0, 0.3}, false}, {{1, -3.4, 0.01}, true},
                {{1, 3.2, 0.01}, false}, {{1, 4.4, 4}, true},  {{1, 4.6, 4}, false},
                {{1, -4.4, 4}, true},    {{1, -4.6, 4}, false}};
    fixture *self = fixture_of(STEADY_AT("1") INITIAL(AT_REST) PERIODIC, 1e-3);
    use_uniform_grid(self, 22, 10.5);
    for (size_t k = 0; k < KN_COUNT(rows); k++)
        cr_expect_eq(kn_velocities_hold(&self->setup, &self->grid, rows[k].gas), rows[k].holds,
                     "row %zu", k);
    self->problem.grid.v_max = 10.5;
    cr_expect(kn_velocities_hold(&self->setup, &self->grid, rows[1].gas));
}

/* A gas that was met reaches as far as if it were in the data, and the survey's guess no longer
 * counts. */
Test(steady_parts, the_gases_of_a_coarser_run_set_the_velocities) {
    fixture *self = fixture_of(NONLINEAR("1", "1e-4") INITIAL(AT_REST) PERIODIC, 1e-3);
    kn_gases_met met = {1};
    kn_gases_include(&met, (kn_state){1, 2, 4});
    self->setup.met = &met;
    self->survey.u_max = 99;
    choose_grid(self);
    const double tail =
        sqrt(2 * (log(1e3) + 7)); /* the heat flux weighs e^7 more there than the density */
    assert_near(self->grid.v_max, 2 + 2 * tail, 1e-12);
    assert_near(self->grid.v_min, 2 - 2 * tail, 1e-12);
}

/* The correction is linear in the residual, and that in the density that enters, so a difference is
 * exact. */
Test(steady_parts, the_response_to_the_back_pressure_is_the_derivative_of_the_correction) {
    fixture *self = fixture_of(RIGHTWARDS("2", BEHIND("", RHO, HOT)), 1e-3);
    use_uniform_grid(self, 40, 19.5);
    kn_solver_state *solver = open_solver(self, 2);
    const kn_implicit_equation equation = {0, 1, solver->field[KN_GAS]};
    kn_steady_totals totals;
    double size, before[KN_POINTS * 3 * 2];
    bool usable = false;
    cr_assert_eq(solver->jacobian.local * solver->op.mesh.count, KN_COUNT(before));
    cr_assert(kn_steady_totals_init(solver, &totals, NULL) == KN_OK &&
              kn_ends_at(&solver->op.ends, 0, NULL) == KN_OK);
    kn_steady_totals_press(&totals, solver, 0.25);
    cr_assert_eq(kn_newton_iterate(solver, &equation, &size, NULL), KN_OK);
    memcpy(before, solver->vector[KN_CORRECTION], sizeof before);
    cr_assert(kn_steady_totals_prepare(&totals, solver, &equation, &usable, NULL) == KN_OK &&
              usable);
    kn_steady_totals_press(&totals, solver, 0.75);
    cr_assert_eq(kn_newton_iterate(solver, &equation, &size, NULL), KN_OK);
    for (size_t n = 0; n < KN_COUNT(before); n++)
        assert_near(solver->vector[KN_CORRECTION][n] - before[n],
                    solver->vector[KN_RESPONSES][n] / 2, 1e-10);
}

/* Cold gas that the flow makes at the speed 40 is resolved as if its thermal speed were 40 / (4
 * digits). */
Test(steady_parts, fast_gas_that_the_flow_makes_is_resolved_only_up_to_a_mach_number) {
    fixture *self = fixture_of(NONLINEAR("1", "1e-4") INITIAL(AT_REST) PERIODIC, 1e-4);
    kn_gases_met met = {1};
    kn_gases_include(&met, (kn_state){1, 40, 0.01});
    self->setup.met = &met;
    kn_velocity_demand need;
    cr_assert_eq(kn_demand_find(&self->setup, &need, NULL), KN_OK);
    assert_near(kn_demand_spacing(&need, 1, 40), 0.75 * 2.5, 1e-12);
    assert_near(kn_demand_spacing(&need, 1, 0), 0.75, 1e-12);
}
