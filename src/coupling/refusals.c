#include "coupling/refusals.h"

#include "base/error.h"
#include "gas/collisions.h"

static kn_status refuse_for_paper(const kn_problem *problem, kn_error *error) {
    const kn_gas *gas = &problem->gas;
    const kn_wall *left = &problem->wall[KN_LEFT], *right = &problem->wall[KN_RIGHT];
    const struct {
        bool used;
        const char *name, *value;
    } lacking[] = {
        {kn_gas_model(gas) != &kn_bgk, "collisions = ", kn_gas_model(gas)->name},
        {gas->viscosity.mu_ref != 0, "a law of viscosity"},
        {kn_gas_has_internal_energy(gas), "a gamma other than 3 and 5/3"},
        {gas->shear, "motion along the walls (w or force)"},
        {left->specular != 0 || right->specular != 0, "accommodation below 1"},
        {left->rejected != 0 || right->rejected != 0, "evaporation below 1"},
        {left->type == KN_WALL_OUTFLOW || right->type == KN_WALL_OUTFLOW, "type = outflow"},
        {problem->steady, "steady = yes"},
        {problem->tolerance != 0, "a tolerance"}};
    for (size_t i = 0; i < KN_COUNT(lacking); i++)
        if (lacking[i].used)
            return KN_FAIL(error, KN_BAD_INPUT,
                           "the paper's scheme does not take %s%s; use --scheme accurate",
                           lacking[i].name, lacking[i].value ? lacking[i].value : "");
    return KN_OK;
}

kn_status kn_refuse_unsupported(const kn_plan *plan, kn_error *error) {
    if (plan->problem.scheme == KN_SCHEME_PAPER)
        return refuse_for_paper(&plan->problem, error);
    if (plan->problem.steady && plan->has_fluid && plan->has_kinetic)
        return KN_FAIL(error, KN_BAD_INPUT,
                       "the coupled solver with a kinetic region does not take steady = yes; use "
                       "--solver kinetic, or remove `fluid` from [domain]");
    return KN_OK;
}
