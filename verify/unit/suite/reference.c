/* Each way in which a stored reference can be missed, and how references are renewed. */
#include "io/profile_file.h"
#include "output/files.h"
#include "verify/suite/renew.h"
#include "verify/suite/tolerance.h"
#include "verify/unit/support/small_suite.h"
#include "verify/verify.h"

#include <math.h>
#include <stdlib.h>
#include <unistd.h>

#define STORED "stored/small/kinetic-0.0625.csv"

static const char *path;

static void store(void) {
    path = small_case("small.ini", "output_times = 0.02");
    store_references(path);
}

TestSuite(reference, .timeout = 120, .init = store);

static const char *verified(suite_request request, kn_status expected) {
    kn_text summary = {0};
    kn_error error = {{0}};
    const kn_status status = verify_suite(&request, &summary, &error);
    const char *said = formatted("%s%s", kn_text_string(&summary), error.message);
    kn_text_free(&summary);
    cr_assert_eq(status, expected, "%s", said);
    return said;
}

static void assert_miss(const char *words) {
    const char *said = verified(small_request(&path), KN_FAILED);
    assert_contains(said, "FAIL small, reference kinetic, ε = 1/16: ");
    assert_contains(said, words);
    assert_contains(said, "2 of 3 references matched");
}

static kn_profile *read_stored(void) {
    kn_profile *profile;
    cr_assert_eq(kn_profile_read(scratch_path(STORED), &profile, NULL), KN_OK);
    return profile;
}

static void write_stored(kn_profile *profile) {
    kn_text text = {0};
    kn_profile_format(profile, &text);
    cr_assert_eq(write_whole_file(scratch_path(STORED), &text, NULL), KN_OK);
    kn_text_free(&text);
    kn_profile_free(profile);
}

Test(reference, holds_with_the_plain_kernel_and_more_threads) {
    suite_request request = small_request(&path);
    request.kernel = KN_KERNEL_PLAIN;
    request.threads = 7;
    const char *said = verified(request, KN_OK);
    assert_contains(said, "PASS: 3 of 3 runs finished, 3 of 3 references matched");
}

Test(reference, is_missed_by_a_millionth_of_one_value) {
    const char *original = file_content(scratch_path(STORED));
    for (kn_column c = KN_RHO; c <= KN_Q; c++) {
        kn_profile *profile = read_stored();
        (c % 2 ? profile : profile->next)->column[c][3] *= 1 + 1e-6;
        write_stored(profile);
        assert_miss(formatted(": %s at x = 0.0875, t = %s is", kn_column_names[c],
                              c % 2 ? "0.02" : "0.05"));
        scratch_file(STORED, original);
    }
}

Test(reference, is_missed_by_a_millionth_of_an_error_or_by_its_absence) {
    kn_profile *profile = read_stored();
    const double D = strtod(kn_profile_note(profile, "D_u"), NULL);
    cr_assert_eq(kn_profile_set_note(profile, "D_u", NULL, "%.15g", D * (1 + 1e-6)), KN_OK);
    write_stored(profile);
    assert_miss("D_u over [0.1, 0.9] is");
    profile = read_stored();
    cr_assert_eq(kn_profile_set_note(profile, "D_rho", NULL, "unknown"), KN_OK);
    write_stored(profile);
    assert_miss("D_rho over [0.1, 0.9] is");
}

Test(reference, is_missed_if_a_value_is_not_finite) {
    const double values[] = {NAN, INFINITY};
    for (size_t i = 0; i < KN_COUNT(values); i++) {
        kn_profile *profile = read_stored();
        profile->column[KN_U][39] = values[i];
        write_stored(profile);
        assert_miss("u at x = 0.9875");
    }
}

Test(reference, is_missed_on_another_grid) {
    kn_profile *profile = read_stored();
    profile->column[KN_X][7] *= 1 + 1e-6;
    write_stored(profile);
    assert_miss("different grid");
    profile = read_stored();
    profile->rows = 7;
    write_stored(profile);
    assert_miss("different grid: 7 rows");
}

Test(reference, is_missed_without_a_time_or_a_column) {
    kn_profile *profile = read_stored();
    for (kn_profile *frame = profile; frame; frame = frame->next) {
        free(frame->column[KN_Q]);
        frame->column[KN_Q] = NULL;
    }
    write_stored(profile);
    assert_miss("no column q");
    profile = read_stored();
    kn_profile_free(profile->next);
    profile->next = NULL;
    write_stored(profile);
    assert_miss("other times");
}

