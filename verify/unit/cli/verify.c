#include "output/files.h"
#include "verify/unit/support/program.h"
#include "verify/unit/support/small_suite.h"

#include <jansson.h>
#include <stdlib.h>

TestSuite(verify_command, .timeout = 180);

#define VERIFY(...) KNUDSEN("verify", "--reference", "stored", __VA_ARGS__)

static const char *report_in(const char *folder) {
    return file_content(scratch_path(formatted("%s/report.md", folder)));
}

static void assert_ends_with(const char *text, const char *end) {
    cr_assert(strlen(text) >= strlen(end) && strcmp(strchr(text, 0) - strlen(end), end) == 0, "%s",
              text);
}

Test(verify_command, gives_the_same_bytes_at_any_thread_count) {
    store_references(small_case("my.ini", "[report]\nlayer_zoom = 0, 0.2"));
    const program_result one = VERIFY("my.ini", "--threads", "1");
    assert_exit(one, 0);
    assert_contains(one.out, "\nPASS: 3 of 3 runs finished");
    assert_ends_with(one.out, "Report: build/report/report.md\n");
    const program_result many = VERIFY("--case", "my.ini", "--threads", "6", "--out", "many");
    assert_exit(many, 0);
    cr_assert_eq(folder_entries(scratch_path("many/figures")), 12, "three figures of four files");
    const program_result differences =
        run_program("diff", (const char *const[]){"-r", "-x", "report.md", "-x", "results.json",
                                                  "build/report", "many", NULL});
    cr_assert_eq(differences.status, 0, "%s", differences.out);
    const char *report = report_in("many");
    assert_contains(report, "No analytic check was run");
    assert_contains(report, "](figures/my-left.png)");
    const size_t untimed = (size_t)(strstr(report, "## Timings") - report);
    cr_assert_eq(strncmp(report, report_in("build/report"), untimed), 0);
}

Test(verify_command, draws_a_miss_and_removes_the_drawing_once_it_is_cured) {
    store_references(small_case("my.ini", ""));
    const char *name = "stored/my/coupled.csv", *right = file_content(scratch_path(name));
    char *wrong = (char *)formatted("%s", right);
    strstr(wrong, "\n0.025,1.")[strlen("\n0.025,")] = '2';
    scratch_file(name, wrong);
    program_result result = VERIFY("my.ini", "--solver", "coupled", "--out", ".");
    assert_exit(result, 1);
    assert_contains(result.out, "FAIL my, reference coupled: rho at x = 0.025, t = 0.05 is 1.");
    assert_contains(result.out, "a difference of 1,");
    assert_contains(report_in("."), "](figures/my-coupled-miss.png)");
    cr_assert(file_exists(scratch_path("figures/my-coupled-miss.pdf")));
    cr_assert_str_eq(file_content(scratch_path(name)), wrong);

    scratch_file(name, right);
    scratch_file("figures/mine.png", "not the report's");
    result = VERIFY("my.ini", "--solver", "coupled", "--out", ".");
    assert_exit(result, 0);
    cr_assert_not(file_exists(scratch_path("figures/my-coupled-miss.pdf")));
    cr_assert(file_exists(scratch_path("figures/mine.png")));
}

Test(verify_command, keeps_a_title_and_a_path_as_text) {
    const char *name = "it's `a|b` <c>.ini";
    small_case(name, "title = \"A\" | `b` <c> & $d");
    const program_result result = VERIFY(name, "--solver", "coupled", "--out", "o u't");
    assert_exit(result, 1);
    assert_contains(result.out,
                    "--case 'it'\\''s `a|b` <c>.ini' --solver coupled --reference stored");
    assert_contains(result.out, "2 of 2 figures and profiles written");
    assert_contains(report_in("o u't"), "### \"A\" \\| \\`b\\` \\<c\\> \\& \\$d\n");
    assert_contains(report_in("o u't"), "(figures/it%27s%20%60a%7Cb%60%20%3Cc%3E-solution.png)");
    assert_contains(file_content(scratch_path("o u't/junit.xml")),
                    "\"it&#39;s `a|b` &#60;c&#62;\"");
    json_t *results = json_load_file(scratch_path("o u't/results.json"), 0, NULL);
    const json_t *first = json_array_get(json_object_get(results, "cases"), 0);
    cr_assert_str_eq(json_string_value(json_object_get(first, "title")), "\"A\" | `b` <c> & $d");
    json_decref(results);
    cr_assert_not(file_exists(scratch_path("stored")));
}

