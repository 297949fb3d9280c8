#include "kinetic/accurate/stepper.h"

#include "base/limits.h"
#include "kinetic/accurate/adapt.h"
#include "kinetic/accurate/positivity.h"
#include "kinetic/accurate/shocks.h"
#include "kinetic/accurate/step_error.h"
#include "kinetic/accurate/velocities.h"

#include <float.h>

/* Newton's last correction may be this share of the accuracy. It leaves some twenty times less. */
static const double ITERATION_SHARE = 0.3;

/* A step is taken again on a finer mesh if an element was this much too wide: 16 times the error.
 */
static const double TOO_WIDE = 2;

/* The first-order step that finds a slope is this share of a full one, and errs 1e-8 as much. */
static const double START = 1e-4;

enum { MOST_TRIES = 60 }; /* a step may shrink 4^60 times */

static const kn_marks *marks_of(const kn_stepper *stepper) {
    return &stepper->solver.resolution.setup->survey->in_t;
}

static double next_event(const kn_stepper *stepper) {
    const kn_marks *marks = marks_of(stepper);
    return stepper->next_mark < marks->count ? marks->at[stepper->next_mark] : INFINITY;
}

/* Marks lie about two widths apart across a smooth pulse. A step's own error estimate can miss so
 * much of one, and two accuracies must not take the same steps. */
static double step_in_pulse(const kn_stepper *stepper) {
    const kn_marks *marks = marks_of(stepper);
    const size_t next = stepper->next_mark;
    if (next == 0 || next == marks->count || (marks->jump[next - 1] && marks->jump[next]))
        return INFINITY;
    return (marks->at[next] - marks->at[next - 1]) * 1.5 *
           pow(stepper->solver.resolution.accuracy, 0.2);
}

static void start_afresh(kn_stepper *stepper) {
    const kn_resolution *resolution = &stepper->solver.resolution;
    stepper->has_slope = false;
    stepper->dt = resolution->fixed_step ? resolution->fixed_step
                                         : 4 * kn_shortest_step(resolution, stepper->time);
}

kn_status kn_stepper_init(kn_stepper *stepper, const kn_kinetic_setup *setup,
                          const kn_velocity_grid *grid, kn_boundary *const ends[2],
                          kn_error *error) {
    *stepper = (kn_stepper){.coarseness = 1};
    kn_solver_state *solver = &stepper->solver;
    KN_TRY(kn_solver_init(solver, setup, grid, ends, error));
    const kn_resolution *resolution = &solver->resolution;
    const double step = resolution->fixed_step ? resolution->fixed_step : resolution->longest_step;
    KN_TRY(
        kn_limits_check((double)kn_solver_values(solver), setup->problem->end_time / step, error));
    start_afresh(stepper);
    KN_TRY(kn_adapt_initial(solver, error));
    solver->report.peak = solver->gauge.disturbance.peak;
    return KN_OK;
}

double kn_stepper_reach(const kn_stepper *stepper) {
    return fmin(stepper->dt, next_event(stepper) - stepper->time);
}

double kn_stepper_data_time(const kn_stepper *stepper) {
    return stepper->time > 0 ? nextafter(stepper->time, 0) : 0;
}

/* Equal steps up to `end`, so that the last is no sliver. */
static kn_step plan_step(const kn_stepper *stepper, double end) {
    const kn_resolution *resolution = &stepper->solver.resolution;
    const double left = end - stepper->time;
    const double whole = left / fmax(1, ceil(left / stepper->dt - 1e-6));
    const double latest = fmin(next_event(stepper), resolution->setup->problem->end_time);
    kn_step step = {stepper->time,
                    stepper->has_slope ? whole
                                       : fmin(fmax(START * whole, 8 * DBL_EPSILON * end), left),
                    {resolution->last_event, nextafter(latest, 0)},
                    .first_order = !stepper->has_slope,
                    .flux = {stepper->flux[0], stepper->flux[1]}};
    /* A short step hands its slope, and the iteration's error in it, to a long one. With a user's
     * steps or mesh the iteration must not show beside their errors, however small. */
    const double share = resolution->fixed_step   ? 1e-4
                         : resolution->fixed_mesh ? fmin(0.01 * stepper->coarseness, 30)
                                                  : 1;
    const double wanted = ITERATION_SHARE * resolution->accuracy * share;
    step.tolerance =
        fmax(wanted * fmin(1, step.dt / stepper->dt), stepper->solver.gauge.disturbance.round_off);
    return step;
}

static kn_status follow_mesh(kn_stepper *stepper, bool may_join, kn_error *error) {
    kn_solver_state *solver = &stepper->solver;
    bool changed = false;
    KN_TRY(kn_adapt_mesh(solver, may_join, &changed, error));
    if (changed || !may_join) {
        kn_solver_observe(solver, solver->field[KN_GAS]);
        kn_keep_positive(solver);
    }
    return KN_OK;
}

