/* The time to an answer: all that `knudsen run` does between its options and its file. A run that
 * is less accurate than its row asks is a failure. */
#include "bench/benchmark.h"
#include "io/profile_file.h"
#include "output/notes.h"
#include "output/record.h"
#include "problem/difference.h"
#include "verify/check.h"
#include "verify/checks/support/trial.h"

#include <math.h>
#include <stdlib.h>

/* On Sod's tube a run's error is about a seventh of its tolerance, so the reference errs by less
 * than a tenth of what it judges. */
static const double reference_tolerance_per_error = 0.5;

static kn_status answer(const char *source, kn_run_options options, kn_profile **profile,
                        kn_error *error) {
    kn_case *parsed = NULL;
    kn_simulation *simulation = NULL;
    options.threads = options.threads ? options.threads : 1;
    KN_TRY(kn_case_parse(source, "bench", &parsed, error));
    kn_status status = kn_simulation_new(parsed, &options, &simulation, error);
    if (status == KN_OK)
        status = record_run(simulation, kn_case_outline_of(parsed), NULL, NULL, profile, error);
    kn_simulation_free(simulation);
    kn_case_free(parsed);
    return status;
}

static kn_status check_estimate(const benchmark *row, const kn_profile *profile, kn_error *error) {
    const double tolerance = row->options.tolerance ? row->options.tolerance : KN_DEFAULT_TOLERANCE;
    const double estimate = note_number(profile, "relative error");
    if (estimate <= tolerance)
        return KN_OK;
    return KN_FAIL(error, KN_FAILED, "the estimated error %.2g misses the tolerance %g", estimate,
                   tolerance);
}

static kn_status run_answer(const workplace *at, work_done *done, kn_error *error) {
    kn_profile *profile = NULL;
    kn_text table = {0};
    KN_TRY(answer(at->row->source, at->row->options, &profile, error));
    kn_profile_format(profile, &table);
    const kn_status status = check_estimate(at->row, profile, error);
    kn_text_free(&table);
    kn_profile_free(profile);
    done->units = 1;
    return status;
}

/* The time until a run gives up its tolerance. If it meets it, the row is out of date. */
static kn_status run_attempt(const workplace *at, work_done *done, kn_error *error) {
    kn_profile *profile = NULL;
    KN_TRY(answer(at->row->source, at->row->options, &profile, error));
    const bool met = check_estimate(at->row, profile, NULL) == KN_OK;
    kn_profile_free(profile);
    done->units = 1;
    return met ? KN_FAIL(error, KN_FAILED, "the run now meets its tolerance; time it as an answer")
               : KN_OK;
}

static kn_status check_distance(const kn_profile *reference, const kn_profile *profile,
                                double allowed, kn_error *error) {
    difference found;
    KN_TRY(kn_measure_difference(reference, profile, &(difference_request){0}, &found, error));
    double worst = 0;
    for (kn_column column = KN_RHO; column <= KN_T; column++)
        worst = check_worst(worst, found.field[column].l2);
    if (worst <= allowed)
        return KN_OK;
    return KN_FAIL(error, KN_FAILED, "the true error %.3g is above %g; lower the row's tolerance",
                   worst, allowed);
}

/* The root-mean-square error of the worst of rho, u and T, against a much finer run. */
static kn_status confirm_digits(const workplace *at, kn_error *error) {
    const double allowed = pow(10, -at->row->size);
    kn_run_options finer = at->row->options;
    finer.tolerance = reference_tolerance_per_error * allowed;
    kn_profile *profile = NULL, *reference = NULL;
    KN_TRY(answer(at->row->source, at->row->options, &profile, error));
    kn_status status = answer(at->row->source, finer, &reference, error);
    if (status == KN_OK)
        status = check_distance(reference, profile, allowed, error);
    kn_profile_free(reference);
    kn_profile_free(profile);
    return status;
}

const workload confirmed_answer = {"ms", 1e3, 0, SAMPLE_OFTEN, confirm_digits, run_answer};
const workload repeated_answer = {"ms", 1e3, 0, SAMPLE_EACH_PASS, NULL, run_answer};
const workload single_answer = {"ms", 1e3, 0, SAMPLE_ONCE, NULL, run_answer};
const workload single_attempt = {"ms", 1e3, 0, SAMPLE_ONCE, NULL, run_attempt};
