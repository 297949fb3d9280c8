#include "kinetic/accurate/newton.h"

enum { MOST_ITERATIONS = 12 };

/* A Jacobian that shrinks the correction by less than this is formed again, at the cost of about
 * five iterations. */
static const double SLOW = 0.3;

/* In nanoseconds, as measured with AVX2: for an element, and for each of its values. */
static void count_work(kn_solver_state *solver, double per_element, double per_value) {
    solver->report.work +=
        (double)solver->op.mesh.count * (per_element + per_value * (double)solver->op.block);
}

/* The Jacobian conserves for the residual times the collision rate that it was formed with. */
static void scale_residual(const void *context, kn_share share) {
    const kn_solver_state *solver = context;
    const kn_collider *collider = &solver->op.collider;
    const double *residual = solver->vector[KN_RESIDUAL];
    double *scaled = solver->vector[KN_SCALED];
    for (size_t point = KN_POINTS * share.begin; point < KN_POINTS * share.end; point++) {
        const double now = solver->op.target[point].rate, then = solver->jacobian.rate[point];
        const double ratio = now == then ? 1 : now / then;
        for (size_t k = 0, n = point * collider->count; k < collider->count; k++, n++)
            scaled[n] = k < collider->conserved ? ratio * residual[n] : residual[n];
    }
}

/* What the correction adds to the moments of the swept gas at a point. */
static void change_at(const kn_solver_state *solver, size_t point, double *change) {
    const size_t count = solver->op.collider.count, first = point * count;
    for (size_t k = 0; k < count; k++)
        change[k] = solver->vector[KN_CORRECTION][first + k] - solver->vector[KN_SCALED][first + k];
}

static void measure_changes(const void *context, kn_share share) {
    const kn_solver_state *solver = context;
    for (size_t e = share.begin; e < share.end; e++) {
        double largest = 0, change[KN_MOMENTS];
        for (size_t point = e * KN_POINTS; point < (e + 1) * KN_POINTS; point++) {
            change_at(solver, point, change);
            largest = kn_larger(kn_gauge_change(&solver->gauge, &solver->op.collider, e, change),
                                largest);
        }
        solver->errors[e].largest = largest;
    }
}

static double largest_change(kn_solver_state *solver) {
    kn_for_elements(&solver->op, measure_changes, solver);
    double largest = 0;
    for (size_t e = 0; e < solver->op.mesh.count; e++)
        largest = kn_larger(largest, solver->errors[e].largest);
    return largest;
}

kn_status kn_newton_iterate(kn_solver_state *solver, const kn_implicit_equation *equation,
                            double *size, kn_error *error) {
    double *const *vector = solver->vector;
    solver->factored = solver->factored && equation->shift == solver->op.shift;
    KN_TRY(kn_transport_sweep(&solver->op, equation->t, equation->shift, equation->source,
                              vector[KN_ITERATE], vector[KN_RESIDUAL], error));
    count_work(solver, 1400, 3.5);
    if (!solver->factored) {
        solver->newton->factor(&solver->jacobian, vector[KN_ITERATE]);
        count_work(solver, 500 * (double)solver->jacobian.local, 10);
        solver->factored = true;
    }
    kn_for_elements(&solver->op, scale_residual, solver);
    solver->report.sweeps++;
    solver->newton->solve(&solver->jacobian, vector[KN_SCALED], vector[KN_CORRECTION]);
    *size = largest_change(solver);
    return KN_OK;
}

static void correct_element(const kn_solver_state *solver, size_t e) {
    const kn_transport *op = &solver->op;
    const kn_collider *collider = &op->collider;
    kn_series added[KN_POINTS];
    for (size_t i = 0, point = e * KN_POINTS; i < KN_POINTS; i++, point++) {
        const kn_target *target = &op->target[point];
        double change[KN_MOMENTS] = {0};
        change_at(solver, point, change);
        for (size_t k = 0, n = point * collider->count; k < collider->count; k++, n++)
            solver->vector[KN_ITERATE][n] += solver->vector[KN_RESIDUAL][n] + change[k];
        const size_t kept = collider->conserved;
        const double conserved[KN_CONSERVED] = {change[0], change[1], change[2],
                                                kept > 3 ? change[3] : 0};
        added[i] = (kn_series){target->series.u, target->series.theta};
        kn_series_add_maxwellian(op->gas, target->w, conserved, &added[i]);
        kn_series_match(&added[i], collider->functions, collider->count - kept,
                        collider->moment + kept, change + kept);
    }
    op->kernel->correct(op, e, added);
}

static void correct_elements(const void *context, kn_share share) {
    for (size_t e = share.begin; e < share.end; e++)
        correct_element(context, e);
}

static kn_moments corrected_flux(const kn_solver_state *solver, size_t face) {
    const kn_jacobian *jacobian = &solver->jacobian;
    const double *p = jacobian->faces + 2 * face * jacobian->mode_width,
                 *q = p + jacobian->mode_width;
    kn_integrals of_change = {{{0}}};
    for (size_t k = 0; k < jacobian->modes; k++)
        of_change.of[k / KN_FLUX_MODES][k % KN_FLUX_MODES] = p[k] + q[k];
    const kn_moments change = kn_moments_from(&of_change);
    kn_moments flux = kn_transport_flux(&solver->op, face);
    for (int k = 0; k < KN_CONSERVED; k++)
        flux.of[k] += change.of[k];
    return flux;
}

void kn_newton_finish(kn_solver_state *solver, kn_moments flux[2]) {
    kn_for_elements(&solver->op, correct_elements, solver);
    count_work(solver, 1000, 3.5);
    for (kn_side side = KN_LEFT; side <= KN_RIGHT; side++)
        flux[side] = corrected_flux(solver, kn_solver_end_face(solver, side));
}

kn_status kn_newton_solve(kn_solver_state *solver, const kn_implicit_equation *equation,
                          kn_moments flux[2], bool *converged, kn_error *error) {
    const size_t count = solver->jacobian.local * solver->op.mesh.count;
    double size = INFINITY, best = INFINITY, tolerance = equation->tolerance;
    for (int iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
        const double before = size;
        const bool fresh = !solver->factored;
        KN_TRY(kn_newton_iterate(solver, equation, &size, error));
        if (iteration == 0 && size > 1 && solver->gauge.disturbance.size < 1e-3)
            tolerance *= fmin(size, 1e-3 / solver->gauge.disturbance.size); /* a new disturbance */
        if ((*converged = size <= tolerance)) {
            kn_newton_finish(solver, flux);
            break;
        }
        if (!(size < 10 * best))
            break;
        best = fmin(best, size);
        solver->factored = fresh || size < SLOW * before;
        for (size_t n = 0; n < count; n++)
            solver->vector[KN_ITERATE][n] += solver->vector[KN_CORRECTION][n];
    }
    return KN_OK;
}
