/* ESDIRK4(3)6L[2]SA of Kennedy and Carpenter, Appl. Numer. Math. 44 (2003) 139: fourth order,
 * L-stable, with stages of second order. Its last stage is the new gas, and gives the slope that
 * the next step starts from. */
#include "kinetic/accurate/step.h"

#include "kinetic/accurate/newton.h"

#include <string.h>

/* Limits of a step's error, tuned with those of the mesh so that the two err alike. */
static const double MEAN_LIMIT = 0.03;
static const double POINT_LIMIT = 0.03;

enum { STAGES = 6, LAST = STAGES - 1 };

static const double TOTAL_LIMIT = 3;
static const double MESH_SHARE = 0.3;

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

/* Sets a stage's source, in the place of its slope, and the guess of its unknowns. */
static void prepare_stage(kn_solver_state *solver, const kn_step *step, int stage) {
    double weight[STAGES + 1] = {1};
    const double *terms[STAGES + 1] = {solver->field[KN_GAS]};
    size_t count = 1;
    for (int k = 0; k < stage && !step->first_order; k++) {
        weight[count] = step->dt * tableau[stage][k];
        terms[count] = slope_of(solver, k);
        count += weight[count] != 0;
    }
    solver->op.kernel->combine(count, weight, terms, kn_solver_values(solver),
                               slope_of(solver, stage));
    double *const *vector = solver->vector;
    for (size_t n = 0; n < solver->jacobian.local * solver->op.mesh.count; n++) {
        double known = 0, guessed = 0;
        for (int k = 0; k < stage && !step->first_order; k++) {
            known += tableau[stage][k] * vector[KN_KEPT + k][n];
            guessed += guess[stage][k] * vector[KN_KEPT + k][n];
        }
        vector[SOURCE][n] = vector[OLD][n] + step->dt * known;
        vector[KN_ITERATE][n] = vector[SOURCE][n] + GAMMA * step->dt * guessed;
    }
}

static kn_status solve_stage(kn_solver_state *solver, kn_step *step, int stage, kn_moments flux[2],
                             kn_error *error) {
    double *slope = slope_of(solver, stage), *const *vector = solver->vector;
    const double t =
        fmin(fmax(step->t + times[stage] * step->dt, step->smooth.from), step->smooth.to);
    const double shift = 1 / (step->first_order ? step->dt : GAMMA * step->dt);
    prepare_stage(solver, step, stage);
    KN_TRY(kn_newton_solve(solver, &(kn_implicit_equation){t, shift, slope, step->tolerance}, flux,
                           &step->converged, error));
    if (!step->converged)
        return KN_OK;
    solver->op.kernel->combine(2, (const double[]){shift, -shift},
                               (const double *[]){solver->op.equilibrium, slope},
                               kn_solver_values(solver), slope);
    for (size_t n = 0; n < solver->jacobian.local * solver->op.mesh.count; n++)
        vector[KN_KEPT + stage][n] = shift * (vector[KN_ITERATE][n] - vector[SOURCE][n]);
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
        KN_TRY(solve_stage(solver, step, stage, step->flux, error));
        add_passed(step, step->first_order ? 1 : tableau[LAST][stage]);
    }
    return KN_OK;
}

/* The moments of the difference from the embedded third-order result, at a point. */
static kn_moments error_at(const kn_solver_state *solver, double dt, size_t point) {
    const size_t length = solver->op.lanes.length;
    double weight[STAGES];
    const double *terms[STAGES];
    size_t count = 0;
    for (int k = 0; k < STAGES; k++) {
        weight[count] = dt * (tableau[LAST][k] - embedded[k]);
        terms[count] = slope_of(solver, k) + point * length;
        count += weight[count] != 0;
    }
    solver->op.kernel->combine(count, weight, terms, length, solver->rows);
    return kn_transport_moments(&solver->op, solver->rows);
}

/* Steps need not be much more accurate than a mesh that may not be refined. */
static double mesh_allowance(const kn_solver_state *solver, size_t e) {
    double worst = solver->coarseness[e];
    for (kn_side side = KN_LEFT; side <= KN_RIGHT; side++)
        if (!kn_mesh_is_end(&solver->op.mesh, e, side))
            worst = fmax(worst, solver->coarseness[kn_mesh_neighbour(&solver->op.mesh, e, side)]);
    return fmax(1, MESH_SHARE * worst);
}

/* As for the mesh: the root mean square of what lasts is held to the accuracy, and each point to
 * its root. An accurate step follows waves that are some four times as long as their travel. */
double kn_step_excess(kn_solver_state *solver, const kn_step *step, double *x) {
    const kn_resolution *resolution = &solver->resolution;
    const kn_transport *op = &solver->op;
    const double length = kn_length(resolution->setup->problem->domain);
    const double mean_limit = MEAN_LIMIT * resolution->accuracy;
    const double point_limit = POINT_LIMIT * sqrt(resolution->accuracy);
    double squares = 0, largest = 0, worst = -1;
    kn_moments total = {{0}};
    size_t densest = 0;
    for (size_t e = 0; e < op->mesh.count; e++) {
        const double width = kn_mesh_width(&op->mesh, e);
        const double wavelength = fmax(width, 4 * step->dt * solver->gauge.local[e].speed);
        kn_error_weight weight = kn_gauge_weight(&solver->gauge, e, wavelength,
                                                 resolution->horizon - step->t - step->dt);
        const double allowance = mesh_allowance(solver, e);
        weight = (kn_error_weight){weight.global / allowance, weight.local / allowance};
        double square = 0, pointwise = 0;
        for (size_t i = 0; i < KN_POINTS; i++) {
            const kn_moments error = error_at(solver, step->dt, e * KN_POINTS + i);
            const kn_error_size size = kn_gauge_error(&solver->gauge, op->gas, e, &error);
            for (int k = 0; k < KN_MOMENTS; k++)
                total.of[k] += op->element.weight[i] * width / length * error.of[k];
            const double scaled = size.global * weight.global / mean_limit;
            square += op->element.weight[i] * width / length * scaled * scaled;
            pointwise = fmax(pointwise, size.local * weight.local / point_limit);
        }
        squares += square;
        densest =
            solver->gauge.local[e].state.rho > solver->gauge.local[densest].state.rho ? e : densest;
        largest = fmax(largest, pointwise);
        if (fmax(square, pointwise * pointwise) > worst)
            worst = fmax(square, pointwise * pointwise), *x = kn_mesh_place(&op->mesh, e, 0.5);
    }
    const double mean =
        kn_gauge_error(&solver->gauge, op->gas, densest, &total).global / (mean_limit * TOTAL_LIMIT * solver->gauge.filled);
    return isnan(squares) ? INFINITY : fmax(fmax(sqrt(squares), largest), mean);
}

static void exchange(double **a, double **b) {
    double *kept = *a;
    *a = *b;
    *b = kept;
}

void kn_step_accept(kn_solver_state *solver) {
    exchange(&solver->field[KN_GAS], &solver->op.equilibrium);
    exchange(&solver->field[KN_SLOPE], &solver->field[KN_STAGE]);
}
