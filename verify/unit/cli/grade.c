/* The "solvers" here are scripts. Their errors on the relaxation benchmark are known exactly. */
#include "verify/unit/support/program.h"

#include <jansson.h>
#include <math.h>
#include <signal.h>
#include <stdlib.h>
#include <unistd.h>

TestSuite(stored_grade_command, .timeout = 240);

/* solver.sh CELLS OUT ORDER SIZE: the exact answer at eps = 0.1, with SIZE / CELLS^ORDER on rho. */
#define SOLVER                                                                                     \
    "awk -v n=$1 -v p=$3 -v size=$4 'BEGIN { print \"# time = 0.2\"; print \"x,rho,u,T,q\"\n"      \
    "for (i = 0; i < n; i++) printf \"%.15g,%.15g,0,1.125,%.15g\\n\", (i + 0.5) / n,\n"            \
    "1 + size / n^p, -0.65625 * exp(-2) }' >\"$2\"\n"

#define RELAXATION "grade", "relaxation", "--eps", "0.1", "--out", "report"
#define GRADE(command, ...)                                                                        \
    (scratch_file("solver.sh", SOLVER),                                                            \
     KNUDSEN(RELAXATION, "--no-figures", "--command", command, __VA_ARGS__))

static const char *report_file(const char *name) {
    return file_content(scratch_path(formatted("report/%s", name)));
}

Test(stored_grade_command, gates_on_order_and_error) {
    static const struct {
        const char *solver, *gate, *value, *words;
        int status;
    } rows[] = {
        {"2 1", "--order", "2", "order 2.00", 0},
        {"1 1", "--order", "2", "order 1.00, not 2", 1},
        {"1.7 1", "--order", "2", "order 1.70, not 2", 1},
        {"0 1e-6", "--order", "1", "00, not 1", 1},
        {"1 7.5e-12", "--order", "2", "near the answer's error bar", 1},
        {"0 1e-14", "--order", "2", "under the answer's error bar", 0},
        {"2 1", "--tolerance", "0.4", "meet the tolerance", 0},
        {"2 1", "--tolerance", "0.3", "over the tolerance 0.3, worst in rho", 1},
        {"0 0", "--tolerance", "1e-13", "cannot be shown to hold", 1},
    };
    for (size_t i = 0; i < KN_COUNT(rows); i++) {
        const program_result result =
            GRADE(formatted("sh solver.sh {cells} {out} %s", rows[i].solver), "--cells", "20,10",
                  rows[i].gate, rows[i].value);
        assert_contains(result.out, rows[i].words);
        assert_exit(result, rows[i].status);
        assert_contains(report_file("report.md"), rows[i].status ? "grade: FAIL" : "grade: PASS");
        assert_contains(report_file("junit.xml"), formatted("failures=\"%d\"", rows[i].status));
    }
}

Test(stored_grade_command, reports_errors_totals_and_figures) {
    scratch_file("solver.sh", SOLVER);
    assert_exit(
        KNUDSEN(RELAXATION, "--command", "sh solver.sh {cells} {out} 2 1", "--cells", "5,10"), 0);
    json_t *root = json_loads(report_file("results.json"), 0, NULL);
    json_t *runs = json_object_get(json_array_get(json_object_get(root, "cases"), 0), "runs");
    double error = 0, mass = 0, seconds = 0;
    cr_assert_eq(json_unpack(json_array_get(runs, 1), "{sf s{sf} sf}", "error", &error,
                             "conservation", "mass", &mass, "seconds", &seconds),
                 0);
    /* The density is uniform, so its scale is a tenth of the heat flux, in the units of the gas. */
    cr_assert_float_eq(error, 0.01 / (0.1 * 0.65625 * exp(-2) / pow(1.125, 1.5)), 1e-9);
    cr_assert_float_eq(mass, 0.01, 1e-12);
    cr_assert_gt(seconds, 0);
    json_decref(root);
    cr_assert_eq(folder_entries(scratch_path("report/figures")), 12);
}

