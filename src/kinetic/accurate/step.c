/* ESDIRK4(3)6L[2]SA of Kennedy and Carpenter, Appl. Numer. Math. 44 (2003) 139: fourth order,
 * L-stable, with stages of second order. Its last stage is the new gas, and gives the slope that
 * the next step starts from. */
#include "kinetic/accurate/step.h"

#include "kinetic/accurate/filaments.h"
#include "kinetic/accurate/newton.h"

#include <string.h>

/* Limits of a step's error, tuned with those of the mesh so that the two err alike. */
static const double MEAN_LIMIT = 0.03;
static const double POINT_LIMIT = 0.03;
static const double TOTAL_LIMIT = 0.1;
static const double MESH_SHARE = 0.3;

enum { STAGES = 6, LAST = STAGES - 1 };

/* Per age; and the widest spacing of the velocities, in thermal speeds, that is filtered. */
static const double FILTER_RATE = 20;
static const double FILTERED_SPACING = 0.5;

/* Of its age. After a longer step a feature is still a front in v, which the filter would spread.
 */
static const double YOUNG = 0.3;

static const double GAMMA = 0.25;
static const double times[STAGES] = {0, 0.5, 0.332, 0.62, 0.85, 1};
static const double tableau[STAGES][STAGES] = {
    {0},
    {0.25, 0.25},
    {8611. / 62500, -1743. / 31250, 0.25},
    {5012029. / 34652500, -654441. / 2922500, 174375. / 388108, 0.25},
    {15267082809. / 155376265600, -71443401. / 120774400, 730878875. / 902184768,
     2285395. / 8070912, 0.25},
    {82889. / 524892, 0, 15625. / 83664, 69875. / 102672, -2260. / 8211, 0.25}};
static const double embedded[STAGES] = {4586570599. / 29645900160, 0,
                                        178811875. / 945068544,    814220225. / 1159782912,
                                        -3700637. / 11593932,      61727. / 225920};

/* A stage's slope as a guess from the earlier ones: the polynomial through up to three. */
static const double guess[STAGES][STAGES] = {{0},
                                             {1},
                                             {0.336, 0.664},
                                             {0.20819, 2.12571, -1.3339},
                                             {0, -5.90972, 1.66377, 5.24595},
                                             {0, 0, 0.38208, -1.51268, 2.1306}};

/* The second stage has no weight in the result, so the last takes its place. */
static double *slope_of(const kn_solver_state *solver, int stage) {
    return solver->field[stage == LAST ? KN_STAGE : KN_SLOPE + stage];
}

/* Unknowns that a step keeps: of each stage's slope, of the old gas, and of a stage's source. */
enum { OLD = KN_KEPT + STAGES, SOURCE };

typedef struct {
    const kn_solver_state *solver;
    const kn_step *step;
    int stage;
    double shift;
} stage_work;

/* Sets a stage's source, in the place of its slope, and the guess of its unknowns. */
static void prepare_stage(const void *context, kn_share share) {
    const stage_work *work = context;
    const kn_solver_state *solver = work->solver;
    const int stage = work->stage, known_stages = work->step->first_order ? 0 : stage;
    const size_t first = share.begin * solver->op.block, local = solver->jacobian.local;
    const double dt = work->step->dt, *terms[STAGES + 1] = {solver->field[KN_GAS] + first};
    double weight[STAGES + 1] = {1}, *const *vector = solver->vector;
    size_t count = 1;
    for (int k = 0; k < known_stages; k++) {
        weight[count] = dt * tableau[stage][k];
        terms[count] = slope_of(solver, k) + first;
        count += weight[count] != 0;
    }
    solver->op.kernel->combine(count, weight, terms, share.end * solver->op.block - first,
                               slope_of(solver, stage) + first);
    for (size_t n = share.begin * local; n < share.end * local; n++) {
        double known = 0, guessed = 0;
        for (int k = 0; k < known_stages; k++) {
            known += tableau[stage][k] * vector[KN_KEPT + k][n];
            guessed += guess[stage][k] * vector[KN_KEPT + k][n];
        }
        vector[SOURCE][n] = vector[OLD][n] + dt * known;
        vector[KN_ITERATE][n] = vector[SOURCE][n] + GAMMA * dt * guessed;
    }
}

/* From the equation that was solved, which keeps its digits where the rates are stiff. */
static void take_slope(const void *context, kn_share share) {
    const stage_work *work = context;
    const kn_solver_state *solver = work->solver;
    const size_t first = share.begin * solver->op.block, local = solver->jacobian.local;
    double *slope = slope_of(solver, work->stage) + first, *const *vector = solver->vector;
    solver->op.kernel->combine(2, (const double[]){work->shift, -work->shift},
                               (const double *[]){solver->op.equilibrium + first, slope},
                               share.end * solver->op.block - first, slope);
    for (size_t n = share.begin * local; n < share.end * local; n++)
        vector[KN_KEPT + work->stage][n] =
            work->shift * (vector[KN_ITERATE][n] - vector[SOURCE][n]);
}

