#include "coupling/refusals.h"

#include "base/error.h"
#include "gas/collisions.h"

typedef enum {
    COLLISIONS,
    VISCOSITY,
    GAMMA,
    SHEAR,
    ACCOMMODATION,
    EVAPORATION,
    OUTFLOW,
    STEADY,
    TOLERANCE,
    FEATURES
} feature;

typedef enum { PAPER, ACCURATE, COUPLED, METHODS } method;

static const struct {
    method method;
    feature lacks;
} refusals[] = {
    {PAPER, COLLISIONS}, {PAPER, VISCOSITY},     {PAPER, GAMMA},
    {PAPER, SHEAR},      {PAPER, ACCOMMODATION}, {PAPER, EVAPORATION},
    {PAPER, OUTFLOW},    {PAPER, STEADY},        {PAPER, TOLERANCE},

    {COUPLED, STEADY},
};

typedef struct {
    bool used;
    const char *name, *detail; /* a feature's detail goes on its name; a method's is the cure */
} part;

static part feature_of(const kn_plan *plan, feature which) {
    const kn_problem *problem = &plan->problem;
    const kn_gas *gas = &problem->gas;
    const kn_wall *left = &problem->wall[KN_LEFT], *right = &problem->wall[KN_RIGHT];
    const part features[FEATURES] = {
        [COLLISIONS] = {kn_gas_model(gas) != &kn_bgk, "collisions = ", kn_gas_model(gas)->name},
        [VISCOSITY] = {gas->viscosity.mu_ref != 0, "a law of viscosity"},
        [GAMMA] = {kn_gas_has_internal_energy(gas), "a gamma other than 3 and 5/3"},
        [SHEAR] = {gas->shear, "motion along the walls (w or force)"},
        [ACCOMMODATION] = {left->specular != 0 || right->specular != 0, "accommodation below 1"},
        [EVAPORATION] = {left->rejected != 0 || right->rejected != 0, "evaporation below 1"},
        [OUTFLOW] = {left->type == KN_WALL_OUTFLOW || right->type == KN_WALL_OUTFLOW,
                     "type = outflow"},
        [STEADY] = {problem->steady, "steady = yes"},
        [TOLERANCE] = {problem->tolerance != 0, "a tolerance"}};
    return features[which];
}

static part method_of(const kn_plan *plan, method which) {
    const bool paper = plan->problem.scheme == KN_SCHEME_PAPER;
    const part methods[METHODS] = {
        [PAPER] = {paper, "the paper's scheme", "use --scheme accurate"},
        [ACCURATE] = {!paper && plan->has_kinetic, "the accurate scheme", "remove it"},
        [COUPLED] = {plan->has_fluid && plan->has_kinetic,
                     "the coupled solver with a kinetic region",
                     "use --solver kinetic, or remove `fluid` from [domain]"}};
    return methods[which];
}

kn_status kn_refuse_unsupported(const kn_plan *plan, kn_error *error) {
    for (size_t i = 0; i < KN_COUNT(refusals); i++) {
        const part by = method_of(plan, refusals[i].method);
        const part what = feature_of(plan, refusals[i].lacks);
        if (by.used && what.used)
            return KN_FAIL(error, KN_BAD_INPUT, "%s does not take %s%s; %s", by.name, what.name,
                           what.detail ? what.detail : "", by.detail);
    }
    return KN_OK;
}
