#include "coupling/plan.h"

#include "base/error.h"
#include "base/limits.h"
#include "base/threads.h"
#include "coupling/closures.h"
#include "coupling/refusals.h"
#include "kinetic/cpu.h"

#include <math.h>
#include <omp.h>

/* For a case of the paper's scheme that is run with the accurate one, which then serves as its
 * benchmark. The paper's distances are as small as 1e-3 of the disturbance. This keeps the kinetic
 * solver at least as accurate as the default grids of release 1.0.0. The fluid is of lower order.
 */
static const double KINETIC_BENCHMARK = 4e-6, COUPLED_BENCHMARK = 1e-4;

void kn_plan_release(kn_plan *plan) {
    kn_closures_free(plan->closures);
    kn_problem_release(&plan->problem);
}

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

/* Level 0 errs by about 0.03, and the default tolerance is level 2. */
void kn_plan_aim(kn_plan *plan, double accuracy) {
    plan->accuracy = accuracy;
    plan->level = (int)fmax(0, round(log(0.03 / accuracy) / log(5)));
}

static bool has_own_grid(const kn_plan *plan, const kn_run_options *options) {
    const kn_grid_request *grid = &plan->problem.grid;
    const bool kinetic = grid->velocities || grid->v_max || grid->time_step;
    const bool fluid = grid->fluid_cells || grid->fluid_time_step;
    return grid->cells || options->space_refinement || options->velocity_refinement ||
           (plan->has_kinetic && kinetic) || (plan->has_fluid && fluid);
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
    if (options->scheme && problem->scheme && options->scheme != problem->scheme) {
        problem->grid = (kn_grid_request){0};
        problem->tolerance = plan->has_fluid ? COUPLED_BENCHMARK : KINETIC_BENCHMARK;
    }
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
    KN_TRY(kn_closures_new(&plan->closures, error));

    kn_grid_request *grid = &problem->grid;
    if (options->cells)
        override_cells(grid, options->cells, plan->has_kinetic);
    if (options->velocities)
        grid->velocities = options->velocities;
    if (options->time_step)
        *(plan->has_kinetic ? &grid->time_step : &grid->fluid_time_step) = options->time_step;
    plan->has_own_grid = has_own_grid(plan, options);
    kn_plan_aim(plan, problem->tolerance ? problem->tolerance : KN_DEFAULT_TOLERANCE);
    plan->is_refined = options->space_refinement != 0;
    KN_TRY(kn_survey_problem(problem, &plan->survey, error));
    plan->met.T_unit = plan->survey.T_max;
    return KN_OK;
}