static kn_status solve_stage(kn_solver_state *solver, kn_step *step, int stage, kn_error *error) {
    const stage_work work = {solver, step, stage,
                             1 / (step->first_order ? step->dt : GAMMA * step->dt)};
    const kn_implicit_equation equation = {
        fmin(fmax(step->t + times[stage] * step->dt, step->smooth.from), step->smooth.to),
        work.shift, slope_of(solver, stage), step->tolerance};
    kn_for_elements(&solver->op, prepare_stage, &work);
    KN_TRY(kn_newton_solve(solver, &equation, step->flux, &step->converged, error));
    if (step->converged)
        kn_for_elements(&solver->op, take_slope, &work);
    return KN_OK;
}

static void add_passed(kn_step *step, double weight) {
    for (kn_side side = KN_LEFT; side <= KN_RIGHT; side++)
        for (int k = 0; k < KN_CONSERVED; k++)
            step->passed[side].of[k] += weight * step->dt * step->flux[side].of[k];
}

kn_status kn_step_try(kn_solver_state *solver, kn_step *step, kn_error *error) {
    kn_transport_unknowns(&solver->op, solver->field[KN_GAS], solver->vector[OLD]);
    kn_transport_unknowns(&solver->op, solver->field[KN_SLOPE], solver->vector[KN_KEPT]);
    memset(step->passed, 0, sizeof step->passed);
    solver->factored = false;
    add_passed(step, step->first_order ? 0 : tableau[LAST][0]);
    step->converged = true;
    for (int stage = step->first_order ? LAST : 1; stage < STAGES && step->converged; stage++) {
        KN_TRY(solve_stage(solver, step, stage, error));
        add_passed(step, step->first_order ? 1 : tableau[LAST][stage]);
    }
    return KN_OK;
}

/* The moments of the difference from the embedded third-order result, at a point. */
static kn_moments error_at(const kn_solver_state *solver, double dt, size_t point, double *row) {
    const size_t length = solver->op.lanes.length;
    double weight[STAGES];
    const double *terms[STAGES];
    size_t count = 0;
    for (int k = 0; k < STAGES; k++) {
        weight[count] = dt * (tableau[LAST][k] - embedded[k]);
        terms[count] = slope_of(solver, k) + point * length;
        count += weight[count] != 0;
    }
    solver->op.kernel->combine(count, weight, terms, length, row);
    return kn_transport_moments(&solver->op, row);
}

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
    const stage_work *work = context;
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
                error_at(solver, dt, e * KN_POINTS + i, kn_solver_rows(solver, share));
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
 * its root. The totals never heal, and a thin disturbance will spread them over the domain. */
double kn_step_excess(kn_solver_state *solver, const kn_step *step, double *x) {
    const kn_transport *op = &solver->op;
    const kn_gauge *gauge = &solver->gauge;
    kn_for_elements(op, measure_errors, &(stage_work){solver, step});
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

/* Filaments age with the data's last feature, so the filter's rate falls with that. It acts only
 * where the velocities are much closer than a Maxwellian needs. */
static void filter_elements(const void *context, kn_share share) {
    const stage_work *work = context;
    const kn_solver_state *solver = work->solver;
    const kn_transport *op = &solver->op;
    const double dt = work->step->dt, age = work->step->t + dt - solver->resolution.last_event;
    for (size_t e = share.begin; e < share.end; e++) {
        const kn_local_gas *gas = &solver->gauge.local[e];
        const double spacing = fmax(kn_node_spacing(op->lanes.grid, gas->state.u - gas->speed),
                                    kn_node_spacing(op->lanes.grid, gas->state.u + gas->speed));
        const double fine = fmin(1, 5 * (1 - spacing / (FILTERED_SPACING * gas->speed)));
        const double strength = fmin(1, FILTER_RATE * dt / age) * fine;
        if (fine <= 0 || dt > YOUNG * age || age > 30 * gas->viscous_time)
            continue;
        for (size_t at = e * op->block; at < (e + 1) * op->block; at += op->lanes.length) {
            kn_remove_filaments(&op->lanes, solver->stencils, strength, op->deviation + at,
                                op->equilibrium + at, kn_solver_rows(solver, share));
        }
    }
}

static void exchange(double **a, double **b) {
    double *kept = *a;
    *a = *b;
    *b = kept;
}

void kn_step_accept(kn_solver_state *solver, const kn_step *step) {
    if (!step->first_order && !solver->resolution.fixed_mesh)
        kn_for_elements(&solver->op, filter_elements, &(stage_work){solver, step});
    exchange(&solver->field[KN_GAS], &solver->op.equilibrium);
    exchange(&solver->field[KN_SLOPE], &solver->field[KN_STAGE]);
}
