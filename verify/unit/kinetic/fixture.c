#include "verify/unit/kinetic/fixture.h"

#include "gas/discrete_equilibrium.h"
#include "kinetic/cpu.h"
#include "problem/sample.h"
#include "verify/checks/support/trial.h"

static kn_error error;

static void must(kn_status status) {
    cr_assert_eq(status, KN_OK, "%s", error.message);
}

fixture *fixture_of(const char *source, double accuracy) {
    static fixture pool[128];
    static size_t used;
    cr_assert_lt(used, KN_COUNT(pool));
    fixture *self = &pool[used++];
    must(trial_problem(source, (kn_run_options){0}, &self->problem, &error));
    must(kn_survey_problem(&self->problem, &self->survey, &error));
    self->setup =
        (kn_kinetic_setup){&self->problem,           &self->survey,
                           self->problem.domain,     .space_refinement = 1,
                           .velocity_refinement = 1, .threads = 1,
                           .accuracy = accuracy,     .even_mesh = self->problem.grid.cells > 0};
    must(kn_kernel_choose(KN_KERNEL_AUTO, &self->setup.kernel, &error));
    return self;
}

void choose_grid(fixture *self) {
    if (!self->grid.count)
        must(kn_kinetic_scheme_for(self->problem.scheme)
                 ->choose_velocities(&self->setup, &self->grid, &error));
}

void use_uniform_grid(fixture *self, size_t count, double v_max) {
    must(kn_velocity_grid_uniform(count, v_max, &self->grid, &error));
}

kn_region *open_region(fixture *self) {
    choose_grid(self);
    must(kn_region_create(&self->region, kn_kinetic_scheme_for(self->problem.scheme), &self->setup,
                          &self->grid, &error));
    return &self->region;
}

double place_of(const kn_solver_state *solver, size_t point) {
    return kn_mesh_place(&solver->op.mesh, point / KN_POINTS,
                         solver->op.element.x[point % KN_POINTS]);
}

static void store_row(kn_solver_state *solver, size_t point) {
    const kn_lanes *lanes = &solver->op.lanes;
    kn_lanes_pack_both(lanes, solver->rows, solver->field[KN_GAS] + point * lanes->length);
}

kn_solver_state *open_solver(fixture *self, int elements) {
    kn_solver_state *solver = &self->solver;
    choose_grid(self);
    for (kn_side side = KN_LEFT; !kn_problem_is_periodic(&self->problem) && side <= KN_RIGHT;
         side++)
        must(kn_boundary_new(&self->problem, side, self->setup.is_interface[side], &self->grid,
                             &self->ends[side], &error));
    self->problem.grid.cells = elements;
    self->setup.even_mesh = true;
    must(kn_solver_init(solver, &self->setup, &self->grid, self->ends, &error));
    must(kn_solver_sample_eps(solver, &error));
    for (size_t point = 0; point < kn_solver_points(solver); point++) {
        must(kn_sample_initial(&self->problem, &self->grid, kn_solver_data_place(solver, point),
                               solver->rows, &error));
        store_row(solver, point);
    }
    kn_solver_observe(solver, solver->field[KN_GAS]);
    return solver;
}

void set_gas(kn_solver_state *solver, size_t point, kn_state state, double w) {
    const kn_transport *op = &solver->op;
    kn_row_sliding_equilibrium(op->gas, op->lanes.grid, (kn_state){1, state.u, state.T}, w,
                               solver->rows);
    for (size_t j = 0; j < kn_row_length(op->gas, op->lanes.grid); j++)
        solver->rows[j] *= state.rho; /* which may be negative */
    store_row(solver, point);
}

kn_moments totals_in(const kn_solver_state *solver) {
    kn_moments sum = {{0}};
    for (size_t e = 0; e < solver->op.mesh.count; e++)
        for (int k = 0; k < KN_MOMENTS; k++)
            sum.of[k] += kn_mesh_width(&solver->op.mesh, e) * kn_solver_mean(solver, e).of[k];
    return sum;
}
