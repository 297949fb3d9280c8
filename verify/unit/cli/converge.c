#include "verify/unit/support/program.h"
#include "verify/unit/support/small_wave.h"

#include <stdlib.h>

TestSuite(converge_command, .timeout = 120);

/* The line of rho in the first table of limits. */
static const char *limit_line(const char *out) {
    const char *line = strstr(out, "sequence\n  rho");
    cr_assert_not_null(line, "%s", out);
    line += strlen("sequence\n  rho");
    return formatted("%.*s", (int)strcspn(line, "\n"), line);
}

Test(converge_command, finds_the_order_of_each_scheme) {
    static const struct {
        const char *solver, *scheme, *cells;
        double least, most;
    } rows[] = {{"kinetic", "paper", "100", 0.9, 1.1},
                {"kinetic", "accurate", "32", 3, 4.3},
                {"coupled", "paper", "800", 0.9, 1.1}};
    scratch_file("wave.ini", SMALL_WAVE);
    for (size_t i = 0; i < KN_COUNT(rows); i++) {
        const program_result result =
            KNUDSEN("converge", "wave.ini", "--solver", rows[i].solver, "--scheme", rows[i].scheme,
                    "--cells", rows[i].cells, "--threads", "1");
        assert_exit(result, 0);
        const char *line = limit_line(result.out);
        const double order = strtod(line, NULL);
        cr_assert(order > rows[i].least && order < rows[i].most, "%s", result.out);
        assert_contains(line, "%  asymptotic");
        assert_contains(result.out, i == 2 ? "fluid everywhere" : "nodes on");
    }
}

/* One cell a wave is far from any asymptotic range. */
Test(converge_command, says_when_a_sequence_is_not_yet_asymptotic) {
    scratch_file("wave.ini", SMALL_WAVE);
    program_result result = KNUDSEN("converge", "wave.ini", "--scheme", "paper", "--cells", "8",
                                    "--end-time", "0.5", "--threads", "1");
    assert_exit(result, 0);
    assert_contains(limit_line(result.out), "not yet asymptotic");
    result = KNUDSEN("converge", "wave.ini", "--levels", "3", "--threads", "1");
    assert_contains(limit_line(result.out), "takes four levels");
}

Test(converge_command, knows_round_off) {
    scratch_file("still.ini", "[case]\neps = 0.1\nend_time = 0.01\ndimension = 3\n"
                              "[initial]\nrho = 2\nu = 0\nT = 1\n"
                              "[left]\ntype = periodic\n[right]\ntype = periodic\n");
    const program_result result =
        KNUDSEN("converge", "still.ini", "--cells", "8", "--at", "1/3", "--threads", "1");
    assert_exit(result, 0);
    assert_contains(limit_line(result.out), "2.0000000000e+00");
    assert_contains(limit_line(result.out), "at round-off already");
}

Test(converge_command, refuses_bad_input) {
    static const char *const rows[][3] = {{"--levels", "2", "from 3"},
                                          {"--levels", "99", "to 12"},
                                          {"--at", "1.5", "outside the domain"},
                                          {"--eps", "0", "positive"},
                                          {"--dimension", "2", "1 or 3"}};
    for (size_t i = 0; i < KN_COUNT(rows); i++) {
        const program_result result = KNUDSEN("converge", "test1", rows[i][0], rows[i][1]);
        assert_exit(result, 2);
        assert_contains(result.err, rows[i][2]);
        cr_assert_str_empty(result.out);
    }
}
