/* The accurate scheme on a fixed grid. Here an update is one velocity at one Gauss point in one
 * sweep, and covers all the functions that the gas carries. */
#include "bench/benchmark.h"
#include "bench/rig.h"
#include "kinetic/accurate/stepper.h"
#include "kinetic/cpu.h"
#include "verify/checks/support/trial.h"

/* Of an update of a nonlinear gas, from the loops of kernel_simd.c: what its functions share, and
 * what each adds. Flops: the Gaussian 21, the factors and the response 24.5; the solve 29.75, the
 * crossing 0.5, the inflow 10.75. Values moved: those that outlast the work on an element. */
static const double shared_flops = 45.5, function_flops = 41;
static const double shared_values = 3.25, function_values = 6.25;

static kn_solver_state *solver_of(const workplace *at) {
    const rig *self = at->state;
    return &((kn_stepper *)self->region.self)->solver;
}

static double updates_in_sweep(const kn_solver_state *solver) {
    return (double)(kn_solver_points(solver) * solver->op.lanes.grid->count);
}

static kn_status take_step(const workplace *at, kn_error *error) {
    rig *self = at->state;
    return rig_advance(self, kn_accurate_scheme.stride(self->region.self), error);
}

/* The first step is unlike the others, and is left out. */
static kn_status open_grid(const workplace *at, kn_error *error) {
    const kn_run_options *options = &at->row->options;
    kn_problem problem;
    KN_TRY(trial_problem(at->row->source, *options, &problem, error));
    problem.scheme = KN_SCHEME_ACCURATE;
    problem.grid = (kn_grid_request){.cells = options->cells,
                                     .velocities = options->velocities,
                                     .time_step = options->time_step};
    KN_TRY(rig_open(at->state, &problem, options->kernel, 1, error));
    return take_step(at, error);
}

static void close_grid(const workplace *at) {
    rig_close(at->state);
}

/* All of a step is charged to its sweeps: the Jacobian, its solves and the error estimates too. */
static kn_status run_step(const workplace *at, work_done *done, kn_error *error) {
    const kn_solver_state *solver = solver_of(at);
    const double before = solver->report.sweeps;
    KN_TRY(take_step(at, error));
    done->units = (solver->report.sweeps - before) * updates_in_sweep(solver);
    return KN_OK;
}

static kn_status run_sweep(const workplace *at, work_done *done, kn_error *error) {
    kn_solver_state *solver = solver_of(at);
    const double functions = (double)solver->op.lanes.functions;
    done->units = updates_in_sweep(solver);
    done->flops = done->units * (shared_flops + functions * function_flops);
    done->cache_bytes = done->memory_bytes =
        done->units * (shared_values + functions * function_values) * sizeof(double);
    const uint64_t mode = kn_flush_subnormals();
    const kn_status status =
        kn_transport_sweep(&solver->op, 0, solver->op.shift, solver->field[KN_GAS],
                           solver->vector[KN_ITERATE], solver->vector[KN_RESIDUAL], error);
    kn_float_mode_restore(mode);
    return status;
}

static kn_status count_copies(const kn_solver_state *solver, const double *from, const double *to,
                              work_done *done) {
    done->units = 1;
    done->reading = (double)(to - from) / (double)kn_solver_values(solver);
    return KN_OK;
}

/* The solver has one allocation, with room to refine. The Jacobian's arrays are its last. */
static kn_status count_gas(const workplace *at, work_done *done, kn_error *error) {
    (void)error;
    const kn_solver_state *solver = solver_of(at);
    return count_copies(solver, solver->storage, solver->jacobian.scattering, done);
}

static kn_status count_jacobian(const workplace *at, work_done *done, kn_error *error) {
    (void)error;
    const kn_solver_state *solver = solver_of(at);
    const double *end = solver->jacobian.work + KN_JACOBIAN_ROWS * solver->op.lanes.width;
    return count_copies(solver, solver->jacobian.scattering, end, done);
}

const workload implicit_steps = {"ns/update", 1e9,      sizeof(rig), SAMPLE_OFTEN,
                                 open_grid,   run_step, close_grid};
const workload bare_sweeps = {"ns/update", 1e9,       sizeof(rig), SAMPLE_OFTEN,
                              open_grid,   run_sweep, close_grid};
const workload gas_storage = {"copies",  1,         sizeof(rig), SAMPLE_ONCE,
                              open_grid, count_gas, close_grid};
const workload jacobian_storage = {"copies",       1,         sizeof(rig), SAMPLE_ONCE, open_grid,
                                   count_jacobian, close_grid};