Test(stored_grade_command, a_bad_run_fails_with_its_cause) {
    static const char *const rows[][2] = {
        {"echo last words; kill -SEGV $$", "crashed with signal 11"},
        {"echo last words >&2; exit 3", "status 3\n  The command's last lines:\n    last words"},
        {"true", "wrote no output"}, /* though the good run before it did */
        {"cp good $1; touch -d yesterday $1", "left from an earlier"},
        {"sed '5s/,0,/,nan,/' good >$1", "u is NaN at x = 0.125"},
        {"cut -d, -f1-3,5 good >$1", "the field T is missing"},
        {"cut -d, -f1-4 good >$1", "the field q is missing"},
        {"sed 's/time = 0.2/time = 0.19/' good >$1", "another time: t = 0.19"},
        {"sed '1i# eps = 0.4' good >$1", "is for eps = 0.4"},
        {"head -n 19 good >$1", "only part of the domain"},
        {"sed 8,12d good >$1", "no row between x = 0.225 and 0.525"},
        {"sed 's/^0[.]/1./' good >$1", "another domain"},
    };
    for (size_t i = 0; i < KN_COUNT(rows); i++) {
        assert_exit(GRADE("sh solver.sh {cells} {out} 0 0", "--cells", "20"), 0);
        scratch_file("good", report_file("results/relaxation-eps0.1-20.csv"));
        scratch_file("bad.sh", rows[i][0]);
        const program_result result = GRADE("sh bad.sh {out}", "--cells", "20");
        assert_contains(result.out, rows[i][1]);
        assert_exit(result, 1);
    }
}

Test(stored_grade_command, other_cases_go_on_after_a_failure) {
    scratch_file("solver.sh", "test $5 = 0.1 || exit 1\n" SOLVER);
    const program_result result = KNUDSEN("grade", "relaxation", "--no-figures", "--cells", "8",
                                          "--command", "sh solver.sh {cells} {out} 0 0 {eps}");
    assert_exit(result, 1);
    assert_contains(result.out, "\npass relaxation, ε = 0.1");
    assert_contains(result.out, "1 of 3");
}

/* A process that nobody has reaped yet counts as ended. */
static void assert_ends(const char *file) {
    const long pid = strtol(file_content(scratch_path(file)), NULL, 10);
    for (int tries = 0; tries < 1000; tries++, usleep(10000)) {
        char state = 'Z';
        FILE *about = fopen(formatted("/proc/%ld/stat", pid), "r");
        if (about && (fscanf(about, "%*d (%*[^)]) %c", &state) | 1))
            fclose(about);
        if (state == 'Z')
            return;
    }
    cr_assert_fail("process %ld is still running", pid);
}

Test(stored_grade_command, a_timeout_or_a_signal_ends_all_that_the_command_started) {
    scratch_file("slow.sh", "sleep 200 & echo $! >pid\ntest -z $1 || kill -$1 $PPID\nwait\n");
    program_result result = GRADE("sh slow.sh TERM", "--timeout", "100");
    assert_exit(result, 128 + SIGTERM);
    assert_ends("pid");
    assert_contains(report_file("report.md"), "interrupted");
    result = GRADE("sh slow.sh", "--timeout", "1");
    assert_contains(result.out, "timed out after 1 s");
    assert_ends("pid");
}

#define UNIFORM                                                                                    \
    ";@ exact = relaxation\n[case]\nend_time = 0.2\neps = 1\n[initial]\nrho = 2\nT = 1.5\n"        \
    "[left]\ntype = periodic\n[right]\ntype = periodic\n"

