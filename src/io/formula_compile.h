/* From the tokens of a formula to its program, by Dijkstra's shunting yard. */
#ifndef KN_IO_FORMULA_COMPILE_H
#define KN_IO_FORMULA_COMPILE_H

#include "base/error.h"
#include "io/formula_program.h"

/* A sign binds like a product, so -x^2 is -(x^2) and 2^-1*4 is 2. */
typedef enum {
    KN_RANK_BRACKET,
    KN_RANK_CHOICE,
    KN_RANK_OR,
    KN_RANK_AND,
    KN_RANK_COMPARISON,
    KN_RANK_SUM,
    KN_RANK_PRODUCT,
    KN_RANK_POWER
} kn_rank;

typedef struct {
    kn_program *program;
    struct kn_waiting *waiting; /* operators and brackets that lack their last operand */
    struct kn_operand *operands;
    size_t waiting_count, operand_count;
} kn_compiler;

/* Makes room for a formula of `characters`. Free the compiler, and the program's code and slots,
 * even if this fails. */
kn_status kn_compiler_start(kn_compiler *compiler, kn_program *program, size_t variables,
                            size_t characters, kn_error *error);
void kn_compiler_free(kn_compiler *compiler);

/* Tokens, in the order of the text. Values and operators must alternate, and brackets match. */
void kn_compile_number(kn_compiler *compiler, double value);
void kn_compile_variable(kn_compiler *compiler, unsigned variable);
void kn_compile_minus_sign(kn_compiler *compiler);
void kn_compile_open(kn_compiler *compiler, const kn_formula_function *function); /* or NULL */
kn_status kn_compile_operator(kn_compiler *compiler, kn_operation operation, kn_rank rank,
                              kn_error *error);
kn_status kn_compile_comma(kn_compiler *compiler, kn_error *error);
kn_status kn_compile_close(kn_compiler *compiler, kn_error *error);
kn_status kn_compile_end(kn_compiler *compiler, kn_error *error);

#endif
