/* Parts whose faults a whole run hides, since it iterates or adapts until they no longer show. Each
 * is held to its own equations. */
#include "kinetic/accurate/newton.h"
#include "kinetic/accurate/positivity.h"
#include "kinetic/accurate/shocks.h"
#include "verify/checks/support/case_text.h"
#include "verify/checks/support/trial.h"
#include "verify/unit/support/files.h"

#include <math.h>
#include <stdlib.h>

TestSuite(accurate_part_laws, .timeout = 60);

#define PLATE(T, accommodation) DIFFUSE(T) "accommodation = " accommodation "\n"

enum { VELOCITY_COUNT = 32 };

/* Round-off in sums of a few hundred terms of order one. */
static const double ROUND_OFF = 1e-13;

static kn_error error;
static kn_problem problem;
static kn_velocity_grid grid;
static kn_boundary *walls[2];
static kn_solver_state solver;

static void set_up(void) {
    static kn_survey survey;
    static kn_kinetic_setup setup;
    const char *source = NONLINEAR("0.1", "1") INITIAL(GAS("1", "0", "1"))
        WALLS(PLATE("1.5", "0.3"), PLATE("0.8", "0.6"));
    cr_assert_eq(trial_problem(source, (kn_run_options){0}, &problem, &error), KN_OK, "%s",
                 error.message);
    cr_assert_eq(kn_survey_problem(&problem, &survey, &error), KN_OK);
    cr_assert_eq(kn_velocity_grid_uniform(VELOCITY_COUNT, 8, &grid, &error), KN_OK);
    for (kn_side side = KN_LEFT; side <= KN_RIGHT; side++)
        cr_assert_eq(kn_boundary_new(&problem, side, false, &grid, &walls[side], &error), KN_OK);
    setup = (kn_kinetic_setup){&problem,
                               &survey,
                               problem.domain,
                               .space_refinement = 1,
                               .velocity_refinement = 1,
                               .accuracy = 1e-3,
                               .threads = 1};
    cr_assert_eq(kn_solver_init(&solver, &setup, &grid, walls, &error), KN_OK, "%s", error.message);
}

static void tear_down(void) {
    kn_solver_free(&solver);
    kn_boundary_free(walls[KN_LEFT]);
    kn_boundary_free(walls[KN_RIGHT]);
    kn_velocity_grid_free(&grid);
    kn_problem_release(&problem);
}

/* The halves have no padding, so lane j and lane j + half are mirror images. */
Test(accurate_part_laws, what_enters_meets_both_walls_laws_at_once, .init = set_up,
     .fini = tear_down) {
    kn_ends *ends = &solver.op.ends;
    const kn_lanes *lanes = &solver.op.lanes;
    const size_t half = VELOCITY_COUNT / 2;
    double entering[VELOCITY_COUNT], leaving[VELOCITY_COUNT], onto[2] = {0};
    cr_assert_eq(lanes->width, VELOCITY_COUNT);
    cr_assert_eq(kn_ends_at(ends, 0, &error), KN_OK);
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
        cr_assert_float_eq(entering[j], mirrored + onto[side] * ends->diffuse[j], ROUND_OFF);
    }
}

static kn_moments totals(void) {
    kn_moments sum = {{0}};
    for (size_t e = 0; e < solver.op.mesh.count; e++) {
        const kn_moments mean = kn_mean_moments(&solver.op.element, solver.moments + e * KN_POINTS);
        for (int k = 0; k < KN_CONSERVED; k++)
            sum.of[k] += kn_mesh_width(&solver.op.mesh, e) * mean.of[k];
    }
    return sum;
}

/* Halves the elements from `first` to before `end`. */
static void bisect(size_t first, size_t end) {
    kn_mesh next;
    for (size_t e = 0; e < solver.op.mesh.count; e++)
        solver.wanted[e] = kn_mesh_width(&solver.op.mesh, e) * (e >= first && e < end ? 0.6 : 1.1);
    cr_assert_eq(kn_mesh_refine(&solver.op.mesh, solver.wanted, 1, &next, &error), KN_OK);
    cr_assert_eq(kn_solver_remesh(&solver, &next, &error), KN_OK);
}

static const double UNIFORM[KN_POINTS] = {1, 1, 1, 1};

/* A gas of unit density, but for these densities in the second element. It moves at u in the left
 * half and at -u in the right. */
