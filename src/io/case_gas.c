#include "io/case_gas.h"

#include "gas/collisions.h"
#include "gas/species.h"

#include <math.h>

static kn_status read_name(const kn_reading *in, kn_problem *problem) {
    if (!kn_given(in, GAS_NAME))
        return KN_OK;
    KN_TRY(kn_exclude(in, GAS_GAMMA, GAS_NAME, "a noble gas has gamma = 5/3"));
    kn_species species;
    const kn_status status = kn_species_find(in->settings->value[GAS_NAME], &species, in->error);
    KN_TRY(kn_setting_blame(in->settings, GAS_NAME, status, in->error));
    problem->gas_constant = species.gas_constant;
    problem->gas.viscosity = species.viscosity;
    problem->gas.dimension = 3;
    problem->gas.collisions = &kn_shakhov;
    return KN_OK;
}

static kn_status read_gamma(const kn_reading *in, double *dimension) {
    KN_TRY(kn_exclude(in, GAS_GAMMA, CASE_DIMENSION, "both set the degrees of freedom"));
    double gamma = 0;
    KN_TRY(kn_read_number(in, GAS_GAMMA, &gamma));
    if (gamma <= 1 || gamma > 3)
        return KN_REFUSE(in, GAS_GAMMA, "must lie above 1 and be at most 3, not %g", gamma);
    const double d = 2 / (gamma - 1);
    *dimension = fabs(d - round(d)) < 1e-12 * d ? round(d) : d; /* 5/3 is a monatomic gas */
    return KN_OK;
}

static kn_status read_dimension(const kn_reading *in, int option, double *dimension) {
    if (kn_given(in, GAS_GAMMA) && option)
        return KN_REFUSE(in, GAS_GAMMA,
                         "does not go with --dimension: both set the degrees of freedom; remove "
                         "one of them");
    if (kn_given(in, GAS_GAMMA))
        return read_gamma(in, dimension);
    KN_TRY(kn_read_number(in, CASE_DIMENSION, dimension));
    if (*dimension != 1 && *dimension != 3)
        return KN_REFUSE(in, CASE_DIMENSION,
                         "must be 1 or 3 velocity dimensions, not %g; for a gas with internal "
                         "energy, give gamma in [gas] instead",
                         *dimension);
    *dimension = option ? option : *dimension;
    return KN_OK;
}

static kn_status read_collisions(const kn_reading *in, kn_gas *gas) {
    enum { MAX_MODELS = 15 };
    const char *names[MAX_MODELS + 1] = {NULL};
    for (size_t i = 0; i < MAX_MODELS && kn_collision_models[i]; i++)
        names[i] = kn_collision_models[i]->name;
    int index = -1;
    KN_TRY(kn_read_choice(in, GAS_COLLISIONS, names, &index));
    if (index >= 0)
        gas->collisions = kn_collision_models[index];
    return KN_OK;
}

static kn_status read_prandtl(const kn_reading *in, kn_gas *gas) {
    const kn_collision_model *model = kn_gas_model(gas);
    KN_TRY(kn_read_positive(in, GAS_PRANDTL, &gas->prandtl));
    const double prandtl = kn_gas_prandtl(gas);
    if (!model->monatomic && prandtl != model->prandtl)
        return KN_REFUSE(in, GAS_PRANDTL,
                         "does not go with collisions = %s, whose Prandtl number is %g; set "
                         "collisions = %s, or remove this line",
                         model->name, model->prandtl, kn_shakhov.name);
    if (prandtl < model->least_prandtl * (1 - 1e-12))
        return KN_REFUSE(in, GAS_PRANDTL,
                         "%.12g does not go with collisions = %s, which needs at least %.12g; "
                         "raise it, or set collisions = %s",
                         prandtl, model->name, model->least_prandtl, kn_shakhov.name);
    return KN_OK;
}

/* Refuses `key`, if it is given, for the degrees of freedom that the gas has. */
static kn_status refuse_dimension(const kn_reading *in, kn_key key, int option, const char *gamma) {
    if (!kn_given(in, key))
        return KN_OK;
    const char *value = in->settings->value[key];
    if (kn_given(in, GAS_GAMMA))
        return KN_REFUSE(in, key, "%.40s does not go with gamma = %.40s on line %d; it needs %s",
                         value, in->settings->value[GAS_GAMMA], in->settings->line[GAS_GAMMA],
                         gamma);
    return KN_REFUSE(in, key, "%.40s does not go with %s; it needs dimension = 3 in [case]", value,
                     option                         ? "--dimension 1"
                     : kn_given(in, CASE_DIMENSION) ? "dimension = 1"
                                                    : "dimension = 1, the default");
}

static const kn_key shear_keys[] = {GAS_FORCE, INITIAL_DATA + DATA_W, LEFT_DATA + DATA_W,
                                    RIGHT_DATA + DATA_W};

