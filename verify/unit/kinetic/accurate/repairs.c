/* What the accurate scheme does about fronts that it cannot resolve: it captures shocks, keeps the
 * gas positive, and reads a gas where the cubics hold none. */
#include "kinetic/accurate/positivity.h"
#include "kinetic/accurate/reading.h"
#include "kinetic/accurate/shocks.h"
#include "verify/unit/kinetic/fixture.h"

TestSuite(accurate_repairs, .timeout = 60);

/* In sums of a few hundred terms of order one. */
static const double ROUND_OFF = 1e-12;

enum { CELLS = 64 };

/* The front is one element wide, the window 0.4 of that, and the reach two elements. */
static kn_solver_state *captured(const char *eps, const char *u, const char *T, const char *ends) {
    fixture *self = fixture_of(formatted(NONLINEAR("1", "%s") SPACE("from = 1\nto = 3")
                                             INITIAL(GAS("3", "%s", "%s")) "%s",
                                         eps, u, T, ends),
                               1e-3);
    self->survey.in_x.count = 0; /* so that the mesh is even */
    use_uniform_grid(self, 32, 12);
    kn_solver_state *solver = open_solver(self, CELLS);
    kn_capture_shocks(solver, 0.5);
    return solver;
}

#define OPEN WALLS(VACUUM, VACUUM)
static const double WIDTH = 2.0 / CELLS;

/* A jump of 1 falls as far across one window as across three, which leaves 0.6 of it. */
static const double VISCOSITY = 2.5 * 0.4 * WIDTH * 0.6;

Test(accurate_repairs, a_shock_gets_the_viscosity_that_makes_it_a_front_wide) {
    const kn_solver_state *solver =
        captured("1e-6", "x < 2 ? 0.7 : -0.3", "x < 2.03125 ? 1.5 : 2", OPEN);
    const size_t count = kn_solver_points(solver), last = count / 2 + 1; /* within a window */
    const double *raised = solver->op.shock_time;
    assert_near(raised[count / 2], VISCOSITY / 2, 1e-7); /* the front is 1.000001 elements */
    for (size_t point = count / 2; point < count; point++) {
        const double s = (place_of(solver, point) - place_of(solver, last)) / (2 * WIDTH);
        const double tapered = s < 1 ? VISCOSITY / 2 * pow(1 - s * s, 2) : 0;
        cr_assert(s < 0 || (raised[point] <= tapered * 1.0001 + ROUND_OFF &&
                            raised[point] >= tapered / 3),
                  "%g of %g at %g", raised[point], tapered, s);
        assert_near(raised[count - 1 - point], raised[point], ROUND_OFF);
    }
    const double reach = place_of(solver, last) - 2 + 4 * WIDTH;
    cr_assert_eq(solver->report.shock_count, 1);
    assert_near(solver->report.shock[0].from, 2 - reach, 1e-6);
    assert_near(solver->report.shock[0].to, 2 + reach, 1e-6);
}

Test(accurate_repairs, a_wall_mirrors_a_shock_and_a_periodic_seam_hides_none) {
    const size_t count = CELLS * KN_POINTS, half = count / 2;
    const double *open = captured("1e-6", "x < 2 ? 0.5 : -0.5", "2", OPEN)->op.shock_time;
    const double *seam = captured("1e-6", "x < 2 ? -0.5 : 0.5", "2", PERIODIC)->op.shock_time;
    const double *walls =
        captured("1e-6", "x < 2 ? -0.5 : 0.5", "2", WALLS(SPECULAR, DIFFUSE("2")))->op.shock_time;
    const double *leaving = captured("1e-6", "x < 2 ? -0.5 : 0.5", "2", OPEN)->op.shock_time;
    for (size_t point = 0; point < count; point++) {
        /* Beside an end u is not interpolated across the jump, which changes a window's edge. */
        assert_near(seam[point], open[(point + half) % count], 0.3 * open[half]);
        assert_near(walls[point], seam[point], ROUND_OFF);
        assert_near(walls[point], walls[count - 1 - point], ROUND_OFF);
        assert_near(leaving[point], 0, 0);
    }
    assert_near(walls[0], open[half], ROUND_OFF);
    const char *const one_wall[] = {WALLS(SPECULAR, VACUUM), WALLS(VACUUM, SPECULAR)};
    for (kn_side side = KN_LEFT; side <= KN_RIGHT; side++) {
        const double *raised =
            captured("1e-6", "x < 2 ? -0.5 : 0.5", "2", one_wall[side])->op.shock_time;
        assert_near(raised[0], side == KN_LEFT ? walls[0] : 0, ROUND_OFF);
        assert_near(raised[count - 1], side == KN_RIGHT ? walls[0] : 0, ROUND_OFF);
    }
    for (int side = -1; side <= 1; side += 2) { /* one element from the seam */
        const char *u =
            side < 0 ? "x > 2 && x < 2.96875 ? 0.5 : -0.5" : "x > 1.03125 && x < 2 ? -0.5 : 0.5";
        const double *beside = captured("1e-6", u, "2", PERIODIC)->op.shock_time;
        for (size_t point = 0; point < count; point++)
            assert_near(beside[(point + half + side * KN_POINTS) % count], open[point], ROUND_OFF);
    }
}