static void fill(const double density[KN_POINTS], double u) {
    const kn_lanes *lanes = &solver.op.lanes;
    for (size_t n = 0; n < kn_solver_values(&solver); n++) {
        const size_t point = n / lanes->length, e = point / KN_POINTS;
        const double rho = e == 1 ? density[point % KN_POINTS] : 1;
        const double c =
            lanes->v[n % lanes->width] - (kn_mesh_place(&solver.op.mesh, e, 0.5) < 0.5 ? u : -u);
        solver.field[KN_GAS][n] = rho * exp(-c * c / 2) / sqrt(2 * M_PI);
        solver.field[KN_SLOPE][n] = 0;
    }
    kn_solver_observe(&solver, solver.field[KN_GAS]);
}

static void set_eps(double eps) {
    for (size_t point = 0; point < kn_solver_points(&solver); point++) {
        solver.op.eps[point] = eps;
        solver.op.shock_time[point] = 0;
    }
}

Test(accurate_part_laws, the_repair_conserves_and_leaves_a_gas_everywhere, .init = set_up,
     .fini = tear_down) {
    const struct {
        double density[KN_POINTS];
        bool repaired;
    } rows[] = {{{1, 0.8, 0.6, 0.4}, false},
                {{1, 0.5, 0.1, -0.1}, true},
                {{-0.01, -0.02, -0.01, 0.01}, true}};
    fill(UNIFORM, 0.5);
    bisect(0, 1); /* so that the second and third elements differ in width */
    for (size_t k = 0; k < KN_COUNT(rows); k++) {
        fill(rows[k].density, 0.5);
        const kn_moments before = totals();
        solver.report.repairs = 0;
        kn_keep_positive(&solver);
        cr_assert_eq(solver.report.repairs, rows[k].repaired, "row %zu", k);
        for (int m = 0; m < KN_CONSERVED; m++)
            cr_assert_float_eq(totals().of[m], before.of[m], ROUND_OFF, "row %zu", k);
        for (size_t point = 0; point < kn_solver_points(&solver); point++)
            cr_assert_gt(solver.moments[point].of[KN_MASS], 0, "row %zu", k);
    }
}

Test(accurate_part_laws, viscosity_is_added_at_a_compression_and_not_at_an_expansion,
     .init = set_up, .fini = tear_down) {
    const double t = 0.1, front = kn_front_width(&solver.resolution, t);
    const kn_mesh *mesh = &solver.op.mesh;
    fill(UNIFORM, 0);
    while (kn_mesh_width(mesh, kn_mesh_find(mesh, 0.49999)) > front / 2)
        bisect(kn_mesh_find(mesh, 0.5 - 4 * front), kn_mesh_find(mesh, 0.5 + 4 * front) + 1);
    for (int sign = -1; sign <= 1; sign += 2) {
        fill(UNIFORM, 0.5 * sign);
        set_eps(1e-9);
        kn_capture_shocks(&solver, t);
        const double added = solver.op.shock_time[KN_POINTS * kn_mesh_find(mesh, 0.5)];
        cr_assert(sign > 0 ? added > 0 : added == 0, "%g for sign %d", added, sign);
    }
}

Test(accurate_part_laws, a_solved_stage_needs_no_further_correction, .init = set_up,
     .fini = tear_down) {
    fill(UNIFORM, 0.3);
    set_eps(0.01);
    const kn_implicit_equation equation = {0, 100, solver.field[KN_GAS], 1e-6};
    kn_moments flux[2];
    bool converged = false;
    double left = NAN;
    kn_transport_unknowns(&solver.op, solver.field[KN_GAS], solver.vector[KN_ITERATE]);
    cr_assert_eq(kn_newton_solve(&solver, &equation, flux, &converged, &error), KN_OK);
    cr_assert(converged);
    cr_assert_eq(kn_newton_iterate(&solver, &equation, &left, &error), KN_OK);
    cr_assert_leq(left, equation.tolerance, "%g", left);
}

/* A wrong Jacobian still converges, only slowly. Near equilibrium a right one leaves just the part
 * of the gas at a face that its few modes miss. */
Test(accurate_part_laws, each_iteration_shrinks_the_correction_tenfold, .init = set_up,
     .fini = tear_down) {
    fill(UNIFORM, 1e-3);
    set_eps(1e-3);
    const kn_implicit_equation equation = {0, 10, solver.field[KN_GAS]};
    double *const *vector = solver.vector, before = INFINITY, size = NAN;
    kn_transport_unknowns(&solver.op, solver.field[KN_GAS], vector[KN_ITERATE]);
    for (int iteration = 0; iteration < 4; iteration++, before = size) {
        solver.factored = false;
        cr_assert_eq(kn_newton_iterate(&solver, &equation, &size, &error), KN_OK);
        cr_assert_lt(size, before / 10, "%g after %g", size, before);
        for (size_t n = 0; n < solver.jacobian.local * solver.op.mesh.count; n++)
            vector[KN_ITERATE][n] += vector[KN_CORRECTION][n];
    }
}
