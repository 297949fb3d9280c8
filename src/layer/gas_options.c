#include "layer/gas_options.h"

#include "base/error.h"
#include "base/names.h"
#include "gas/collisions.h"

#include <math.h>

/* The range over which the layers are checked. */
static const double LEAST_GAMMA = 1.01, LEAST_PRANDTL = 0.1, MOST_PRANDTL = 10;

static kn_status find_dimension(double gamma, int given, double *dimension, kn_error *error) {
    if (given != 0 && given != 1 && given != 3)
        return KN_FAIL(error, KN_BAD_INPUT, "the dimension is %d; it must be 1 or 3", given);
    if (given != 0 && gamma != 0)
        return KN_FAIL(error, KN_BAD_INPUT,
                       "gamma and the dimension both set the degrees of freedom; give only one");
    if (gamma != 0 && !(gamma >= LEAST_GAMMA && gamma <= 3))
        return KN_FAIL(error, KN_BAD_INPUT, "gamma is %g; it must be from %g to 3", gamma,
                       LEAST_GAMMA);
    const double d = gamma != 0 ? 2 / (gamma - 1) : given ? given : 3;
    *dimension = fabs(d - round(d)) < 1e-12 * d ? round(d) : d;
    return KN_OK;
}

static kn_status find_model(const char *name, const kn_collision_model **model, kn_error *error) {
    const char *names[16] = {0};
    for (size_t i = 0; kn_collision_models[i] && i + 1 < KN_COUNT(names); i++)
        names[i] = kn_collision_models[i]->name;
    int index = 0;
    if (name)
        KN_TRY(kn_name_find("collision model", name, names, &index, error));
    *model = kn_collision_models[index];
    return KN_OK;
}

static kn_status check_model(const kn_gas *gas, kn_error *error) {
    const kn_collision_model *model = kn_gas_model(gas);
    const double prandtl = kn_gas_prandtl(gas), least = fmax(model->least_prandtl, LEAST_PRANDTL);
    if (model->monatomic && gas->dimension != 3)
        return KN_FAIL(
            error, KN_BAD_INPUT,
            "the collision model %s needs dimension 3 (gamma = 5/3), not %g; %s takes any",
            model->name, gas->dimension, kn_bgk.name);
    if (!model->monatomic && prandtl != model->prandtl)
        return KN_FAIL(error, KN_BAD_INPUT,
                       "the Prandtl number of the collision model %s is %g, not %g; %s takes any",
                       model->name, model->prandtl, prandtl, kn_shakhov.name);
    if (!(prandtl >= least * (1 - 1e-12) && prandtl <= MOST_PRANDTL))
        return KN_FAIL(
            error, KN_BAD_INPUT,
            "the Prandtl number is %g; for the collision model %s it must be from %g to %g",
            prandtl, model->name, least, MOST_PRANDTL);
    return KN_OK;
}

kn_status kn_gas_from_options(const kn_gas_options *options, int dimension, kn_gas *gas,
                              kn_error *error) {
    const kn_gas_options given = options ? *options : (kn_gas_options){0};
    *gas = (kn_gas){.prandtl = given.prandtl};
    KN_TRY(find_dimension(given.gamma, dimension, &gas->dimension, error));
    KN_TRY(find_model(given.collisions, &gas->collisions, error));
    return check_model(gas, error);
}
