/* The implicit equations. A wrong Jacobian still converges, only slowly, so it is held here to the
 * cases in which it is exact. */
#include "kinetic/accurate/esdirk.h"
#include "kinetic/accurate/newton.h"
#include "verify/unit/kinetic/fixture.h"

TestSuite(accurate_implicit, .timeout = 60);

static double power_sum(const double *weight, int power) {
    double sum = 0;
    for (int k = 0; k < KN_STAGES; k++)
        sum += weight[k] * pow(kn_esdirk.times[k], power);
    return sum;
}

/* With stages of second order, these are all the conditions. The tolerance is a few roundings. */
Test(accurate_implicit, the_tableau_has_orders_four_and_three) {
    const double *c = kn_esdirk.times, *b = kn_esdirk.a[KN_STAGES - 1];
    double nested = 0;
    for (int i = 0; i < KN_STAGES; i++) {
        assert_near(power_sum(kn_esdirk.a[i], 0), c[i], 1e-15);
        assert_near(power_sum(kn_esdirk.a[i], 1), c[i] * c[i] / 2, 1e-15);
        assert_near(kn_esdirk.a[i][i], i ? 0.25 : 0, 0);
        nested += b[i] * power_sum(kn_esdirk.a[i], 2);
    }
    assert_near(nested, 1. / 12, 1e-15);
    for (int power = 0; power < 4; power++)
        assert_near(power_sum(b, power), 1. / (power + 1), 1e-15);
    for (int power = 0; power < 3; power++)
        assert_near(power_sum(kn_esdirk.embedded, power), 1. / (power + 1), 1e-15);
    for (int i = 1; i < KN_STAGES; i++) /* these have five decimals */
        for (int power = 0; power < i && power < 3; power++)
            assert_near(power_sum(kn_esdirk.guess[i], power), pow(c[i], power), 2e-5);
}

static size_t unknown_count(const kn_solver_state *solver) {
    return solver->jacobian.local * solver->op.mesh.count;
}

/* Applies one correction, and returns the largest residual before it. */
static double iterate(kn_solver_state *solver, double shift) {
    const kn_implicit_equation equation = {0, shift, solver->field[KN_GAS]};
    double size, largest = 0;
    cr_assert_eq(kn_newton_iterate(solver, &equation, &size, NULL), KN_OK);
    for (size_t n = 0; n < unknown_count(solver); n++) {
        largest = kn_larger(largest, fabs(solver->vector[KN_RESIDUAL][n]));
        solver->vector[KN_ITERATE][n] += solver->vector[KN_CORRECTION][n];
    }
    return largest;
}

#define HEAD NONLINEAR("1", "0.1") "%s%s" SPECIES("%s") SPACE("knudsen = 0.05 + x^2")
#define LINEARISED(u) "model = linear\n[reference]\n" GAS("1.3", u, "0.8")

static const struct {
    const char *head, *gas, *along;
} gases[] = {{"dimension = 1\n", "collisions = bgk", ""},
             {"dimension = 3\n", "collisions = shakhov", ""},
             {"dimension = 3\n", "collisions = bgk", "w = 0.3 + x\n"},
             {"dimension = 3\n", "collisions = es-bgk", "w = 0.3 + x\n"},
             {"dimension = 3\n", "collisions = shakhov", "w = 0.3 + x\n"}};

static fixture *gas_between(size_t gas, const char *model, const char *walls) {
    return fixture_of(formatted(HEAD INITIAL(GAS("1 + x/3", "0.2 - x/2", "1.2 + x^2/4")) "%s%s",
                                gases[gas].head, model, gases[gas].gas, gases[gas].along, walls),
                      1e-3);
}

/* Three flux moments say all about three velocities, so with six the Jacobian of a linear gas is
 * exact. What is left is round-off times its condition number, which is under 1e4. */
