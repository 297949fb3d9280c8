#include "io/formula.h"

#include "gas/gas.h"
#include "io/formula_syntax.h"

#include <math.h>
#include <muParserDLL.h>
#include <stdlib.h>
#include <string.h>

struct kn_formula {
    muParserHandle_t parser;
    size_t variable_count;
    unsigned used; /* bit i: variable i */
    double values[KN_MAX_FORMULA_VARIABLES];
};

static double maxwellian(double v, double rho, double u, double T) {
    return T > 0 ? kn_maxwellian((kn_state){rho, u, T}, v) : NAN;
}

static double sign(double value) {
    return isnan(value) ? value : (double)((value > 0) - (value < 0));
}

/* Unlike fmin and fmax, these two let no NaN slip by. */
static double minimum(const double *values, int count) {
    double least = values[0];
    for (int i = 1; i < count; i++)
        if (values[i] < least || isnan(values[i]))
            least = values[i];
    return least;
}

static double maximum(const double *values, int count) {
    double most = values[0];
    for (int i = 1; i < count; i++)
        if (values[i] > most || isnan(values[i]))
            most = values[i];
    return most;
}

/* These replace muParser's own, which differ between its releases and include a random one. */
static const struct {
    const char *name;
    muFun1_t of_one;
    muFun2_t of_two;
    muFun4_t of_four;
    muMultFun_t of_many;
} functions[] = {
    {"maxwellian", .of_four = maxwellian},
    {"sqrt", sqrt},
    {"exp", exp},
    {"log", log},
    {"ln", log},
    {"log10", log10},
    {"log2", log2},
    {"sin", sin},
    {"cos", cos},
    {"tan", tan},
    {"asin", asin},
    {"acos", acos},
    {"atan", atan},
    {"sinh", sinh},
    {"cosh", cosh},
    {"tanh", tanh},
    {"erf", erf},
    {"erfc", erfc},
    {"abs", fabs},
    {"sign", sign},
    {"floor", floor},
    {"ceil", ceil},
    {"round", round},
    {"pow", .of_two = pow},
    {"atan2", .of_two = atan2},
    {"min", .of_many = minimum},
    {"max", .of_many = maximum},
};

static void define_names(kn_formula *formula, const char *const *variables) {
    muParserHandle_t parser = formula->parser;
    mupClearFun(parser);
    mupDefineConst(parser, "pi", M_PI);
    for (size_t i = 0; i < formula->variable_count; i++)
        mupDefineVar(parser, variables[i], &formula->values[i]);
    for (size_t i = 0; i < KN_COUNT(functions); i++) {
        if (functions[i].of_one)
            mupDefineFun1(parser, functions[i].name, functions[i].of_one, true);
        else if (functions[i].of_two)
            mupDefineFun2(parser, functions[i].name, functions[i].of_two, true);
        else if (functions[i].of_four)
            mupDefineFun4(parser, functions[i].name, functions[i].of_four, true);
        else
            mupDefineMultFun(parser, functions[i].name, functions[i].of_many, true);
    }
}

/* By muParser's code: its own messages pass through one buffer that all threads share. */
static const char *explanation(int code) {
    enum { UNEXPECTED_OPERATOR = 0, TOO_MANY_ARGUMENTS = 14, TOO_FEW_ARGUMENTS = 15 };
    switch (code) {
    case UNEXPECTED_OPERATOR:
        return "two signs follow each other; put the second in brackets";
    case TOO_MANY_ARGUMENTS:
        return "a function has too many arguments; write decimals with a point, not a comma";
    case TOO_FEW_ARGUMENTS:
        return "a function has too few arguments; maxwellian(v, rho, u, T) takes four, pow and "
               "atan2 two";
    default:
        return "the formula is malformed; a condition reads test ? value : other";
    }
}

static kn_status compile(kn_formula *formula, const char *normal, const char *const *variables,
                         kn_error *error) {
    formula->parser = mupCreate(muBASETYPE_FLOAT);
    if (!formula->parser)
        return KN_OUT_OF_MEMORY(error);
    define_names(formula, variables);
    mupSetExpr(formula->parser, normal);
    mupEval(formula->parser); /* the first evaluation parses */
    if (mupError(formula->parser))
        return KN_FAIL(error, KN_BAD_INPUT, "%s", explanation(mupGetErrorCode(formula->parser)));
    return KN_OK;
}

static kn_status translate(kn_formula *formula, const char *text, const char *const *variables,
                           kn_error *error) {
    while (variables[formula->variable_count])
        formula->variable_count++;
    if (formula->variable_count > KN_MAX_FORMULA_VARIABLES)
        return KN_FAIL(error, KN_BAD_INPUT, "a formula has at most %d variables",
                       KN_MAX_FORMULA_VARIABLES);
    if (strlen(text) > KN_MAX_FORMULA_LENGTH)
        return KN_FAIL(error, KN_BAD_INPUT,
                       "the formula has %zu characters, over the limit of %d; shorten it",
                       strlen(text), KN_MAX_FORMULA_LENGTH);
    const char *names[KN_COUNT(functions) + 1] = {NULL};
    for (size_t i = 0; i < KN_COUNT(functions); i++)
        names[i] = functions[i].name;
    kn_text normal = {0};
    kn_status status = kn_formula_normalise(text, variables, names, &normal, &formula->used, error);
    if (status == KN_OK)
        status = compile(formula, kn_text_string(&normal), variables, error);
    kn_text_free(&normal);
    return status;
}

kn_status kn_formula_new(const char *text, const char *const *variables, kn_formula **formula,
                         kn_error *error) {
    kn_formula *made = calloc(1, sizeof *made);
    if (!made)
        return KN_OUT_OF_MEMORY(error);
    const kn_status status = translate(made, text, variables, error);
    if (status == KN_OK)
        *formula = made;
    else
        kn_formula_free(made);
    return status;
}

void kn_formula_free(kn_formula *formula) {
    if (formula && formula->parser)
        mupRelease(formula->parser);
    free(formula);
}

double kn_formula_evaluate(kn_formula *formula, const double *values) {
    for (size_t i = 0; i < formula->variable_count; i++)
        formula->values[i] = values[i];
    return mupEval(formula->parser);
}

bool kn_formula_uses(const kn_formula *formula, size_t variable) {
    return variable < formula->variable_count && (formula->used >> variable & 1U);
}

kn_status kn_formula_number_at(const char *text, const double *eps, double *value,
                               kn_error *error) {
    const char *const variables[] = {eps ? "eps" : NULL, NULL};
    kn_formula *formula;
    KN_TRY(kn_formula_new(text, variables, &formula, error));
    formula->values[0] = eps ? *eps : 0;
    const double result = mupEval(formula->parser);
    kn_formula_free(formula);
    if (!isfinite(result))
        return KN_FAIL(error, KN_BAD_INPUT, "'%.60s' is not a finite number", text);
    *value = result;
    return KN_OK;
}

kn_status kn_formula_number(const char *text, double *value, kn_error *error) {
    return kn_formula_number_at(text, NULL, value, error);
}
