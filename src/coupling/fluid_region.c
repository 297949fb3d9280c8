#include "coupling/fluid_region.h"

#include "base/limits.h"
#include "fluid/fields.h"
#include "fluid/flux.h"
#include "problem/means.h"

#include <math.h>

/* Below the 1 of linear stability by a margin for waves that speed up within a step. */
#define COURANT 0.6

/* The paper has no Navier-Stokes equations, so under either scheme they are the accurate ones. */
static bool is_accurate(const kn_problem *problem) {
    return problem->scheme == KN_SCHEME_ACCURATE || problem->fluid_model == KN_FLUID_NAVIER_STOKES;
}

/* Zero if the mesh is left to an accurate fluid. The paper's, of first order, gets by default a
 * hundred cells across the data's shortest length. */
static double fluid_cells(const kn_plan *plan) {
    const kn_problem *problem = &plan->problem;
    const kn_grid_request *grid = &problem->grid;
    const double whole = kn_length(problem->domain);
    double cells = fmin(fmax(1000, 100 * whole / plan->survey.length), 20000);
    if (grid->fluid_cells)
        cells = grid->fluid_cells;
    else if (grid->cells) /* as many unknowns as the kinetic mesh, whose elements hold four */
        cells = grid->cells * (plan->has_kinetic && problem->scheme == KN_SCHEME_ACCURATE ? 4 : 1);
    else if (is_accurate(problem) && !grid->fluid_time_step)
        return 0;
    return fmax(4, round(cells * plan->space_refinement * kn_length(problem->fluid) / whole));
}

/* The walls may send in faster gas than any cell holds yet. */
static double expected_wave(const kn_plan *plan) {
    const kn_survey *survey = &plan->survey;
    return kn_fastest_wave(&plan->problem.gas,
                           (kn_state){1, fmax(survey->u_max, -survey->u_min), survey->T_max});
}

double kn_fluid_region_crossings(const kn_domain *domain) {
    const kn_problem *problem = &domain->plan->problem;
    return expected_wave(domain->plan) * problem->end_time / kn_length(problem->domain);
}

/* Fineness 2 errs by about 1e-3 of the disturbance, which level 2 aims at. */
static double fineness_of(const kn_plan *plan) {
    return ldexp(plan->space_refinement, plan->level - 1);
}

/* Each pass that the fluid's errors call for is paid by the kinetic regions too, whose steps cost
 * far more. So Euler's fluid, which errs in first order at its jumps, is finer beside them. */
static double extra_fineness(const kn_plan *plan) {
    return plan->has_kinetic && plan->problem.fluid_model == KN_FLUID_EULER ? 4 : 1;
}

/* The cells' width; for a mesh that follows the flow, about that at a front. */
static double fluid_spacing(const kn_plan *plan) {
    const double cells = fluid_cells(plan), fineness = fineness_of(plan);
    return cells ? kn_length(plan->problem.fluid) / cells
                 : kn_length(plan->problem.domain) / (24 * fineness);
}

kn_status kn_fluid_region_time_step(const kn_domain *domain, double *dt, kn_error *error) {
    const double crossing = domain->fluid.method->crossing_time(domain->fluid.self);
    const double expected = fluid_spacing(domain->plan) / expected_wave(domain->plan);
    const double safe = COURANT * fmin(crossing, expected);
    *dt = domain->fluid_dt ? domain->fluid_dt : safe;
    if (*dt <= crossing * (1 + 1e-12))
        return KN_OK;
    return KN_FAIL(error, domain->time > 0 ? KN_FAILED : KN_BAD_INPUT,
                   "the fluid time step %.4g is unstable at t = %.6g: the fastest wave crosses "
                   "%.3g cells in it; set fluid_time_step in [grid] to %.2g or less, or remove it",
                   *dt, domain->time, *dt / crossing, safe);
}

static kn_region *neighbour_of_fluid(kn_domain *domain, kn_side side) {
    kn_region *region = &domain->kinetic[kn_problem_is_periodic(&domain->plan->problem) ? 0 : side];
    return region->self ? region : NULL;
}

/* A fluid cell costs about as much as a hundred kinetic updates, and holds as many values. The
 * accurate fluid's steps may be far longer than a crossing time. */
