/* A formula as instructions on numbered slots, which run on numbers or on bounds. */
#ifndef KN_IO_FORMULA_PROGRAM_H
#define KN_IO_FORMULA_PROGRAM_H

#include "io/formula_functions.h"

#include <stddef.h>

typedef enum {
    KN_OP_ADD,
    KN_OP_SUBTRACT,
    KN_OP_MULTIPLY,
    KN_OP_DIVIDE,
    KN_OP_POWER,
    KN_OP_NEGATE,
    KN_OP_LESS,
    KN_OP_AT_MOST,
    KN_OP_GREATER,
    KN_OP_AT_LEAST,
    KN_OP_EQUAL,
    KN_OP_UNEQUAL,
    KN_OP_AND,
    KN_OP_OR,
    KN_OP_CALL,
    /* test ? yes : no is IF, the instructions of yes, ELSE, those of no, and SELECT. */
    KN_OP_IF,
    KN_OP_ELSE,
    KN_OP_SELECT
} kn_operation;

typedef struct {
    kn_operation operation;
    unsigned operand[KN_MAX_OPERANDS], result; /* slots */
    unsigned skip; /* of IF and ELSE: the instructions of the branch that follows */
    const kn_formula_function *function;
} kn_instruction;

/* The first slots are the variables. Those that no instruction writes are constants. */
typedef struct {
    kn_instruction *code;
    double *slot;
    unsigned length, slot_count, result;
    unsigned used; /* bit i: variable i */
} kn_program;

void kn_instructions_run(const kn_instruction *code, size_t length, double *slot);
void kn_instructions_bound(const kn_instruction *code, size_t length, kn_bounds *slot);

#endif
