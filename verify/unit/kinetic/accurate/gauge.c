/* The measure of errors, which steers the mesh, the steps and the iterations. */
#include "kinetic/accurate/step_error.h"
#include "kinetic/accurate/widths.h"
#include "verify/unit/kinetic/fixture.h"

TestSuite(accurate_gauge, .timeout = 60);

#define MOVING(rho)                                                                                \
    SPATIAL("1", "0.2")                                                                            \
    SPECIES("collisions = shakhov")                                                                \
    SPACE("to = 2") INITIAL(GAS(rho, "0.7", "3") "w = -1.1\n") PERIODIC

static const kn_state moving = {2, 0.7, 3};

static kn_solver_state *solver_with(const char *source, int elements) {
    return open_solver(fixture_of(source, 1e-6), elements);
}

/* Of the first element's gas. Central differences err by 1e-10. */
static kn_field_values slope_of_fields(const kn_solver_state *solver, int moment) {
    kn_field_values slope = {{0}};
    for (int sign = -1; sign <= 1; sign += 2) {
        kn_moments moved = kn_solver_mean(solver, 0);
        moved.of[moment] += sign * 1e-5;
        const kn_fields fields = kn_gas_fields(solver->op.gas, &moved);
        for (int k = 0; k < KN_FIELDS; k++)
            slope.of[k] += sign * kn_field_values_of(&fields).of[k] / 2e-5;
    }
    return slope;
}

Test(accurate_gauge, an_error_of_the_moments_is_the_change_of_each_field) {
    kn_solver_state *solver = solver_with(MOVING("x < 1 ? 2 : 1"), 2);
    const kn_field_values unit = kn_field_units(moving.rho, moving.T);
    kn_gauge gauge = solver->gauge;
    assert_near(gauge.disturbance.size, 0.5, 1e-12);
    for (int moment = 0; moment < KN_MOMENTS; moment++) {
        const kn_field_values slope = slope_of_fields(solver, moment);
        kn_moments error = {{0}};
        error.of[moment] = 1;
        double local = 0;
        for (int k = 0; k < KN_FIELDS; k++) {
            gauge.per_scale = (kn_field_values){{0}};
            gauge.per_scale.of[k] = 3;
            assert_near(kn_gauge_error(&gauge, solver->op.gas, 0, &error).global,
                        3 * fabs(slope.of[k]), 1e-8);
            if (k <= KN_FIELD_T || k == KN_FIELD_W)
                local = fmax(local, fabs(slope.of[k]) / unit.of[k] / 0.5);
        }
        assert_near(kn_gauge_error(&gauge, solver->op.gas, 0, &error).local, local, 1e-8);
        const double fast = 2 * sqrt(moving.T) + 0.7 + 1.1;
        assert_near(kn_gauge_change(&gauge, &solver->op.collider, 0, error.of),
                    moment < KN_CONSERVED ? local
                                          : pow(fast, -kn_moment_order(moment)) / moving.rho / 0.5,
                    1e-8);
    }
}

/* A step of the density on a share s of the domain deviates by 2 s (1 - s) from its mean. */
Test(accurate_gauge, the_filled_share_is_that_of_the_disturbance) {
    assert_near(solver_with(MOVING("x < 0.25 ? 2 : 1"), 8)->gauge.filled, 4 * 0.125 * 0.875, 1e-12);
    assert_near(solver_with(MOVING("x < 1e-6 ? 2 : 1"), 8)->gauge.filled, 1e-4, 1e-12);
    assert_near(solver_with(MOVING("2"), 8)->gauge.filled, 1, 0);
    const kn_gauge *faint = &solver_with(MOVING("x < 1e-6 ? 2.002 : 2"), 8)->gauge;
    assert_near(faint->filled, 3 * faint->disturbance.round_off / 1e-6, 1e-12);
}

/* Here mu / p = 0.2 and T = 3, so the gas diffuses at 0.6. */
Test(accurate_gauge, an_error_counts_as_far_as_diffusion_leaves_it) {
    const kn_gauge *gauge = &solver_with(MOVING("2"), 2)->gauge;
    for (int past = 0; past < 2; past++) {
        assert_near(kn_gauge_weight(gauge, 0, 0.1, -past).global, 1, 0);
        assert_near(kn_gauge_weight(gauge, 0, 0.1, -past).local, 1, 0);
    }
    /* After 1e4 collisions, free flight's share of the damping, 0.004, is the largest other term.
     */
    assert_near(kn_gauge_weight(gauge, 0, 20, 2000).global, 1 / (1 + 0.6 * 2000 / 400), 1e-3);
    assert_near(kn_gauge_weight(gauge, 0, 0.01, 0.1).global, 1 / (1 + 0.004 * 3 * 100), 1e-12);
    /* At six digits, half of an error acts at sqrt(0.9 * 16e-3) free paths. */
    assert_near(kn_gauge_weight(gauge, 0, 0.12 * 0.2 * sqrt(3), 2000).local, 0.5, 1e-12);
}

