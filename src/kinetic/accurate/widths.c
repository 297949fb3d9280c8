#include "kinetic/accurate/widths.h"

#include "base/error.h"
#include "kinetic/accurate/free_flight.h"

#include <string.h>

/* The limits of a jump: see jump_excess. They are tuned on shock tubes, pulses and heated gaps, so
 * that a pass errs by a fifth to a half of its accuracy. */
static const double MEAN_LIMIT = 0.1, POINT_LIMIT = 0.1, AT_WALL = 10;

/* The row at one end of an element. */
static void trace(const kn_transport *op, const double *field, size_t e, kn_side side,
                  double *row) {
    const double *points = field + e * op->block;
    const double *terms[KN_POINTS];
    for (size_t i = 0; i < KN_POINTS; i++)
        terms[i] = points + i * op->lanes.length;
    op->kernel->combine(KN_POINTS, op->element.end[side], terms, op->lanes.length, row);
}

/* What the boundaries let in at time t, each in its own half of a row of lanes. */
static kn_status find_inflow(const kn_solver_state *solver, const double *field, double t,
                             double *inflow, kn_error *error) {
    const kn_transport *op = &solver->op;
    double *inside = solver->rows, *row = inside + op->lanes.length;
    memset(inflow, 0, op->lanes.length * sizeof *inflow);
    for (kn_side side = KN_LEFT; !op->mesh.periodic && side <= KN_RIGHT; side++) {
        trace(op, field, side == KN_LEFT ? 0 : op->mesh.count - 1, side, inside);
        kn_lanes_unpack(&op->lanes, inside, row);
        KN_TRY(kn_boundary_fill(op->ends.boundary[side], t, row, error));
        kn_lanes_pack(&op->lanes, side, row, inflow);
    }
    return KN_OK;
}

typedef struct {
    const kn_solver_state *solver;
    const double *field, *inflow;
    double t, time_left, front;
} measurement;

/* The moments of the jump in the molecules that enter an element from one side. */
static kn_moments entering_jump(const measurement *of, size_t e, kn_side side, double *rows) {
    const kn_transport *op = &of->solver->op;
    const bool end = kn_mesh_is_end(&op->mesh, e, side);
    double *inside = rows, *outside = inside + op->lanes.length;
    trace(op, of->field, e, side, inside);
    if (!end)
        trace(op, of->field, kn_mesh_neighbour(&op->mesh, e, side), kn_opposite(side), outside);
    op->kernel->combine(2, (const double[]){1, -1},
                        (const double *[]){end ? of->inflow : outside, inside}, op->lanes.length,
                        inside);
    return kn_transport_half_moments(op, side, inside);
}

/* A jump's size over its limit. Its share of the root-mean-square error is held to the accuracy,
 * as far as it lasts. What it does to the rest of the flow goes with its square, so each jump is
 * also held to the root of the accuracy, and ten times closer at a wall, where users read values.
 */
static double jump_excess(const kn_solver_state *solver, size_t e, kn_side side, double time_left,
                          const kn_moments *jump) {
    const kn_resolution *resolution = &solver->resolution;
    const kn_mesh *mesh = &solver->op.mesh;
    const kn_error_size size = kn_gauge_error(&solver->gauge, solver->op.gas, e, jump);
    const double width = kn_mesh_width(mesh, e), accuracy = resolution->accuracy;
    const double share = sqrt(width / kn_length(resolution->setup->problem->domain));
    const kn_error_weight weight = kn_gauge_weight(&solver->gauge, e, width, time_left);
    const bool wall = kn_mesh_is_end(mesh, e, side);
    const double excess =
        fmax(size.global * share * weight.global / (MEAN_LIMIT * accuracy),
             size.local * (wall ? AT_WALL : weight.local) / (POINT_LIMIT * sqrt(accuracy)));
    /* In a dense gas both elements at a face see one jump, which is the wider one's doing. */
    const double ratio =
        wall ? 1 : fmin(1, width / kn_mesh_width(mesh, kn_mesh_neighbour(mesh, e, side)));
    return excess * ratio * ratio;
}