/* The length of the next step from this one's error, which goes with its fourth power. */
static double next_length(const kn_stepper *stepper, const kn_step *step, double excess) {
    const kn_resolution *resolution = &stepper->solver.resolution;
    const double allowed = step->dt * fmax(0.85 / sqrt(sqrt(excess)), 0.2);
    const double shortest = kn_shortest_step(resolution, step->t);
    const double most = resolution->fixed_step ? resolution->fixed_step : resolution->longest_step;
    return fmin(fmin(fmax(allowed, shortest), fmax(3 * step->dt, stepper->dt)), most);
}

/* Sets the next step's length, and the wanted widths. If the step will not do, the gas is made
 * ready to try again. */
static kn_status judge(kn_stepper *stepper, const kn_step *step, bool *good, kn_error *error) {
    kn_solver_state *solver = &stepper->solver;
    const kn_resolution *resolution = &solver->resolution;
    const double *gas = solver->op.equilibrium, peak = solver->gauge.disturbance.peak;
    const double t = fmin(step->t + step->dt, step->smooth.to);
    double too_wide = 0;
    kn_solver_observe(solver, gas);
    KN_TRY(kn_measure_widths(solver, gas, t, step->dt, &too_wide, error));
    stepper->coarseness = 1;
    for (size_t e = 0; e < solver->op.mesh.count; e++)
        stepper->coarseness = fmax(stepper->coarseness, solver->coarseness[e]);
    const double excess =
        resolution->fixed_step ? 0 : kn_step_excess(solver, step, &solver->report.pace_x);
    const bool shortest = step->dt <= 1.001 * kn_shortest_step(resolution, step->t);
    stepper->dt = next_length(stepper, step, excess);
    solver->report.pace = resolution->fixed_step || stepper->dt == resolution->longest_step
                              ? "the [grid]"
                          : solver->report.shock_count ? "a captured shock"
                                                       : "the accuracy";
    if ((*good = (excess <= 1.5 || shortest) && too_wide <= TOO_WIDE))
        return KN_OK;
    stepper->dt = fmin(stepper->dt, step->dt);
    solver->gauge.disturbance.peak = peak;
    if (too_wide > TOO_WIDE) {
        stepper->has_slope = false; /* it was as blurred as the gas would have been */
        stepper->mesh_is_due = false;
        return follow_mesh(stepper, false, error);
    }
    kn_solver_observe(solver, solver->field[KN_GAS]);
    return KN_OK;
}

static void record_gases(kn_solver_state *solver) {
    const kn_transport *op = &solver->op;
    for (size_t e = 0; !op->gas->linear && e < op->mesh.count; e++) {
        const kn_moments mean = kn_solver_mean(solver, e);
        const kn_state state = kn_moments_state(op->gas, &mean);
        if (kn_transport_captures(op, e) || !kn_state_is_physical(state))
            continue;
        kn_gases_include(&solver->report.met, state);
        solver->report.outgrown |=
            !kn_velocities_hold(solver->resolution.setup, op->lanes.grid, state);
    }
    solver->report.peak = solver->gauge.disturbance.peak;
}

static void accept(kn_stepper *stepper, const kn_step *step, double end, kn_moments passed[2]) {
    kn_solver_state *solver = &stepper->solver;
    kn_step_accept(solver, step);
    if (step->first_order)
        kn_solver_observe(solver, solver->field[KN_GAS]);
    kn_keep_positive(solver);
    record_gases(solver);
    solver->report.steps++;
    for (kn_side side = KN_LEFT; side <= KN_RIGHT; side++) {
        stepper->flux[side] = step->flux[side];
        for (int k = 0; k < KN_CONSERVED; k++)
            passed[side].of[k] += step->passed[side].of[k];
    }
    stepper->has_slope = true;
    stepper->mesh_is_due = !step->first_order;
    stepper->time = step->dt == end - step->t ? end : step->t + step->dt;
    while (next_event(stepper) <= stepper->time * (1 + 4 * DBL_EPSILON)) {
        solver->resolution.last_event = next_event(stepper);
        if (marks_of(stepper)->jump[stepper->next_mark++])
            start_afresh(stepper);
    }
    if (!solver->resolution.fixed_step)
        stepper->dt = fmin(stepper->dt, step_in_pulse(stepper));
}

kn_status kn_stepper_step(kn_stepper *stepper, double until, kn_moments passed[2],
                          kn_error *error) {
    kn_solver_state *solver = &stepper->solver;
    const double event = next_event(stepper);
    const double end = event < until * (1 - 4 * DBL_EPSILON) ? event : until;
    if (stepper->mesh_is_due)
        KN_TRY(follow_mesh(stepper, true, error));
    for (int try = 0; try < MOST_TRIES; try++) {
        kn_step step = plan_step(stepper, end);
        if (!(step.t + step.dt > step.t))
            break;
        kn_capture_shocks(solver, step.t + step.dt);
        KN_TRY(kn_step_try(solver, &step, error));
        bool good = step.converged;
        if (!step.converged)
            stepper->dt = step.dt / (step.first_order ? 4 * START : 4);
        else if (!step.first_order)
            KN_TRY(judge(stepper, &step, &good, error));
        if (good) {
            accept(stepper, &step, end, passed);
            return KN_OK;
        }
    }
    return KN_FAIL(error, KN_FAILED,
                   "the implicit equations have no solution for any step at t = %.6g; check the "
                   "data there, or give a smaller tolerance",
                   stepper->time);
}
