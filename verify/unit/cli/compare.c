#include "verify/unit/support/program.h"

TestSuite(compare_command, .timeout = 60);

#define OURS "x,rho,u,T\n0,1,0,2\n0.5,1.5,0,2\n1,2,0,2\n"
#define TWO_TIMES "t,x,T\n1,0,5\n1,1,5\n2,0,2\n2,1,2\n"

Test(compare_command, exits_by_the_tolerances) {
    scratch_file("ours.csv", OURS);
    scratch_file("theirs.csv", "X;Rho\n1;2\n0,5;1,503\n0;1\n");
    program_result result = KNUDSEN("compare", "theirs.csv", "ours.csv");
    assert_exit(result, 1);
    assert_contains(result.out, "\nrho,1.000000e-03,1.732051e-03,3.000000e-03,0.5,FAIL\n");
    assert_contains(result.out, "# T is in the second file only");
    assert_contains(result.err, "rho differs by 0.003 at x = 0.5");
    result = KNUDSEN("compare", "theirs.csv", "ours.csv", "--rtol", "1/400");
    assert_exit(result, 0);
    result = KNUDSEN("compare", "theirs.csv", "ours.csv", "--rtol", "0", "--atol", "0.002");
    assert_exit(result, 1);
}

Test(compare_command, says_that_it_interpolates_and_draws) {
    const char *theirs = scratch_file("it's `a|b`.csv", "# x rho\n0.25 1.25\n0.75 1.75\n");
    const program_result result =
        KNUDSEN("compare", theirs, scratch_file("ours.csv", OURS), "--plot", "difference.pdf");
    assert_exit(result, 0);
    assert_contains(result.out, "interpolated");
    cr_assert_eq(strncmp(file_content(scratch_path("difference.pdf")), "%PDF", 4), 0);
    cr_assert_eq(folder_entries(scratch_folder()), 3);
}

Test(compare_command, matches_times) {
    static const struct {
        const char *table, *words;
        int status;
    } rows[] = {
        {OURS, "using t = 2", 0},
        {"# time = 1\n" OURS, "using t = 1", 1},
        {"# time = 3\n" OURS, "has t = 3", 2},
        {"t,x,T\n1,0,5\n1,1,6\n2,0,2\n2,1,2\n", "at x = 1, t = 1", 1},
        {TWO_TIMES, "\n2,T,0", 0},
    };
    scratch_file("b.csv", TWO_TIMES);
    for (size_t i = 0; i < KN_COUNT(rows); i++) {
        const program_result result =
            KNUDSEN("compare", scratch_file("a.csv", rows[i].table), "b.csv");
        assert_exit(result, rows[i].status);
        assert_contains(formatted("%s%s", result.out, result.err), rows[i].words);
    }
}

Test(compare_command, bad_input_exits_with_2_and_loses_nothing) {
    scratch_file("ours.csv", OURS);
    const program_result results[] = {
        KNUDSEN("compare", "absent.csv", "ours.csv"),
        KNUDSEN("compare", scratch_file("q.csv", "x,q\n0,0\n"), "ours.csv"),
        KNUDSEN("compare", "ours.csv", "ours.csv", "--rtol", "-1"),
        KNUDSEN("compare", "ours.csv", "ours.csv", "--out", "./ours.csv"),
        KNUDSEN("compare", "ours.csv", "ours.csv", "--out", "d.svg", "--plot", "./d.svg"),
    };
    for (size_t i = 0; i < KN_COUNT(results); i++) {
        assert_exit(results[i], 2);
        cr_assert_str_empty(results[i].out);
    }
    cr_assert_str_eq(file_content(scratch_path("ours.csv")), OURS);
}