Test(accurate_implicit, one_iteration_solves_a_linear_gas_of_six_velocities) {
    static const char *const ends[] = {WALLS(MAXWELL("1", "0.3"), MAXWELL("-1", "0.6")), PERIODIC,
                                       WALLS(INFLOW(AT_REST), VACUUM), WALLS(VACUUM, DIFFUSE("1"))};
    for (size_t n = 0; n < KN_COUNT(gases) * KN_COUNT(ends); n++) {
        fixture *self =
            gas_between(n % KN_COUNT(gases), LINEARISED("0"), ends[n / KN_COUNT(gases)]);
        const double v[] = {-2.3, -1.1, -0.3, 0.3, 1.1, 2.3}, weight[] = {1.4, 1, 0.6, 0.6, 1, 1.4};
        cr_assert_eq(kn_velocity_grid_from_rule(6, v, weight, -3, 3, &self->grid, NULL), KN_OK);
        self->setup.kernel = n % 2 ? KN_KERNEL_BASELINE : self->setup.kernel;
        kn_solver_state *solver = open_solver(self, 3);
        const double first = iterate(solver, 0.7), second = iterate(solver, 0.7);
        cr_expect_lt(second, 1e-11 * first, "case %zu: %g after %g", n, second, first);
    }
}

/* One element between open ends has every velocity, and in equilibrium a cubic holds the slope of
 * any target. A change of 1e-6 then leaves its square, and 1e-7 of itself through the differences
 * that give the target's slope. */
Test(accurate_implicit, the_jacobian_of_one_element_is_the_derivative_of_its_residual) {
    for (size_t n = 0; n < 2 * KN_COUNT(gases); n++) {
        const char *gas =
            formatted(GAS("1.3", "0.2", "1.2") "%s", *gases[n / 2].along ? "w = 0.3\n" : "");
        fixture *self =
            fixture_of(formatted(HEAD INITIAL("%s") WALLS("%s", "%s"), gases[n / 2].head,
                                 n % 2 ? LINEARISED("0.4") : "", gases[n / 2].gas, gas, gas, gas),
                       1e-3);
        use_uniform_grid(self, 44, 11);
        kn_solver_state *solver = open_solver(self, 1);
        kn_transport_unknowns(&solver->op, solver->field[KN_GAS], solver->vector[KN_ITERATE]);
        for (int k = 0; k < 6; k++) {
            solver->factored = false;
            iterate(solver, 3);
        }
        for (size_t k = 0; k < unknown_count(solver); k++)
            solver->vector[KN_ITERATE][k] += 1e-6 * sin((double)k);
        const double first = iterate(solver, 3), second = iterate(solver, 3);
        cr_expect_lt(second, 1e-5 * first, "case %zu: %g after %g", n, second, first);
    }
}

/* Round-off in sums of a few hundred terms of order one. */
Test(accurate_implicit, a_single_corrected_iterate_conserves) {
    for (size_t n = 0; n < KN_COUNT(gases); n++) {
        fixture *self = gas_between(n, "", WALLS(MAXWELL("2", "0.4"), INFLOW(AT_REST)));
        kn_solver_state *solver = open_solver(self, 3);
        const kn_moments before = totals_in(solver);
        const kn_implicit_equation equation = {0, 5, solver->field[KN_GAS]};
        double size, *unknowns = solver->vector[KN_KEPT];
        kn_moments flux[2];
        kn_transport_unknowns(&solver->op, solver->field[KN_GAS], solver->vector[KN_ITERATE]);
        cr_assert_eq(kn_newton_iterate(solver, &equation, &size, NULL), KN_OK);
        kn_newton_finish(solver, flux);
        kn_solver_observe(solver, solver->op.equilibrium);
        for (int k = 0; k < KN_CONSERVED; k++)
            assert_near(5 * (totals_in(solver).of[k] - before.of[k]), flux[0].of[k] - flux[1].of[k],
                        1e-12);
        kn_transport_unknowns(&solver->op, solver->op.equilibrium, unknowns);
        for (size_t k = 0; k < unknown_count(solver); k++)
            assert_near(unknowns[k], solver->vector[KN_ITERATE][k], 1e-12);
    }
}

