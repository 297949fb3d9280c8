/* Units are converted in the text, so that each function is a single formula. */
#include "io/case_formulas.h"

#include "io/formula.h"
#include "io/number.h"

#include <stdlib.h>
#include <string.h>

enum { VARIABLE_S, VARIABLE_EPS, VARIABLE_V, VARIABLES }; /* s is x or t */

typedef struct {
    kn_formula *formula;
    double eps;
    kn_text text, origin;
    kn_function p_and_T[2]; /* of a density that is made from them */
} bound_formula;            /* a problem's storage has one for each key */

static double evaluate(void *context, double s, double v) {
    const bound_formula *bound = context;
    return kn_formula_evaluate(bound->formula, (double[VARIABLES]){s, bound->eps, v});
}

static kn_bounds bounds_over(void *context, kn_interval s, kn_interval v) {
    const bound_formula *bound = context;
    return kn_formula_bound(bound->formula,
                            (kn_interval[VARIABLES]){s, {bound->eps, bound->eps}, v});
}

static void release(void *storage) {
    bound_formula *bound = storage;
    for (size_t key = 0; key < KEY_COUNT; key++) {
        kn_formula_free(bound[key].formula);
        kn_text_free(&bound[key].text);
        kn_text_free(&bound[key].origin);
    }
    free(bound);
}

kn_status kn_bind_begin(kn_problem *problem, kn_error *error) {
    problem->storage = calloc(KEY_COUNT, sizeof(bound_formula));
    if (!problem->storage)
        return KN_OUT_OF_MEMORY(error);
    problem->release = release;
    return KN_OK;
}

static bound_formula *bound_at(const kn_problem *problem, kn_key key) {
    return (bound_formula *)problem->storage + key;
}

static bool is_named(kn_key key, int data_key) {
    return strcmp(kn_keys[key].name, kn_keys[INITIAL_DATA + data_key].name) == 0;
}

/* Compiles `text` as the formula of `key`, in place of any before it. */
static kn_status compile(const kn_reading *in, kn_problem *problem, kn_key key, const char *text,
                         kn_function *function) {
    const char *const variables[] = {key >= LEFT_DATA ? "t" : "x", "eps",
                                     is_named(key, DATA_F) ? "v" : NULL, NULL};
    bound_formula *bound = bound_at(problem, key);
    kn_formula_free(bound->formula);
    bound->formula = NULL;
    bound->eps = problem->eps;
    KN_TRY(kn_setting_blame(
        in->settings, key, kn_formula_new(text, variables, &bound->formula, in->error), in->error));
    if (bound->origin.length == 0)
        kn_setting_origin(in->settings, key, &bound->origin);
    *function = (kn_function){evaluate, bound, kn_formula_uses(bound->formula, VARIABLE_S),
                              kn_text_string(&bound->origin), .bound = bounds_over};
    return kn_text_status(&bound->origin, in->error);
}

/* Appends a well-formed formula with R T for the T of each maxwellian(v, rho, u, T). */
static void append_in_kelvin(kn_text *text, const char *formula, const char *R) {
    enum { DEPTHS = 256, COMMAS = 3 }; /* formulas are at most 200 brackets deep */
    int commas[DEPTHS] = {0};          /* of each open bracket; far below 0 unless a Maxwellian's */
    size_t depth = 0;
    bool after_name = false;
    for (const char *at = formula; *at; at++) {
        after_name = after_name || strncasecmp(at, "maxwellian", strlen("maxwellian")) == 0;
        if (*at == '(') {
            commas[++depth % DEPTHS] = after_name ? 0 : -KN_MAX_FORMULA_LENGTH;
            after_name = false;
        }
        if (*at == ')' && commas[depth-- % DEPTHS] == COMMAS)
            kn_text_printf(text, ")");
        kn_text_append(text, at, 1);
        if (*at == ',' && ++commas[depth % DEPTHS] == COMMAS)
            kn_text_printf(text, "%s*(", R);
    }
}

kn_status kn_bind(const kn_reading *in, kn_problem *problem, kn_key key, const char *fallback,
                  kn_function *function) {
    const char *written = kn_given(in, key) ? in->settings->value[key] : fallback;
    if (!written)
        return KN_OK;
    KN_TRY(compile(in, problem, key, written, function)); /* finds mistakes as they were written */
    kn_text *text = &bound_at(problem, key)->text;
    if (!problem->gas_constant) {
        kn_text_printf(text, "%s", written);
        return kn_text_status(text, in->error);
    }
    char R[KN_NUMBER_SIZE];
    kn_number_text(problem->gas_constant, R);
    const bool temperature = is_named(key, DATA_T) || is_named(key, DATA_T_TRANSVERSE);
    kn_text_printf(text, "%s*(", temperature ? R : "1");
    append_in_kelvin(text, written, R);
    kn_text_printf(text, ")");
    KN_TRY(kn_text_status(text, in->error));
    KN_TRY(compile(in, problem, key, text->data, function));
    function->unit = temperature ? problem->gas_constant : 0;
    return KN_OK;
}

kn_status kn_bind_pressure(const kn_reading *in, kn_problem *problem, kn_key first,
                           kn_gas_data *data) {
    bound_formula *density = bound_at(problem, first + DATA_RHO);
    KN_TRY(kn_bind(in, problem, first + DATA_P, NULL, &density->p_and_T[0]));
    density->p_and_T[1] = data->T;
    const char *p = bound_at(problem, first + DATA_P)->text.data;
    const char *T = bound_at(problem, first + DATA_T)->text.data;
    const kn_state base = problem->gas.reference;
    char rho_0[KN_NUMBER_SIZE], T_0[KN_NUMBER_SIZE];
    if (problem->gas.linear)
        kn_text_printf(&density->text, "((%s) - %s*(%s))/%s", p, kn_number_text(base.rho, rho_0), T,
                       kn_number_text(base.T, T_0));
    else
        kn_text_printf(&density->text, "(%s)/(%s)", p, T);
    kn_text_printf(&density->origin, "%s over R T", density->p_and_T[0].origin);
    KN_TRY(kn_text_status(&density->text, in->error));
    KN_TRY(compile(in, problem, first + DATA_RHO, density->text.data, &data->rho));
    data->rho.quotient_of = problem->gas.linear ? NULL : density->p_and_T;
    return KN_OK;
}
