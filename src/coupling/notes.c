#include "coupling/notes.h"

#include "base/names.h"
#include "gas/collisions.h"

/* Takes over the text. */
static kn_status note_text(kn_profile *profile, const char *key, kn_text *text, kn_error *error) {
    kn_status status = kn_text_status(text, error);
    if (status == KN_OK)
        status = kn_profile_set_note(profile, key, error, "%s", text->data);
    kn_text_free(text);
    return status;
}

static kn_status note_kinetic_grids(const kn_domain *domain, kn_profile *profile, kn_error *error) {
    const kn_velocity_grid *grid = &domain->grid;
    kn_text mesh = {0};
    for (const kn_region *region = domain->kinetic; region < domain->kinetic + 2; region++) {
        if (region->self) {
            kn_text_printf(&mesh, "%s", mesh.length ? "; " : "");
            region->scheme->describe(region->self, &mesh);
        }
    }
    KN_TRY(note_text(profile, "kinetic grid", &mesh, error));
    return kn_profile_set_note(profile, "velocity grid", error, "%zu nodes on [%.6g, %.6g]",
                               grid->count, grid->v_min, grid->v_max);
}

static kn_status note_fluid_grid(const kn_domain *domain, kn_profile *profile, kn_error *error) {
    kn_text mesh = {0};
    domain->fluid.method->describe(domain->fluid.self, &mesh);
    if (domain->fluid_dt)
        kn_text_printf(&mesh, ", time step %.6g", domain->fluid_dt);
    if (domain->fluid.has_own_mesh && domain->plan->has_kinetic)
        kn_text_printf(&mesh, " and %zu exchanges", domain->exchange.count);
    return note_text(profile, "fluid grid", &mesh, error);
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

kn_status kn_note_settings(const kn_domain *domain, kn_profile *profile, kn_error *error) {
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
    KN_TRY(plan->has_kinetic ? note_kinetic_grids(domain, profile, error) : KN_OK);
    return plan->has_fluid ? note_fluid_grid(domain, profile, error) : KN_OK;
}
