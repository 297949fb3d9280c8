#include "coupling/observe.h"

#include "base/names.h"
#include "coupling/fluid_region.h"
#include "coupling/validity.h"
#include "fluid/fields.h"
#include "fluid/transport.h"
#include "gas/collisions.h"

#include <gsl/gsl_sort_double.h>
#include <math.h>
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

static kn_fields fluid_fields_at(const kn_domain *domain, double x) {
    return domain->fluid.method->fields_at(domain->fluid.self, x);
}

void kn_observe_row(const kn_domain *domain, double x, double *row) {
    const kn_region *region = region_at(domain, &x);
    if (region) {
        region->scheme->row_at(region->self, x, row);
        return;
    }
    const kn_gas *gas = &domain->plan->problem.gas;
    const kn_fields fluid = fluid_fields_at(domain, x);
    if (domain->fluid.method->step)
        kn_row_chapman_enskog(gas, &domain->grid, &fluid, row);
    else
        kn_row_equilibrium(gas, &domain->grid, kn_state_of(&fluid), row);
}

typedef struct {
    const kn_region *region;
    double height, x;
} highest_ray;

static kn_fields fields_at(kn_domain *domain, double x, highest_ray *ray) {
    const kn_gas *gas = &domain->plan->problem.gas;
    double unwrapped = x;
    const kn_region *region = region_at(domain, &unwrapped);
    if (!region)
        return fluid_fields_at(domain, x);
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

static kn_status note_grids(const kn_domain *domain, kn_profile *profile, kn_error *error) {
    const kn_velocity_grid *grid = &domain->grid;
    kn_text mesh = {0};
    for (const kn_region *region = domain->kinetic; region < domain->kinetic + 2; region++) {
        if (region->self) {
            kn_text_printf(&mesh, "%s", mesh.length ? "; " : "");
            region->scheme->describe(region->self, &mesh);
        }
    }
    kn_status status = kn_text_status(&mesh, error);
    if (status == KN_OK && mesh.length)
        status = kn_profile_set_note(profile, "kinetic grid", error, "%s", mesh.data);
    kn_text_free(&mesh);
    if (status == KN_OK && domain->plan->has_kinetic)
        status = kn_profile_set_note(profile, "velocity grid", error, "%zu nodes on [%.6g, %.6g]",
                                     grid->count, grid->v_min, grid->v_max);
    if (status != KN_OK || !domain->plan->has_fluid)
        return status;
    domain->fluid.method->describe(domain->fluid.self, &mesh);
    if (domain->fluid_dt)
        kn_text_printf(&mesh, ", time step %.6g", domain->fluid_dt);
    if (domain->fluid.has_own_mesh && domain->plan->has_kinetic)
        kn_text_printf(&mesh, " and %zu exchanges", domain->exchange.count);
    status = kn_text_status(&mesh, error);
    if (status == KN_OK)
        status = kn_profile_set_note(profile, "fluid grid", error, "%s", mesh.data);
    kn_text_free(&mesh);
    return status;
}

/* Only what differs from a BGK gas with eps(x), and the user's own units. */
static kn_status note_gas(const kn_problem *problem, kn_profile *profile, kn_error *error) {
    const kn_gas *gas = &problem->gas;
    const kn_viscosity law = gas->viscosity;
    const double R = kn_problem_gas_constant(problem);
    const bool bgk = kn_gas_model(gas) == &kn_bgk;
    const struct {
        const char *key;
        double value;
        bool noted;
    } numbers[] = {{"prandtl", kn_gas_prandtl(gas), !bgk},
                   {"gamma", kn_gamma(gas->dimension), kn_gas_has_internal_energy(gas)},
                   {"gas_constant", R, problem->gas_constant != 0},
                   {"viscosity", law.mu_ref, law.mu_ref != 0},
                   {"viscosity_temperature", law.T_ref / R, law.exponent != 0},
                   {"viscosity_exponent", law.exponent, law.mu_ref != 0},
                   {"force", gas->force, gas->force != 0}};
    if (R > 10 && R < 1e4) /* in J / (kg K), all gases lie between these */
        KN_TRY(kn_profile_set_note(profile, "units", error, "SI"));
    if (!bgk)
        KN_TRY(kn_profile_set_note(profile, "collisions", error, "%s", kn_gas_model(gas)->name));
    for (size_t i = 0; i < KN_COUNT(numbers); i++)
        if (numbers[i].noted)
            KN_TRY(kn_profile_set_note(profile, numbers[i].key, error, "%.12g", numbers[i].value));
    return KN_OK;
}

static kn_status note_settings(const kn_domain *domain, kn_profile *profile, kn_error *error) {
    const kn_plan *plan = domain->plan;
    const kn_problem *problem = &plan->problem;
    char dimension[32];
    kn_format(dimension, sizeof dimension, "%.12g", problem->gas.dimension);
    const bool euler = !plan->has_fluid || problem->fluid_model == KN_FLUID_EULER;
    const char *const words[][2] = {
        {"version", KN_VERSION},
        {"model", problem->gas.linear ? "linear" : "nonlinear"},
        {"dimension", dimension},
        {"solver", kn_solver_names[plan->has_fluid ? KN_SOLVER_COUPLED : KN_SOLVER_KINETIC]},
        {"scheme", kn_scheme_names[problem->scheme]},
        {"closure", plan->has_fluid ? kn_closure_names[problem->closure] : NULL},
        {"fluid_model", euler ? NULL : kn_fluid_model_names[problem->fluid_model]},
        {"steady", problem->steady ? "yes" : NULL}};
    for (size_t i = 0; i < KN_COUNT(words); i++)
        if (words[i][1])
            KN_TRY(kn_profile_set_note(profile, words[i][0], error, "%s", words[i][1]));
    KN_TRY(kn_profile_set_note(profile, "eps", error, "%.15g", problem->eps));
    KN_TRY(note_gas(problem, profile, error));
    return note_grids(domain, profile, error);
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
    kn_status status = note_settings(domain, made, error);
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
