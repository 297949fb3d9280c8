#include "io/formula.h"

#include "io/formula_syntax.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

struct kn_formula {
    kn_program program;
    kn_bounds *bounds; /* of each slot */
    size_t variable_count;
};

static kn_status compile(kn_formula *formula, const char *text, const char *const *variables,
                         kn_error *error) {
    kn_program *program = &formula->program;
    kn_compiler compiler;
    kn_status status =
        kn_compiler_start(&compiler, program, formula->variable_count, strlen(text), error);
    if (status == KN_OK)
        status = kn_formula_scan(text, variables, &compiler, error);
    kn_compiler_free(&compiler);
    KN_TRY(status);
    formula->bounds = calloc(program->slot_count, sizeof *formula->bounds);
    if (!formula->bounds)
        return KN_OUT_OF_MEMORY(error);
    for (size_t i = 0; i < program->slot_count; i++)
        formula->bounds[i] = kn_bounds_constant(program->slot[i]);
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
    return compile(formula, text, variables, error);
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
    if (!formula)
        return;
    free(formula->program.code);
    free(formula->program.slot);
    free(formula->bounds);
    free(formula);
}

double kn_formula_evaluate(kn_formula *formula, const double *values) {
    const kn_program *program = &formula->program;
    for (size_t i = 0; i < formula->variable_count; i++)
        program->slot[i] = values[i];
    kn_instructions_run(program->code, program->length, program->slot);
    return program->slot[program->result];
}

kn_bounds kn_formula_bound(kn_formula *formula, const kn_interval *values) {
    const kn_program *program = &formula->program;
    for (size_t i = 0; i < formula->variable_count; i++)
        formula->bounds[i] = kn_bounds_variable(values[i]);
    kn_instructions_bound(program->code, program->length, formula->bounds);
    return formula->bounds[program->result];
}

bool kn_formula_uses(const kn_formula *formula, size_t variable) {
    return variable < formula->variable_count && (formula->program.used >> variable & 1U);
}

kn_status kn_formula_number_at(const char *text, const double *eps, double *value,
                               kn_error *error) {
    const char *const variables[] = {eps ? "eps" : NULL, NULL};
    kn_formula *formula;
    KN_TRY(kn_formula_new(text, variables, &formula, error));
    const double values[KN_MAX_FORMULA_VARIABLES] = {eps ? *eps : 0};
    const double result = kn_formula_evaluate(formula, values);
    kn_formula_free(formula);
    if (!isfinite(result))
        return KN_FAIL(error, KN_BAD_INPUT, "'%.60s' is not a finite number", text);
    *value = result;
    return KN_OK;
}

kn_status kn_formula_number(const char *text, double *value, kn_error *error) {
    return kn_formula_number_at(text, NULL, value, error);
}

kn_status kn_formula_number_in(kn_span text, const double *eps, double *value, kn_error *error) {
    char *formula = strndup(text.start, kn_span_length(text));
    if (!formula)
        return KN_OUT_OF_MEMORY(error);
    const kn_status status = kn_formula_number_at(formula, eps, value, error);
    free(formula);
    return status;
}
