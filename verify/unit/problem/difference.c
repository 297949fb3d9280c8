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

/* Each row gives the largest difference in u, which is 0 if the two agree as they should. */
Test(difference, the_sides_of_a_jump_are_compared_with_their_own) {
#define JUMP "x u\n0 1\n1 2\n1 6\n2 7\n"
    static const struct {
        const char *first, *second;
        double max;
    } rows[] = {{JUMP, "x u\n0 1\n0.5 1.5\n1 2\n1 6\n2 7\n", 0},
                {JUMP, "x u\n0 1\n0.5 1.5\n1 6\n1 2\n2 7\n", 4},
                {JUMP, "x u\n0 1\n0.75 2\n1.25 6\n2 7\n", 0},
                {JUMP, "x u\n0 1\n0.9 2\n1.5 6\n2 7\n", 0},
                {JUMP, "x u\n0 1\n0.5 2\n1.1 6\n2 7\n", 0},
                {JUMP, "x u\n0 1\n0.5 2\n1 4\n1.5 6\n2 7\n", 0},
                {JUMP, "x u\n0 1\n0.5 -9\n1 4\n1.5 6\n2 7\n", 2},
                {JUMP, "x u\n0 1\n0.5 2\n1 4\n1.5 99\n2 7\n", 2},
                {"x u\n0 1\n0 2\n1 3\n", "x u\n0 1\n0.5 2\n0.7 2\n1 3\n", 0},
                {"x u\n0 1\n1 2\n1 3\n", "x u\n0 1\n0.2 2\n0.5 2\n1 3\n", 0},
                {"x u\n0 1\n1 5\n2 7\n", JUMP, 0},
                {"x u\n0 1\n1 3\n2 7\n", "x u\n0 1\n1 6\n1 2\n2 7\n", 0},
                {"x u\n0 -1\n1 -2\n1 -6\n2 -7\n", "x u\n0 -1\n0.75 -2\n1.25 -6\n2 -7\n", 0},
                {JUMP, "x u\n0.4 2\n1.1 6\n", 0},
                {JUMP, "x u\n0.9 2\n1.6 6\n", 0},
                {"x u\n0 1\n1 9\n2 7\n", JUMP, 3},
                {"x u\n0 1\n1 0.5\n2 7\n", JUMP, 1.5},
                {"x u\n0 1\n0.75 5\n2 7\n", JUMP, 3.25}};
    for (size_t i = 0; i < KN_COUNT(rows); i++) {
        const double max =
            measure(rows[i].first, rows[i].second, (difference_request){0}, KN_OK).field[KN_U].max;
        cr_expect_eq(max, rows[i].max, "row %zu: %g", i, max);
    }
}

