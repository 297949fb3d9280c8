#include "coupling/observe.h"

#include "coupling/fluid_region.h"
#include "coupling/notes.h"
#include "coupling/validity.h"
#include "fluid/fields.h"
#include "fluid/transport.h"

#include <gsl/gsl_sort_double.h>
#include <string.h>

/* The kinetic region that holds x, which is unwrapped to suit it; NULL in the fluid. */
static const kn_region *region_at(const kn_domain *domain, double *x) {
    const kn_problem *problem = &domain->plan->problem;
    if (!domain->plan->has_fluid)
        return &domain->kinetic[0];
    if (!domain->plan->has_kinetic || (*x >= problem->fluid.from && *x <= problem->fluid.to))
        return NULL;
    if (!kn_problem_is_periodic(problem)) {
        const kn_region *region = &domain->kinetic[*x > problem->fluid.to];
        return region->self ? region : NULL;
    }
    if (*x < domain->kinetic[0].setup.region.from)
        *x += kn_length(problem->domain);
    return &domain->kinetic[0];
}

void kn_observe_row(const kn_domain *domain, double x, double *row) {
    const kn_region *region = region_at(domain, &x);
    if (region) {
        region->scheme->row_at(region->self, x, row);
        return;
    }
    const kn_gas *gas = &domain->plan->problem.gas;
    const kn_fields fluid = kn_fluid_region_at(domain, x);
    if (domain->fluid.method->step)
        kn_row_chapman_enskog(gas, &domain->grid, &fluid, row);
    else
        kn_row_equilibrium(gas, &domain->grid, kn_state_of(&fluid), row);
}

/* The worst spike that a coarse velocity grid leaves in the rows of a profile. */
typedef struct {
    const kn_region *region;
    double height, x;
} highest_ray;

static kn_fields fields_at(kn_domain *domain, double x, highest_ray *ray) {
    const kn_gas *gas = &domain->plan->problem.gas;
    double unwrapped = x;
    const kn_region *region = region_at(domain, &unwrapped);
    if (!region)
        return kn_fluid_region_at(domain, x);
    region->scheme->row_at(region->self, unwrapped, domain->row);
    const double height = kn_ray_height(&domain->grid, domain->row);
    if (height > ray->height)
        *ray = (highest_ray){region, height, x};
    const kn_moments moments = kn_row_all_moments(gas, &domain->grid, domain->row);
    return kn_gas_fields(gas, &moments);
}

static kn_status fill_row(kn_domain *domain, kn_profile *profile, size_t i, highest_ray *ray,
                          kn_error *error) {
    const double x = profile->column[KN_X][i];
    const kn_fields at = fields_at(domain, x, ray);
    const double value[KN_COLUMNS] = {x, at.rho, at.u, at.T, at.q_x, at.w, at.stress_xy, at.q_y};
    for (kn_column c = KN_RHO; c < KN_COLUMNS && profile->column[c]; c++)
        profile->column[c][i] = value[c];
    const kn_state state = {at.rho, at.u, at.T};
    return kn_gas_admits(&domain->plan->problem.gas, state)
               ? KN_OK
               : kn_gas_breakdown(state, domain->time, x, error);
}

/* Counts the schemes' own places, and lists them unless x is NULL. An interface belongs to the
 * fluid. */
static size_t list_places(const kn_domain *domain, double *x) {
    const kn_problem *problem = &domain->plan->problem;
    const size_t fluid =
        domain->fluid.self ? domain->fluid.method->places(domain->fluid.self, x) : 0;
    size_t count = fluid;
    for (const kn_region *region = domain->kinetic; region < domain->kinetic + 2; region++) {
        for (size_t i = 0; region->self && i < region->scheme->point_count(region->self); i++) {
            const double place = kn_problem_wrap(problem, region->scheme->point(region->self, i));
            if (fluid && place >= problem->fluid.from && place <= problem->fluid.to)
                continue;
            if (x)
                x[count] = place;
            count++;
        }
    }
    if (x)
        gsl_sort(x, 1, count);
    return count;
}

kn_status kn_observe_profile(kn_domain *domain, size_t count, const double *x, kn_profile **profile,
                             kn_error *error) {
    kn_profile *made = NULL;
    KN_TRY(kn_profile_new(x ? count : list_places(domain, NULL), &made, error));
    if (x)
        memcpy(made->column[KN_X], x, count * sizeof *x);
    else
        list_places(domain, made->column[KN_X]);
    made->time = domain->time;
    kn_status status = kn_note_settings(domain, made, error);
    if (status == KN_OK && domain->plan->problem.gas.shear)
        status = kn_profile_add_shear(made, error);
    highest_ray ray = {0};
    for (size_t i = 0; status == KN_OK && i < made->rows; i++)
        status = fill_row(domain, made, i, &ray, error);
    if (status == KN_OK && !x && ray.region)
        kn_watch_rays(ray.region, made, ray.height, ray.x, &domain->warnings);
    if (status == KN_OK && !x)
        status = kn_judge_fluid_model(domain, made, error);
    if (status == KN_OK)
        *profile = made;
    else
        kn_profile_free(made);
    return status;
}

kn_conserved kn_observe_totals(const kn_domain *domain) {
    const kn_moments fluid = kn_fluid_region_totals(domain);
    kn_conserved totals = kn_conserved_of(&fluid);
    for (const kn_region *region = domain->kinetic; region < domain->kinetic + 2; region++)
        if (region->self)
            totals = kn_conserved_add(totals, 1, kn_region_totals(region));
    return totals;
}