Test(stored_grade_command, names_stay_text_and_pressure_stands_for_temperature) {
    const char *name = "it's $(touch x) {out}; a.ini";
    scratch_file(name, UNIFORM);
    scratch_file("s.sh",
                 "test -f \"$1\" && test $# = 1 && printf '0 2 0 3\\n0.5 2 0 3\\n1 2 0 3\\n'");
    const program_result result =
        KNUDSEN("grade", name, "--command", "sh s.sh {case}", "--columns", "x,rho,u,p",
                "--tolerance", "1e-9", "--out", "my report", "--no-figures");
    assert_contains(result.out, "PASS");
    cr_assert_not(file_exists(scratch_path("x")));
}

Test(stored_grade_command, lists_jobs_and_reads_their_folder) {
    scratch_file("solver.sh", SOLVER);
#define JOBS                                                                                       \
    RELAXATION, "--command", "sh solver.sh {cells} {out} 2 1", "--cells", "10,20", "--results", "r"
    assert_contains(KNUDSEN(JOBS, "--list", "slurm").out, "--array=1-2");
    const char *jobs = scratch_file("jobs.sh", KNUDSEN(JOBS, "--list", "parallel").out);
    assert_exit(run_program("/bin/sh", (const char *[]){jobs, NULL}), 0);
    cr_assert_str_empty(KNUDSEN(JOBS, "--list", "parallel").out);
    assert_exit(KNUDSEN(RELAXATION, "--results", "r", "--order", "2", "--no-figures"), 0);

    scratch_file("r/relaxation-40.dat", file_content(scratch_path("r/relaxation-eps0.1-20.csv")));
    assert_contains(KNUDSEN(RELAXATION, "--results", "r", "--order", "2", "--no-figures").out,
                    "order 0.00, not 2");
    assert_contains(KNUDSEN(RELAXATION, "--results", "r", "--cells", "80", "--no-figures").out,
                    "no output");
    scratch_file("relaxation.ini", UNIFORM);
    assert_contains(
        KNUDSEN("grade", "relaxation.ini", "--eps", "0.1", "--results", "r", "--no-figures").out,
        "the case has changed since");
}

Test(stored_grade_command, bad_usage_exits_with_2_and_withdraws_a_pass) {
    assert_exit(GRADE("sh solver.sh {cells} {out} 0 0", "--cells", "8"), 0);
    static const char *const rows[][3] = {{"s {cels}", "8", "did you mean 'cells'"},
                                          {"s {cells} >{out}", "8", "needs a shell"},
                                          {"s '{cells}", "8", "not closed"},
                                          {"s {out}", "8,16", "neither {cells} nor {json}"},
                                          {"s {cells}", "8,8.5", "whole number"}};
    for (size_t i = 0; i < KN_COUNT(rows); i++) {
        const program_result result = GRADE(rows[i][0], "--cells", rows[i][1]);
        assert_exit(result, 2);
        assert_contains(result.err, rows[i][2]);
        assert_contains(report_file("results.json"), "\"passed\": false");
    }
}

/* The cell averages of sin(2 pi x) are its values times sin(pi h) / (pi h). */
Test(stored_grade_command, grades_cell_averages_against_the_fluid_limit) {
    scratch_file("s.sh",
                 "awk 'BEGIN { pi = atan2(0, -1); c = sqrt(5/3); print \"x,rho,u,T\"\n"
                 "for (x = 1/32; x < 1; x += 1/16) { s = sin(2*pi*(x - c/2)) * sin(pi/16)*16/pi\n"
                 "printf \"%.15g,%.15g,%.15g,%.15g\\n\", x, s, c*s, 2/3*s } }'");
#define WAVE                                                                                       \
    "grade", "sound-wave", "--eps", "1", "--command", "sh s.sh", "--no-figures", "--tolerance",    \
        "1e-8"
    assert_contains(KNUDSEN(WAVE, "--fluid-limit", "--averages").out, "PASS");
    assert_exit(KNUDSEN(WAVE, "--fluid-limit"), 1);
    assert_exit(KNUDSEN(WAVE, "--averages"), 1);
}
