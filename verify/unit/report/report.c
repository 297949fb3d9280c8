/* The verdict and the three files, for groups of checks whose results are known. */
#include "verify/unit/support/small_suite.h"
#include "verify/verify.h"

#include <jansson.h>

TestSuite(report, .timeout = 120);

static kn_status verify_groups(const named_check_group *groups) {
    const suite_request request = {.groups = groups, .analytic = true, .out = scratch_folder()};
    kn_text summary = {0};
    kn_error error;
    const kn_status status = verify_suite(&request, &summary, &error);
    kn_text_free(&summary);
    return status;
}

static void assert_verdict(bool passed, const char *junit) {
    const char *title = passed ? "# knudsen verify: PASS\n" : "# knudsen verify: FAIL\n";
    cr_assert_eq(strncmp(file_content(scratch_path("report.md")), title, strlen(title)), 0);
    assert_contains(file_content(scratch_path("junit.xml")), junit);
    json_t *results = json_load_file(scratch_path("results.json"), 0, NULL);
    cr_assert_eq(json_object_get(results, "passed"), json_boolean(passed));
    json_decref(results);
}

Test(report, gives_each_check_a_row_and_the_verdict_first) {
    cr_assert_eq(verify_groups(passing_groups), KN_OK);
    assert_verdict(true, "tests=\"1\" failures=\"0\"");
    assert_contains(file_content(scratch_path("report.md")), "| one is one | 1 | 1 | 0 | exact |");
    assert_contains(file_content(scratch_path("report.md")), " | 1 of 1 | pass |\n");
    cr_assert_eq(verify_groups(failing_groups), KN_FAILED);
    const char *page = file_content(scratch_path("report.md"));
    const char *row = strstr(page, "](#group-1) | "), *failures = strstr(page, "## Failures");
    cr_assert(row && row < failures && strstr(row, "**FAIL**") < failures, "%s", page);
    assert_contains(page, "<a id=\"group-1\">");
    assert_verdict(false, "<failure message=\"1, expected 2 within 0.5 (a &#60;wide&#62; margin)");
    assert_contains(file_content(scratch_path("junit.xml")), "margin)</failure>");
    assert_contains(file_content(scratch_path("report.md")), "a \\<wide\\> margin | **FAIL** |");
}

Test(report, fails_without_a_check) {
    cr_assert_eq(verify_groups(empty_groups), KN_FAILED);
    assert_verdict(false, "the group made no check");
    cr_assert_eq(verify_groups(passing_groups), KN_OK);
    cr_assert_eq(verify_groups(empty_groups + 1), KN_FAILED);
    assert_verdict(false, "no analytic check");
}

Test(report, withdraws_a_pass_but_spares_a_foreign_file) {
    cr_assert_eq(verify_groups(passing_groups), KN_OK);
    const char *foreign = scratch_file("junit.xml", "<testsuites name=\"mine\"/>");
    cr_assert_eq(verify_groups(passing_groups), KN_BAD_INPUT);
    assert_verdict(false, "mine");
    cr_assert_str_eq(file_content(foreign), "<testsuites name=\"mine\"/>");
}

static kn_status draw_nothing(const char *folder, const char *name, kn_error *error) {
    (void)folder, (void)name, (void)error;
    return KN_OK;
}

Test(report, fails_if_a_figure_is_missing) {
    check_group group = *passing_groups->group;
    group.figures = (const check_figure[]){{"ghost", "Never drawn.", draw_nothing}, {0}};
    cr_assert_eq(verify_groups((const named_check_group[]){{"haunted", &group}, {0}}), KN_FAILED);
    assert_verdict(false, "ghost.pdf is missing");
}

Test(report, leaves_stored_profiles_out_of_the_analytic_checks) {
    check_group stored = *failing_groups->group;
    stored.uses_stored_profiles = true;
    const named_check_group groups[] = {*passing_groups, {"stored", &stored}, {0}};
    cr_assert_eq(verify_groups(groups), KN_OK);
}
