#include "io/case_data.h"

#include "io/formula.h"

#include <stdlib.h>

enum { VARIABLE_S, VARIABLE_EPS, VARIABLE_V, VARIABLES }; /* s is x or t */

typedef struct {
    kn_formula *formula;
    double eps;
    kn_text origin;
} bound_formula; /* a problem's storage has one for each key */

static double evaluate(void *context, double s, double v) {
    const bound_formula *bound = context;
    return kn_formula_evaluate(bound->formula, (double[VARIABLES]){s, bound->eps, v});
}

static void release(void *storage) {
    bound_formula *bound = storage;
    for (size_t key = 0; key < KEY_COUNT; key++) {
        kn_formula_free(bound[key].formula);
        kn_text_free(&bound[key].origin);
    }
    free(bound);
}

/* Makes a function of the key's formula, or of `fallback` if the key is absent. */
static kn_status bind(const kn_reading *in, kn_problem *problem, kn_key key, const char *fallback,
                      kn_function *function) {
    const bool of_time = key >= LEFT_RHO && key <= RIGHT_T_TRANSVERSE;
    const bool of_velocity = key == INITIAL_F || key == LEFT_F || key == RIGHT_F;
    const char *const variables[] = {of_time ? "t" : "x", "eps", of_velocity ? "v" : NULL, NULL};
    const char *text = kn_given(in, key) ? in->settings->value[key] : fallback;
    if (!text)
        return KN_OK;
    bound_formula *bound = (bound_formula *)problem->storage + key;
    bound->eps = problem->eps;
    KN_TRY(kn_setting_blame(
        in->settings, key, kn_formula_new(text, variables, &bound->formula, in->error), in->error));
    kn_setting_origin(in->settings, key, &bound->origin);
    *function = (kn_function){evaluate, bound, kn_formula_uses(bound->formula, VARIABLE_S),
                              kn_text_string(&bound->origin)};
    return kn_text_status(&bound->origin, in->error);
}

/* Refuses the keys of a section's data whose bits are not in `allowed`. */
static kn_status allow_only(const kn_reading *in, kn_key rho, unsigned allowed,
                            const char *reason) {
    for (unsigned offset = 0; offset < DATA_KEYS; offset++)
        if (kn_given(in, rho + offset) && !(allowed >> offset & 1U))
            return KN_REFUSE(in, rho + offset, "%s; remove this line", reason);
    return KN_OK;
}

static kn_status read_distribution(const kn_reading *in, kn_problem *problem, kn_key rho,
                                   kn_gas_data *data) {
    KN_TRY(allow_only(in, rho, 1U << DATA_F | 1U << DATA_T_TRANSVERSE,
                      "the gas is given either by F or by rho, u and T"));
    KN_TRY(bind(in, problem, rho + DATA_F, NULL, &data->F));
    return bind(in, problem, rho + DATA_T_TRANSVERSE, NULL, &data->T_transverse);
}

static kn_status read_gas(const kn_reading *in, kn_problem *problem, kn_key rho,
                          kn_gas_data *data) {
    if (kn_given(in, rho + DATA_F))
        return read_distribution(in, problem, rho, data);
    KN_TRY(allow_only(in, rho, ~(1U << DATA_T_TRANSVERSE),
                      "goes with F only, as rho, u and T describe an equilibrium"));
    if (!problem->gas.linear) {
        KN_TRY(kn_require(in, rho + DATA_RHO, "1"));
        KN_TRY(kn_require(in, rho + DATA_T, "1"));
    }
    KN_TRY(bind(in, problem, rho + DATA_RHO, "0", &data->rho));
    KN_TRY(bind(in, problem, rho + DATA_U, "0", &data->u));
    return bind(in, problem, rho + DATA_T, "0", &data->T);
}

static kn_key type_key(kn_side side) {
    return side == KN_LEFT ? LEFT_TYPE : RIGHT_TYPE;
}

static kn_key rho_key(kn_side side) {
    return side == KN_LEFT ? LEFT_RHO : RIGHT_RHO;
}

static kn_status read_wall_type(const kn_reading *in, kn_problem *problem, kn_side side) {
    static const char *const names[] = {"inflow", "diffuse", "specular", "periodic", NULL};
    const kn_key key = type_key(side);
    bool described = kn_given(in, key);
    for (unsigned offset = 0; offset < DATA_KEYS; offset++)
        described = described || kn_given(in, rho_key(side) + offset);
    if (!described)
        return KN_REFUSE(in, key,
                         "the wall is missing; add [%s] with type = inflow (and rho, u, T or F), "
                         "diffuse (and T), specular or periodic",
                         kn_keys[key].section);
    int type = KN_WALL_INFLOW;
    KN_TRY(kn_read_choice(in, key, names, &type));
    problem->wall[side].type = (kn_wall_type)type;
    const bool solid = type == KN_WALL_DIFFUSE || type == KN_WALL_SPECULAR;
    if (solid && problem->gas.linear && problem->gas.reference.u != 0)
        return KN_REFUSE(in, key,
                         "no gas crosses a %s wall, so a linear case needs u = 0 in [reference]",
                         names[type]);
    return KN_OK;
}

static kn_status read_wall(const kn_reading *in, kn_problem *problem, kn_side side) {
    KN_TRY(read_wall_type(in, problem, side));
    kn_wall *wall = &problem->wall[side];
    const kn_key rho = rho_key(side);
    if (wall->type == KN_WALL_INFLOW)
        return read_gas(in, problem, rho, &wall->data);
    if (wall->type != KN_WALL_DIFFUSE)
        return allow_only(in, rho, 0, "a specular or periodic wall takes no data");
    KN_TRY(allow_only(in, rho, 1U << DATA_T, "a diffuse wall takes T only"));
    if (!problem->gas.linear)
        KN_TRY(kn_require(in, rho + DATA_T, "1"));
    return bind(in, problem, rho + DATA_T, "0", &wall->data.T);
}

kn_status kn_read_data(const kn_reading *in, kn_problem *problem) {
    problem->storage = calloc(KEY_COUNT, sizeof(bound_formula));
    if (!problem->storage)
        return KN_OUT_OF_MEMORY(in->error);
    problem->release = release;
    KN_TRY(bind(in, problem, DOMAIN_KNUDSEN, "eps", &problem->knudsen));
    KN_TRY(read_gas(in, problem, INITIAL_RHO, &problem->initial));
    KN_TRY(read_wall(in, problem, KN_LEFT));
    KN_TRY(read_wall(in, problem, KN_RIGHT));
    const bool left_periodic = problem->wall[KN_LEFT].type == KN_WALL_PERIODIC;
    if (left_periodic != (problem->wall[KN_RIGHT].type == KN_WALL_PERIODIC))
        return KN_REFUSE(in, type_key(left_periodic ? KN_LEFT : KN_RIGHT),
                         "only this wall is periodic; make both periodic or neither");
    return KN_OK;
}

bool kn_data_uses_eps(const kn_problem *problem) {
    const bound_formula *bound = problem->storage;
    for (size_t key = 0; key < KEY_COUNT; key++)
        if (bound[key].formula && kn_formula_uses(bound[key].formula, VARIABLE_EPS))
            return true;
    return false;
}