/* The gas's own viscosity is 2 eps. */
Test(accurate_repairs, only_steep_and_strong_compressions_are_named_as_shocks) {
    const struct {
        const char *eps, *u;
        size_t shocks;
        bool raised;
    } rows[] = {{"0.009", "x < 2 ? 0.5 : -0.5", 1, true},
                {"0.0097", "x < 2 ? 0.5 : -0.5", 0, false},
                {"0.027", "x < 2 ? 1.5 : -1.5", 1, true},
                {"1e-6", "x < 2 ? -0.5 : 0.5", 0, false},
                {"1e-6", "-sin(pi*x)", 0, false},
                {"1e-6", "x < 1.5 ? 0 : x < 2 ? 2 : 1.95", 1, true},
                {"1e-6", "x < 1.5 ? 0 : x < 2 ? 2 : 1.97", 0, true},
                {"1e-6", "x < 1.5 ? 1 : x < 2 ? 0 : -1", 2, true},
                {"1e-6", "x < 1.75 ? 1 : x < 2 ? 0 : -1", 1, true}};
    for (size_t k = 0; k < KN_COUNT(rows); k++) {
        const kn_solver_state *solver = captured(rows[k].eps, rows[k].u, "2", OPEN);
        cr_expect_eq(solver->report.shock_count, rows[k].shocks, "row %zu", k);
        cr_expect_eq(kn_transport_captures(&solver->op, CELLS / 2), rows[k].raised, "row %zu", k);
    }
}

/* A gas with rho = 2 and T = 1.5 that moves along both axes, in elements 0.1, 0.3, 0.3 and 0.3
 * wide. */
static kn_solver_state *uneven(void) {
    fixture *self = fixture_of(SPATIAL("1", "1") INITIAL(GAS("2", "0.4", "1.5") "w = -0.6\n")
                                   WALLS(INFLOW(GAS("6", "0.4", "1.5") "w = -0.6\n"), VACUUM),
                               1e-3);
    kn_marks_add(&self->survey.in_x, 0.1, true, 0);
    return open_solver(self, 3);
}

/* Gives an element the density rho + slope (2 s - 1), and T likewise, for s from 0 to 1. */
static void tilt(kn_solver_state *solver, size_t e, double rho, double rho_slope, double T,
                 double T_slope) {
    for (size_t i = 0; i < KN_POINTS; i++) {
        const double s = 2 * solver->op.element.x[i] - 1;
        set_gas(solver, e * KN_POINTS + i, (kn_state){rho + rho_slope * s, 0.4, T + T_slope * s},
                -0.6);
    }
    kn_solver_observe(solver, solver->field[KN_GAS]);
}

static void repair(kn_solver_state *solver, bool expected) {
    const kn_moments before = totals_in(solver);
    kn_keep_positive(solver);
    cr_assert_eq(solver->report.repairs, expected);
    for (int k = 0; k < KN_CONSERVED; k++)
        assert_near(totals_in(solver).of[k], before.of[k], ROUND_OFF);
}

Test(accurate_repairs, a_cubic_is_shrunk_until_its_ends_keep_a_twentieth_of_the_mean) {
    static const double rows[][4] = {
        /* the slopes of rho and T over their means, before and after */
        {0.94, 0, 0.94, 0},   {0.97, 0, 0.95, 0},   {-1.5, 0, -0.95, 0},
        {0, -0.94, 0, -0.94}, {0, -0.97, 0, -0.95}, {0, 1.1, 0, 0.95}};
    for (size_t k = 0; k < KN_COUNT(rows); k++) {
        kn_solver_state *solver = uneven();
        const double *row = rows[k], s = 2 * solver->op.element.x[0] - 1;
        tilt(solver, 2, 2, 2 * row[0], 1.5, 1.5 * row[1]);
        memcpy(solver->field[KN_SLOPE], solver->field[KN_GAS],
               kn_solver_values(solver) * sizeof(double));
        repair(solver, row[0] != row[2] || row[1] != row[3]);
        const kn_state first = kn_moments_state(solver->op.gas, &solver->moments[2 * KN_POINTS]);
        assert_near(first.rho, 2 * (1 + row[2] * s), ROUND_OFF);
        assert_near(first.T, 1.5 * (1 + row[3] * s), ROUND_OFF);
        cr_assert_arr_eq(solver->field[KN_SLOPE], solver->field[KN_GAS],
                         kn_solver_values(solver) * sizeof(double));
    }
}

