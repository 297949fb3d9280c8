#include "io/number.h"

#include "io/formula.h"
#include "verify/unit/support/program.h"

#include <locale.h>
#include <stdlib.h>

TestSuite(number, .timeout = 60);

Test(number, only_a_whole_decimal_is_a_number) {
    static const char *const others[] = {"",      ".",         "-",     "e5",    "1e",
                                         "1e+",   "0x10",      "1.2.3", "1 000", "1-100",
                                         "1.0-3", "1.0e5-100", "nano",  "--1"};
    double value;
    for (size_t i = 0; i < KN_COUNT(others); i++)
        cr_assert_not(kn_number_read(others[i], strlen(others[i]), &value), "%s", others[i]);
    cr_assert(kn_number_read("-0.25-100,", 9, &value) && value == -0.25e-100);
}

Test(number, a_host_program_with_decimal_commas_changes_nothing) {
    run_program("localedef", (const char *[]){"-i", "de_DE", "-f", "ISO-8859-1", "./german", NULL});
    setenv("LOCPATH", scratch_folder(), 1);
    if (!setlocale(LC_NUMERIC, "german"))
        cr_skip_test("this system cannot build a German locale");
    cr_expect_str_eq(formatted("%g", 1.5), "1,5");
    char text[KN_NUMBER_SIZE];
    cr_expect_str_eq(kn_number_text(0.1, text), "0.1");
    double value;
    cr_expect(kn_number_read("1.5", 3, &value) && value == 1.5);
    cr_expect(kn_formula_number("max(1.5, 1)/3", &value, NULL) == KN_OK && value == 0.5);
    setlocale(LC_NUMERIC, "C");
}
