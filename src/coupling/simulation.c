/* The public face of a run. If the gas outgrows a velocity grid that was chosen from the data, the
 * run starts again on a better one and catches up. */
#include "coupling/simulation.h"

#include "coupling/observe.h"

#include <math.h>
#include <stdlib.h>

enum { MAX_RESTARTS = 8 };

struct kn_simulation {
    kn_plan plan;
    kn_domain domain;
    int restarts;
    bool broken;
};

/* Changes the plan to suit the gas that did not fit, unless the user chose that setting. */
static bool adapt_plan(kn_simulation *simulation) {
    const kn_misfit *misfit = &simulation->domain.misfit;
    kn_plan *plan = &simulation->plan;
    const kn_grid_request *asked = &plan->problem.grid;
    if (!misfit->found || (misfit->too_narrow ? asked->v_max > 0 : asked->velocities > 0) ||
        plan->velocity_refinement < 1 || simulation->restarts++ == MAX_RESTARTS)
        return false;
    if (!misfit->too_narrow && misfit->state.T > plan->survey.T_min)
        plan->velocity_refinement *= 1.5; /* the survey was right, and the grid still too coarse */
    kn_survey_include(&plan->survey, misfit->state);
    return true;
}

/* After `status`, reaches `time` on better grids for as long as that is the cure. */
static kn_status recover(kn_simulation *simulation, kn_status status, double time,
                         kn_error *error) {
    kn_domain *domain = &simulation->domain;
    while (status != KN_OK && adapt_plan(simulation)) {
        kn_domain_destroy(domain);
        status = kn_domain_create(domain, &simulation->plan, error);
        while (status == KN_OK && domain->time < time)
            status = kn_domain_step(domain, time, error);
    }
    return status;
}

kn_status kn_simulation_from_problem(kn_problem *problem, const kn_run_options *options,
                                     kn_simulation **simulation, kn_error *error) {
    kn_simulation *made = calloc(1, sizeof *made);
    if (!made) {
        kn_problem_release(problem);
        return KN_OUT_OF_MEMORY(error);
    }
    made->plan.problem = *problem;
    *problem = (kn_problem){0};
    kn_status status = kn_plan_complete(&made->plan, options, error);
    if (status == KN_OK)
        status = recover(made, kn_domain_create(&made->domain, &made->plan, error), 0, error);
    if (status == KN_OK)
        *simulation = made;
    else
        kn_simulation_free(made);
    return status;
}

void kn_simulation_free(kn_simulation *simulation) {
    if (!simulation)
        return;
    kn_domain_destroy(&simulation->domain);
    kn_problem_release(&simulation->plan.problem);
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
    const double now = simulation->domain.time, end = simulation->plan.problem.end_time;
    if (until >= now && until <= end * (1 + 1e-12))
        return KN_OK;
    return KN_FAIL(error, KN_BAD_INPUT,
                   "cannot step to t = %g; give a time from the present %g to the end time %g, or "
                   "set end_time in the options",
                   until, now, end);
}

kn_status kn_simulation_step(kn_simulation *simulation, double until, kn_error *error) {
    KN_TRY(check_target(simulation, until, error));
    const double now = simulation->domain.time;
    kn_status status = KN_OK;
    while (status == KN_OK && now < until && simulation->domain.time == now)
        status = recover(simulation, kn_domain_step(&simulation->domain, until, error), now, error);
    simulation->broken = status != KN_OK;
    return status;
}

kn_status kn_simulation_advance(kn_simulation *simulation, double until, kn_error *error) {
    KN_TRY(check_target(simulation, until, error));
    while (simulation->domain.time < until)
        KN_TRY(kn_simulation_step(simulation, until, error));
    return KN_OK;
}

kn_status kn_simulation_sample(kn_simulation *simulation, size_t count, const double *x,
                               kn_profile **profile, kn_error *error) {
    KN_TRY(check_usable(simulation, error));
    if (!profile)
        return KN_FAIL(error, KN_BAD_INPUT, "the profile has nowhere to go; pass its address");
    KN_TRY(kn_observe_profile(&simulation->domain, count, x, profile, error));
    kn_profile_to_kelvin(*profile, simulation->plan.problem.gas_constant);
    return KN_OK;
}

kn_status kn_simulation_profile(kn_simulation *simulation, kn_profile **profile, kn_error *error) {
    return kn_simulation_sample(simulation, 0, NULL, profile, error);
}

double kn_simulation_time(const kn_simulation *simulation) {
    return simulation ? simulation->domain.time : NAN;
}

double kn_simulation_end_time(const kn_simulation *simulation) {
    return simulation ? simulation->plan.problem.end_time : NAN;
}

kn_conserved kn_simulation_totals(const kn_simulation *simulation) {
    return check_usable(simulation, NULL) == KN_OK ? kn_observe_totals(&simulation->domain)
                                                   : (kn_conserved){NAN, NAN, NAN};
}

kn_status kn_simulation_history(kn_simulation *simulation, size_t *count,
                                const kn_history_row **rows, kn_error *error) {
    KN_TRY(check_usable(simulation, error));
    if (!count || !rows)
        return KN_FAIL(error, KN_BAD_INPUT, "the history has nowhere to go; pass two addresses");
    return kn_history_read(&simulation->domain, count, rows, error);
}

const char *kn_simulation_warning(const kn_simulation *simulation, size_t index) {
    return simulation && index < simulation->domain.warnings.count
               ? simulation->domain.warnings.line[index].message
               : NULL;
}

const kn_problem *kn_simulation_problem(const kn_simulation *simulation) {
    return &simulation->plan.problem;
}

const kn_velocity_grid *kn_simulation_velocities(const kn_simulation *simulation) {
    return simulation->plan.has_kinetic ? &simulation->domain.grid : NULL;
}

void kn_simulation_row(kn_simulation *simulation, double x, double *row) {
    kn_observe_row(&simulation->domain, x, row);
}

kn_conserved kn_simulation_passed(const kn_simulation *simulation, kn_side side) {
    return kn_problem_is_periodic(&simulation->plan.problem) ? (kn_conserved){0}
                                                             : simulation->domain.passed[side];
}
