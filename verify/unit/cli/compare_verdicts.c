/* Verdicts of knudsen compare that are easy to get wrong. */
#include "verify/unit/support/program.h"

TestSuite(compare_verdicts, .timeout = 120);

typedef struct {
    const char *first, *second;
    int status;
    const char *words; /* in the output or, after "knudsen:", in the messages */
    const char *option[3];
} verdict;

static void check(const verdict *rows, size_t count) {
    for (const verdict *row = rows; row < rows + count; row++) {
        scratch_file("a", row->first);
        scratch_file("b", row->second);
        const program_result result =
            KNUDSEN("compare", "a", "b", row->option[0], row->option[1], row->option[2]);
        const char *said = strncmp(row->words, "knudsen:", 8) == 0 ? result.err : result.out;
        cr_expect(result.status == row->status && strstr(said, row->words),
                  "expected status %d and '%s' of\n%sand\n%sbut got %d\n%s%s", row->status,
                  row->words, row->first, row->second, result.status, result.out, result.err);
    }
}

#define UNIFORM "x,rho,u,T\n0,1,0,2\n0.5,1,0,2\n1,1,0,2\n"
#define ARGON "x,rho,T\n0,2,300\n1,2,300\n"

Test(compare_verdicts, the_default_tolerance_follows_the_units) {
    static const verdict rows[] = {
        {"x,rho\n0,1e-13\n", "x,rho\n0,9e-13\n", 1, "# rho is so small"},
        {"x,rho\n0,1\n1,1e-13\n", "x,rho\n0,1\n1,9e-13\n", 1, "1,FAIL"},
        {"x,rho\n0,1e-13\n", "x,rho\n0,9e-13\n", 0, "pass", {"--atol", "1e-12"}},
        {"x,rho,T,q\n0,1e-13,1,1e-14\n", "x,rho,T,q\n0,1e-13,1,0\n", 1, "# q is so small"},
        {"x,q\n0,1e-13\n", "x,q\n0,9e-13\n", 1, "FAIL"},
        {"x,u,T\n0,1e-13,1\n", "x,u,T\n0,-2e-13,1\n", 0, "u,3.0"},
        {"x,u\n0,1e-13\n", "x,u\n0,0\n", 0, "pass"},
        {"x,rho,u\n0,-1e-17,0.1\n", "x,rho,u\n0,2e-17,0.1\n", 0, "rho,3.0"},
    };
    check(rows, KN_COUNT(rows));
}

Test(compare_verdicts, pressure_is_a_field) {
    static const verdict rows[] = {
        {"x,p\n0,2\n1,2\n", "x,pressure\n0,2\n1,3\n", 1, "p,5.0"},
        {"x,press\n0,2\n1,2\n", UNIFORM, 0, "p = rho R T with R = 1"},
        {"x,rho,p\n0,1,3\n1,1,3\n", UNIFORM, 1, "T,1.0"},
        {"x,T,p\n0,2,2\n1,2,2\n", UNIFORM, 0, "rho = p / (R T)"},
        {"x,p\n0,124800\n1,124800\n", "# gas_constant = 208\n" ARGON, 0, "p,0.0"},
        {"x,rho,p\n0,2,124800\n1,2,124800\n", "# gas_constant = 208\n" ARGON, 0, "T,0.0"},
        {"x,rho,p\n0,2,124800\n1,2,124800\n", ARGON, 0,
         "knudsen: warning: T is missing from a, and is not compared; give --gas-constant"},
        {"x,rho,p\n0,2,124800\n1,2,124800\n", ARGON, 1, "FAIL", {"--gas-constant", "287"}},
        {"x,rho,p\n0,1,7\n1,1,7\n", "# model = linear\n" UNIFORM, 0,
         "# p is in the first file only"},
    };
    check(rows, KN_COUNT(rows));
}