static double least_width(const kn_solver_state *solver, size_t e, double front, double t) {
    return fmax(
        kn_ray_width(solver, e, t),
        kn_least_width(&solver->resolution, front, kn_mesh_place(&solver->op.mesh, e, 0.5)));
}

/* Any other jump in the initial gas is an error of its sampling, which changes its totals. */
static bool data_jump(const kn_solver_state *solver, size_t e, kn_side side) {
    const kn_kinetic_setup *setup = solver->resolution.setup;
    const kn_marks *marks = &setup->survey->in_x;
    const kn_face face = solver->op.mesh.face[e + side];
    for (size_t k = 0; face.depth == 0 && k < marks->count; k++)
        if (marks->jump[k] && marks->at[k] == face.x)
            return true;
    return e + side == 0 || e + side == solver->op.mesh.count;
}

static void measure_elements(const void *context, kn_share share) {
    const measurement *of = context;
    const kn_solver_state *solver = of->solver;
    for (size_t e = share.begin; e < share.end; e++) {
        double worst = 1e-8; /* a flawless element may be 100 times wider */
        for (kn_side side = KN_LEFT; side <= KN_RIGHT; side++) {
            const kn_moments jump = entering_jump(of, e, side, kn_solver_rows(solver, share));
            const bool decays = of->time_left > 0 && (of->t > 0 || data_jump(solver, e, side));
            worst = fmax(worst, jump_excess(solver, e, side, decays ? of->time_left : 0, &jump));
        }
        const double width = kn_mesh_width(&solver->op.mesh, e);
        const double least = least_width(solver, e, of->front, of->t);
        /* The error goes with the fourth power of the width. Two bisections at a time are enough.
         */
        solver->wanted[e] = fmax(width / fmin(sqrt(sqrt(worst)), 3.9), least);
        solver->coarseness[e] = width <= least ? fmax(worst, 1) : 1;
    }
}

static kn_status measure(kn_solver_state *solver, const double *field, double t, double time_left,
                         double *excess, kn_error *error) {
    const kn_transport *op = &solver->op;
    double *inflow = solver->rows + 3 * op->lanes.length;
    const measurement work = {solver, field,     inflow,
                              t,      time_left, kn_front_width(&solver->resolution, t)};
    KN_TRY(find_inflow(solver, field, t, inflow, error));
    kn_for_elements(op, measure_elements, &work);
    *excess = 0;
    solver->report.unresolved = false;
    for (size_t e = 0; e < op->mesh.count; e++) {
        const double width = kn_mesh_width(&op->mesh, e);
        *excess = fmax(*excess, width / solver->wanted[e]);
        if (solver->coarseness[e] > 4 && width <= work.front && width > work.front / 2 &&
            !kn_transport_captures(op, e))
            solver->report.unresolved = true;
    }
    return KN_OK;
}

kn_status kn_measure_widths(kn_solver_state *solver, const double *field, double t, double ahead,
                            double *excess, kn_error *error) {
    const kn_resolution *resolution = &solver->resolution;
    const kn_mesh *mesh = &solver->op.mesh;
    KN_TRY(measure(solver, field, t, resolution->horizon - t - ahead, excess, error));
    kn_mesh_grade(mesh, resolution->speed * ahead, solver->wanted);
    const double front = kn_front_width(resolution, t);
    for (size_t e = 0; e < mesh->count; e++)
        solver->wanted[e] = fmax(solver->wanted[e], least_width(solver, e, front, t));
    return KN_OK;
}

kn_status kn_measure_initial_widths(kn_solver_state *solver, kn_error *error) {
    const kn_mesh *mesh = &solver->op.mesh;
    const double front = kn_front_width(&solver->resolution, 0);
    double excess;
    KN_TRY(measure(solver, solver->field[KN_GAS], 0, solver->resolution.horizon, &excess, error));
    for (size_t e = 0; e < mesh->count; e++) /* no layer has formed yet */
        solver->wanted[e] = fmax(solver->wanted[e], front);
    kn_mesh_grade(mesh, 0, solver->wanted);
    return KN_OK;
}