static kn_status check_dimension(const kn_reading *in, int option, const kn_gas *gas) {
    static const kn_key sections[] = {INITIAL_DATA, LEFT_DATA, RIGHT_DATA};
    if (gas->dimension != 3)
        KN_TRY(refuse_dimension(in, GAS_NAME, option, "gamma = 5/3"));
    if (gas->dimension != 3 && kn_gas_model(gas)->monatomic)
        KN_TRY(refuse_dimension(in, GAS_COLLISIONS, option, "gamma = 5/3; bgk takes any"));
    for (size_t i = 0; gas->dimension < 2 && i < KN_COUNT(shear_keys); i++)
        KN_TRY(refuse_dimension(in, shear_keys[i], option, "a gamma of at most 2"));
    /* --dimension 1 drops a transverse temperature. */
    for (size_t i = 0; gas->dimension == 1 && !option && i < KN_COUNT(sections); i++)
        KN_TRY(refuse_dimension(in, sections[i] + DATA_T_TRANSVERSE, option, "a gamma below 3"));
    return KN_OK;
}

kn_status kn_read_species(const kn_reading *in, int dimension, kn_problem *problem) {
    kn_gas *gas = &problem->gas;
    *gas = (kn_gas){.dimension = 1, .viscosity.T_ref = 1};
    KN_TRY(read_name(in, problem));
    KN_TRY(kn_read_positive(in, GAS_CONSTANT, &problem->gas_constant));
    KN_TRY(read_dimension(in, dimension, &gas->dimension));
    KN_TRY(read_collisions(in, gas));
    KN_TRY(read_prandtl(in, gas));
    for (size_t i = 0; i < KN_COUNT(shear_keys); i++)
        gas->shear = gas->shear || kn_given(in, shear_keys[i]);
    return check_dimension(in, dimension, gas);
}

static kn_status read_viscosity(const kn_reading *in, double R, kn_viscosity *law) {
    static const char *const twice = "the viscosity and knudsen both set the collision time";
    KN_TRY(kn_exclude(in, GAS_VISCOSITY, DOMAIN_KNUDSEN, twice));
    KN_TRY(kn_exclude(in, GAS_NAME, DOMAIN_KNUDSEN, twice));
    KN_TRY(kn_read_positive(in, GAS_VISCOSITY, &law->mu_ref));
    for (kn_key key = GAS_VISCOSITY_TEMPERATURE; key <= GAS_VISCOSITY_EXPONENT; key++)
        if (kn_given(in, key) && !law->mu_ref)
            return KN_REFUSE(in, key, "needs viscosity in [gas]; add that, or remove this line");
    KN_TRY(kn_read_positive(in, GAS_VISCOSITY_TEMPERATURE, &law->T_ref));
    law->T_ref *= R;
    /* Real gases lie between 1/2 and 1. */
    return kn_read_between(in, GAS_VISCOSITY_EXPONENT, (kn_interval){0, 3}, &law->exponent);
}

static kn_status read_reference(const kn_reading *in, double R, kn_state *reference) {
    const bool by_pressure = kn_given(in, REFERENCE_P);
    KN_TRY(kn_exclude(in, REFERENCE_P, REFERENCE_RHO, "p stands for rho"));
    if (!by_pressure)
        KN_TRY(kn_require(in, REFERENCE_RHO, "1"));
    KN_TRY(kn_require(in, REFERENCE_T, "1"));
    KN_TRY(kn_read_positive(in, by_pressure ? REFERENCE_P : REFERENCE_RHO, &reference->rho));
    KN_TRY(kn_read_number(in, REFERENCE_U, &reference->u));
    KN_TRY(kn_read_positive(in, REFERENCE_T, &reference->T));
    reference->T *= R;
    reference->rho /= by_pressure ? reference->T : 1;
    return KN_OK;
}

static kn_status read_model(const kn_reading *in, double R, kn_gas *gas) {
    static const char *const models[] = {"nonlinear", "linear", NULL};
    int linear = 0;
    KN_TRY(kn_read_choice(in, CASE_MODEL, models, &linear));
    gas->linear = linear;
    if (linear)
        return read_reference(in, R, &gas->reference);
    for (kn_key key = REFERENCE_RHO; key <= REFERENCE_T; key++)
        if (kn_given(in, key))
            return KN_REFUSE(in, key,
                             "only a linear case has a reference state; set model = linear in "
                             "[case] or remove [reference]");
    return KN_OK;
}

kn_status kn_read_gas(const kn_reading *in, kn_problem *problem) {
    const double R = kn_problem_gas_constant(problem);
    KN_TRY(read_viscosity(in, R, &problem->gas.viscosity));
    KN_TRY(kn_read_number(in, GAS_FORCE, &problem->gas.force));
    return read_model(in, R, &problem->gas);
}
