#include "kinetic/accurate/reading.h"

enum { FEWEST_PLACES = 4, MOST_PLACES = 256, PLACES_IN_DOMAIN = 400 };

static bool is_gas(const kn_transport *op, const double *lanes) {
    const kn_moments moments = kn_transport_moments(op, lanes);
    return kn_gas_admits(op->gas, kn_moments_state(op->gas, &moments));
}

/* The mean of the nearest element that holds a gas. */
static void nearest_gas(const kn_solver_state *solver, size_t e, double *lanes) {
    const kn_transport *op = &solver->op;
    for (size_t k = 0; k < 2 * op->mesh.count; k++) {
        const size_t near = k % 2 ? e + (k + 1) / 2 : e - k / 2; /* wraps to large below 0 */
        if (near >= op->mesh.count)
            continue;
        kn_element_combine(op->element.weight, op->lanes.length,
                           solver->field[KN_GAS] + near * op->block, lanes);
        if (is_gas(op, lanes))
            return;
    }
}

/* Beside a front that is not resolved, a cubic may undershoot to no gas at all. What is read there
 * is drawn towards the nearest gas until it is one; the solution itself is left alone. */
static void read_element(const kn_solver_state *solver, size_t e, double share, double *lanes) {
    const kn_transport *op = &solver->op;
    double basis[KN_POINTS], *gas = lanes + op->lanes.length;
    kn_element_basis(&op->element, share, basis);
    kn_element_combine(basis, op->lanes.length, solver->field[KN_GAS] + e * op->block, lanes);
    if (is_gas(op, lanes))
        return;
    nearest_gas(solver, e, gas);
    for (int halving = 0; halving < 64 && !is_gas(op, lanes); halving++)
        op->kernel->combine(2, (const double[]){0.5, 0.5}, (const double *[]){lanes, gas},
                            op->lanes.length, lanes);
    op->kernel->combine(2, (const double[]){0.5, 0.5}, (const double *[]){lanes, gas},
                        op->lanes.length, lanes);
}

void kn_read_row(const kn_solver_state *solver, double t, double x, double *row) {
    const kn_transport *op = &solver->op;
    const kn_kinetic_setup *setup = solver->resolution.setup;
    const size_t last = kn_solver_end_face(solver, KN_RIGHT) - 1,
                 found = kn_mesh_find(&op->mesh, x);
    const size_t e = found < last ? found : last;
    const double share = (x - op->mesh.face[e].x) / kn_mesh_width(&op->mesh, e);
    read_element(solver, e, fmin(fmax(share, 0), 1), solver->rows);
    kn_lanes_unpack(&op->lanes, solver->rows, row);
    for (kn_side side = KN_LEFT; side <= KN_RIGHT; side++) {
        const bool at_wall = x == op->mesh.face[side == KN_LEFT ? 0 : op->mesh.count].x &&
                             op->ends.boundary[side] && !setup->is_interface[side];
        if (at_wall && t > 0) /* cannot fail: the step that ended at t sampled the same data */
            (void)kn_boundary_fill(op->ends.boundary[side], t, row, NULL);
    }
    const kn_state state = kn_gas_state(op->gas, kn_row_moments(op->gas, op->lanes.grid, row));
    if (!kn_gas_admits(op->gas, state))
        kn_lanes_unpack(&op->lanes, solver->rows, row);
}

/* Straight lines between n places miss a cubic by (3 a2 + 15 a3) / (2 n^2) at most, for the
 * Legendre coefficients a. That is held to a third of the accuracy. */
static size_t places_in(const kn_solver_state *solver, size_t e) {
    const kn_transport *op = &solver->op;
    const kn_resolution *resolution = &solver->resolution;
    double bend = 0;
    for (size_t degree = 2; degree < KN_POINTS; degree++) {
        kn_moments mode = {{0}};
        for (size_t i = 0; i < KN_POINTS; i++)
            for (int k = 0; k < KN_MOMENTS; k++)
                mode.of[k] += op->element.to_legendre.at[degree][i] *
                              solver->moments[e * KN_POINTS + i].of[k];
        bend +=
            (degree == 2 ? 1.5 : 7.5) * kn_gauge_error(&solver->gauge, op->gas, e, &mode).global;
    }
    const double share =
        kn_mesh_width(&op->mesh, e) / kn_length(resolution->setup->problem->domain);
    const double places = fmax(sqrt(3 * bend / resolution->accuracy),
                               share * PLACES_IN_DOMAIN * (resolution->fixed_mesh ? 5 : 1));
    /* A power of two, so that round-off seldom changes it. */
    return (size_t)fmin(exp2(ceil(log2(fmax(places, FEWEST_PLACES)))), MOST_PLACES);
}

void kn_share_places(const kn_solver_state *solver, size_t *first) {
    const size_t begin = kn_solver_end_face(solver, KN_LEFT),
                 end = kn_solver_end_face(solver, KN_RIGHT);
    first[0] = 1;
    for (size_t e = 0; e < solver->op.mesh.count; e++)
        first[e + 1] = first[e] + (e >= begin && e < end ? places_in(solver, e) : 0);
}
