#include "problem/difference.h"

#include "io/profile_file.h"
#include "verify/unit/support/files.h"

#include <math.h>

TestSuite(difference, .timeout = 30);

static difference measure(const char *first, const char *second, difference_request request,
                          kn_status expected) {
    kn_profile *a, *b;
    cr_assert_eq(kn_profile_parse(first, "a", &a, NULL), KN_OK);
    cr_assert_eq(kn_profile_parse(second, "b", &b, NULL), KN_OK);
    difference found;
    cr_assert_eq(kn_measure_difference(a, b, &request, &found, NULL), expected);
    kn_profile_free(a);
    kn_profile_free(b);
    return found;
}

#define ONES "x u\n0 1\n2 1\n4 1\n6 1\n"

Test(difference, norms_and_place_on_one_grid) {
    const difference found =
        measure("x u T\n0 1 1\n2 4 1\n4 -3 1\n6 1 1\n", ONES, (difference_request){0}, KN_OK);
    const field_difference u = found.field[KN_U];
    cr_assert(found.same_grid && !found.passed && !found.field[KN_T].compared);
    cr_assert(u.max == 4 && u.worst.x == 4 && u.worst.first == -3 && u.l1 == 1.75 && u.l2 == 2.5);
    cr_assert_float_eq(u.l2_integral, sqrt(2 * 25.0), 1e-14);
}

Test(difference, rows_weigh_as_their_cells_within_the_window) {
    const char *graded = "x u\n0 9\n1 2\n2 1\n6 9\n"; /* x = 1 has 0.75 to 1.5, x = 2 the rest */
    const difference found =
        measure(graded, ONES, (difference_request){.window = {0.75, 3.75}}, KN_OK);
    cr_assert(found.rows == 2 && found.field[KN_U].max == 1 && found.field[KN_U].l1 == 0.25);
}

Test(difference, the_tolerance_holds_place_by_place) {
    const char *first = "x u\n0 104\n1 1.5\n", *second = "x u\n0 100\n1 1\n";
    const difference found = measure(first, second, (difference_request){.rtol = 0.25}, KN_OK);
    cr_assert(!found.passed && found.field[KN_U].worst.x == 0 && found.field[KN_U].furthest.x == 1);
    cr_assert(
        measure(first, second, (difference_request){.rtol = 0.25, .atol = 0.25}, KN_OK).passed);
}

Test(difference, interpolates_and_never_extrapolates) {
    const char *fine = "x u\n0 0\n1 1\n2 4\n3 9\n4 16\n", *coarse = "x u\n1 1\n3.5 12.5\n9 0\n";
    difference found = measure(fine, coarse, (difference_request){.at_coarser = true}, KN_OK);
    cr_assert(found.passed && !found.same_grid && found.at == 1);
    cr_assert(found.rows == 2 && found.rows_outside == 1);
    found = measure(fine, coarse, (difference_request){0}, KN_OK);
    cr_assert(!found.passed && found.at == 0 && found.rows == 4);
}

Test(difference, nothing_passes_by_default) {
    const difference_request lax = {.rtol = 1e300, .atol = 1e300};
    const char *hidden = "x u\n0 1\n0.5 1\n1 nan\n1.5 1\n2 1\n6 1\n", *infinite = "x u\n0 inf\n";
    const difference found = measure(ONES, hidden, lax, KN_OK);
    cr_assert(!found.passed && isnan(found.field[KN_U].l2) && found.field[KN_U].worst.x == 1);
    cr_assert_not(measure(infinite, infinite, lax, KN_OK).passed);
    cr_assert_not(measure(ONES, "x T\n0 1\n6 1\n", lax, KN_BAD_INPUT).passed);
    cr_assert_not(measure(ONES, "x u\n7 1\n8 1\n", lax, KN_BAD_INPUT).passed);
}