/* Galerkin's error goes with the fourth power of the width, so a jump 16 times as large halves it.
 */
Test(accurate_gauge, a_jump_asks_for_a_width_by_its_fourth_root) {
    double wanted[2];
    for (int k = 0; k < 2; k++) {
        fixture *self = fixture_of(
            NONLINEAR("1", "1e-9") INITIAL(GAS("1 + sin(pi*x)^2", "0", "1")) PERIODIC, 1e-5);
        kn_solver_state *solver = open_solver(self, 64);
        solver->resolution.fixed_mesh = false;
        for (size_t point = 0; point < kn_solver_points(solver); point++) {
            const double x = place_of(solver, point);
            set_gas(solver, point,
                    (kn_state){1 + (x > 0.25 && x < 0.5) * (k ? 16e-6 : 1e-6) + (x > 0.75), 0, 1},
                    0);
        }
        kn_solver_observe(solver, solver->field[KN_GAS]);
        double excess;
        cr_assert_eq(kn_measure_widths(solver, solver->field[KN_GAS], 1, 0, &excess, NULL), KN_OK);
        assert_near(excess, 3.9, 1e-12); /* at the large jumps: two bisections */
        assert_near(solver->wanted[15], solver->wanted[16], 1e-7);
        wanted[k] = solver->wanted[16];
    }
    assert_near(wanted[0] / wanted[1], 2, 1e-4);
}

/* A contact on elements that may not be bisected, but not a smooth gas. */
Test(accurate_gauge, a_front_thinner_than_the_mesh_may_be_is_reported) {
    const struct {
        const char *rho;
        double captured;
        bool unresolved;
    } rows[] = {{"x < 0.5 ? 1 : 2", 0, true},
                {"x < 0.5 ? 1 : 2", 1e-3, false},
                {"2 + sin(2*pi*x)", 0, false}};
    for (size_t k = 0; k < KN_COUNT(rows); k++) {
        kn_solver_state *solver = solver_with(
            formatted(NONLINEAR("1", "1e-9") INITIAL(GAS("%s", "0", "1")) PERIODIC, rows[k].rho),
            64);
        double excess;
        for (size_t point = 0; point < kn_solver_points(solver); point++)
            solver->op.shock_time[point] = rows[k].captured;
        cr_assert_eq(kn_measure_widths(solver, solver->field[KN_GAS], 1, 0, &excess, NULL), KN_OK);
        cr_expect_eq(solver->report.unresolved, rows[k].unresolved, "row %zu", k);
    }
}

Test(accurate_gauge, a_step_errs_most_where_the_gas_changes_fastest) {
    fixture *self = fixture_of(
        NONLINEAR("1", "0.1") INITIAL(GAS("1 + exp(-((x - 0.6)/0.1)^2)", "0", "1")) PERIODIC, 1e-3);
    use_uniform_grid(self, 16, 5);
    kn_solver_state *solver = open_solver(self, 15);
    for (size_t e = 0; e < solver->op.mesh.count; e++)
        solver->coarseness[e] = 1;
    kn_step step = {0, 1e-9, {0, 1}, 1e-12, .first_order = true};
    cr_assert_eq(kn_step_try(solver, &step, NULL), KN_OK);
    kn_step_accept(solver, &step);
    double excess[2], x = 0;
    for (int k = 0; k < 2; k++) {
        step = (kn_step){1, k ? 2e-4 : 1e-4, {0, 2}, 1e-12};
        cr_assert(kn_step_try(solver, &step, NULL) == KN_OK && step.converged);
        excess[k] = kn_step_excess(solver, &step, &x);
        assert_near(x, 0.6, 0.1);
        assert_near(remainder(15 * x - 0.5, 1), 0, 1e-12);
    }
    /* The embedded result errs by dt^4, and the next term is up to 16 v dt / h = 0.2 of that.
     */
    assert_near(excess[1] / excess[0], 16, 3);
}