kn_status kn_fluid_region_check_size(const kn_domain *domain, kn_error *error) {
    const kn_plan *plan = domain->plan;
    const kn_problem *problem = &plan->problem;
    const double h = fluid_spacing(plan), cells = kn_length(problem->fluid) / h;
    const double dt = domain->fluid_dt ? domain->fluid_dt : COURANT * h / expected_wave(plan);
    const double steps = problem->end_time / dt;
    const bool implicit = is_accurate(problem) && !domain->fluid_dt;
    return kn_limits_check(100 * cells, implicit ? fmin(steps, 10 * cells) : steps, error);
}

/* The paper's scheme solves the acoustic equations on nodes, as its Algorithm 1 does, unless that
 * would not conserve. */
static const kn_fluid_method *method_for(const kn_plan *plan, const kn_fluid_end end[2]) {
    const kn_problem *problem = &plan->problem;
    if (problem->fluid_model == KN_FLUID_NAVIER_STOKES)
        return &kn_navier_stokes_method;
    if (problem->scheme == KN_SCHEME_ACCURATE)
        return &kn_accurate_euler_method;
    const bool on_nodes = problem->gas.linear && !plan->has_kinetic &&
                          end[KN_LEFT].kind == KN_END_OPEN && end[KN_RIGHT].kind == KN_END_OPEN;
    return on_nodes ? &kn_acoustic_method : &kn_euler_method;
}

kn_status kn_fluid_region_create(kn_domain *domain, kn_error *error) {
    const kn_plan *plan = domain->plan;
    const kn_problem *problem = &plan->problem;
    kn_fluid_setup setup = {problem,
                            &plan->survey,
                            &domain->grid,
                            domain->row,
                            (size_t)fluid_cells(plan),
                            fineness_of(plan),
                            domain->fluid_dt,
                            plan->keeps_history};
    for (kn_side side = KN_LEFT; side <= KN_RIGHT; side++) {
        domain->edge[side] = (kn_edge){problem,
                                       side,
                                       neighbour_of_fluid(domain, side),
                                       &domain->grid,
                                       &domain->warnings,
                                       plan->closures,
                                       .viscous = problem->fluid_model == KN_FLUID_NAVIER_STOKES,
                                       .accurate = is_accurate(problem)};
        KN_TRY(kn_edge_create(&domain->edge[side], &setup, &setup.end[side], error));
    }
    if (setup.cells) /* as fine as the mesh of that fineness is where the flow is smooth */
        setup.fineness = kn_length(problem->domain) / fluid_spacing(plan) / 16;
    domain->fluid = (kn_fluid){method_for(plan, setup.end), NULL, setup.fineness, !setup.cells};
    setup.fineness *= setup.cells ? 1 : extra_fineness(plan);
    KN_TRY(domain->fluid.method->create(&setup, &domain->fluid.self, error));
    if (domain->fluid.method == &kn_euler_method &&
        !kn_marks_crowded(&plan->survey.in_x, problem->domain, fluid_spacing(plan)))
        kn_warn_of_moved_jump(problem, &plan->survey.in_x, problem->fluid, setup.cells,
                              &domain->warnings);
    double dt = 0;
    return kn_fluid_region_time_step(domain, &dt, error);
}

kn_moments kn_fluid_region_totals(const kn_domain *domain) {
    kn_moments totals = {{0}};
    if (domain->fluid.self)
        totals = domain->fluid.method->totals(domain->fluid.self);
    for (kn_side side = KN_LEFT; side <= KN_RIGHT; side++)
        totals = kn_moments_add(&totals, kn_inward(side), &domain->edge[side].forecast.owed);
    return totals;
}

double kn_fluid_region_work(const kn_domain *domain) {
    const kn_fluid *fluid = &domain->fluid;
    const double own = fluid->self && fluid->method->work ? fluid->method->work(fluid->self) : 0;
    return own + domain->edge[KN_LEFT].work + domain->edge[KN_RIGHT].work;
}

double kn_fluid_region_disturbance(const kn_domain *domain) {
    const kn_fluid *fluid = &domain->fluid;
    return fluid->self && fluid->method->disturbance ? fluid->method->disturbance(fluid->self) : 0;
}

size_t kn_fluid_region_captured(const kn_domain *domain, kn_interval *intervals, size_t room) {
    const kn_fluid *fluid = &domain->fluid;
    return fluid->self && fluid->method->captured
               ? fluid->method->captured(fluid->self, intervals, room)
               : 0;
}