static kn_solver_state *between_plates(const char *eps, const char *u, size_t velocities) {
    fixture *self = fixture_of(formatted(NONLINEAR("1", "%s") INITIAL(GAS("1", "%s", "1"))
                                             WALLS(MAXWELL("1.5", "0.3"), MAXWELL("0.8", "0.6")),
                                         eps, u),
                               1e-3);
    use_uniform_grid(self, velocities, 8);
    kn_solver_state *solver = open_solver(self, 8);
    kn_transport_unknowns(&solver->op, solver->field[KN_GAS], solver->vector[KN_ITERATE]);
    return solver;
}

/* The halves have no padding, so lane j and lane j + half are mirror images. */
Test(accurate_implicit, what_enters_meets_both_walls_laws_at_once) {
    enum { VELOCITY_COUNT = 32 };
    kn_ends *ends = &between_plates("1", "0", VELOCITY_COUNT)->op.ends;
    const kn_lanes *lanes = ends->lanes;
    const size_t half = VELOCITY_COUNT / 2;
    double entering[VELOCITY_COUNT], leaving[VELOCITY_COUNT], onto[2] = {0};
    cr_assert_eq(lanes->width, VELOCITY_COUNT);
    cr_assert_eq(kn_ends_at(ends, 0, NULL), KN_OK);
    for (size_t j = 0; j < VELOCITY_COUNT; j++) {
        ends->transmission[j] = exp(-0.3 / fabs(lanes->v[j]));
        ends->free_flight[j] = exp(-pow(lanes->v[j] - 0.4, 2)) / 10;
    }
    kn_ends_solve(ends, KN_REDUCED_F, entering);
    for (size_t j = 0; j < VELOCITY_COUNT; j++) {
        leaving[j] = ends->free_flight[j] + ends->transmission[j] * entering[j];
        onto[j < half ? KN_RIGHT : KN_LEFT] += lanes->weight[j] * fabs(lanes->v[j]) * leaving[j];
    }
    for (size_t j = 0; j < VELOCITY_COUNT; j++) {
        const kn_side side = j < half ? KN_LEFT : KN_RIGHT;
        const double mirrored = ends->specular[side] * leaving[(j + half) % VELOCITY_COUNT];
        cr_assert_float_eq(entering[j], mirrored + onto[side] * ends->diffuse[j], 1e-13);
    }
}

Test(accurate_implicit, a_solved_stage_needs_no_further_correction) {
    kn_solver_state *solver = between_plates("0.01", "x < 0.5 ? 0.3 : -0.3", 32);
    const kn_implicit_equation equation = {0, 100, solver->field[KN_GAS], 1e-6};
    kn_moments flux[2];
    bool converged = false;
    double left = NAN;
    cr_assert_eq(kn_newton_solve(solver, &equation, flux, &converged, NULL), KN_OK);
    cr_assert(converged);
    cr_assert_eq(kn_newton_iterate(solver, &equation, &left, NULL), KN_OK);
    cr_assert_leq(left, equation.tolerance, "%g", left);
}

static bool solves(kn_solver_state *solver, double tolerance) {
    kn_moments flux[2];
    bool converged = false;
    const kn_implicit_equation equation = {0, 1, solver->field[KN_GAS], tolerance};
    cr_assert_eq(kn_newton_solve(solver, &equation, flux, &converged, NULL), KN_OK);
    return converged;
}

Test(accurate_implicit, newton_gives_up_after_twelve_iterations_or_a_breakdown) {
    kn_solver_state *slow = between_plates("0.1", "x", 32),
                    *broken = between_plates("0.1", "x", 32);
    for (size_t n = 0; n < kn_solver_values(slow); n++)
        slow->field[KN_GAS][n] *= 1.1;
    broken->field[KN_GAS][5] = NAN;
    cr_assert(!solves(slow, 0) && slow->report.sweeps <= 12 && slow->report.sweeps > 6);
    cr_assert(!solves(broken, 1e9) && broken->report.sweeps == 1);
}

/* Walls that disturb a quiet gas must not be held to a share of its faint disturbance. They count
 * as one of 1e-3 at most, however large they are. */
