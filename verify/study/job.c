#include "verify/study/job.h"

#include "base/names.h"
#include "coupling/simulation.h"
#include "io/number.h"
#include "layer/steady.h"
#include "verify/study/places.h"
#include "verify/study/sampling.h"

#include <math.h>
#include <time.h>

enum { FLUID_CELLS = 1000 }; /* at factor 1, if the case does not say */

job kinetic_job(const subject *studied, double eps, kn_grid_factors grid) {
    return (job){studied, KN_SCHEME_ACCURATE, .eps = eps, .grid = grid};
}

void kinetic_trio(const subject *studied, double eps, kn_grid_factors grid, job trio[TRIO]) {
    trio[FINEST] = kinetic_job(studied, eps, grid);
    trio[COARSER_X] = kinetic_job(studied, eps, (kn_grid_factors){grid.x / 2, grid.v});
    trio[FINER_V] = kinetic_job(studied, eps, (kn_grid_factors){grid.x / 2, 2 * grid.v});
}

const char *job_name(const job *task, char name[JOB_NAME_SIZE]) {
    if (!task->subject) {
        kn_format(name, JOB_NAME_SIZE, "far-state-d%d-mach%g-x%g", task->steady.dimension,
                  task->steady.mach, task->steady.refinement);
        return name;
    }
    char eps[KN_NUMBER_SIZE], fluid[KN_NUMBER_SIZE] = "";
    if (task->closure)
        kn_format(fluid, sizeof fluid, "-fluid%g", task->fluid);
    kn_format(name, JOB_NAME_SIZE, "%.*s-%s%s%s-eps%s-x%.4g-v%.4g%s", JOB_CASE_BYTES,
              subject_name(task->subject),
              task->closure ? kn_closure_names[task->closure] : kn_scheme_names[task->scheme],
              task->lean ? "-lean" : "", task->timed ? "-timed" : "",
              kn_number_text(task->eps, eps), task->grid.x, task->grid.v, fluid);
    return name;
}

double job_cost(const job *task) {
    if (!task->subject)
        return 0.01 * pow(task->steady.refinement, 4);
    const kn_problem *problem = &task->subject->runs.problem;
    const bool rarefied = kn_length(problem->fluid) < kn_length(problem->domain);
    if (task->closure)
        return (rarefied ? 0.15 : 0.08) * task->fluid * task->fluid;
    const double area = task->grid.x * task->grid.x * task->grid.v;
    if (task->scheme == KN_SCHEME_PAPER)
        return (task->lean ? 0.05 : 1) * area;
    return (rarefied ? 3 : problem->gas.linear ? 0.5 : 1) * (0.1 + 0.02 / sqrt(task->eps)) * area;
}

/* A [grid] is made for the scheme that the case names. */
static kn_status start(const job *task, kn_simulation **simulation, kn_error *error) {
    const kn_run_options options = {.solver = task->closure ? KN_SOLVER_COUPLED : KN_SOLVER_KINETIC,
                                    .closure = task->closure,
                                    .threads = 1,
                                    .eps = task->eps,
                                    .space_refinement = task->grid.x,
                                    .velocity_refinement = task->grid.v};
    kn_problem problem;
    KN_TRY(kn_case_problem(task->subject->runs.source, &options, &problem, error));
    if (task->lean || task->scheme != (problem.scheme ? problem.scheme : KN_SCHEME_ACCURATE))
        problem.grid = (kn_grid_request){0};
    problem.scheme = task->scheme;
    if (task->closure) { /* the factor in x will multiply these cells too */
        const int own = problem.grid.fluid_cells ? problem.grid.fluid_cells : FLUID_CELLS;
        problem.grid.fluid_cells = (int)ceil(own * task->fluid / task->grid.x);
        problem.grid.fluid_time_step = 0;
    }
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
        KN_TRY(start(task, simulation, error));
        KN_TRY(record_advance(*simulation, kn_simulation_end_time(*simulation), observe, context,
                              error));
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
