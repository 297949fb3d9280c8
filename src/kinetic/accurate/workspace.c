#include "kinetic/accurate/workspace.h"

#include "base/limits.h"

#include <stdlib.h>
#include <string.h>

/* Hands out aligned parts of one allocation; without one, it only counts. */
typedef struct {
    double *storage;
    size_t used;
} arena;

static void *take(arena *from, size_t count, size_t bytes) {
    double *part = from->storage ? from->storage + from->used : NULL;
    from->used += kn_padded((count * bytes + sizeof(double) - 1) / sizeof(double));
    return part;
}

static double *take_doubles(arena *from, size_t count) {
    return take(from, count, sizeof(double));
}

static size_t lay_out(kn_solver_state *solver, size_t count, double *storage) {
    arena from = {storage};
    kn_transport *op = &solver->op;
    kn_jacobian *jacobian = &solver->jacobian;
    const size_t points = KN_POINTS * count, width = op->lanes.width;
    const size_t threads = (size_t)solver->most_threads;
    /* The work rows come first, where a write before them leaves the allocation and is noticed. */
    solver->rows = take_doubles(&from, threads * KN_WORK_ROWS * op->lanes.length);
    for (int k = 0; k < KN_SOLVER_FIELDS; k++)
        solver->field[k] = take_doubles(&from, count * op->block);
    for (int k = 0; k < KN_VECTORS; k++)
        solver->vector[k] = take_doubles(&from, count * jacobian->local);
    solver->moments = take(&from, points, sizeof *solver->moments);
    solver->wanted = take_doubles(&from, 2 * count);
    solver->first_place = take(&from, count + 1, sizeof *solver->first_place);
    solver->coarseness = take_doubles(&from, count);
    solver->errors = take(&from, count, sizeof *solver->errors);

    solver->gauge.local = take(&from, count, sizeof *solver->gauge.local);
    op->eps = take_doubles(&from, points);
    op->shock_time = take_doubles(&from, points);
    op->target = take(&from, points, sizeof *op->target);
    op->hankel = take(&from, points, sizeof *op->hankel);
    op->gaussian = take_doubles(&from, op->gas->linear ? width : points * width);
    op->equilibrium = take_doubles(&from, count * op->block);
    op->deviation = take_doubles(&from, count * op->block);
    op->response = take_doubles(&from, points * width);
    op->transmission = take_doubles(&from, count * width);
    op->upwind = take_doubles(&from, (count + 1) * op->lanes.length);
    jacobian->scattering = take_doubles(&from, count * kn_scattering_size(jacobian));
    jacobian->chain = take_doubles(&from, (count + 1) * kn_chain_size(jacobian));
    jacobian->rate = take_doubles(&from, points);
    jacobian->faces = take_doubles(&from, 2 * (count + 1) * jacobian->mode_width);
    jacobian->sources = take_doubles(&from, 2 * count * jacobian->mode_width);
    jacobian->work = take_doubles(&from, threads * KN_JACOBIAN_ROWS * width);
    return from.used;
}

kn_status kn_workspace_reserve(kn_solver_state *solver, size_t count, kn_error *error) {
    if (count <= solver->capacity)
        return KN_OK;
    kn_solver_state grown = *solver;
    grown.capacity = count + count / 8 + 16; /* so that a slowly growing mesh seldom moves */
    const size_t size = lay_out(&grown, grown.capacity, NULL);
    KN_TRY(kn_limits_check((double)size, 1, error));
    if (!(grown.storage = kn_lanes_allocate(size)))
        return KN_OUT_OF_MEMORY(error);
    lay_out(&grown, grown.capacity, grown.storage);
    if (solver->storage) {
        for (int k = KN_GAS; k <= KN_SLOPE; k++)
            memcpy(grown.field[k], solver->field[k], kn_solver_values(solver) * sizeof(double));
        memcpy(grown.wanted, solver->wanted, 2 * solver->capacity * sizeof(double));
    }
    free(solver->storage);
    *solver = grown;
    return KN_OK;
}
