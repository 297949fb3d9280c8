#include "verify/checks/support/published.h"

#include "output/files.h"
#include "verify/unit/support/files.h"

#include <stdlib.h>

TestSuite(published, .timeout = 60);

static kn_status read_two_by_two(const char *content, published_number table[4]) {
    cr_assert_eq(make_folder(scratch_path("reference/published"), NULL), KN_OK);
    cr_assert_eq(make_folder(scratch_path("verify/cases"), NULL), KN_OK);
    scratch_file("verify/cases/test1.ini", ""); /* marks a folder of data */
    scratch_file("reference/published/table.txt", content);
    setenv("KNUDSEN_DATA", scratch_folder(), 1);
    return published_read("table", 2, 2, table, NULL);
}

Test(published, keeps_the_last_printed_digit) {
    published_number table[4];
    cr_assert_eq(read_two_by_two("# source\n\n10 -0.250\n0.125e-2 1.5e+1\n", table), KN_OK);
    const published_number expected[] = {{10, 0.5}, {-0.25, 5e-4}, {0.00125, 5e-6}, {15, 0.5}};
    for (int i = 0; i < 4; i++) {
        cr_assert_eq(table[i].value, expected[i].value);
        cr_assert_float_eq(table[i].rounding / expected[i].rounding, 1, 1e-14);
    }
}

Test(published, refuses_any_other_shape) {
    static const char *const wrong[] = {
        "", "1 2\n", "1 2\n3\n", "1 2\n3 4 5\n", "1 2\n3 4\n5 6\n", "1 2\n3 x\n", "1 2\n3 nan\n"};
    published_number table[4];
    for (size_t i = 0; i < KN_COUNT(wrong); i++)
        cr_assert_eq(read_two_by_two(wrong[i], table), KN_BAD_INPUT, "%s", wrong[i]);
    cr_assert_neq(published_read("absent", 2, 2, table, NULL), KN_OK);
}
