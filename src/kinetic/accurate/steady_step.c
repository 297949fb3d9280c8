#include "kinetic/accurate/steady_step.h"

#include "base/error.h"
#include "numerics/anderson.h"

#include <stdlib.h>
#include <string.h>

enum { DEPTH = 24, MOST_ITERATIONS = 100, PATIENCE = 12 /* iterations without a new best */ };

/* A nonlinear gas that has moved by this share of itself gets a new Jacobian. */
static const double STALE = 0.3;

/* The unknowns and then the back pressure, as one vector. */
typedef struct {
    size_t count;
    double *x, *correction, *weight;
    kn_anderson *mixer;
} iteration;

/* Each unknown in the units of its element's gas. */
static void set_weights(const kn_solver_state *solver, double *weight) {
    const kn_collider *collider = &solver->op.collider;
    for (size_t point = 0; point < kn_solver_points(solver); point++) {
        const kn_local_gas *at = &solver->gauge.local[point / KN_POINTS];
        const double per_speed = 1 / (at->speed + fabs(at->state.u) + fabs(at->w));
        const double by_order[] = {1, per_speed, per_speed * per_speed,
                                   per_speed * per_speed * per_speed};
        for (size_t k = 0; k < collider->count; k++)
            *weight++ = at->per_rho * by_order[kn_moment_order(collider->moment[k])];
    }
    *weight = 1;
}

static double largest_correction(const kn_solver_state *solver, double *place) {
    const kn_collider *collider = &solver->op.collider;
    double largest = 0;
    for (size_t point = 0; point < kn_solver_points(solver); point++) {
        const double size =
            kn_gauge_change(&solver->gauge, collider, point / KN_POINTS,
                            solver->vector[KN_CORRECTION] + point * collider->count);
        if (isnan(size))
            return NAN;
        if (size > largest)
            largest = size, *place = kn_solver_data_place(solver, point);
    }
    return largest;
}

/* A sweep from x, and its bordered correction. The size is NaN after a breakdown. */
static kn_status correct(kn_solver_state *solver, kn_steady_totals *totals, double shift,
                         const iteration *it, double *size, double *place, kn_error *error) {
    const kn_implicit_equation equation = {KN_STEADY_TIME, shift, solver->field[KN_GAS]};
    const bool fresh = !solver->factored;
    bool usable = true;
    memcpy(solver->vector[KN_ITERATE], it->x, it->count * sizeof *it->x);
    kn_steady_totals_press(totals, solver, it->x[it->count]);
    KN_TRY(kn_newton_iterate(solver, &equation, size, error));
    if (fresh)
        KN_TRY(kn_steady_totals_prepare(totals, solver, &equation, &usable, error));
    it->correction[it->count] = usable ? kn_steady_totals_border(totals, solver) : 0;
    memcpy(it->correction, solver->vector[KN_CORRECTION], it->count * sizeof *it->x);
    *size = usable ? largest_correction(solver, place) : NAN;
    return KN_OK;
}

static kn_status iterate(kn_solver_state *solver, kn_steady_totals *totals, kn_steady_step *step,
                         const iteration *it, kn_error *error) {
    double best = INFINITY, moved = 0, place = 0;
    solver->factored = false;
    for (int since_best = 0; step->iterations < MOST_ITERATIONS && since_best++ < PATIENCE;) {
        KN_TRY(correct(solver, totals, step->shift, it, &step->left, &place, error));
        if (!step->iterations++)
            step->change = step->left, step->place = place;
        step->converged = step->left <= fmax(step->tolerance, step->reduction * step->change) ||
                          (since_best > PATIENCE / 2 && step->left < step->noise);
        if (step->converged || !(step->left < 100 * best))
            break;
        if (step->left < 0.9 * best)
            best = step->left, since_best = 0;
        kn_anderson_advance(it->mixer, it->weight, it->correction, it->x);
        if (!(it->x[it->count] > -0.9))
            break;
        moved += solver->op.gas->linear ? 0 : step->left * solver->gauge.disturbance.size;
        if (moved > STALE) {
            moved = 0;
            solver->factored = false;
            kn_anderson_forget(it->mixer);
        }
    }
    return KN_OK;
}

static bool is_gas(const kn_solver_state *solver, const double *unknowns) {
    const kn_transport *op = &solver->op;
    for (size_t point = 0; point < kn_solver_points(solver); point++) {
        const kn_moments moments =
            kn_collider_expand(&op->collider, unknowns + point * op->collider.count);
        if (!kn_gas_admits(op->gas, kn_moments_state(op->gas, &moments)))
            return false;
    }
    return true;
}

static void accept(kn_solver_state *solver, const kn_steady_totals *totals) {
    const kn_transport *op = &solver->op;
    double *gas = solver->field[KN_GAS];
    op->kernel->combine(2, (const double[]){1, 1},
                        (const double *[]){op->equilibrium, op->deviation},
                        kn_solver_values(solver), gas);
    kn_steady_totals_restore(totals, solver, gas);
    kn_solver_observe(solver, gas);
    solver->report.steps++;
}

kn_status kn_steady_step_try(kn_solver_state *solver, kn_steady_totals *totals,
                             kn_steady_step *step, kn_error *error) {
    const size_t count = solver->jacobian.local * solver->op.mesh.count, length = count + 1;
    const double back_pressure = totals->back_pressure;
    double *storage = malloc(3 * length * sizeof *storage);
    if (!storage)
        return KN_OUT_OF_MEMORY(error);
    iteration it = {count, storage, storage + length, storage + 2 * length};
    kn_transport_unknowns(&solver->op, solver->field[KN_GAS], it.x);
    it.x[count] = back_pressure;
    set_weights(solver, it.weight);
    kn_status status = kn_anderson_new(length, DEPTH, &it.mixer, error);
    if (status == KN_OK)
        status = iterate(solver, totals, step, &it, error);
    step->converged = status == KN_OK && step->converged && is_gas(solver, it.x);
    if (step->converged)
        accept(solver, totals);
    else
        kn_steady_totals_press(totals, solver, back_pressure);
    kn_anderson_free(it.mixer);
    free(storage);
    return status;
}
