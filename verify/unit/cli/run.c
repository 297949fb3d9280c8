#include "verify/unit/support/program.h"

#include <stdlib.h>

TestSuite(run_command, .timeout = 120);

#define SMALL "--cells", "20", "--velocities", "81"

static size_t count_lines(const char *text) {
    size_t lines = 0;
    for (; *text; text++)
        lines += *text == '\n';
    return lines;
}

static const char *small_case(const char *times) {
    return scratch_file("my case.ini",
                        formatted("[case]\nscheme = paper\nend_time = 0.1\neps = 0.1\n%s\n"
                                  "[initial]\nrho = 1\nu = 0\nT = 1\n[left]\nF = 0\n"
                                  "[right]\ntype = specular\n",
                                  times));
}

Test(run_command, bad_usage_gets_one_line_and_exit_2) {
    static const struct {
        const char *words[7], *message;
    } rows[] = {
        {{NULL}, "a command is missing"},
        {{"rnu"}, "did you mean 'run'"},
        {{"run"}, "needs CASE"},
        {{"run", "test7"}, "unknown case 'test7'"},
        {{"run", "absent.ini"}, "absent.ini"},
        {{"run", "test1", "test2"}, "unexpected argument 'test2'"},
        {{"run", "test1", "--cell", "5"}, "did you mean --cells"},
        {{"run", "test1", "--eps"}, "--eps: its value is missing"},
        {{"run", "test1", "--eps", "0"}, "--eps: 0 is not positive"},
        {{"run", "test1", "--eps=-1/64"}, "is not positive"},
        {{"run", "test1", "--eps", "1", "--eps", "2"}, "given twice"},
        {{"run", "test1", "--cells", "2.5"}, "whole number"},
        {{"run", "test1", "--cells", "1e9"}, "over the limit"},
        {{"run", "test1", "--end-time", "1e12"}, "over the limit"},
        {{"run", "test4", "--solver", "coupled", "--end-time", "1e12"}, "over the limit"},
        {{"run", "test1", "--solver", "cupled"}, "did you mean 'coupled'"},
        {{"run", "test1", "--dimension", "2"}, "dimension"},
        {{"run", "test1", "--time-step", "1e-3"}, "unstable"},
        {{"run", "test4", "--solver", "coupled", "--time-step", "0.01"}, "unstable"},
        {{"run", "test1", "--out", "no/such/folder/a.csv"}, "no/such/folder"},
        {{"run", "test1", "--out", "a.png", "--plot", "a.png"}, "named twice"},
        {{"run", "test1", "--solver", "coupled", "--distribution", "F.csv"}, "fluid everywhere"},
    };
    for (size_t i = 0; i < KN_COUNT(rows); i++) {
        const program_result result = run_program(knudsen_path(), rows[i].words);
        assert_contains(result.err, rows[i].message);
        assert_exit(result, 2);
        cr_assert_eq(count_lines(result.err), 1, "%s", result.err);
        cr_assert_str_empty(result.out);
    }
    cr_assert_eq(folder_entries(scratch_folder()), 0);
}

Test(run_command, every_command_has_help_with_an_example) {
    const char *const names[] = {"list",   "run",       "layer", "compare", "converge",
                                 "verify", "reference", "study", "bench"};
    const program_result overview = KNUDSEN("--help");
    for (size_t i = 0; i < KN_COUNT(names); i++) {
        const program_result result = KNUDSEN(names[i], "--help");
        assert_exit(result, 0);
        assert_contains(result.out, formatted("Example:\n  knudsen %s", names[i]));
        assert_contains(overview.out, formatted("\n  %s ", names[i]));
    }
}

Test(run_command, lists_the_papers_tests) {
    const program_result result = KNUDSEN("list");
    assert_exit(result, 0);
    assert_contains(result.out, "\ntest5-large ");
    cr_assert_eq(count_lines(result.out), 7);
}

Test(run_command, prints_provenance_header_and_rows) {
    const program_result result = KNUDSEN("run", "test4", "--eps", "1/64", SMALL);
    assert_exit(result, 0);
    assert_contains(result.out, "# eps = 0.015625\n");
    assert_contains(result.out, "\nx,rho,u,T,q\n0.025,");
    cr_assert_eq(count_lines(strstr(result.out, "x,rho")), 21);
}

Test(run_command, writes_only_the_files_asked_for) {
    const char *path = small_case("output_times = 0.05, 0.1");
    assert_exit(
        KNUDSEN("run", path, SMALL, "--out", "p.csv", "--plot", "p.png", "--distribution", "F.csv"),
        0);
    cr_assert_eq(folder_entries(scratch_folder()), 4);
    cr_assert_eq(count_lines(strstr(file_content(scratch_path("p.csv")), "t,x,rho")), 1 + 2 * 20);
    cr_assert_eq(count_lines(strstr(file_content(scratch_path("F.csv")), "x,v,F,weight")),
                 1 + 20 * 81);
}

Test(run_command, never_replaces_its_own_case_file) {
    const char *path = small_case(""), *before = file_content(path);
    assert_exit(KNUDSEN("run", path, "--out", "./my case.ini"), 2);
    cr_assert_str_eq(file_content(path), before);
}

Test(run_command, a_missing_gnuplot_is_named_before_the_run) {
    setenv("PATH", scratch_folder(), 1);
    const program_result result = KNUDSEN("run", "test1", "--plot", "p.png");
    assert_exit(result, 2);
    assert_contains(result.err, "gnuplot");
    cr_assert_str_empty(result.out);
}

Test(run_command, an_initial_vacuum_is_refused_with_a_floor_as_the_cure) {
    scratch_file("vacuum.ini", "[case]\nend_time = 0.1\neps = 0.1\n"
                               "[initial]\nrho = x < 0.5 ? 1 : 0\nT = 1\n"
                               "[left]\ntype = specular\n[right]\ntype = specular\n");
    const program_result result = KNUDSEN("run", "vacuum.ini");
    assert_exit(result, 2);
    assert_contains(result.err, "vacuum.ini:5: [initial] rho");
    assert_contains(result.err, "give it a floor, such as a millionth of the largest density");
}