Test(accurate_repairs, an_empty_element_borrows_from_the_neighbour_with_more_heat) {
    /* The densities before and after. A loan is half of the lender, or less by a power of two if
     * twice the debt is less. */
    static const double rows[][2][4] = {{{2, -0.1, 2, 2}, {2, 0.15, 1.75, 2}},
                                        {{9, -0.1, 2, 2}, {7.875, 0.275, 2, 2}},
                                        {{-0.1, 2, 2, 9}, {0.275, 1.875, 2, 9}},
                                        {{9, 2, 2, -0.7}, {9, 2, 1, 0.3}},
                                        {{-0.1, 2, -1.5, 2}, {0.275, 0.9375, 0.4375, 1}},
                                        {{-0.01, -0.01, 2, 2}, {0.021875, 0.010625, 1.96875, 2}},
                                        {{2, 2, -0.01, -0.01}, {2, 1.96875, 0.010625, 0.000625}}};
    for (size_t k = 0; k < KN_COUNT(rows); k++) {
        kn_solver_state *solver = uneven();
        for (size_t e = 0; e < 4; e++)
            tilt(solver, e, rows[k][0][e], 0, 1.5, 0);
        repair(solver, true);
        for (size_t e = 0; e < 4; e++)
            assert_near(kn_solver_mean(solver, e).of[KN_MASS], rows[k][1][e], ROUND_OFF);
    }
}

static double density_read(const kn_solver_state *solver, double t, double x) {
    double row[KN_REDUCED * 256];
    cr_assert_leq(solver->op.lanes.grid->count, 256);
    kn_read_row(solver, t, x, row);
    return kn_row_moments(solver->op.gas, solver->op.lanes.grid, row).mass;
}

/* A reading is halved towards the nearest mean that is a gas, and once more when it has become one.
 */
Test(accurate_repairs, a_reading_is_a_gas_and_leaves_the_solution_alone) {
    kn_solver_state *solver = uneven();
    tilt(solver, 1, 1, 3, 1.5, 0);
    assert_near(density_read(solver, 0, 0.325), 2.5, ROUND_OFF);
    assert_near(density_read(solver, 0, 0.1), 0.625, ROUND_OFF);
    tilt(solver, 1, -1, 0, 1.5, 0);
    tilt(solver, 2, 7, 0, 1.5, 0);
    assert_near(density_read(solver, 0, 0.2), 5, ROUND_OFF);
    tilt(solver, 2, -1, 0, 1.5, 0);
    assert_near(density_read(solver, 0, 0.2), 1.25, ROUND_OFF);
    tilt(solver, 3, -1, 0, 1.5, 0);
    assert_near(density_read(solver, 0, 1), 1.25, ROUND_OFF);
    assert_near(kn_solver_mean(solver, 3).of[KN_MASS], -1, ROUND_OFF);
}

/* The velocities are chosen for three digits. */
Test(accurate_repairs, a_reading_at_a_wall_has_what_the_wall_sends_in) {
    const kn_solver_state *solver = uneven();
    const double rightwards = erfc(-0.4 / sqrt(3)) / 2;
    assert_near(density_read(solver, 0, 0), 2, ROUND_OFF);
    assert_near(density_read(solver, 0.5, 0), 2 + 4 * rightwards, 1e-3);
    assert_near(density_read(solver, 0.5, 1), 2 * rightwards, 1e-3);
}

Test(accurate_repairs, shocks_past_the_sixteenth_join_the_last) {
    fixture *self =
        fixture_of(NONLINEAR("1", "1e-9") INITIAL(GAS("1", "floor(20*x)/(-10)", "1")) OPEN, 1e-3);
    use_uniform_grid(self, 16, 7);
    kn_solver_state *solver = open_solver(self, 200);
    kn_capture_shocks(solver, 0.5);
    const kn_interval last = solver->report.shock[KN_MAX_SHOCKS - 1];
    cr_assert_eq(solver->report.shock_count, KN_MAX_SHOCKS);
    assert_near(last.from, 0.8 - 0.022, 1e-3); /* two reaches, from within a window */
    assert_near(last.to, 0.95 + 0.022, 1e-3);
}
