#include "problem/profile.h"

#include "problem/difference.h"
#include "problem/rounded_grids.h"
#include "verify/unit/support/files.h"

TestSuite(profile, .timeout = 30);

Test(profile, columns_and_their_measures) {
    kn_profile *profile;
    cr_assert_eq(kn_profile_new(3, &profile, NULL), KN_OK);
    cr_assert(kn_profile_column(profile, KN_Q) && !kn_profile_column(profile, KN_W));
    cr_assert_eq(kn_profile_add_shear(profile, NULL), KN_OK);
    cr_assert(kn_profile_column(profile, KN_Q_Y) && !kn_profile_column(profile, KN_P));
    cr_assert(!kn_profile_column(profile, KN_COLUMNS) && !kn_profile_column(NULL, KN_X));
    cr_assert(kn_profile_rows(profile) == 3 && kn_profile_rows(NULL) == 0);
    cr_assert_str_eq(kn_column_names[KN_P], "p");
    cr_assert_eq(kn_profile_magnitude(profile, KN_T), 0);
    memcpy(profile->column[KN_X], (double[]){1, 3, 7}, 3 * sizeof(double));
    memcpy(profile->column[KN_T], (double[]){2, -10, 6}, 3 * sizeof(double));
    kn_profile_to_kelvin(profile, 0);
    kn_profile_to_kelvin(profile, 2);
    static const double at[][2] = {{0, 1}, {1, 1}, {2, -2}, {6, 1}, {7, 3}, {9, 3}};
    for (size_t i = 0; i < KN_COUNT(at); i++)
        cr_assert_eq(kn_profile_interpolate(profile, KN_T, at[i][0]), at[i][1]);
    cr_assert(kn_profile_range(profile, KN_T) == 8 && kn_profile_magnitude(profile, KN_T) == 5);
    profile->column[KN_T][0] = NAN;
    cr_assert(isnan(kn_profile_magnitude(profile, KN_T)));
    kn_profile_free(profile);
}

Test(profile, a_note_replaces_one_of_its_key) {
    kn_profile *profile;
    cr_assert_eq(kn_profile_new(0, &profile, NULL), KN_OK);
    for (int i = 0; i < 40; i++)
        cr_assert_eq(kn_profile_set_note(profile, formatted("%d", i % 30), NULL, "n = %d", i),
                     KN_OK);
    cr_assert(profile->note_count == 30 && !kn_profile_note(profile, "30"));
    cr_assert_str_eq(kn_profile_note(profile, "0"), "n = 30");
    cr_assert_str_eq(kn_profile_note(profile, "29"), "n = 29");
    kn_profile_free(profile);
}

Test(profile, a_time_is_found_to_six_digits) {
    kn_profile third = {.time = 300}, second = {.time = 200, .next = &third},
               first = {.time = 100, .next = &second};
    cr_assert(kn_profile_at_time(&first, NAN) == &third &&
              kn_profile_at_time(&first, 100) == &first);
    cr_assert(kn_profile_at_time(&first, 200.0009) == &second &&
              !kn_profile_at_time(&first, 200.0011));
}

Test(profile, a_place_may_be_rounded_but_not_towards_its_neighbour) {
    double x[] = {-31.4159265, 1.2345678, 2.5, 2.5, 2.5008, 7.77777777, 7.7778, 7.7778};
    const kn_profile profile = {KN_COUNT(x), {x}};
    static const struct {
        size_t row;
        double x;
        bool same;
    } rows[] = {
        {1, 1.235, true},      {1, 1.234, false},  {1, 1.2346, true},   {1, 1.2345, false},
        {1, 1.23457, true},    {1, 1.23456, true}, {1, 1.23455, false}, {1, 1.2345748, true},
        {1, 1.2345758, false}, {1, 1.23, false},   {2, 2.500191, true}, {2, 2.500211, false},
        {3, 2.499809, true},   {0, -31.416, true}, {7, 7.777805, true}, {7, 7.777806, false}};
    for (size_t i = 0; i < KN_COUNT(rows); i++)
        cr_expect_eq(kn_is_place_of(&profile, rows[i].row, rows[i].x), rows[i].same, "row %zu", i);
    const kn_profile close = {4, {(double[]){1, 1.000002, 1.000002, 50}}};
    cr_assert(!kn_is_place_of(&close, 2, 1.000003) && kn_is_place_of(&close, 2, 1.0000024));
    cr_assert(!kn_is_place_of(&close, 0, 1.000001) &&
              kn_nearest_row(&(kn_profile){3, {x + 2}}, 2.5001) == 0);
    static const double nearest[][2] = {{-99, 0},    {-15.1, 0},  {-15, 1}, {2.4, 2},
                                        {2.5003, 2}, {2.5005, 4}, {9, 6}};
    for (size_t i = 0; i < KN_COUNT(nearest); i++)
        cr_expect_eq(kn_nearest_row(&profile, nearest[i][0]), nearest[i][1], "row %zu", i);
    cr_assert_eq(kn_nearest_row(&(kn_profile){1, {x}}, 5), 0);
}