Test(compare_verdicts, what_is_left_out_is_said_and_fails_if_strict) {
    static const char part[] = "x,rho,u,T\n0,1,0,2\n0.5,1,0,2\n";
    static const char centres[] = "x,rho,u,v,T,Mach\n0.25,1,0,1e-14,2,0\n0.75,1,0,0,2,0\n";
    static const verdict rows[] = {
        {part, UNIFORM, 0, "knudsen: warning: the files overlap only in part"},
        {UNIFORM, part, 1, "knudsen: FAIL by --strict", {"--strict"}},
        {centres, UNIFORM, 0, "# ignored in the first file: Mach", {"--strict"}},
        {"x,rho\n0,1\n1,1\n", UNIFORM, 0, "knudsen: warning: u is missing from a"},
        {"x,rho\n0,1\n1,1\n", UNIFORM, 1, "knudsen: FAIL by --strict: u is missing", {"--strict"}},
        {"x,rho\n0,1\n1,1\n", UNIFORM, 0, "# u is left out", {"--strict", "--fields", "rho"}},
        {UNIFORM,
         UNIFORM,
         1,
         "knudsen: warning: q is missing from both",
         {"--strict", "--fields", "T,q"}},
        {"x,rho,u,T,w\n0,1,0,2,1\n1,1,0,2,1\n", UNIFORM, 1, "# w is in the first", {"--strict"}},
        {"x,p [kPa]\n0,1\n", "x,p (Pa)\n0,1\n", 1, "knudsen: warning: p is in kPa", {"--strict"}},
        {"x,rho [kg m-3]\n0,1\n", "x,rho (kg/m^3)\n0,1\n", 0, "pass", {"--strict"}},
        {"x,q,Tw\n0,1,1\n", UNIFORM, 2, "knudsen: warning: ignored in a: Tw"},
        {"0 1 5 2\n1 1 5 2\n", UNIFORM, 0, "first file: column 3", {"--columns", "x,rho,-,T"}},
        {UNIFORM, "0 3\n1 3\n", 1, "T,1.0", {"--second-columns", "x,T"}},
        {"x,rho,Temp\n0,1,7\n1,1,7\n", UNIFORM, 1, "T,5.0"},
    };
    check(rows, KN_COUNT(rows));
}

Test(compare_verdicts, times_must_agree) {
    static const char three[] = "t,x,T\n1,0,1\n2,0,1\n3,0,1\n";
    static const verdict rows[] = {
        {"# time = 0.1\n" UNIFORM, "# time = 0.2\n" UNIFORM, 2,
         "knudsen: a has t = 0.1 and b does not"},
        {"% x  T (K) @ t=0.1\n0 2\n", "# data at time=2e-1 cycle=3\n" UNIFORM, 2,
         "knudsen: a has t = 0.1"},
        {"# time = 0.333333\n" UNIFORM, "# time = 0.3333333333\n" UNIFORM, 0, "pass"},
        {"# time = 9\n" UNIFORM, "# time = 0\n# steady = yes\n" UNIFORM, 0, "pass"},
        {"# time = 0\n# steady = yes\n" UNIFORM, "# time = 9\n" UNIFORM, 0, "pass"},
        {"t,x,T\n1,0,1\n2,0,1\n", three, 1, "knudsen: warning: a ends at t = 2", {"--strict"}},
    };
    check(rows, KN_COUNT(rows));
}

Test(compare_verdicts, a_jump_survives_rounding_and_two_rows) {
    static const char shock[] = "x,T\n0.8705,4\n0.8715,1\n0.8725,1\n";
    static const char jump[] = "x,T\n0,4\n0.5,4\n0.5,1\n1,1\n";
    static const verdict rows[] = {
        {"x,T\n0.870500028,4\n0.871500015,1\n0.872500002,1\n", shock, 0, "same grid, 3 rows"},
        {"x,T\n0.870500028,4\n0.872500002,1\n", shock, 0, "T,0.0"},
        {"x,T\n0.003906,4\n0.011719,1\n0.99609,1\n",
         "x,T\n0.00390625,4\n0.01171875,1\n0.99609375,1\n", 0, "same grid"},
        {"x,T\n0.8706,4\n0.8716,1\n0.8726,1\n", shock, 1, "different grids"},
        {jump, jump, 0, "same grid, 4 rows"},
        {"x,T\n0,4\n0.49,4\n1,1\n", jump, 0, "T,0.0"},
        {"x,T\n0,4\n0.5,2.5\n1,1\n", jump, 0, "T,0.0"},
        {"x,T\n0,4\n0.5,5\n1,1\n", jump, 1, "0.5,FAIL"},
        {"x,T\n0,4\n0.2,4\n0.4,4\n0.6,1\n0.8,1\n1,1\n", jump, 0, "T,0.0"},
        {"x,T\n0,4\n0.2,4\n0.5,1\n0.5,4\n1,1\n", jump, 1, "0.5,FAIL"},
        {"x,T\n0,4\n0.2,4\n0.4,4\n0.6,4\n0.8,1\n1,1\n", jump, 1, "0.5,FAIL"},
    };
    check(rows, KN_COUNT(rows));
}
