#include "problem/signal.h"

#include <criterion/criterion.h>

TestSuite(signal, .timeout = 60);

/* A slope of 1, and at `context` a jump of 1. */
static double stair(void *context, double x, double v) {
    (void)v;
    return x + (x >= *(const double *)context);
}

Test(signal, a_jump_is_found_to_the_last_bit_anywhere_in_its_bracket) {
    const double reach = 0.01;
    for (int i = -9; i <= 9; i++) {
        double jump = 0.4 + i * reach / 19;
        const kn_function function = {.evaluate = stair, .context = &jump};
        const kn_signal signal = {&function};
        double at = 0.4, far = 0.7;
        cr_assert(kn_signal_jumps(&signal, reach, &at));
        cr_assert_eq(at, jump);
        cr_assert_not(kn_signal_jumps(&signal, reach, &far));
    }
}
