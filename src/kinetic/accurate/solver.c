#include "kinetic/accurate/solver.h"

#include "base/error.h"
#include "gas/discrete_equilibrium.h"
#include "kinetic/accurate/filaments.h"
#include "kinetic/accurate/roots.h"
#include "kinetic/accurate/workspace.h"

#include <omp.h>
#include <stdlib.h>

static void choose_kernels(kn_solver_state *solver, kn_kernel kernel) {
    solver->op.kernel = &kn_accurate_kernel_baseline;
    solver->newton = &kn_jacobian_kernel_baseline;
#ifdef __x86_64__
    if (kernel == KN_KERNEL_AVX2 || kernel == KN_KERNEL_AVX512) {
        const bool wide = kernel == KN_KERNEL_AVX512;
        solver->op.kernel = wide ? &kn_accurate_kernel_avx512 : &kn_accurate_kernel_avx2;
        solver->newton = wide ? &kn_jacobian_kernel_avx512 : &kn_jacobian_kernel_avx2;
    }
#endif
    (void)kernel;
}

/* The force acts on the reference gas as a change of w does. */
static kn_status make_force_row(kn_transport *op, double *work, kn_error *error) {
    if (!op->gas->linear || !op->gas->force)
        return KN_OK;
    if (!(op->force_row = kn_lanes_allocate(op->lanes.length)))
        return KN_OUT_OF_MEMORY(error);
    kn_row_sliding_equilibrium(op->gas, op->lanes.grid, (kn_state){0}, op->gas->force, work);
    kn_lanes_pack_both(&op->lanes, work, op->force_row);
    return KN_OK;
}

/* A force disturbs a gas that stays uniform: by the speed that it gives in one crossing. */
static double forced_size(const kn_kinetic_setup *setup) {
    const kn_problem *problem = setup->problem;
    const double speed = sqrt(setup->survey->T_data), crossing = kn_length(problem->domain) / speed;
    const double size = fabs(problem->gas.force) * fmin(problem->end_time, crossing) / speed;
    return problem->gas.linear ? size : fmin(size, 1);
}

kn_status kn_solver_init(kn_solver_state *solver, const kn_kinetic_setup *setup,
                         const kn_velocity_grid *grid, kn_boundary *const ends[2],
                         kn_error *error) {
    const kn_gas *gas = &setup->problem->gas;
    kn_transport *op = &solver->op;
    *solver = (kn_solver_state){kn_resolution_of(setup),
                                {gas, .threads = 1, .element = kn_reference_element(),
                                 .collider = kn_collider_of(gas, grid),
                                 .least_time = kn_least_knudsen(setup)}};
    solver->report.met.T_unit = setup->survey->T_max;
    solver->most_threads = setup->threads < KN_MOST_THREADS ? setup->threads : KN_MOST_THREADS;
    solver->gauge.disturbance.peak = forced_size(setup);
    choose_kernels(solver, setup->kernel);
    KN_TRY(kn_lanes_init(gas, grid, &op->lanes, error));
    KN_TRY(kn_ends_init(&op->lanes, ends, &op->ends, error));
    op->block = KN_POINTS * op->lanes.length;
    const size_t local = KN_POINTS * op->collider.count,
                 modes = KN_FLUX_MODES * op->lanes.functions;
    solver->jacobian = (kn_jacobian){
        op, local, modes, kn_padded(local), kn_padded(modes), sqrt(setup->survey->T_max)};
    if (!(solver->stencils = kn_filament_stencils(&op->lanes, setup->survey->T_max)))
        return KN_OUT_OF_MEMORY(error);
    KN_TRY(kn_root_mesh(&solver->resolution, &op->mesh, error));
    op->mesh.periodic = !ends[KN_LEFT];
    KN_TRY(kn_workspace_reserve(solver, op->mesh.count, error));
    return make_force_row(op, solver->rows, error);
}

void kn_solver_free(kn_solver_state *solver) {
    kn_mesh_free(&solver->op.mesh);
    kn_ends_free(&solver->op.ends);
    kn_lanes_free(&solver->op.lanes);
    free(solver->op.force_row);
    free(solver->stencils);
    free(solver->storage);
    *solver = (kn_solver_state){{0}};
}

kn_status kn_solver_remesh(kn_solver_state *solver, kn_mesh *next, kn_error *error) {
    kn_transport *op = &solver->op;
    const kn_status status = kn_workspace_reserve(solver, next->count, error);
    if (status != KN_OK) {
        kn_mesh_free(next);
        return status;
    }
    for (int k = KN_GAS; k <= KN_SLOPE; k++) {
        double *from = solver->field[k], *to = solver->field[KN_STAGE];
        kn_mesh_transfer(&op->element, &op->mesh, next, op->lanes.length, from, to);
        solver->field[k] = to;
        solver->field[KN_STAGE] = from;
    }
    kn_mesh_free(&op->mesh);
    op->mesh = *next;
    solver->factored = false;
    return KN_OK;
}

double kn_solver_data_place(const kn_solver_state *solver, size_t point) {
    const kn_interval region = solver->resolution.setup->region;
    const double x =
        kn_mesh_place(&solver->op.mesh, point / KN_POINTS, solver->op.element.x[point % KN_POINTS]);
    return x < region.from ? nextafter(region.from, region.to)
           : x > region.to ? nextafter(region.to, region.from)
                           : x;
}

kn_status kn_solver_sample_eps(kn_solver_state *solver, kn_error *error) {
    const kn_problem *problem = solver->resolution.setup->problem;
    double *eps = solver->op.eps;
    for (size_t point = 0; point < kn_solver_points(solver); point++) {
        solver->op.shock_time[point] = 0;
        if (point && !problem->knudsen.varies)
            eps[point] = eps[0];
        else
            KN_TRY(kn_problem_knudsen(problem, kn_solver_data_place(solver, point), eps + point,
                                      error));
    }
    return KN_OK;
}

typedef struct {
    const kn_solver_state *solver;
    const double *field;
} view;

static void take_moments(const void *context, kn_share share) {
    const view *of = context;
    const kn_transport *op = &of->solver->op;
    for (size_t point = KN_POINTS * share.begin; point < KN_POINTS * share.end; point++)
        of->solver->moments[point] = kn_transport_moments(op, of->field + point * op->lanes.length);
}

/* Each thread needs some 20 microseconds of a sweep. */
static void choose_team(kn_solver_state *solver) {
    const double shares = (double)(kn_solver_values(solver) + 200 * solver->op.mesh.count) / 12000;
    const int threads = (int)fmax(1, fmin(shares, solver->most_threads));
    solver->op.threads =
        threads > 1 && kn_team_pays(&solver->team, solver->report.work, omp_get_wtime()) ? threads
                                                                                         : 1;
}

void kn_solver_observe(kn_solver_state *solver, const double *field) {
    choose_team(solver);
    kn_for_elements(&solver->op, take_moments, &(view){solver, field});
    solver->first_place[0] = 0;
    kn_gauge_update(&solver->gauge, &solver->op, solver->moments, solver->resolution.accuracy);
}

size_t kn_solver_end_face(const kn_solver_state *solver, kn_side side) {
    const kn_interval region = solver->resolution.setup->region;
    const kn_mesh *mesh = &solver->op.mesh;
    const double x = side == KN_LEFT ? region.from : region.to;
    const size_t e = kn_mesh_find(mesh, x);
    return mesh->face[e].x == x ? e : e + 1;
}