Test(accurate_implicit, a_new_disturbance_is_iterated_like_one_of_a_thousandth) {
    const double sizes[] = {1e-3, 1e-5, 1e-9};
    double sweeps[KN_COUNT(sizes)];
    for (size_t k = 0; k < KN_COUNT(sizes); k++) {
        kn_solver_state *solver = between_plates("0.1", "0", 32);
        solver->gauge.disturbance.size = sizes[k];
        cr_assert(solves(solver, 1e-3));
        sweeps[k] = solver->report.sweeps;
        cr_assert_eq(sweeps[k], sweeps[0]);
    }
}

/* Near equilibrium the Jacobian leaves just the part of the gas at a face that its few modes miss.
 */
Test(accurate_implicit, each_iteration_shrinks_the_residual_tenfold) {
    kn_solver_state *solver = between_plates("1e-3", "x < 0.5 ? 1e-3 : -1e-3", 32);
    double before = INFINITY;
    for (int iteration = 0; iteration < 4; iteration++) {
        solver->factored = false;
        const double size = iterate(solver, 10);
        cr_assert_lt(size, before / 10, "%g after %g", size, before);
        before = size;
    }
}

static kn_collider collider_of(const kn_gas *gas) {
    static kn_velocity_grid grid; /* nodes 0.5 apart, the inner ones on [-5, 5] */
    cr_assert(grid.v || kn_velocity_grid_uniform(23, 5.5, &grid, NULL) == KN_OK);
    return kn_collider_of(gas, &grid);
}

Test(accurate_implicit, the_unknowns_are_the_moments_that_a_model_reads) {
    const struct {
        kn_gas gas;
        size_t count;
    } rows[] = {{{3}, 3},
                {{3, .shear = true}, 4},
                {{3, .collisions = &kn_es_bgk}, 4},
                {{3, .collisions = &kn_es_bgk, .shear = true}, 7},
                {{3, .collisions = &kn_shakhov}, 5},
                {{3, .collisions = &kn_shakhov, .shear = true}, 9}};
    for (size_t k = 0; k < KN_COUNT(rows); k++)
        cr_expect_eq(collider_of(&rows[k].gas).count, rows[k].count, "row %zu", k);
    for (int k = 0; k < KN_MOMENTS; k++) { /* each function holds this many speeds itself */
        const int speeds[KN_REDUCED] = {0, 2, 1, 2, 3};
        cr_expect_eq(kn_moment_order(k),
                     kn_moment_terms[k][0].power + speeds[kn_moment_terms[k][0].function]);
    }
}

/* The grid holds |u| < 5 and (0.55 * 0.5)^2 < T < 10^2. */
Test(accurate_implicit, a_target_conserves_on_the_nearest_gaussian_that_the_grid_holds) {
    const kn_gas gas = {3, .shear = true};
    const kn_collider collider = collider_of(&gas);
    const double least = 0.075625;
    const struct {
        kn_state gas;
        double u, theta, w;
    } rows[] = {{{2, 4.9, 99}, 4.9, 99, 0.5},  {{2, -4.9, 0.08}, -4.9, 0.08, 0.5},
                {{2, 1, 0.07}, 1, least, 0.5}, {{2, 1, -1}, 1, least, 0.5},
                {{-2, 1, 3}, 1, 3, 0.5},       {{2, 1, 101}, 1, 100, 0.5},
                {{2, 5.1, 3}, 5, 3, 0},        {{2, -5.1, 3}, -5, 3, 0}};
    for (size_t k = 0; k < KN_COUNT(rows); k++) {
        const kn_conserved U = kn_gas_conserved(&gas, rows[k].gas);
        const double unknowns[] = {U.mass, U.momentum, U.energy + U.mass / 8, U.mass / 2};
        kn_target target;
        kn_collider_target(&collider, unknowns, &target);
        assert_near(target.series.u, rows[k].u, 1e-12);
        assert_near(target.series.theta, rows[k].theta, 1e-12);
        assert_near(target.w, rows[k].w, 1e-12);
        assert_near(target.state.rho, 2, 1e-12);
        for (int m = 0; m < KN_CONSERVED; m++)
            assert_near(kn_series_moments(&target.series, KN_REDUCED).of[m], unknowns[m], 1e-11);
    }
}
