/* If the gas outgrows a velocity grid that was chosen from the data, the pass starts again on a
 * better one and catches up. */
#include "coupling/pass.h"

#include "coupling/fluid_region.h"

#include <math.h>
#include <stdlib.h>

/* A steady state is cheap to find again, and may lie far from the gas that its search starts with.
 */
enum { MAX_RESTARTS = 8, MAX_REGRIDS = 3, MAX_STEADY_REGRIDS = 12 };

/* A new grid has room for the gas to go on as it did. Its range goes with the root of the hottest
 * T, and costs more than the spacing that the coldest asks for. */
static const double HOTTER = 1.3, COLDER = 0.5;

/* Changes the plan to suit the gas that did not fit, unless the user chose that setting. */
static bool adapt_plan(kn_pass *pass) {
    const kn_misfit *misfit = &pass->domain.misfit;
    kn_plan *plan = &pass->plan;
    const kn_grid_request *asked = &plan->problem.grid;
    if (!misfit->found || (misfit->too_narrow ? asked->v_max > 0 : asked->velocities > 0) ||
        plan->velocity_refinement < 1 || pass->restarts++ == MAX_RESTARTS)
        return false;
    if (!misfit->too_narrow && misfit->state.T > plan->survey.T_min)
        plan->velocity_refinement *= 1.5; /* the survey was right, and the grid still too coarse */
    kn_survey_include(&plan->survey, misfit->state);
    kn_gases_include(&plan->met,
                     (kn_state){plan->survey.rho_max, misfit->state.u,
                                misfit->state.T * (misfit->too_narrow ? HOTTER : COLDER)});
    return true;
}

/* The accurate scheme can go on without the velocities that it wants, so it starts again only a few
 * times. */
static bool wants_velocities(kn_pass *pass) {
    bool outgrown = false;
    for (kn_region *region = pass->domain.kinetic; region < pass->domain.kinetic + 2; region++)
        outgrown |= region->self && region->scheme->report &&
                    region->scheme->report(region->self)->outgrown;
    if (!outgrown ||
        pass->regrids == (pass->plan.problem.steady ? MAX_STEADY_REGRIDS : MAX_REGRIDS))
        return false;
    pass->regrids++;
    const kn_gases_met met = kn_pass_report(pass).met;
    kn_gases_merge(&pass->plan.met, &met);
    for (const kn_gas_bin *bin = met.bin; bin < met.bin + KN_GAS_BINS; bin++) {
        kn_gases_include(&pass->plan.met, (kn_state){bin->rho, bin->u_min, bin->T_min * COLDER});
        kn_gases_include(&pass->plan.met, (kn_state){bin->rho, bin->u_max, bin->T_min * COLDER});
        kn_gases_include(&pass->plan.met, (kn_state){bin->rho, bin->u_min, bin->T_max * HOTTER});
        kn_gases_include(&pass->plan.met, (kn_state){bin->rho, bin->u_max, bin->T_max * HOTTER});
    }
    return true;
}

static kn_status step_towards(kn_domain *domain, double until, kn_error *error) {
    for (kn_region *region = domain->kinetic; region < domain->kinetic + 2; region++)
        if (region->self && region->scheme->aim)
            region->scheme->aim(region->self, until);
    return kn_domain_step(domain, until, error);
}

static kn_status begin(kn_pass *pass, kn_error *error) {
    for (;;) {
        kn_domain_destroy(&pass->domain);
        const kn_status status = kn_domain_create(&pass->domain, &pass->plan, error);
        if (pass->plan.problem.steady && wants_velocities(pass))
            continue;
        if (status == KN_OK || !adapt_plan(pass))
            return status;
    }
}

kn_status kn_pass_new(const kn_plan *plan, kn_pass **pass, kn_error *error) {
    kn_pass *made = *pass = calloc(1, sizeof *made);
    if (!made)
        return KN_OUT_OF_MEMORY(error);
    made->plan = *plan;
    const kn_status status = begin(made, error);
    if (status != KN_OK) {
        kn_pass_free(made);
        *pass = NULL;
    }
    return status;
}

void kn_pass_free(kn_pass *pass) {
    if (pass)
        kn_domain_destroy(&pass->domain);
    free(pass);
}

kn_status kn_pass_step(kn_pass *pass, double until, kn_error *error) {
    const double now = pass->domain.time;
    while (now < until && pass->domain.time <= now) {
        const kn_status status = step_towards(&pass->domain, until, error);
        if (status == KN_OK ? wants_velocities(pass) : adapt_plan(pass))
            KN_TRY(begin(pass, error));
        else
            KN_TRY(status);
    }
    return KN_OK;
}

kn_kinetic_report kn_pass_report(const kn_pass *pass) {
    const kn_domain *domain = &pass->domain;
    kn_kinetic_report all = {kn_fluid_region_work(domain),
                             .peak = kn_fluid_region_disturbance(domain),
                             .met.T_unit = pass->plan.met.T_unit};
    all.shock_count = kn_fluid_region_captured(domain, all.shock, KN_MAX_SHOCKS / 2);
    for (const kn_region *region = domain->kinetic; region < domain->kinetic + 2; region++) {
        if (!region->self || !region->scheme->report)
            continue;
        const kn_kinetic_report *part = region->scheme->report(region->self);
        all.work += part->work;
        all.peak = fmax(all.peak, part->peak);
        all.unresolved = all.unresolved || part->unresolved;
        for (size_t k = 0; k < part->shock_count && all.shock_count < KN_MAX_SHOCKS; k++)
            all.shock[all.shock_count++] = part->shock[k];
        kn_gases_merge(&all.met, &part->met);
    }
    return all;
}
