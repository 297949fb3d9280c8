#include "problem/marks.h"

#include "base/error.h"

#include <criterion/criterion.h>
#include <float.h>
#include <math.h>

TestSuite(marks, .timeout = 30);

static kn_marks marks;

Test(marks, ascend_and_merge_so_that_a_jump_stays_beyond) {
    static const struct {
        double at;
        bool jump;
    } added[] = {{5, false},   {1, true},    {3, true},     {5.05, false}, {4.95, true},
                 {1.05, true}, {0.98, true}, {3.05, false}, {3.15, false}, {2.85, false}},
      kept[] = {{1.05, true}, {2.85, false}, {3, true}, {3.15, false}, {4.95, true}};
    for (size_t i = 0; i < KN_COUNT(added); i++)
        cr_assert(kn_marks_add(&marks, added[i].at, added[i].jump, 0.1));
    cr_assert_eq(marks.count, KN_COUNT(kept));
    for (size_t i = 0; i < KN_COUNT(kept); i++)
        cr_assert(marks.at[i] == kept[i].at && marks.jump[i] == kept[i].jump, "%zu", i);
    cr_assert(kn_marks_next(&marks, 3) == 3.15 && isinf(kn_marks_next(&marks, 4.95)));
    cr_assert(kn_marks_within(&marks, (kn_interval){1, 2}));
    cr_assert_not(kn_marks_within(&marks, (kn_interval){1.05, 2.85}));
}

Test(marks, are_full_at_1024) {
    for (int i = 0; i <= 1024; i++)
        cr_assert_eq(kn_marks_add(&marks, i, false, 0.1), i < 1024);
}

Test(marks, resolve_a_share_of_the_interval_or_a_few_roundings) {
    cr_assert_float_eq(kn_marks_resolution((kn_interval){1, 4}), 3e-12, 1e-20);
    cr_assert_eq(kn_marks_resolution((kn_interval){-1e9, 1 - 1e9}), 8e9 * DBL_EPSILON);
}

Test(marks, are_crowded_if_any_gap_is_under_four_samples) {
    static const kn_interval wholes[] = {{0, 9}, {-9, 5}};
    for (size_t i = 0; i < KN_COUNT(wholes); i++) {
        marks = (kn_marks){2, {1, 4}};
        cr_assert(kn_marks_crowded(&marks, wholes[i], 0.26) &&
                  !kn_marks_crowded(&marks, wholes[i], 0.24));
    }
    marks.count = 0;
    cr_assert_not(kn_marks_crowded(&marks, wholes[0], 100));
}

Test(marks, steps_are_shortened_inside_smooth_features_only) {
    marks = (kn_marks){4, {1, 2, 4, 7}, {true, true, false, true}};
    cr_assert(kn_marks_longest_step(&marks, 2) == 2.0 / 32 &&
              kn_marks_longest_step(&marks, 5) == 3.0 / 32);
    const double elsewhere[] = {0, 1.5, 7};
    for (size_t i = 0; i < KN_COUNT(elsewhere); i++)
        cr_assert(isinf(kn_marks_longest_step(&marks, elsewhere[i])));
}
