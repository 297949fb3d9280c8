/* Work as users ask for it, set-up included: a run, the paper's cases, and the verification. */
#include "bench/benchmark.h"
#include "output/catalog.h"
#include "verify/checks/support/trial.h"
#include "verify/verify.h"

#include <sys/resource.h>

static kn_status run_case(const workplace *at, work_done *done, kn_error *error) {
    kn_profile *profile = NULL;
    const kn_status status = trial_profile(at->row->source, at->row->options, &profile, error);
    kn_profile_free(profile);
    done->units = 1;
    return status;
}

const workload whole_run = {"ms", 1e3, 0, SAMPLE_EACH_PASS, NULL, run_case};

static double peak_megabytes(void) {
    struct rusage usage;
    getrusage(RUSAGE_SELF, &usage);
    return (double)usage.ru_maxrss * 1024 / 1e6;
}

/* The whole process's, after a step and a profile. The unit of work is a megabyte of the
 * distribution. */
static kn_status measure_memory(const workplace *at, work_done *done, kn_error *error) {
    kn_simulation *simulation = NULL;
    kn_profile *profile = NULL;
    KN_TRY(trial_start(at->row->source, at->row->options, &simulation, error));
    kn_status status = kn_simulation_step(simulation, kn_simulation_end_time(simulation), error);
    if (status == KN_OK)
        status = kn_simulation_profile(simulation, &profile, error);
    const kn_problem *problem = kn_simulation_problem(simulation);
    const size_t length = kn_row_length(&problem->gas, kn_simulation_velocities(simulation));
    done->units = problem->grid.cells * (double)(length * sizeof(double)) / 1e6;
    done->reading = peak_megabytes();
    kn_profile_free(profile);
    kn_simulation_free(simulation);
    return status;
}

const workload peak_memory = {"MB", 1, 0, SAMPLE_ONCE, NULL, measure_memory};

static kn_status first_failed_run(const suite *done, kn_error *error) {
    for (size_t i = 0; i < done->case_count; i++) {
        const case_runs *each = &done->cases[i].runs;
        for (const case_run *run = each->runs; run < each->runs + each->run_count; run++)
            if (run->outcome.status != KN_OK)
                return KN_FAIL(error, KN_FAILED, "%s, %s: %s", each->operand, run->label,
                               run->outcome.error.message);
    }
    return KN_OK;
}

/* Every run of the paper's tests, without checks, figures or files. */
static kn_status run_paper_cases(const workplace *at, work_done *done, kn_error *error) {
    const suite_request request = {paper_case_names, paper_case_count, check_groups,
                                   .threads = at->row->options.threads};
    suite cases;
    kn_status status = suite_open(&cases, &request, error);
    if (status == KN_OK)
        status = suite_run(&cases, at->row->name, error);
    if (status == KN_OK)
        status = first_failed_run(&cases, error);
    suite_close(&cases);
    done->units = 1;
    return status;
}

const workload paper_runs = {"s", 1, 0, SAMPLE_ONCE, NULL, run_paper_cases};

static kn_status run_verification(const workplace *at, work_done *done, kn_error *error) {
    char report[PATH_MAX];
    kn_format(report, sizeof report, "%s/report", at->folder);
    const suite_request request = {
        .groups = check_groups, .out = report, .threads = at->row->options.threads};
    kn_text summary = {0};
    const kn_status status = verify_suite(&request, &summary, error);
    kn_text_free(&summary);
    done->units = 1;
    if (status == KN_FAILED && !*error->message)
        return KN_FAIL(error, status, "the verification did not pass; see %s/report.md", report);
    return status;
}

const workload verification = {"s", 1, 0, SAMPLE_ONCE, NULL, run_verification};