Test(verify_command, fails_if_a_figure_cannot_be_written) {
    store_references(small_case("my.ini", ""));
    cr_assert_eq(make_folder(scratch_path("out/figures/my-solution.png"), NULL), KN_OK);
    const program_result result = VERIFY("my.ini", "--solver", "coupled", "--out", "out");
    assert_exit(result, 1);
    assert_contains(result.out, "FAIL my, figure my-solution: ");
}

/* The Galerkin layer cannot take an inflow more than twice as hot as the gas. */
Test(verify_command, fails_with_a_run_and_can_leave_its_solver_out) {
    scratch_file("hot.ini", "[case]\nscheme = paper\nclosure = galerkin\nend_time = 0.01\n"
                            "eps = 0.1\n[initial]\nrho = 1\nu = 0\nT = 1\n"
                            "[left]\ntype = inflow\nrho = 1\nu = 0\nT = 9\n"
                            "[right]\ntype = specular\n[grid]\ncells = 20\n");
    program_result result = VERIFY("hot.ini");
    assert_exit(result, 1);
    assert_contains(result.out, "FAIL hot, run coupled: ");
    assert_contains(result.out, "--solver kinetic leaves");
    assert_contains(report_in("build/report"), "**run failed**");
    result = VERIFY("hot.ini", "--solver", "kinetic");
    assert_contains(result.out, "1 of 1 runs finished, 0 of 1 references matched, 2 of 2 figures");
}

Test(verify_command, looks_for_converged_profiles_in_the_given_folder) {
    const program_result result = VERIFY("--check", "converged_profiles");
    assert_exit(result, 1);
    assert_contains(result.out, "stored/converged/test1/");
    cr_assert_eq(folder_entries(scratch_folder()), 0);
}

static void assert_refused(program_result result, const char *cause) {
    assert_exit(result, 2);
    assert_contains(result.err, cause);
    cr_assert_eq(strchr(result.err, '\n')[1], '\0', "more than one line: %s", result.err);
    cr_assert_str_empty(result.out);
}

Test(verify_command, refuses_bad_input_with_one_message) {
    small_case("my.ini", "");
    cr_assert_eq(make_folder(scratch_path("other"), NULL), KN_OK);
    small_case("other/my.ini", "");
    scratch_file("other/report.md", "# My own report\n");
    assert_refused(VERIFY("--case", "tset1"), "did you mean 'test1'");
    assert_refused(VERIFY("--case", ""), "--case");
    assert_refused(VERIFY("--check", "no-such-group"), "unknown group of checks");
    assert_refused(VERIFY("my.ini", "other/my.ini"), "both called 'my'");
    assert_refused(VERIFY("my.ini", "--out", "my.ini/out"), "cannot create the folder");
    assert_refused(VERIFY("my.ini", "--out", "other"), "not written by knudsen");
    assert_refused(KNUDSEN("reference", "my.ini", "--reference", "stored"), "--reason is missing");
    assert_refused(KNUDSEN("reference", "my.ini", "--reason", "new"), "--reference is missing");
    cr_assert_str_eq(file_content(scratch_path("other/report.md")), "# My own report\n");
    cr_assert_eq(folder_entries(scratch_folder()), 2);
    scratch_file("fast.ini", formatted("%stime_step = 1\n", file_content(scratch_path("my.ini"))));
    assert_refused(VERIFY("fast.ini"), "unstable");
}

Test(verify_command, leaves_no_passing_report_after_a_failed_start) {
    store_references(small_case("my.ini", ""));
    const program_result passed = VERIFY("my.ini", "--solver", "coupled", "--out", "out");
    assert_exit(passed, 0);
    setenv("PATH", scratch_folder(), 1);
    assert_refused(VERIFY("my.ini", "--out", "out"), "install gnuplot-nox");
    assert_contains(report_in("out"), "# knudsen verify: FAIL\n");
    assert_contains(file_content(scratch_path("out/results.json")), "\"passed\": false");
    assert_contains(file_content(scratch_path("out/junit.xml")), "failures=\"1\"");
}
