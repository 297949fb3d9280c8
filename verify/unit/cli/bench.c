/* knudsen bench, as users call it. No test here depends on a time. */
#include "verify/unit/support/program.h"

TestSuite(cli_bench, .timeout = 240);

Test(cli_bench, measures_records_and_compares) {
    const program_result first = KNUDSEN("bench", "fluid", "--out", "old");
    assert_exit(first, 0);
    assert_contains(first.out, "ns/flux");
    assert_contains(file_content(scratch_path("old/bench.json")), "\"name\": \"fluid/roe\"");
    const program_result second = KNUDSEN("bench", "fluid", "scaling/velocities/101", "--out",
                                          "new", "--against", "old/bench.json");
    assert_exit(second, 0);
    assert_contains(second.out, "ns/update");
    assert_contains(second.out, "of 1 results changed by more than the noise; 1 could not");
}

Test(cli_bench, lists_without_running) {
    const program_result listed = KNUDSEN("bench", "--list", "quadrature");
    assert_exit(listed, 0);
    cr_assert_str_eq(listed.out, "quadrature/hermite-32\nquadrature/hermite-128\n");
    cr_assert_eq(folder_entries(scratch_folder()), 0);
}

Test(cli_bench, refuses_bad_input_before_it_runs_or_writes) {
    scratch_file("other.json", "{\"results\": []}");
    scratch_file("later.json", "{\"program\": \"knudsen bench\", \"format\": 2, \"results\": []}");
    scratch_file("cut.json", "{\"program\": ");
    const char *const rows[][3] = {{"nothing", NULL, "--list"},
                                   {"--against", "absent.json", "absent.json"},
                                   {"--against", "other.json", "holds no benchmarks"},
                                   {"--against", "later.json", "format 1"},
                                   {"--against", "cut.json", "not JSON"},
                                   {"--out", "cut.json/below", "cut.json"}};
    for (size_t i = 0; i < KN_COUNT(rows); i++) {
        const program_result refused = KNUDSEN("bench", rows[i][0], rows[i][1]);
        assert_exit(refused, 2);
        assert_contains(refused.err, rows[i][2]);
    }
    cr_assert_eq(folder_entries(scratch_folder()), 3);
}
