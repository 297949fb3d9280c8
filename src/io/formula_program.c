#include "io/formula_program.h"

static double call(const kn_instruction *step, double a, double b, const double *slot) {
    const kn_formula_function *f = step->function;
    return f->of_one   ? f->of_one(a)
           : f->of_two ? f->of_two(a, b)
                       : f->of_four(a, b, slot[step->operand[2]], slot[step->operand[3]]);
}

static double value_of(const kn_instruction *step, const double *slot) {
    const double a = slot[step->operand[0]], b = slot[step->operand[1]];
    switch (step->operation) {
    case KN_OP_ADD:
        return a + b;
    case KN_OP_SUBTRACT:
        return a - b;
    case KN_OP_MULTIPLY:
        return a * b;
    case KN_OP_DIVIDE:
        return a / b;
    case KN_OP_POWER:
        return kn_power(a, b);
    case KN_OP_NEGATE:
        return -a;
    case KN_OP_LESS:
        return a < b;
    case KN_OP_AT_MOST:
        return a <= b;
    case KN_OP_GREATER:
        return a > b;
    case KN_OP_AT_LEAST:
        return a >= b;
    case KN_OP_EQUAL:
        return a == b;
    case KN_OP_UNEQUAL:
        return a != b;
    case KN_OP_AND:
        return a != 0 && b != 0;
    case KN_OP_OR:
        return a != 0 || b != 0;
    case KN_OP_CALL:
        return call(step, a, b, slot);
    default:
        return a != 0 ? b : slot[step->operand[2]];
    }
}

void kn_instructions_run(const kn_instruction *code, size_t length, double *slot) {
    for (const kn_instruction *step = code; step < code + length; step++) {
        if (!step->skip)
            slot[step->result] = value_of(step, slot);
        else if ((slot[step->operand[0]] != 0) != (step->operation == KN_OP_IF))
            step += step->skip;
    }
}

static kn_bounds bound_call(const kn_instruction *step, const kn_bounds *slot) {
    const kn_formula_function *f = step->function;
    const unsigned *at = step->operand;
    return f->of_one   ? f->bound_one(slot[at[0]])
           : f->of_two ? f->bound_two(slot[at[0]], slot[at[1]])
                       : f->bound_four(slot[at[0]], slot[at[1]], slot[at[2]], slot[at[3]]);
}

static kn_bounds truth(kn_bounds test, bool wanted) {
    return kn_bounds_select(test, kn_bounds_constant(wanted), kn_bounds_constant(!wanted));
}

static kn_bounds bounds_of(const kn_instruction *step, const kn_bounds *slot) {
    const kn_bounds a = slot[step->operand[0]], b = slot[step->operand[1]];
    switch (step->operation) {
    case KN_OP_ADD:
        return kn_bounds_plus(a, b);
    case KN_OP_SUBTRACT:
        return kn_bounds_minus(a, b);
    case KN_OP_MULTIPLY:
        return kn_bounds_times(a, b);
    case KN_OP_DIVIDE:
        return kn_bounds_over(a, b);
    case KN_OP_POWER:
        return kn_bounds_power(a, b);
    case KN_OP_NEGATE:
        return kn_bounds_negated(a);
    case KN_OP_LESS:
        return kn_bounds_less(a, b);
    case KN_OP_AT_MOST:
        return kn_bounds_at_most(a, b);
    case KN_OP_GREATER:
        return kn_bounds_less(b, a);
    case KN_OP_AT_LEAST:
        return kn_bounds_at_most(b, a);
    case KN_OP_EQUAL:
        return kn_bounds_equal(a, b);
    case KN_OP_UNEQUAL:
        return truth(kn_bounds_equal(a, b), false);
    case KN_OP_AND:
        return kn_bounds_select(a, truth(b, true), kn_bounds_constant(0));
    case KN_OP_OR:
        return kn_bounds_select(a, kn_bounds_constant(1), truth(b, true));
    case KN_OP_CALL:
        return bound_call(step, slot);
    default:
        return kn_bounds_select(a, b, slot[step->operand[2]]);
    }
}

void kn_instructions_bound(const kn_instruction *code, size_t length, kn_bounds *slot) {
    for (const kn_instruction *step = code; step < code + length; step++) {
        const kn_bounds *test = &slot[step->operand[0]];
        if (!step->skip)
            slot[step->result] = bounds_of(step, slot);
        else if (step->operation == KN_OP_IF ? !kn_bounds_may_be_true(*test)
                                             : !kn_bounds_may_be_false(*test))
            step += step->skip;
    }
}
