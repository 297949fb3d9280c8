#include "io/formula_compile.h"

#include <stdlib.h>

typedef struct kn_waiting {
    kn_operation operation;
    kn_rank rank;
    const kn_formula_function *function; /* of a bracket, if it is a call */
    size_t mark; /* of a bracket, the operands before it; of IF and ELSE, its instruction */
} waiting;

typedef struct kn_operand {
    unsigned slot;
    bool constant;
} operand;

kn_status kn_compiler_start(kn_compiler *compiler, kn_program *program, size_t variables,
                            size_t characters, kn_error *error) {
    const size_t room = characters + 1; /* no token makes more of anything than it has characters */
    *program = (kn_program){.code = calloc(2 * room, sizeof *program->code), /* but ':' makes two */
                            .slot = calloc(variables + room, sizeof *program->slot),
                            .slot_count = (unsigned)variables};
    *compiler =
        (kn_compiler){program, calloc(room, sizeof(waiting)), calloc(room, sizeof(operand))};
    return program->code && program->slot && compiler->waiting && compiler->operands
               ? KN_OK
               : KN_OUT_OF_MEMORY(error);
}

void kn_compiler_free(kn_compiler *compiler) {
    free(compiler->waiting);
    free(compiler->operands);
}

void kn_compile_number(kn_compiler *compiler, double value) {
    kn_program *program = compiler->program;
    program->slot[program->slot_count] = value;
    compiler->operands[compiler->operand_count++] = (operand){program->slot_count++, true};
}

void kn_compile_variable(kn_compiler *compiler, unsigned variable) {
    compiler->program->used |= 1U << variable;
    compiler->operands[compiler->operand_count++] = (operand){variable, false};
}

/* Replaces the last operands by the result. An instruction on constants is run here, once. */
static void emit(kn_compiler *compiler, kn_instruction step, size_t operands) {
    kn_program *program = compiler->program;
    compiler->operand_count -= operands;
    operand *first = &compiler->operands[compiler->operand_count++];
    bool constant = true;
    for (size_t i = 0; i < operands; i++) {
        step.operand[i] = first[i].slot;
        constant = constant && first[i].constant;
    }
    step.result = program->slot_count++;
    *first = (operand){step.result, constant};
    if (constant)
        kn_instructions_run(&step, 1, program->slot);
    else
        program->code[program->length++] = step;
}

static void wait_for_operand(kn_compiler *compiler, waiting added) {
    compiler->waiting[compiler->waiting_count++] = added;
}

static waiting *innermost(const kn_compiler *compiler) {
    return compiler->waiting_count ? &compiler->waiting[compiler->waiting_count - 1] : NULL;
}

/* `depth` is the test's place among the operands, from the last. */
static void begin_branch(kn_compiler *compiler, kn_operation operation, size_t depth) {
    kn_program *program = compiler->program;
    wait_for_operand(compiler, (waiting){operation, KN_RANK_CHOICE, .mark = program->length});
    program->code[program->length++] =
        (kn_instruction){operation, {compiler->operands[compiler->operand_count - depth].slot}};
}

/* A branch without instructions needs none to skip it. */
static void end_branch(kn_program *program, size_t start) {
    program->code[start].skip = program->length - (unsigned)start - 1;
    if (!program->code[start].skip)
        program->length--;
}

/* Completes the waiting operators of at least this rank, back to a bracket or an open '?'. */
static void reduce(kn_compiler *compiler, kn_rank rank) {
    for (const waiting *last = innermost(compiler);
         last && last->rank >= rank && last->operation != KN_OP_IF; last = innermost(compiler)) {
        compiler->waiting_count--;
        if (last->operation == KN_OP_ELSE) {
            end_branch(compiler->program, last->mark);
            emit(compiler, (kn_instruction){KN_OP_SELECT}, 3);
        } else {
            emit(compiler, (kn_instruction){last->operation},
                 last->operation == KN_OP_NEGATE ? 1 : 2);
        }
    }
}

/* Completes a value, after which a '?' must be open if and only if a ':' follows. */
static kn_status complete(kn_compiler *compiler, bool at_colon, kn_error *error) {
    reduce(compiler, KN_RANK_CHOICE);
    const waiting *last = innermost(compiler);
    if ((last && last->operation == KN_OP_IF) == at_colon)
        return KN_OK;
    return KN_FAIL(error, KN_BAD_INPUT,
                   "the formula is malformed; a condition reads test ? value : other");
}

void kn_compile_minus_sign(kn_compiler *compiler) {
    wait_for_operand(compiler, (waiting){KN_OP_NEGATE, KN_RANK_PRODUCT});
}

void kn_compile_open(kn_compiler *compiler, const kn_formula_function *function) {
    wait_for_operand(compiler,
                     (waiting){KN_OP_CALL, KN_RANK_BRACKET, function, compiler->operand_count});
}

kn_status kn_compile_operator(kn_compiler *compiler, kn_operation operation, kn_rank rank,
                              kn_error *error) {
    if (operation == KN_OP_IF) {
        reduce(compiler, KN_RANK_OR);
        begin_branch(compiler, KN_OP_IF, 1);
    } else if (operation == KN_OP_ELSE) {
        KN_TRY(complete(compiler, true, error));
        end_branch(compiler->program, compiler->waiting[--compiler->waiting_count].mark);
        begin_branch(compiler, KN_OP_ELSE, 2);
    } else {
        if (rank != KN_RANK_POWER) /* powers group from the right */
            reduce(compiler, rank);
        wait_for_operand(compiler, (waiting){operation, rank});
    }
    return KN_OK;
}

kn_status kn_compile_comma(kn_compiler *compiler, kn_error *error) {
    return complete(compiler, false, error);
}

static kn_status emit_call(kn_compiler *compiler, const kn_formula_function *function, size_t given,
                           kn_error *error) {
    const kn_instruction call = {KN_OP_CALL, .function = function};
    const size_t taken = function->of_one ? 1 : function->of_two ? 2 : 4;
    if (!function->folds && given > taken)
        return KN_FAIL(error, KN_BAD_INPUT,
                       "%s has too many arguments; write decimals with a point, not a comma",
                       function->name);
    if (!function->folds && given < taken)
        return KN_FAIL(error, KN_BAD_INPUT,
                       "%s has too few arguments; maxwellian(v, rho, u, T) takes four, pow and "
                       "atan2 two",
                       function->name);
    for (size_t calls = function->folds ? given - 1 : 1; calls > 0; calls--)
        emit(compiler, call, taken);
    return KN_OK;
}

kn_status kn_compile_close(kn_compiler *compiler, kn_error *error) {
    KN_TRY(complete(compiler, false, error));
    const waiting bracket = compiler->waiting[--compiler->waiting_count];
    return bracket.function ? emit_call(compiler, bracket.function,
                                        compiler->operand_count - bracket.mark, error)
                            : KN_OK;
}

kn_status kn_compile_end(kn_compiler *compiler, kn_error *error) {
    KN_TRY(complete(compiler, false, error));
    compiler->program->result = compiler->operands[0].slot;
    return KN_OK;
}
