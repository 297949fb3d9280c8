#include "coupling/domain.h"

#include "coupling/fluid_region.h"
#include "coupling/settle.h"

#include <math.h>
#include <stdlib.h>

static kn_kinetic_setup kinetic_setup(const kn_plan *plan, kn_side side) {
    const kn_problem *problem = &plan->problem;
    const kn_interval whole = problem->domain, fluid = problem->fluid;
    kn_kinetic_setup setup = {problem,
                              &plan->survey,
                              whole,
                              .space_refinement = plan->space_refinement,
                              .velocity_refinement = plan->velocity_refinement,
                              .kernel = plan->kernel,
                              .threads = plan->threads,
                              .accuracy = plan->accuracy,
                              .met = &plan->met,
                              .even_mesh = plan->is_refined || problem->grid.cells};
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

/* The paper's grid takes a second with the paper's scheme, and half an hour with the default. */
static void warn_of_costly_grid(kn_domain *domain) {
    const double cells = domain->plan->problem.grid.cells;
    if (!domain->plan->scheme_was_named && cells * cells * (double)domain->grid.count > 1e8)
        kn_warn(
            &domain->warnings, KN_WARN_COSTLY_GRID,
            "%.0f cubic elements and %zu velocities are far more than the accurate scheme usually "
            "needs, and slow; remove [grid] to let it choose, or set scheme = paper, which such a "
            "grid suits",
            cells, domain->grid.count);
}

static kn_status warn_of_raised_knudsen(kn_domain *domain, const kn_region *region,
                                        kn_error *error) {
    const kn_kinetic_scheme *scheme = region->scheme;
    const kn_problem *problem = region->setup.problem;
    const double least = scheme->least_knudsen ? scheme->least_knudsen(&region->setup) : 0;
    for (size_t i = 0; least > 0 && i < scheme->cell_count(region->self); i++) {
        const double x = kn_problem_wrap(problem, scheme->cell(region->self, i).x);
        double eps = 0;
        KN_TRY(kn_problem_knudsen(problem, x, &eps, error));
        if (eps < least)
            kn_warn(&domain->warnings, KN_WARN_RAISED_KNUDSEN,
                    "eps = %.3g at x = %.4g is raised to %.3g, the least that the scheme resolves; "
                    "for the limit itself, use the coupled solver",
                    eps, x, least);
    }
    return KN_OK;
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
            warn_of_costly_grid(domain);
            KN_TRY(kn_watch_data(&setup, &domain->grid, &domain->misfit, &domain->warnings, error));
        }
        KN_TRY(kn_region_create(&domain->kinetic[side], scheme, &setup, &domain->grid, error));
        KN_TRY(warn_of_raised_knudsen(domain, &domain->kinetic[side], error));
        if (scheme->warn)
            scheme->warn(domain->kinetic[side].self, &domain->warnings);
    }
    return KN_OK;
}

/* A fluid alone needs velocities only to take moments of data given as F. Two to a thermal speed
 * integrate a Maxwellian to round-off; the 400 are for an F that is rough. */
static kn_status create_data_grid(kn_domain *domain, kn_error *error) {
    const kn_survey *survey = &domain->plan->survey;
    const double v_max = fmax(survey->v_max, -survey->v_min);
    const double half = fmin(fmax(2 * v_max / sqrt(survey->T_min), 400), 20000);
    return kn_velocity_grid_uniform(2 * (size_t)half, v_max, &domain->grid, error);
}

kn_status kn_domain_create(kn_domain *domain, const kn_plan *plan, kn_error *error) {
    *domain = (kn_domain){.plan = plan,
                          .fluid_dt = plan->problem.grid.fluid_time_step / plan->space_refinement};
    kn_survey_warn(&plan->survey, &domain->warnings);
    if (plan->has_fluid)
        KN_TRY(kn_fluid_region_check_size(domain, error));
    KN_TRY(plan->has_kinetic ? create_kinetic(domain, error) : create_data_grid(domain, error));
    domain->row = calloc(kn_row_length(&plan->problem.gas, &domain->grid), sizeof *domain->row);
    if (!domain->row)
        return KN_OUT_OF_MEMORY(error);
    if (!plan->has_fluid)
        return KN_OK;
    KN_TRY(kn_fluid_region_create(domain, error));
    return plan->problem.steady ? kn_domain_settle(domain, error) : KN_OK;
}

void kn_domain_destroy(kn_domain *domain) {
    for (kn_side side = KN_LEFT; side <= KN_RIGHT; side++) {
        kn_edge_destroy(&domain->edge[side]);
        kn_region_destroy(&domain->kinetic[side]);
    }
    if (domain->fluid.self)
        domain->fluid.method->destroy(domain->fluid.self);
    kn_velocity_grid_free(&domain->grid);
    free(domain->row);
    free(domain->history.rows);
    *domain = (kn_domain){0};
}
