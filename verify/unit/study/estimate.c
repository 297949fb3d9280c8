#include "verify/study/estimate.h"

#include <criterion/criterion.h>
#include <math.h>

TestSuite(estimate, .timeout = 10);

Test(estimate, shows_the_digits_that_the_bar_leaves) {
    const struct {
        estimate number;
        const char *text;
    } rows[] = {{{0.74812, 0.0021}, "0.748 ± 0.003"},
                {{0.74812, 0.0123}, "0.748 ± 0.013"},
                {{-1.2345e-5, 2e-7}, "(-1.23 ± 0.02)e-5"},
                {{-1e-9, 4e-5}, "(0 ± 4)e-5"},
                {{1234, 50}, "(1.23 ± 0.05)e3"},
                {{0.5, 0}, "0.5"},
                {{1, NAN}, "n/a"}};
    for (size_t i = 0; i < sizeof rows / sizeof *rows; i++) {
        char text[ESTIMATE_SIZE];
        cr_assert_str_eq(estimate_text(rows[i].number, text), rows[i].text);
    }
}

Test(estimate, an_unknown_number_excludes_nothing) {
    cr_assert(estimate_excludes((estimate){1, 0.5}, 0));
    cr_assert_not(estimate_excludes((estimate){1, 1.5}, 0));
    cr_assert_not(estimate_excludes((estimate){1, NAN}, 0));
}
