#include "io/formula_syntax.h"

#include "base/names.h"
#include "base/text.h"
#include "io/number.h"
#include "io/span.h"

#include <math.h>

enum { MAX_DEPTH = 200, NAME_SIZE = 64 };

#define NAME_CHARACTERS "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ_0123456789"

typedef struct {
    bool is_call;  /* its commas separate arguments */
    bool compared; /* the present operand holds a comparison */
} bracket;

typedef struct {
    const char *at;
    const char *const *variables, *const *functions;
    kn_compiler *compiler;
    enum { AFTER_OPERATOR, AFTER_SIGN, AFTER_VALUE, AFTER_FUNCTION } state;
    const kn_formula_function *function; /* the last one named */
    size_t depth;
    bracket open[MAX_DEPTH + 1];
} scanner;

static kn_status refuse(const scanner *scan, const char *reason, kn_error *error) {
    if (!*scan->at)
        return KN_FAIL(error, KN_BAD_INPUT, "at the end of the formula: %s", reason);
    if ((unsigned char)*scan->at < ' ')
        return KN_FAIL(error, KN_BAD_INPUT, "at the control character 0x%02X: %s", *scan->at,
                       reason);
    int shown = 0; /* 16 bytes, and the rest of a UTF-8 character */
    while ((unsigned char)scan->at[shown] >= ' ' &&
           (shown < 16 || (scan->at[shown] & 0xC0) == 0x80))
        shown++;
    return KN_FAIL(error, KN_BAD_INPUT, "at '%.*s%s': %s", shown, scan->at,
                   scan->at[shown] ? "..." : "", reason);
}

static kn_status scan_number(scanner *scan, size_t length, kn_error *error) {
    double value;
    if (!kn_number_read(scan->at, length, &value) || !isfinite(value))
        return refuse(scan, "the number is too large or too long", error);
    kn_compile_number(scan->compiler, value);
    scan->at += length;
    scan->state = AFTER_VALUE;
    return KN_OK;
}

static kn_status unknown_name(const scanner *scan, const char *name, kn_error *error) {
    const char *after = scan->at + strspn(scan->at, NAME_CHARACTERS);
    int index;
    if (after[strspn(after, " \t")] == '(')
        return kn_name_find("function", name, scan->functions, &index, error);
    kn_text known = {0};
    for (const char *const *variable = scan->variables; *variable; variable++)
        kn_text_printf(&known, "%s, ", *variable);
    const char *nearest = strlen(name) > 1 ? kn_nearest_name(name, scan->variables) : NULL;
    kn_error_set(error, "unknown name '%s'; %s%s%s may use %snumbers and pi", name,
                 nearest ? "did you mean '" : "", nearest ? nearest : "",
                 nearest ? "'? This formula" : "this formula", kn_text_string(&known));
    kn_text_free(&known);
    return KN_BAD_INPUT;
}

static kn_status scan_name(scanner *scan, size_t length, kn_error *error) {
    static const char *const constants[] = {"pi", NULL};
    char name[NAME_SIZE];
    kn_span_copy((kn_span){scan->at, scan->at + length}, name, sizeof name);
    const int variable = kn_name_index(name, scan->variables);
    const int function = kn_name_index(name, scan->functions);
    scan->state = function >= 0 ? AFTER_FUNCTION : AFTER_VALUE;
    if (variable >= 0 && strcmp(name, "T") == 0 && strcmp(scan->variables[variable], "t") == 0)
        return refuse(
            scan, "T is ambiguous; write t for the time, or the temperature's value in its place",
            error);
    if (variable >= 0)
        kn_compile_variable(scan->compiler, (unsigned)variable);
    else if (function >= 0)
        scan->function = &kn_formula_functions[function];
    else if (kn_name_index(name, constants) >= 0)
        kn_compile_number(scan->compiler, M_PI);
    else
        return unknown_name(scan, name, error);
    scan->at += length;
    return KN_OK;
}

static kn_status open_bracket(scanner *scan, kn_error *error) {
    if (scan->depth == MAX_DEPTH)
        return refuse(scan, "brackets are nested more than 200 deep", error);
    scan->open[++scan->depth] = (bracket){.is_call = scan->state == AFTER_FUNCTION};
    kn_compile_open(scan->compiler, scan->state == AFTER_FUNCTION ? scan->function : NULL);
    scan->state = AFTER_OPERATOR;
    scan->at++;
    return KN_OK;
}

static kn_status scan_sign(scanner *scan, kn_error *error) {
    if (scan->state == AFTER_SIGN)
        return refuse(scan, "two signs follow each other; put the second in brackets", error);
    if (*scan->at++ == '-')
        kn_compile_minus_sign(scan->compiler);
    scan->state = AFTER_SIGN;
    return KN_OK;
}

