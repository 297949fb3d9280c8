#include "kinetic/accurate/adapt.h"

#include "base/error.h"
#include "problem/sample.h"

#include <string.h>

/* Halves are joined if the whole is this share of its wanted width. Its error is then 0.4 of the
 * limit, so it is not bisected again at once. */
static const double JOIN = 0.8;

enum { MOST_ROUNDS = 64 }; /* more than there are bits to bisect */

/* One round. The new elements inherit the wanted widths. */
static kn_status refine_once(kn_solver_state *solver, double join, bool *changed, kn_error *error) {
    kn_mesh next, before = solver->op.mesh;
    KN_TRY(kn_mesh_refine(&before, solver->wanted, join, &next, error));
    if (!(*changed = next.face != NULL))
        return KN_OK;
    double *inherited = solver->vector[KN_RESIDUAL];
    for (size_t n = 0, e = 0; n < next.count; n++) {
        while (before.face[e + 1].x <= next.face[n].x)
            e++;
        inherited[n] = solver->wanted[e];
    }
    memcpy(solver->wanted, inherited, next.count * sizeof *inherited);
    return kn_solver_remesh(solver, &next, error);
}

kn_status kn_adapt_mesh(kn_solver_state *solver, bool may_join, bool *changed, kn_error *error) {
    KN_TRY(refine_once(solver, may_join ? JOIN : 0, changed, error));
    bool again = *changed;
    for (int round = 1; again && round < MOST_ROUNDS; round++)
        KN_TRY(refine_once(solver, 0, &again, error));
    return *changed ? kn_solver_sample_eps(solver, error) : KN_OK;
}

static kn_status sample_gas(kn_solver_state *solver, kn_error *error) {
    const kn_lanes *lanes = &solver->op.lanes;
    for (size_t point = 0; point < kn_solver_points(solver); point++) {
        KN_TRY(kn_sample_initial(solver->resolution.setup->problem, lanes->grid,
                                 kn_solver_data_place(solver, point), solver->rows, error));
        kn_lanes_pack_both(lanes, solver->rows, solver->field[KN_GAS] + point * lanes->length);
    }
    kn_solver_observe(solver, solver->field[KN_GAS]);
    return KN_OK;
}

kn_status kn_adapt_initial(kn_solver_state *solver, kn_error *error) {
    KN_TRY(kn_solver_sample_eps(solver, error));
    bool changed = true;
    for (int round = 0; changed && round < MOST_ROUNDS; round++) {
        KN_TRY(sample_gas(solver, error));
        KN_TRY(kn_measure_initial_widths(solver, error));
        KN_TRY(kn_adapt_mesh(solver, false, &changed, error));
    }
    return KN_OK;
}