Test(reference, is_missed_if_truncated_empty_or_absent) {
    const char *whole = file_content(scratch_path(STORED));
    scratch_bytes(STORED, whole, strlen(whole) - 3);
    assert_miss("truncated");
    scratch_bytes(STORED, whole, (size_t)(strstr(whole, "\n0.05,") + 1 - whole));
    assert_miss("truncated");
    scratch_file(STORED, "");
    assert_miss("empty");
    cr_assert_eq(unlink(scratch_path(STORED)), 0);
    assert_miss(
        formatted("knudsen reference --case %s --reference %s", path, scratch_path("stored")));
    cr_assert_not(file_exists(scratch_path(STORED)));
}

static const char *renewed(suite_request request, const char *reason, kn_status expected) {
    kn_text account = {0};
    kn_error error = {{0}};
    const kn_status status = renew_references(request, reason, &account, &error);
    const char *said = formatted("%s%s", kn_text_string(&account), error.message);
    kn_text_free(&account);
    cr_assert_eq(status, expected, "%s", said);
    return said;
}

Test(reference, is_renewed_with_its_reason_and_an_account_of_what_moved) {
    kn_profile *profile = read_stored();
    profile->column[KN_T][0] += 1e-3;
    write_stored(profile);
    cr_assert_eq(unlink(scratch_path("stored/small/coupled.csv")), 0);
    const char *said = renewed(small_request(&path), "it's \"$5\"\n1,2", KN_OK);
    assert_contains(said, "small, kinetic, ε = 1/16: moved: T at x = 0.0125");
    assert_contains(said, "small, kinetic, ε = 1/32: unchanged");
    assert_contains(said, "small, coupled: new");
    const char *stored = file_content(scratch_path(STORED));
    assert_contains(stored, "# reason = it's \"$5\" 1,2\n");
    assert_contains(stored, "# version = " KN_VERSION "\n");
    assert_contains(stored, "# scheme = paper\n");
    verified(small_request(&path), KN_OK);
}

Test(reference, is_not_renewed_without_a_reason_or_while_a_check_fails) {
    scratch_file(STORED, "untouched");
    suite_request request = small_request(&path);
    renewed(request, " ", KN_BAD_INPUT);
    request.groups = failing_groups;
    const char *said = renewed(request, "why not", KN_FAILED);
    assert_contains(said, "FAIL failing, one is two: 1, expected 2 within 0.5");
    request.groups = empty_groups;
    renewed(request, "why not", KN_FAILED);
    request.groups = empty_groups + 1;
    renewed(request, "why not", KN_FAILED);
    cr_assert_str_eq(file_content(scratch_path(STORED)), "untouched");
}

/* A field that vanishes holds only round-off, which another kernel makes differently. */
Test(reference, tolerates_round_off_in_any_units) {
    kn_profile *profile;
    cr_assert_eq(kn_profile_new(1, &profile, NULL), KN_OK);
    profile->column[KN_RHO][0] = 1e-6;
    profile->column[KN_T][0] = 9e4;
    const kn_gas gas = {1};
    cr_expect_float_eq(field_tolerance(&gas, profile, KN_RHO), 1.01e-15, 1e-25);
    cr_expect_float_eq(field_tolerance(&gas, profile, KN_U), 3e-9, 1e-19);
    cr_expect_float_eq(field_tolerance(&gas, profile, KN_Q), 2.7e-10, 1e-20);
    const kn_gas linear = {1, true, {1, 0, 9e7}};
    cr_expect_float_eq(field_tolerance(&linear, profile, KN_U), 1e-14 * sqrt(9e7), 1e-20);
    cr_expect_eq(round_to_tolerance(0.123456789, 1e-3), 0.12346);
    profile->column[KN_T][0] = 300;
    cr_assert_eq(kn_profile_set_note(profile, "gas_constant", NULL, "300"), KN_OK);
    cr_assert_eq(kn_profile_add_shear(profile, NULL), KN_OK);
    cr_expect_float_eq(field_tolerance(&gas, profile, KN_T), 3.03e-7, 1e-17);
    cr_expect_float_eq(field_tolerance(&gas, profile, KN_W), 3e-9, 1e-19);
    cr_expect_float_eq(field_tolerance(&gas, profile, KN_P_XY), 9e-13, 1e-23);
    cr_expect_float_eq(field_tolerance(&gas, profile, KN_Q_Y), 2.7e-10, 1e-20);
    kn_profile_free(profile);
}
