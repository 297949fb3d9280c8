#include "base/names.h"
#include "verify/unit/support/files.h"

TestSuite(names, .timeout = 30);

Test(names, suggests_only_what_is_near) {
    const char *const names[] = {"end_time", "eps", "dimension", NULL};
    const char *const rows[][2] = {
        {"endtime", "end_time"}, {"esp", "eps"}, {"DIMENSIONS", "dimension"}};
    for (size_t i = 0; i < KN_COUNT(rows); i++)
        cr_assert_str_eq(kn_nearest_name(rows[i][0], names), rows[i][1]);
    cr_assert_null(kn_nearest_name("viscosity", names));
}

Test(names, an_unnamed_default_cannot_be_chosen) {
    int index = 0;
    kn_error error;
    cr_assert_eq(kn_name_find("scheme", "Paper", kn_scheme_names, &index, &error), KN_OK);
    cr_assert_eq(index, KN_SCHEME_PAPER);
    cr_assert_eq(kn_name_find("scheme", "", kn_scheme_names, &index, &error), KN_BAD_INPUT);
    assert_contains(error.message, "the choices are paper, accurate");
}

Test(names, text_grows_past_its_first_guess) {
    kn_text text = {0};
    kn_text_printf(&text, "a");
    kn_text_printf(&text, "%1000s", "b");
    cr_assert_eq(text.length, 1001);
    cr_assert_str_eq(text.data + 1000, "b");
    kn_text_free(&text);
}
