#include "kinetic/accurate/adapt.h"

#include "base/error.h"
#include "problem/sample.h"

#include <string.h>

/* Limits of a jump: see jump_excess. Tuned on shock tubes, pulses and heated gaps, so that a
 * pass errs by a fifth to a half of its accuracy. */
static const double MEAN_LIMIT = 0.1;
static const double POINT_LIMIT = 0.1;
static const double AT_WALL = 10;

/* Widths by which a front may move in a step. */
static const double LEAD = 1;

/* Collision times in which the rays' claim on the mesh falls by e. */
static const double RAY_LIFE = 3;
static const double RAYS_PER_ELEMENT = 2;

/* Halves are joined if the whole is this share of its wanted width. Its error is then 0.4 of the
 * limit, so it is not bisected again at once. */
static const double JOIN = 0.8;

/* The wanted width grows by this much with distance: neighbours differ about twofold. */
static const double GRADING = 0.7;

enum { MOST_ROUNDS = 64 }; /* more than there are bits to bisect */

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

/* Lets each wanted width limit its neighbours', from where its front may be `travel` further on.
 * Accurate steps move a front by about its width at most. */
static void grade(const kn_mesh *mesh, double travel, double *wanted) {
    for (kn_side towards = KN_LEFT; towards <= KN_RIGHT; towards++) {
        double source = INFINITY, distance = 0; /* the width that limits, and its lead */
        size_t e = towards == KN_LEFT ? mesh->count - 1 : 0;
        for (size_t k = 0; k < (mesh->periodic ? 2 : 1) * mesh->count; k++) {
            const double width = kn_mesh_width(mesh, e), own = wanted[e];
            const double limit = source + GRADING * fmax(distance + width / 2, 0);
            wanted[e] = fmin(own, limit);
            distance += width;
            const double lead = -fmin(travel, LEAD * own);
            if (own + GRADING * lead < source + GRADING * distance)
                source = own, distance = lead;
            e = kn_mesh_neighbour(mesh, e, towards);
        }
    }
}

/* Molecules that have not collided carry a feature of the data along one ray for each velocity. A
 * mesh finer than the rays' spacing would resolve them, not the gas. */
static double ray_spacing(const kn_solver_state *solver, size_t e, double t) {
    const kn_local_gas *gas = &solver->gauge.local[e];
    const double age = t - solver->resolution.last_event, collisions = age / gas->viscous_time;
    if (collisions > 100)
        return 0;
    const kn_velocity_grid *grid = solver->op.lanes.grid;
    double spacing = fmax(kn_node_spacing(grid, gas->state.u - gas->speed),
                          kn_node_spacing(grid, gas->state.u + gas->speed));
    /* Near a wall they are the slow ones, whose nodes lie closer. */
    const double slow =
        kn_layer_distance(&solver->resolution, kn_mesh_place(&solver->op.mesh, e, 0.5)) / age;
    if (slow < fabs(gas->state.u) + 3 * gas->speed)
        spacing = fmax(kn_node_spacing(grid, -slow), kn_node_spacing(grid, slow));
    return RAYS_PER_ELEMENT * spacing * age * exp(-collisions / RAY_LIFE);
}

static double least_width(const kn_solver_state *solver, size_t e, double front, double t) {
    return fmax(ray_spacing(solver, e, t), kn_least_width(&solver->resolution, front,
                                                          kn_mesh_place(&solver->op.mesh, e, 0.5)));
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
        double worst = 1e-8;
        for (kn_side side = KN_LEFT; side <= KN_RIGHT; side++) {
            const kn_moments jump = entering_jump(of, e, side, kn_solver_rows(solver, share));
            const bool heals = of->time_left > 0 && (of->t > 0 || data_jump(solver, e, side));
            worst = fmax(worst, jump_excess(solver, e, side, heals ? of->time_left : 0, &jump));
        }
        const double width = kn_mesh_width(&solver->op.mesh, e);
        const double least = least_width(solver, e, of->front, of->t);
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

kn_status kn_adapt_measure(kn_solver_state *solver, const double *field, double t, double ahead,
                           double *excess, kn_error *error) {
    const kn_resolution *resolution = &solver->resolution;
    const kn_mesh *mesh = &solver->op.mesh;
    KN_TRY(measure(solver, field, t, resolution->horizon - t - ahead, excess, error));
    grade(mesh, resolution->speed * ahead, solver->wanted);
    const double front = kn_front_width(resolution, t);
    for (size_t e = 0; e < mesh->count; e++)
        solver->wanted[e] = fmax(solver->wanted[e], least_width(solver, e, front, t));
    return KN_OK;
}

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
        for (kn_side half = KN_LEFT; half <= KN_RIGHT; half++)
            kn_lanes_pack(lanes, half, solver->rows, solver->field[KN_GAS] + point * lanes->length);
    }
    kn_solver_observe(solver, solver->field[KN_GAS]);
    return KN_OK;
}

kn_status kn_adapt_initial(kn_solver_state *solver, kn_error *error) {
    const kn_mesh *mesh = &solver->op.mesh;
    const double front = kn_front_width(&solver->resolution, 0);
    KN_TRY(kn_solver_sample_eps(solver, error));
    bool changed = true;
    for (int round = 0; changed && round < MOST_ROUNDS; round++) {
        double excess;
        KN_TRY(sample_gas(solver, error));
        KN_TRY(
            measure(solver, solver->field[KN_GAS], 0, solver->resolution.horizon, &excess, error));
        for (size_t e = 0; e < mesh->count; e++) /* no layer has formed yet */
            solver->wanted[e] = fmax(solver->wanted[e], front);
        grade(mesh, 0, solver->wanted);
        KN_TRY(kn_adapt_mesh(solver, false, &changed, error));
    }
    return KN_OK;
}
