#include "coupling/domain.h"

#include "base/limits.h"
#include "fluid/flux.h"
#include "problem/sample.h"

#include <math.h>
#include <stdlib.h>

/* Below the 1 of linear stability by a margin for waves that speed up within a step. */
#define COURANT 0.6

/* ---- Kinetic regions */

static kn_kinetic_setup kinetic_setup(const kn_plan *plan, kn_side side) {
    const kn_problem *problem = &plan->problem;
    const kn_interval whole = problem->domain, fluid = problem->fluid;
    kn_kinetic_setup setup = {problem,
                              &plan->survey,
                              whole,
                              .space_refinement = plan->space_refinement,
                              .velocity_refinement = plan->velocity_refinement,
                              .kernel = plan->kernel,
                              .threads = plan->threads};
    const kn_interval before = {whole.from, fluid.from}, after = {fluid.to, whole.to};
    if (!plan->has_fluid) {
        setup.region = side == KN_LEFT ? whole : (kn_interval){0};
    } else if (!kn_problem_is_periodic(problem)) {
        setup.region = side == KN_LEFT ? before : after;
        setup.is_interface[kn_opposite(side)] = true;
    } else { /* one region, from the fluid's right end round to its left */
        const kn_interval round = {after.from, after.to + kn_length(before)};
        setup.region = side == KN_RIGHT ? (kn_interval){0} : kn_length(after) > 0 ? round : before;
        setup.is_interface[KN_LEFT] = setup.is_interface[KN_RIGHT] = true;
    }
    return setup;
}

static kn_status create_kinetic(kn_domain *domain, kn_error *error) {
    const kn_plan *plan = domain->plan;
    const kn_kinetic_scheme *scheme = kn_kinetic_scheme_for(plan->problem.scheme);
    for (kn_side side = KN_LEFT; side <= KN_RIGHT; side++) {
        const kn_kinetic_setup setup = kinetic_setup(plan, side);
        if (kn_length(setup.region) <= 0)
            continue;
        if (!domain->grid.count) {
            KN_TRY(scheme->choose_velocities(&setup, &domain->grid, error));
            KN_TRY(kn_watch_data(&setup, &domain->grid, &domain->misfit, &domain->warnings, error));
        }
        KN_TRY(kn_region_create(&domain->kinetic[side], scheme, &setup, &domain->grid, error));
    }
    return KN_OK;
}

/* A fluid alone needs velocities only to take moments of data given as F. */
static kn_status create_data_grid(kn_domain *domain, kn_error *error) {
    const kn_survey *survey = &domain->plan->survey;
    const double v_max = fmax(survey->v_max, -survey->v_min);
    const double half = fmin(fmax(2 * v_max / sqrt(survey->T_min), 400), 20000);
    return kn_velocity_grid_uniform(2 * (size_t)half, v_max, &domain->grid, error);
}

/* ---- The fluid region */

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

kn_status kn_domain_fluid_step(const kn_domain *domain, double *dt, kn_error *error) {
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
static kn_status check_fluid_size(const kn_domain *domain, double cells, kn_error *error) {
    const kn_problem *problem = &domain->plan->problem;
    const double dt = domain->fluid_dt ? domain->fluid_dt
                                       : COURANT * kn_length(problem->fluid) / cells /
                                             expected_wave(domain->plan);
    return kn_limits_check(100 * cells, problem->end_time / dt, error);
}

static kn_status create_fluid(kn_domain *domain, kn_error *error) {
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
    return kn_domain_fluid_step(domain, &dt, error);
}

/* ---- The whole */

kn_status kn_domain_create(kn_domain *domain, const kn_plan *plan, kn_error *error) {
    *domain = (kn_domain){.plan = plan,
                          .fluid_dt = plan->problem.grid.fluid_time_step / plan->space_refinement};
    if (plan->has_fluid)
        KN_TRY(check_fluid_size(domain, fluid_cells(plan), error));
    KN_TRY(plan->has_kinetic ? create_kinetic(domain, error) : create_data_grid(domain, error));
    domain->row = calloc(kn_row_length(&plan->problem.gas, &domain->grid), sizeof *domain->row);
    if (!domain->row)
        return KN_OUT_OF_MEMORY(error);
    return plan->has_fluid ? create_fluid(domain, error) : KN_OK;
}

void kn_domain_destroy(kn_domain *domain) {
    for (kn_side side = KN_LEFT; side <= KN_RIGHT; side++) {
        kn_edge_destroy(&domain->edge[side]);
        kn_region_destroy(&domain->kinetic[side]);
    }
    kn_acoustic_destroy(&domain->acoustic);
    kn_euler_destroy(&domain->euler);
    kn_velocity_grid_free(&domain->grid);
    free(domain->row);
    *domain = (kn_domain){0};
}
