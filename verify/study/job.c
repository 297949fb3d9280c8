#include "verify/study/job.h"

#include "base/names.h"
#include "coupling/simulation.h"
#include "io/number.h"
#include "layer/steady.h"
#include "verify/study/places.h"
#include "verify/study/sampling.h"

#include <math.h>
#include <time.h>

job kinetic_job(const subject *studied, double eps, double tolerance) {
    return (job){studied, KN_SCHEME_ACCURATE, .eps = eps, .tolerance = tolerance};
}

/* The tolerance falls as D typically does, like the root of eps. */
job sweep_job(const subject *studied, size_t nth) {
    const double eps = studied->eps[nth];
    return kinetic_job(studied, eps, studied->plan.tolerance * sqrt(eps / studied->eps[0]));
}

/* Where any eps will do, a small one spares the warning that the gas is no fluid. */
job limit_job(const subject *studied, size_t nth, kn_closure closure) {
    const double eps = studied->limit_varies ? studied->eps[nth]
                                             : ldexp(studied->eps[0], 1 - studied->plan.eps_count);
    job coupled = kinetic_job(studied, eps, studied->plan.fluid_tolerance);
    coupled.closure = closure;
    coupled.fluid_model = KN_FLUID_EULER;
    return coupled;
}

job converged_job(const subject *studied, double eps) {
    return kinetic_job(studied, eps, 1e-6);
}

/* The ratio is that of the error control's own passes, and doubles the fluid's cells in size. */
job coarser_job(job fine) {
    fine.tolerance *= 5;
    return fine;
}

const char *job_name(const job *task, char name[JOB_NAME_SIZE]) {
    if (!task->subject) {
        kn_format(name, JOB_NAME_SIZE, "far-state-d%d-mach%g-x%g", task->steady.dimension,
                  task->steady.mach, task->steady.refinement);
        return name;
    }
    const bool paper = task->scheme == KN_SCHEME_PAPER;
    char eps[KN_NUMBER_SIZE], method[LABEL_SIZE];
    if (task->closure)
        kn_format(method, sizeof method, "%s-%s", kn_fluid_model_names[task->fluid_model],
                  kn_closure_names[task->closure]);
    kn_format(name, JOB_NAME_SIZE, "%.*s-%s%s%s-eps%s-%s%.3g", JOB_CASE_BYTES,
              subject_name(task->subject), task->closure ? method : kn_scheme_names[task->scheme],
              task->lean ? "-lean" : "", task->timed ? "-timed" : "",
              kn_number_text(task->eps, eps), paper ? "x" : "tol",
              paper ? task->refinement : task->tolerance);
    return name;
}

double job_cost(const job *task) {
    if (!task->subject)
        return 0.01 * pow(task->steady.refinement, 4);
    if (task->scheme == KN_SCHEME_PAPER)
        return (task->lean ? 0.05 : 1) * task->refinement * task->refinement;
    return task->closure ? 0.2 * pow(1e-3 / task->tolerance, 0.86)
                         : 0.3 * pow(1e-4 / task->tolerance, 0.6);
}

/* A run that checks its tolerance repeats itself on finer grids, so that two tolerances may give
 * one result, and no error bar. It checks at output times only, and the study stops short of any.
 */
static void keep_to_one_pass(kn_problem *problem) {
    problem->output_count = 0;
    problem->end_time *= 1 + 1e-9;
}

/* Only the paper scheme keeps a [grid], and only one that was made for it. */
static kn_status start(const job *task, kn_simulation **simulation, double *end_time,
                       kn_error *error) {
    const kn_run_options options = {.solver = task->closure ? KN_SOLVER_COUPLED : KN_SOLVER_KINETIC,
                                    .closure = task->closure,
                                    .fluid_model = task->fluid_model,
                                    .threads = 1,
                                    .eps = task->eps,
                                    .space_refinement = task->refinement};
    kn_problem problem;
    KN_TRY(kn_case_problem(task->subject->runs.source, &options, &problem, error));
    if (task->lean || task->scheme != KN_SCHEME_PAPER || problem.scheme != KN_SCHEME_PAPER)
        problem.grid = (kn_grid_request){0};
    problem.scheme = task->scheme;
    problem.tolerance = task->tolerance;
    *end_time = problem.end_time;
    if (!task->timed)
        keep_to_one_pass(&problem);
    return kn_simulation_from_problem(&problem, &options, simulation, error);
}

static double thread_seconds(void) {
    struct timespec now;
    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

/* A short run that is timed is repeated, and the least time counts. */
static kn_status finish(const job *task, record_observer *observe, void *context,
                        kn_simulation **simulation, double *seconds, kn_error *error) {
    const double enough = 0.25;
    double spent = 0;
    int repeats = task->timed ? 5 : 1;
    do {
        kn_simulation_free(*simulation);
        *simulation = NULL;
        const double before = thread_seconds();
        double end_time;
        KN_TRY(start(task, simulation, &end_time, error));
        KN_TRY(record_advance(*simulation, end_time, observe, context, error));
        const double took = thread_seconds() - before;
        *seconds = fmin(*seconds, took);
        spent += took;
    } while (--repeats > 0 && spent < enough);
    return KN_OK;
}

/* The scheme's own total, which is exact across a shock, less what lies outside. */
static double fluid_mass(const kn_simulation *simulation, const kn_profile *profile) {
    const kn_problem *problem = kn_simulation_problem(simulation);
    const window outside = {
        {{problem->domain.from, problem->fluid.from}, {problem->fluid.to, problem->domain.to}}};
    double mass = kn_simulation_totals(simulation).mass;
    for (size_t i = 0; i < profile->rows; i++)
        mass -= places_weight(profile, outside, i, 1) * profile->column[KN_RHO][i];
    return mass;
}

static kn_status steady_evaporation(const steady_request *request, kn_profile **result,
                                    kn_error *error) {
    kn_steady_layer *layer = NULL;
    kn_state far = {0};
    KN_TRY(kn_steady_layer_new(&(kn_gas){request->dimension}, request->refinement, &layer, error));
    const kn_status status = kn_steady_layer_solve(layer, request->mach, 0, &far, error);
    kn_steady_layer_free(layer);
    KN_TRY(status);
    KN_TRY(kn_profile_new(1, result, error));
    const double row[] = {[KN_RHO] = far.rho, [KN_U] = far.u, [KN_T] = far.T, [KN_Q] = 0};
    for (kn_column c = KN_X; c <= KN_Q; c++)
        (*result)->column[c][0] = row[c];
    return KN_OK;
}

kn_status job_compute(const job *task, record_observer *observe, void *context, kn_profile **result,
                      kn_error *error) {
    *result = NULL;
    if (!task->subject)
        return steady_evaporation(&task->steady, result, error);
    kn_simulation *simulation = NULL;
    double seconds = INFINITY;
    kn_status status = finish(task, observe, context, &simulation, &seconds, error);
    if (status == KN_OK)
        status = sample_at_places(simulation, task->subject->places, result, error);
    if (status == KN_OK)
        status = kn_profile_set_note(*result, MASS_NOTE, error, "%.15g",
                                     fluid_mass(simulation, *result));
    if (status == KN_OK && task->timed)
        status = kn_profile_set_note(*result, "cpu seconds", error, "%.4g", seconds);
    kn_simulation_free(simulation);
    return status;
}
