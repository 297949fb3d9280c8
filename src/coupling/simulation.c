/* The public face of a run. */
#include "coupling/simulation.h"

#include "coupling/control.h"
#include "coupling/observe.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

struct kn_simulation {
    kn_plan plan;
    kn_control control;
    kn_estimate worst;    /* of all that were made */
    kn_warnings warnings; /* a copy, which outlives the pass that gave them */
    bool broken;
};

static kn_domain *domain_of(const kn_simulation *simulation) {
    return &kn_control_result(&simulation->control)->domain;
}

/* Ends every call that may have run or read a pass. */
static kn_status conclude(kn_simulation *simulation, kn_status status) {
    const kn_warnings *now = &domain_of(simulation)->warnings;
    simulation->warnings.count = now->count;
    memcpy(simulation->warnings.line, now->line, now->count * sizeof *now->line);
    memcpy(simulation->warnings.kind, now->kind, sizeof now->kind);
    simulation->broken = status != KN_OK;
    return status;
}

static kn_status update_estimate(kn_simulation *simulation, bool enforce, kn_error *error) {
    KN_TRY(kn_control_estimate(&simulation->control, enforce, error));
    kn_estimate_merge(&simulation->worst, &simulation->control.estimate);
    return KN_OK;
}

kn_status kn_simulation_from_problem(kn_problem *problem, const kn_run_options *options,
                                     kn_simulation **simulation, kn_error *error) {
    kn_simulation *made = calloc(1, sizeof *made);
    if (!made) {
        kn_problem_release(problem);
        return KN_OUT_OF_MEMORY(error);
    }
    made->plan.problem = *problem;
    made->worst.time = NAN;
    *problem = (kn_problem){0};
    kn_status status = kn_plan_complete(&made->plan, options, error);
    if (status == KN_OK)
        status = kn_control_init(&made->control, &made->plan, error);
    if (status == KN_OK && made->plan.problem.steady && !made->control.given)
        status = update_estimate(made, true, error);
    if (status != KN_OK) {
        kn_simulation_free(made);
        return status;
    }
    *simulation = made;
    return conclude(made, KN_OK);
}

void kn_simulation_free(kn_simulation *simulation) {
    if (!simulation)
        return;
    kn_control_free(&simulation->control);
    kn_plan_release(&simulation->plan);
    free(simulation);
}

static kn_status check_usable(const kn_simulation *simulation, kn_error *error) {
    if (!simulation || simulation->broken)
        return KN_FAIL(error, KN_BAD_INPUT, "the simulation %s; make a new one",
                       simulation ? "has failed" : "is NULL");
    return KN_OK;
}

static kn_status check_target(const kn_simulation *simulation, double until, kn_error *error) {
    KN_TRY(check_usable(simulation, error));
    const double now = domain_of(simulation)->time, end = simulation->plan.problem.end_time;
    if (until >= now && until <= end * (1 + 1e-12))
        return KN_OK;
    return KN_FAIL(error, KN_BAD_INPUT,
                   "cannot step to t = %g; give a time from the present %g to the end time %g, or "
                   "set end_time in the options",
                   until, now, end);
}

static bool is_output_time(const kn_problem *problem, double t) {
    for (size_t k = 0; k < problem->output_count; k++)
        if (problem->output_times[k] == t)
            return true;
    return t >= problem->end_time;
}

kn_status kn_simulation_step(kn_simulation *simulation, double until, kn_error *error) {
    KN_TRY(check_target(simulation, until, error));
    if (until == domain_of(simulation)->time)
        return KN_OK;
    kn_status status = kn_control_step(&simulation->control, until, error);
    if (status == KN_OK && !simulation->control.given &&
        is_output_time(&simulation->plan.problem, domain_of(simulation)->time))
        status = update_estimate(simulation, true, error);
    return conclude(simulation, status);
}

kn_status kn_simulation_error(kn_simulation *simulation, kn_column column, double *estimate,
                              kn_error *error) {
    KN_TRY(check_usable(simulation, error));
    const kn_problem *problem = &simulation->plan.problem;
    if (!estimate || column < KN_RHO || column > (problem->gas.shear ? KN_Q_Y : KN_Q))
        return KN_FAIL(error, KN_BAD_INPUT,
                       "an error estimate needs a field that the profile has, and a place for it");
    if (problem->scheme == KN_SCHEME_PAPER)
        return KN_FAIL(error, KN_BAD_INPUT,
                       "the paper's scheme has no error estimate; use the accurate scheme");
    KN_TRY(conclude(simulation, update_estimate(simulation, false, error)));
    *estimate = kn_estimate_of(&simulation->control.estimate, problem, column);
    return KN_OK;
}

