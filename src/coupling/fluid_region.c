#include "coupling/fluid_region.h"

#include "base/limits.h"
#include "fluid/flux.h"
#include "problem/sample.h"

#include <math.h>

/* Below the 1 of linear stability by a margin for waves that speed up within a step. */
#define COURANT 0.6

static double fluid_cells(const kn_plan *plan) {
    const kn_problem *problem = &plan->problem;
    const kn_grid_request *grid = &problem->grid;
    const double whole = kn_length(problem->domain);
    double cells = fmin(fmax(1000, 100 * whole / plan->survey.length), 20000);
    if (grid->fluid_cells)
        cells = grid->fluid_cells;
    else if (grid->cells) /* as many unknowns as the kinetic mesh, whose elements hold four */
        cells = grid->cells * (plan->has_kinetic && problem->scheme == KN_SCHEME_ACCURATE ? 4 : 1);
    return fmax(4, round(cells * plan->space_refinement * kn_length(problem->fluid) / whole));
}

static double fluid_spacing(const kn_domain *domain) {
    return domain->acoustic.xi ? domain->acoustic.h : domain->euler.h;
}

/* The walls may send in faster gas than any cell holds yet. */
static double expected_wave(const kn_plan *plan) {
    const kn_survey *survey = &plan->survey;
    return kn_fastest_wave(&plan->problem.gas,
                           (kn_state){1, fmax(survey->u_max, -survey->u_min), survey->T_max});
}

kn_status kn_fluid_region_time_step(const kn_domain *domain, double *dt, kn_error *error) {
    const double h = fluid_spacing(domain), expected = expected_wave(domain->plan);
    const double fastest = domain->acoustic.xi ? expected : kn_euler_fastest_wave(&domain->euler);
    const double safe = COURANT * h / fmax(fastest, expected);
    *dt = domain->fluid_dt ? domain->fluid_dt : safe;
    if (*dt * fastest <= h * (1 + 1e-12))
        return KN_OK;
    return KN_FAIL(error, domain->time > 0 ? KN_FAILED : KN_BAD_INPUT,
                   "the fluid time step %.4g is unstable at t = %.6g: the fastest wave crosses "
                   "%.3g cells in it; set fluid_time_step in [grid] to %.2g or less, or remove it",
                   *dt, domain->time, *dt * fastest / h, safe);
}

static kn_region *neighbour_of_fluid(kn_domain *domain, kn_side side) {
    kn_region *region = &domain->kinetic[kn_problem_is_periodic(&domain->plan->problem) ? 0 : side];
    return region->self ? region : NULL;
}

static kn_fluid_end fluid_end(kn_domain *domain, kn_side side) {
    const kn_wall_type wall = domain->plan->problem.wall[side].type;
    if (neighbour_of_fluid(domain, side) || wall == KN_WALL_INFLOW)
        return KN_END_OPEN;
    return wall == KN_WALL_PERIODIC ? KN_END_PERIODIC : KN_END_CLOSED;
}

static kn_status create_acoustic(kn_domain *domain, size_t cells, kn_error *error) {
    const kn_problem *problem = &domain->plan->problem;
    kn_acoustic *acoustic = &domain->acoustic;
    KN_TRY(kn_acoustic_create(acoustic, &problem->gas, problem->fluid, cells, error));
    for (size_t j = 0; j <= cells; j++) {
        kn_state state;
        KN_TRY(kn_sample_initial_state(problem, &domain->grid, kn_acoustic_node(acoustic, j),
                                       domain->row, &state, error));
        kn_acoustic_set(acoustic, j, state);
    }
    return KN_OK;
}

static kn_status create_euler(kn_domain *domain, const kn_euler_setup *setup, kn_error *error) {
    KN_TRY(kn_euler_create(&domain->euler, setup, error));
    for (size_t i = 0; i < setup->cells; i++) {
        kn_state state;
        KN_TRY(kn_sample_initial_state(&domain->plan->problem, &domain->grid,
                                       kn_euler_centre(&domain->euler, i), domain->row, &state,
                                       error));
        kn_euler_set(&domain->euler, i, state);
    }
    return KN_OK;
}

/* A fluid cell costs about as much as a hundred kinetic updates, and holds 15 values. */
kn_status kn_fluid_region_check_size(const kn_domain *domain, kn_error *error) {
    const double cells = fluid_cells(domain->plan);
    const kn_problem *problem = &domain->plan->problem;
    const double dt = domain->fluid_dt ? domain->fluid_dt
                                       : COURANT * kn_length(problem->fluid) / cells /
                                             expected_wave(domain->plan);
    return kn_limits_check(100 * cells, problem->end_time / dt, error);
}

kn_status kn_fluid_region_create(kn_domain *domain, kn_error *error) {
    const kn_plan *plan = domain->plan;
    const kn_problem *problem = &plan->problem;
    const kn_euler_setup setup = {problem->gas,
                                  problem->fluid,
                                  (size_t)fluid_cells(plan),
                                  problem->scheme == KN_SCHEME_ACCURATE,
                                  {fluid_end(domain, KN_LEFT), fluid_end(domain, KN_RIGHT)}};
    for (kn_side side = KN_LEFT; side <= KN_RIGHT; side++) {
        domain->edge[side] = (kn_edge){problem, side, neighbour_of_fluid(domain, side),
                                       &domain->grid, &domain->warnings};
        if (setup.end[side] == KN_END_OPEN)
            KN_TRY(kn_edge_create(&domain->edge[side], error));
    }
    const bool on_nodes = problem->gas.linear && !setup.second_order && !plan->has_kinetic &&
                          setup.end[KN_LEFT] == KN_END_OPEN && setup.end[KN_RIGHT] == KN_END_OPEN;
    KN_TRY(on_nodes ? create_acoustic(domain, setup.cells, error)
                    : create_euler(domain, &setup, error));
    double dt = 0;
    return kn_fluid_region_time_step(domain, &dt, error);
}
