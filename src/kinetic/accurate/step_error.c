#include "kinetic/accurate/step_error.h"

/* The limits of a step's error: of its root mean square and of its totals over the accuracy, and of
 * its value at a point over the accuracy's root. They are tuned so that steps and mesh err alike.
 */
static const double MEAN_LIMIT = 0.03, TOTAL_LIMIT = 0.1, POINT_LIMIT = 0.03;

/* Where the mesh exceeds its own limit and may not be refined, a step may exceed these by this
 * share of that factor. */
static const double MESH_SHARE = 0.3;

typedef struct {
    const kn_solver_state *solver;
    const kn_step *step;
} judged_step;

/* Steps need not be much more accurate than a mesh that may not be refined. */
static double mesh_allowance(const kn_solver_state *solver, size_t e) {
    double worst = solver->coarseness[e];
    for (kn_side side = KN_LEFT; side <= KN_RIGHT; side++)
        if (!kn_mesh_is_end(&solver->op.mesh, e, side))
            worst = fmax(worst, solver->coarseness[kn_mesh_neighbour(&solver->op.mesh, e, side)]);
    return fmax(1, MESH_SHARE * worst);
}

/* An accurate step follows waves that are some four times as long as their travel in it. */
static void measure_errors(const void *context, kn_share share) {
    const judged_step *work = context;
    const kn_solver_state *solver = work->solver;
    const kn_resolution *resolution = &solver->resolution;
    const kn_transport *op = &solver->op;
    const double dt = work->step->dt, time_left = resolution->horizon - work->step->t - dt;
    for (size_t e = share.begin; e < share.end; e++) {
        const double width = kn_mesh_width(&op->mesh, e), allowance = mesh_allowance(solver, e);
        const double part = width / kn_length(resolution->setup->problem->domain);
        const kn_error_weight weight = kn_gauge_weight(
            &solver->gauge, e, fmax(width, 4 * dt * solver->gauge.local[e].speed), time_left);
        const double mean_limit = MEAN_LIMIT * resolution->accuracy * allowance / weight.global;
        const double point_limit =
            POINT_LIMIT * sqrt(resolution->accuracy) * allowance / weight.local;
        kn_element_error found = {0};
        for (size_t i = 0; i < KN_POINTS; i++) {
            const kn_moments error =
                kn_step_error_at(solver, dt, e * KN_POINTS + i, kn_solver_rows(solver, share));
            const kn_error_size size = kn_gauge_error(&solver->gauge, op->gas, e, &error);
            const double scaled = size.global / mean_limit, counted = op->element.weight[i] * part;
            for (int k = 0; k < KN_MOMENTS; k++)
                found.total.of[k] += counted * error.of[k];
            found.square += counted * scaled * scaled;
            found.largest = kn_larger(found.largest, size.local / point_limit);
        }
        solver->errors[e] = found;
    }
}

/* As for the mesh, the root mean square of what lasts is held to the accuracy, and each point to
 * its root. The totals never decay, and a thin disturbance will spread them over the domain. */
double kn_step_excess(kn_solver_state *solver, const kn_step *step, double *x) {
    const kn_transport *op = &solver->op;
    const kn_gauge *gauge = &solver->gauge;
    kn_for_elements(op, measure_errors, &(judged_step){solver, step});
    kn_element_error all = {0};
    size_t densest = 0;
    double worst = -1;
    for (size_t e = 0; e < op->mesh.count; e++) {
        const kn_element_error *own = &solver->errors[e];
        for (int k = 0; k < KN_MOMENTS; k++)
            all.total.of[k] += own->total.of[k];
        all.square += own->square;
        all.largest = kn_larger(all.largest, own->largest);
        densest = gauge->local[e].state.rho > gauge->local[densest].state.rho ? e : densest;
        const double size = kn_larger(own->square, own->largest * own->largest);
        if (size > worst)
            worst = size, *x = kn_mesh_place(&op->mesh, e, 0.5);
    }
    const double totals = kn_gauge_error(gauge, op->gas, densest, &all.total).global /
                          (TOTAL_LIMIT * solver->resolution.accuracy * gauge->filled);
    const double excess = kn_larger(kn_larger(sqrt(all.square), all.largest), totals);
    return isnan(excess) ? INFINITY : excess;
}
