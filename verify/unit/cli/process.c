/* The program under what a shell, a daemon or a batch system may hand down to it. */
#include "verify/unit/support/program.h"

TestSuite(process, .timeout = 120);

#define RUN "\"$KNUDSEN\" run test4 --cells 10 --end-time 1e-3"
#define PLOT RUN " --out profile.csv --plot "

static program_result shell(const char *line) {
    return run_program("bash", (const char *const[]){"-c", line, NULL});
}

Test(process, draws_the_same_figure_whatever_it_inherits) {
    static const char *const lines[] = {"GNUTERM=qt " PLOT "again.svg",
                                        "GNUTERM=unheard-of " PLOT "again.svg",
                                        PLOT "again.svg <&- >&-", PLOT "again.svg <&- >&- 2>&-",
                                        "trap '' CHLD; exec " PLOT "again.svg"};
    const program_result plain = shell(PLOT "plain.svg");
    assert_exit(plain, 0);
    for (size_t i = 0; i < KN_COUNT(lines); i++) {
        const program_result result = shell(formatted("rm -f again.svg; %s", lines[i]));
        cr_assert_eq(result.status, 0, "%s: %s", lines[i], result.err);
        cr_assert(strcmp(file_content(scratch_path("again.svg")),
                         file_content(scratch_path("plain.svg"))) == 0,
                  "%s draws another figure", lines[i]);
    }
}

Test(process, fails_if_its_result_has_nowhere_to_go) {
    const program_result result = shell(RUN " >&-");
    assert_exit(result, 2);
}

/* No thread's stack of 16 GB fits into 8 GB. A sanitizer needs more than that itself. */
#ifndef __SANITIZE_ADDRESS__
#define WIDE "\"$KNUDSEN\" run test4 --cells 1000 --end-time 2e-4 --threads "
Test(process, gives_the_same_result_if_no_thread_can_start) {
    const program_result one = shell(WIDE "1");
    const program_result refused = shell("ulimit -v 8000000 -s 16000000 || exit 77; " WIDE "2");
    if (refused.status == 77)
        cr_skip_test("the stack limit cannot be raised");
    assert_exit(refused, 0);
    cr_assert(strcmp(one.out, refused.out) == 0);
}
#endif