Test(difference, chooses_the_rows_and_says_what_it_left_out) {
#define THIRDS "x u\n0.333333333 1\n0.666666667 5\n1.333333333 1\n"
    static const struct {
        const char *first, *second;
        difference_request request;
        difference expected; /* passed, same_grid, partial, at, rows, rows_outside, range */
    } rows[] = {
        {ONES,
         "x u\n0 1\n2 1\n4 1\n6.0000000000005 1\n",
         {0},
         {true, true, false, 0, 4, 0, {0, 6}}},
        {ONES,
         "x u\n0 1\n2 1\n4 1\n5.9999999999992 1\n",
         {0},
         {true, false, false, 0, 3, 1, {0, 4}}},
        {ONES, "x u\n5e-13 1\n5.9999999999995 1\n", {0}, {true, false, false, 0, 4, 0, {0, 6}}},
        {ONES,
         "x u\n1.4 1\n3.4 1\n9 1\n",
         {.window = {0, 6}},
         {true, false, false, 0, 3, 1, {2, 6}}},
        {ONES,
         "x u\n1.6 1\n3.6 1\n9 1\n",
         {.window = {0, 6}},
         {true, false, true, 0, 3, 1, {2, 6}}},
        {ONES, "x u\n0 1\n1 1\n7.4 1\n", {0}, {true, false, false, 0, 4, 0, {0, 6}}},
        {"x u\n0 1\n4 1\n6 1\n", "x u\n0 1\n7.6 1\n", {0}, {true, false, true, 0, 3, 0, {0, 6}}},
        {"x u\n3 1\n", ONES, {0}, {true, false, true, 0, 1, 0, {3, 3}}},
        {ONES, "x u\n3 1\n", {.at_coarser = true}, {true, false, true, 1, 1, 0, {3, 3}}},
        {"x u\n3 1\n", ONES, {.at_coarser = true}, {true, false, true, 0, 1, 0, {3, 3}}},
        {"x u\n0 1\n1 1\n5 1\n6 1\n",
         ONES,
         {.at_coarser = true},
         {true, false, false, 0, 4, 0, {0, 6}}},
        {THIRDS,
         "x u\n0.3333 1\n0.6667 5\n1.3333 1\n",
         {.rounded_x = true},
         {true, true, false, 0, 3, 0, {0.333333333, 1.333333333}}},
        {THIRDS,
         "x u\n0.33334 1\n0.5 0\n0.66667 5\n1.3333 1\n",
         {0},
         {false, false, false, 0, 1, 2, {0.666666667, 0.666666667}}},
        {THIRDS,
         "x u\n0.3333335 1\n0.5 0\n0.66667 5\n1.3333 1\n",
         {.rounded_x = true},
         {true, false, false, 0, 3, 0, {0.333333333, 1.333333333}}},
        {THIRDS,
         "x u\n0.3333335 1\n0.5 0\n0.67 5\n1.3333 1\n",
         {.rounded_x = true},
         {false, false, false, 0, 3, 0, {0.333333333, 1.333333333}}}};
    for (size_t i = 0; i < KN_COUNT(rows); i++) {
        const difference f = measure(rows[i].first, rows[i].second, rows[i].request, KN_OK),
                         *e = &rows[i].expected;
        cr_expect(f.passed == e->passed && f.same_grid == e->same_grid && f.partial == e->partial &&
                      f.at == e->at && f.rows == e->rows && f.rows_outside == e->rows_outside &&
                      f.range.from == e->range.from && f.range.to == e->range.to,
                  "row %zu: %d %d %d %d %zu %zu", i, f.passed, f.same_grid, f.partial, f.at, f.rows,
                  f.rows_outside);
    }
}

/* The cells are 1, 2 and 3 wide. */
Test(difference, end_cells_reach_outwards_and_small_errors_keep_their_norms) {
    const char *first = "x u\n1 0.5\n2 0\n5 0.25\n", *zero = "x u\n1 0\n2 0\n5 0\n";
    const field_difference u =
        measure(first, zero, (difference_request){0.5, 0.125, .field_atol[KN_U] = 0.375}, KN_OK)
            .field[KN_U];
    cr_assert(u.passed && u.compared && u.furthest.x == 1 && fabs(u.l1 - 1.25 / 6) < 1e-16);
    const field_difference none = measure(zero, zero, (difference_request){0}, KN_OK).field[KN_U];
    cr_assert(none.l2 == 0 && none.max == 0 && none.worst.x == 1 && none.furthest.x == 1);
    cr_assert_eq(
        measure("x u\n1 3\n", "x u\n1 1\n", (difference_request){0}, KN_OK).field[KN_U].l2_integral,
        2);
}

Test(difference, a_first_row_that_is_no_number_or_no_overlap_is_told_apart) {
    double x[] = {0, 1}, u[] = {NAN, 1}, ones[] = {1, 1};
    const kn_profile bad = {2, {x, [KN_U] = u}}, good = {2, {x, [KN_U] = ones}}, empty = {0, {x}};
    difference found;
    kn_error error;
    cr_assert_eq(
        kn_measure_difference(&bad, &good, &(difference_request){.window = {0.5, 1}}, &found, NULL),
        KN_OK);
    cr_assert(!found.passed && found.field[KN_U].compared && found.field[KN_U].worst.x == 0);
    cr_assert_eq(kn_measure_difference(&good, &empty, &(difference_request){0}, &found, &error),
                 KN_BAD_INPUT);
    assert_contains(error.message, "no rows");
    cr_assert_eq(kn_measure_difference(&good, &good, &(difference_request){.window = {2, 3}},
                                       &found, &error),
                 KN_BAD_INPUT);
    assert_contains(error.message, "overlap in the window: x runs from 0 to 1");
}
