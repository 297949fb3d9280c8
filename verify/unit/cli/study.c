#include "output/provenance.h"
#include "verify/unit/support/program.h"
#include "verify/unit/support/small_wave.h"

#include <stdlib.h>
#include <sys/stat.h>

TestSuite(study_command, .timeout = 180);

/* Two eps make eight jobs: two kinetic runs for each, and two coupled ones for each closure. */
#define STUDY(...)                                                                                 \
    KNUDSEN("study", "--case", "wave.ini", "--smallest-eps", "1/128", "--out", "out", "--threads", \
            "1", __VA_ARGS__)
#define JOB "wave-accurate-eps0.015625-tol2e-05"
#define RESULT "out/results/" JOB ".csv"
#define OTHER_RESULT "out/results/wave-accurate-eps0.015625-tol0.0001.csv"

static size_t lines_in(const char *text) {
    size_t count = 0;
    for (; *text; text++)
        count += *text == '\n';
    return count;
}

static ino_t inode_of(const char *name) {
    struct stat about;
    cr_assert_eq(stat(scratch_path(name), &about), 0);
    return about.st_ino;
}

static void assert_missing(const char *why) {
    const program_result result = STUDY("--assemble");
    assert_exit(result, 1);
    assert_contains(result.out, formatted("missing job " JOB ": %s", why));
    assert_contains(file_content(scratch_path("out/report.md")), "FAIL");
}

Test(study_command, resumes_from_the_results_that_are_there) {
    scratch_file("wave.ini", SMALL_WAVE);
    cr_assert_eq(lines_in(STUDY("--list", "parallel").out), 8);
    cr_assert_not(file_exists(scratch_path("out")), "a list writes nothing");
    assert_missing("it has no result");

    program_result result = STUDY("--job", JOB);
    assert_exit(result, 0);
    const ino_t first = inode_of(RESULT);
    cr_assert_eq(lines_in(STUDY("--list", "parallel").out), 7);
    result = STUDY(NULL);
    assert_exit(result, 0);
    assert_contains(result.out, "PASS, with 8 of 8 results");
    cr_assert_eq(inode_of(RESULT), first, "the result was computed again");
    cr_assert_str_empty(STUDY("--list", "slurm").out);
    assert_contains(file_content(scratch_path("out/report.md")),
                    "undecided: that takes 4 values of ε");
    cr_assert(file_exists(scratch_path("out/figures/wave-rates.pdf")));
}

Test(study_command, a_kinetic_region_that_follows_eps_has_a_coupled_run_for_each) {
    scratch_file("wave.ini", SMALL_WAVE "[domain]\nfluid = 0.25, 0.75\n");
    cr_assert_eq(lines_in(STUDY("--list", "parallel").out), 12);
}

Test(study_command, uses_no_result_that_is_foreign_or_damaged) {
    scratch_file("wave.ini", SMALL_WAVE);
    program_result result = STUDY("--job", JOB);
    assert_exit(result, 0);
    const char *good = file_content(scratch_path(RESULT));

    char *altered = strdup(good);
    strstr(altered, this_build.digest)[0] = 'z';
    scratch_file(RESULT, altered);
    free(altered);
    assert_missing("its result is from another build");

    scratch_bytes(RESULT, good, strlen(good) / 2);
    assert_missing("");

    scratch_file(RESULT, good);
    scratch_file(OTHER_RESULT, good);
    assert_contains(STUDY("--assemble").out, "tol0.0001: its result is from other settings");

    scratch_file("wave.ini", SMALL_WAVE "velocities = 64\n");
    assert_missing("its result is from another text of the case");
}

