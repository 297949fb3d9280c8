/* The last stage of a step is the new gas, and gives the slope that the next step starts from. */
#include "kinetic/accurate/step.h"

#include "kinetic/accurate/esdirk.h"
#include "kinetic/accurate/free_flight.h"
#include "kinetic/accurate/newton.h"

#include <string.h>

enum { LAST = KN_STAGES - 1 };

/* The second stage has no weight in the result, so the last takes its place. */
static double *slope_of(const kn_solver_state *solver, int stage) {
    return solver->field[stage == LAST ? KN_STAGE : KN_SLOPE + stage];
}

/* Unknowns that a step keeps: of each stage's slope, of the old gas, and of a stage's source. */
enum { OLD = KN_KEPT + KN_STAGES, SOURCE };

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
    const double dt = work->step->dt, *terms[KN_STAGES] = {solver->field[KN_GAS] + first};
    double weight[KN_STAGES] = {1}, *const *vector = solver->vector;
    size_t count = 1;
    for (int k = 0; k < known_stages; k++) {
        weight[count] = dt * kn_esdirk.a[stage][k];
        terms[count] = slope_of(solver, k) + first;
        count += weight[count] != 0;
    }
    solver->op.kernel->combine(count, weight, terms, share.end * solver->op.block - first,
                               slope_of(solver, stage) + first);
    for (size_t n = share.begin * local; n < share.end * local; n++) {
        double known = 0, guessed = 0;
        for (int k = 0; k < known_stages; k++) {
            known += kn_esdirk.a[stage][k] * vector[KN_KEPT + k][n];
            guessed += kn_esdirk.guess[stage][k] * vector[KN_KEPT + k][n];
        }
        vector[SOURCE][n] = vector[OLD][n] + dt * known;
        vector[KN_ITERATE][n] = vector[SOURCE][n] + kn_esdirk.a[stage][stage] * dt * guessed;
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
    const stage_work work = {
        solver, step, stage,
        1 / (step->first_order ? step->dt : kn_esdirk.a[stage][stage] * step->dt)};
    const kn_implicit_equation equation = {
        fmin(fmax(step->t + kn_esdirk.times[stage] * step->dt, step->smooth.from), step->smooth.to),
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
    add_passed(step, step->first_order ? 0 : kn_esdirk.a[LAST][0]);
    step->converged = true;
    for (int stage = step->first_order ? LAST : 1; stage < KN_STAGES && step->converged; stage++) {
        KN_TRY(solve_stage(solver, step, stage, error));
        add_passed(step, step->first_order ? 1 : kn_esdirk.a[LAST][stage]);
    }
    return KN_OK;
}

kn_moments kn_step_error_at(const kn_solver_state *solver, double dt, size_t point, double *row) {
    const size_t length = solver->op.lanes.length;
    double weight[KN_STAGES];
    const double *terms[KN_STAGES];
    size_t count = 0;
    for (int k = 0; k < KN_STAGES; k++) {
        weight[count] = dt * (kn_esdirk.a[LAST][k] - kn_esdirk.embedded[k]);
        terms[count] = slope_of(solver, k) + point * length;
        count += weight[count] != 0;
    }
    solver->op.kernel->combine(count, weight, terms, length, row);
    return kn_transport_moments(&solver->op, row);
}

static void exchange(double **a, double **b) {
    double *kept = *a;
    *a = *b;
    *b = kept;
}

void kn_step_accept(kn_solver_state *solver, const kn_step *step) {
    if (!step->first_order && !solver->resolution.fixed_mesh)
        kn_filter_filaments(solver, step->t, step->dt);
    exchange(&solver->field[KN_GAS], &solver->op.equilibrium);
    exchange(&solver->field[KN_SLOPE], &solver->field[KN_STAGE]);
}