/* Where a value must come: a sign, a bracket, a number or a name. */
static kn_status scan_operand(scanner *scan, kn_error *error) {
    if (*scan->at == '(')
        return open_bracket(scan, error);
    if (scan->state == AFTER_FUNCTION)
        return refuse(scan, "a function takes its arguments in brackets, as in sin(x)", error);
    if (kn_is_one_of(*scan->at, "+-"))
        return scan_sign(scan, error);
    const size_t number = kn_number_length(scan->at), name = strspn(scan->at, NAME_CHARACTERS);
    if (number)
        return scan_number(scan, number, error);
    if (name)
        return scan_name(scan, name, error);
    return refuse(scan, "expected a number, a name or '('", error);
}

static kn_status not_an_operator(const scanner *scan, kn_error *error) {
    if (*scan->at == '=')
        return refuse(scan, "a formula cannot assign; compare with ==", error);
    if (kn_is_one_of(*scan->at, "&|") || strncmp(scan->at, "and", 3) == 0 ||
        strncmp(scan->at, "or", 2) == 0)
        return refuse(scan, "join conditions with && or ||", error);
    if (kn_is_one_of(*scan->at, NAME_CHARACTERS "("))
        return refuse(scan, "an operator is missing; write a product with *, and no units", error);
    return refuse(scan, "expected an operator such as + - * / ^", error);
}

static kn_status scan_comma(scanner *scan, kn_error *error) {
    if (!scan->open[scan->depth].is_call)
        return refuse(scan, "one value is expected; write decimals with a point, not a comma",
                      error);
    scan->open[scan->depth].compared = false;
    scan->state = AFTER_OPERATOR;
    scan->at++;
    return kn_compile_comma(scan->compiler, error);
}

static kn_status close_bracket(scanner *scan, kn_error *error) {
    if (scan->depth == 0)
        return refuse(scan, "this bracket was never opened", error);
    scan->depth--;
    scan->at++;
    return kn_compile_close(scan->compiler, error);
}

/* Longer spellings come before those that they begin with. */
static const struct {
    const char *spelling;
    kn_operation operation;
    kn_rank rank;
} operators[] = {
    {"**", KN_OP_POWER, KN_RANK_POWER},
    {"^", KN_OP_POWER, KN_RANK_POWER},
    {"*", KN_OP_MULTIPLY, KN_RANK_PRODUCT},
    {"/", KN_OP_DIVIDE, KN_RANK_PRODUCT},
    {"+", KN_OP_ADD, KN_RANK_SUM},
    {"-", KN_OP_SUBTRACT, KN_RANK_SUM},
    {"<=", KN_OP_AT_MOST, KN_RANK_COMPARISON},
    {">=", KN_OP_AT_LEAST, KN_RANK_COMPARISON},
    {"<", KN_OP_LESS, KN_RANK_COMPARISON},
    {">", KN_OP_GREATER, KN_RANK_COMPARISON},
    {"==", KN_OP_EQUAL, KN_RANK_COMPARISON},
    {"!=", KN_OP_UNEQUAL, KN_RANK_COMPARISON},
    {"&&", KN_OP_AND, KN_RANK_AND},
    {"||", KN_OP_OR, KN_RANK_OR},
    {"?", KN_OP_IF, KN_RANK_CHOICE},
    {":", KN_OP_ELSE, KN_RANK_CHOICE},
};

/* After a value: an operator, a comma or a closing bracket. */
static kn_status scan_operator(scanner *scan, kn_error *error) {
    if (*scan->at == ',')
        return scan_comma(scan, error);
    if (*scan->at == ')')
        return close_bracket(scan, error);
    size_t i = 0;
    while (strncmp(scan->at, operators[i].spelling, strlen(operators[i].spelling)) != 0)
        if (++i == KN_COUNT(operators))
            return not_an_operator(scan, error);
    bracket *inner = &scan->open[scan->depth];
    const bool compares = operators[i].rank == KN_RANK_COMPARISON;
    if (compares && inner->compared)
        return refuse(scan, "comparisons do not chain; write a < x && x < b", error);
    if (operators[i].rank <= KN_RANK_COMPARISON)
        inner->compared = compares;
    scan->state = AFTER_OPERATOR;
    scan->at += strlen(operators[i].spelling);
    return kn_compile_operator(scan->compiler, operators[i].operation, operators[i].rank, error);
}

kn_status kn_formula_scan(const char *text, const char *const *variables, kn_compiler *compiler,
                          kn_error *error) {
    const char *functions[KN_FORMULA_FUNCTIONS + 1] = {NULL};
    for (size_t i = 0; i < KN_FORMULA_FUNCTIONS; i++)
        functions[i] = kn_formula_functions[i].name;
    scanner scan = {text, variables, functions, compiler};
    for (;;) {
        scan.at += strspn(scan.at, " \t\r\n");
        if (!*scan.at && scan.state == AFTER_VALUE)
            break;
        KN_TRY(scan.state == AFTER_VALUE ? scan_operator(&scan, error)
                                         : scan_operand(&scan, error));
    }
    if (scan.depth > 0)
        return refuse(&scan, "a ')' is missing", error);
    return kn_compile_end(compiler, error);
}