Test(study_command, a_slurm_script_keeps_paths_as_text) {
    const char *name = "-it's $(touch ran) `touch ran`", *out = "a b; touch ran";
    const char *path = scratch_file(formatted("%s.ini", name), SMALL_WAVE);
    program_result result = KNUDSEN("study", "--case", path, "--smallest-eps", "1/128", "--out",
                                    out, "--list", "slurm");
    assert_exit(result, 0);
    assert_contains(result.out, "#SBATCH --array=1-8\n");
    const char *const script[] = {scratch_file("array.sh", result.out), NULL};
    setenv("SLURM_ARRAY_TASK_ID", "9", 1);
    result = run_program("/bin/sh", script);
    assert_exit(result, 2);
    setenv("SLURM_ARRAY_TASK_ID", "8", 1);
    result = run_program("/bin/sh", script);
    assert_exit(result, 0);
    cr_assert_eq(folder_entries(scratch_path(formatted("%s/results", out))), 1);
    cr_assert_not(file_exists(scratch_path("ran")));

    result = KNUDSEN("study", "--case", path, "--out", "two\nlines", "--list", "parallel");
    assert_exit(result, 2);
    cr_assert_str_empty(result.out);
}

Test(study_command, fails_where_a_bar_is_too_wide) {
    scratch_file("wave.ini", "[case]\nmodel = linear\nend_time = 0.05\neps = 1e-6\n"
                             "[reference]\nrho = 1\nu = 0.5\nT = 1\n"
                             "[initial]\nrho = sin(2*pi*x)\nu = 0\nT = 0\n"
                             "[left]\ntype = periodic\n[right]\ntype = periodic\n"
                             "[study]\nfluid_tolerance = 2e-3\neps_count = 2\n");
    const program_result result = KNUDSEN("study", "--case", "wave.ini", "--out", "out");
    assert_exit(result, 1);
    assert_contains(result.out, "over the limit of 5 %");
    assert_contains(result.out, "a smaller [study] fluid_tolerance");
}

Test(study_command, sets_the_schemes_against_each_other) {
    scratch_file("wave.ini", SMALL_WAVE);
    const program_result result = STUDY("--part", "precision");
    assert_exit(result, 0);
    assert_contains(result.out, "times sooner than by the paper scheme (extrapolated)");
    cr_assert(file_exists(scratch_path("out/figures/wave-precision.png")));
}

Test(study_command, sets_navier_stokes_against_euler) {
    scratch_file("wave.ini", SMALL_WAVE);
    const program_result result = STUDY("--part", "models");
    assert_exit(result, 0);
    const char *line = strstr(result.out, "wave: Navier-Stokes is ");
    cr_assert_not_null(line, "%s", result.out);
    cr_assert_gt(strtod(line + strlen("wave: Navier-Stokes is "), NULL), 2, "%s", line);
    cr_assert(file_exists(scratch_path("out/figures/wave-models.png")));
}

Test(study_command, refuses_bad_input_and_keeps_a_foreign_report) {
    static const char *const rows[][3] = {{"--part", "rate", "did you mean 'rates'"},
                                          {"--part", "evaporation", "takes no case"},
                                          {"--case", "poiseuille", "is steady"},
                                          {"--job", "none", "no job 'none'"},
                                          {"--case", "wave.ini", "two cases are named"},
                                          {"--list=slurm", "--assemble", "one at a time"}};
    scratch_file("wave.ini", SMALL_WAVE);
    for (size_t i = 0; i < KN_COUNT(rows); i++) {
        const program_result result = STUDY(rows[i][0], rows[i][1]);
        assert_exit(result, 2);
        assert_contains(result.err, rows[i][2]);
    }
    program_result result = KNUDSEN("study", "--smallest-eps", "1/32");
    assert_exit(result, 2);
    assert_contains(result.err, "give a --smallest-eps from");
    cr_assert_eq(folder_entries(scratch_folder()), 1);

    scratch_file("report.md", "mine");
    result = KNUDSEN("study", "--case", "wave.ini", "--out", ".");
    assert_exit(result, 2);
    cr_assert_str_eq(file_content(scratch_path("report.md")), "mine");
}