kn_status kn_simulation_note_errors(const kn_simulation *simulation, kn_profile *profile,
                                    kn_error *error) {
    return isnan(simulation->worst.time)
               ? KN_OK
               : kn_estimate_note(&simulation->worst, &simulation->plan.problem, profile, error);
}

void kn_simulation_observe(kn_simulation *simulation, bool (*observe)(void *context),
                           void *context) {
    simulation->control.observe = observe;
    simulation->control.context = context;
}

kn_activity kn_simulation_activity(const kn_simulation *simulation) {
    const kn_control *control = &simulation->control;
    const kn_pass *result = kn_control_result(control);
    const kn_pass *pass = control->stepping ? control->stepping : result;
    kn_activity activity = {pass->domain.time, pass != result, pass->plan.accuracy};
    for (const kn_region *region = pass->domain.kinetic; region < pass->domain.kinetic + 2;
         region++) {
        if (region->self && region->scheme->report) {
            activity.pace = region->scheme->report(region->self)->pace;
            activity.pace_x = region->scheme->report(region->self)->pace_x;
        }
    }
    return activity;
}

kn_status kn_simulation_advance(kn_simulation *simulation, double until, kn_error *error) {
    KN_TRY(check_target(simulation, until, error));
    while (domain_of(simulation)->time < until)
        KN_TRY(kn_simulation_step(simulation, until, error));
    return KN_OK;
}

kn_status kn_simulation_sample(kn_simulation *simulation, size_t count, const double *x,
                               kn_profile **profile, kn_error *error) {
    KN_TRY(check_usable(simulation, error));
    if (!profile)
        return KN_FAIL(error, KN_BAD_INPUT, "the profile has nowhere to go; pass its address");
    KN_TRY(kn_observe_profile(domain_of(simulation), count, x, profile, error));
    kn_profile_to_kelvin(*profile, simulation->plan.problem.gas_constant);
    return conclude(simulation, KN_OK);
}

kn_status kn_simulation_profile(kn_simulation *simulation, kn_profile **profile, kn_error *error) {
    return kn_simulation_sample(simulation, 0, NULL, profile, error);
}

double kn_simulation_time(const kn_simulation *simulation) {
    return simulation ? domain_of(simulation)->time : NAN;
}

double kn_simulation_end_time(const kn_simulation *simulation) {
    return simulation ? simulation->plan.problem.end_time : NAN;
}

kn_conserved kn_simulation_totals(const kn_simulation *simulation) {
    return check_usable(simulation, NULL) == KN_OK ? kn_observe_totals(domain_of(simulation))
                                                   : (kn_conserved){NAN, NAN, NAN};
}

kn_status kn_simulation_history(kn_simulation *simulation, size_t *count,
                                const kn_history_row **rows, kn_error *error) {
    KN_TRY(check_usable(simulation, error));
    if (!count || !rows)
        return KN_FAIL(error, KN_BAD_INPUT, "the history has nowhere to go; pass two addresses");
    return kn_history_read(domain_of(simulation), count, rows, error);
}

const char *kn_simulation_warning(const kn_simulation *simulation, size_t index) {
    return simulation && index < simulation->warnings.count
               ? simulation->warnings.line[index].message
               : NULL;
}

kn_warning_kind kn_simulation_warning_kind(const kn_simulation *simulation, size_t index) {
    return simulation->warnings.kind[index];
}

const kn_problem *kn_simulation_problem(const kn_simulation *simulation) {
    return &simulation->plan.problem;
}

const kn_velocity_grid *kn_simulation_velocities(const kn_simulation *simulation) {
    return simulation->plan.has_kinetic ? &domain_of(simulation)->grid : NULL;
}

void kn_simulation_row(kn_simulation *simulation, double x, double *row) {
    kn_observe_row(domain_of(simulation), x, row);
}

kn_conserved kn_simulation_passed(const kn_simulation *simulation, kn_side side) {
    return kn_problem_is_periodic(&simulation->plan.problem) ? (kn_conserved){0}
                                                             : domain_of(simulation)->passed[side];
}
