#include "coupling/plan.h"

#include "base/error.h"
#include "base/limits.h"
#include "base/threads.h"
#include "coupling/refusals.h"
#include "kinetic/cpu.h"

#include <math.h>
#include <omp.h>

/* Sets the cells of the run's main grid, and scales the other grid and the steps with them. */
static void override_cells(kn_grid_request *grid, int cells, bool has_kinetic) {
    const int before = has_kinetic || !grid->fluid_cells ? grid->cells : grid->fluid_cells;
    if (before) {
        const double ratio = (double)cells / before;
        grid->time_step /= ratio;
        grid->fluid_time_step /= ratio;
        grid->fluid_cells = (int)fmin(ceil(grid->fluid_cells * ratio - 1e-9), KN_MAX_CELLS);
    }
    grid->cells = cells;
}

kn_status kn_plan_complete(kn_plan *plan, const kn_run_options *options, kn_error *error) {
    kn_problem *problem = &plan->problem;
    KN_TRY(kn_kernel_choose(options->kernel, &plan->kernel, error));
    plan->threads = kn_threads_granted(options->threads ? options->threads : omp_get_max_threads());
    plan->space_refinement = options->space_refinement ? options->space_refinement : 1;
    plan->velocity_refinement = options->velocity_refinement ? options->velocity_refinement : 1;
    plan->keeps_history = options->history;
    plan->has_fluid = options->solver == KN_SOLVER_COUPLED;
    plan->has_kinetic = !plan->has_fluid || problem->fluid.from > problem->domain.from ||
                        problem->fluid.to < problem->domain.to;

    plan->scheme_was_named = options->scheme || problem->scheme;
    /* A case that names its scheme has a [grid] made for that scheme only. */
    if (options->scheme && problem->scheme && options->scheme != problem->scheme)
        problem->grid = (kn_grid_request){0};
    if (options->scheme || !problem->scheme)
        problem->scheme = options->scheme ? options->scheme : KN_SCHEME_ACCURATE;
    if (options->closure || !problem->closure)
        problem->closure = options->closure ? options->closure : KN_CLOSURE_EXACT;
    if (options->fluid_model || !problem->fluid_model)
        problem->fluid_model = options->fluid_model ? options->fluid_model : KN_FLUID_EULER;
    /* A case's tolerance is for the accurate scheme, as its grid may be. */
    if (options->tolerance || options->scheme == KN_SCHEME_PAPER)
        problem->tolerance = options->tolerance;
    KN_TRY(kn_refuse_unsupported(plan, error));

    kn_grid_request *grid = &problem->grid;
    if (options->cells)
        override_cells(grid, options->cells, plan->has_kinetic);
    if (options->velocities)
        grid->velocities = options->velocities;
    if (options->time_step)
        *(plan->has_kinetic ? &grid->time_step : &grid->fluid_time_step) = options->time_step;
    return kn_survey_problem(problem, &plan->survey, error);
}
