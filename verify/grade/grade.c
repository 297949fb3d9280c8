#include "verify/grade/grade.h"

#include "io/profile_file.h"
#include "output/figure.h"
#include "output/files.h"
#include "output/progress.h"
#include "output/provenance.h"
#include "verify/benchmarks/solve.h"
#include "verify/benchmarks/stored.h"
#include "verify/report/report_files.h"

#include <math.h>
#include <string.h>

/* ---- The answer */

static bool show_progress(void *meter, double done) {
    progress_update(meter, done, NULL);
    return true;
}

/* A thirtieth of the required tolerance hardly moves the verdict, and 1e-5 is well under a
 * second-order code's error on a thousand cells. */
static double answer_tolerance(const grade_request *request) {
    if (request->answer_tolerance)
        return request->answer_tolerance;
    return request->tolerance ? fmin(request->tolerance / 30, 1e-5) : 1e-5;
}

static bool reuse_answer(const char *path, const char *key, graded_subject *subject) {
    kn_profile *table = NULL;
    if (kn_profile_read(path, &table, NULL) != KN_OK)
        return false;
    const char *stored_key = kn_profile_note(table, "computed for");
    const bool good = answer_from_table(table, &subject->problem, &subject->truth, NULL) == KN_OK &&
                      stored_key && strcmp(stored_key, key) == 0;
    if (!good)
        answer_free(&subject->truth);
    return good;
}

/* It is kept in OUT/answers, and serves again for the same case text, tolerance and build. */
static kn_status compute_answer(const grade_request *request, graded_subject *subject,
                                kn_error *error) {
    char folder[PATH_MAX], path[PATH_MAX], key[512];
    char *const *about = subject->of->about;
    const char *exact = about[request->fluid_limit ? ABOUT_LIMIT : ABOUT_EXACT];
    kn_format(folder, sizeof folder, "%s/answers", request->out);
    kn_format(path, sizeof path, "%s/%s%s.csv", folder, subject->stem,
              request->fluid_limit ? "-fluid-limit" : "");
    kn_format(key, sizeof key, "case %s, eps %.17g, tolerance %g, build %s, %.99s",
              subject->of->digest, subject->eps, answer_tolerance(request), this_build.digest,
              exact ? exact : "run");
    if (reuse_answer(path, key, subject))
        return KN_OK;
    progress meter = progress_start("computing the answer");
    const answer_request wanted = {subject->of,
                                   subject->eps,
                                   request->fluid_limit,
                                   answer_tolerance(request),
                                   .observe = show_progress,
                                   .context = &meter};
    const kn_status status = answer_solve(&wanted, &subject->truth, error);
    progress_finish(&meter);
    if (status != KN_OK) {
        kn_error_prefix(error, "knudsen could not compute the answer");
        return status;
    }
    KN_TRY(kn_profile_set_note(subject->truth.table, "computed for", error, "%s", key));
    KN_TRY(make_folder(folder, error));
    return write_profile_file(path, subject->truth.table, error);
}

static kn_status find_answer(const grade_request *request, graded_subject *subject,
                             kn_error *error) {
    const benchmark *of = subject->of;
    const bool stored =
        of->catalogued && !request->fluid_limit && benchmark_eps_index(of, subject->eps) >= 0;
    const kn_status status =
        stored ? stored_answer_read(NULL, of, subject->eps, &subject->truth, error)
               : compute_answer(request, subject, error);
    if (status != KN_OK)
        answer_free(&subject->truth);
    return status;
}

/* ---- One subject */

static kn_status grade_run(const grading *all, const graded_subject *subject, graded_run *run,
                           kn_error *error) {
    char path[PATH_MAX];
    if (all->request.command)
        KN_TRY(job_run(all, subject, run, error));
    KN_TRY(job_find_result(all, subject, run, path, error));
    KN_TRY(result_read(all, subject, path, run, error));
    return result_measure(&all->request, subject, run, error);
}

/* Stops at the first that fails, since the finer ones cost more and cannot save the verdict. */
static kn_status grade_runs(const grading *all, graded_subject *subject, kn_error *error) {
    for (; subject->measured < subject->run_count; subject->measured++) {
        graded_run *run = &subject->runs[subject->measured];
        run->outcome.status = grade_run(all, subject, run, &run->outcome.error);
        if (run->outcome.status == KN_OK)
            continue;
        job_read_last_lines(all, subject, run);
        *error = run->outcome.error;
        if (run->cells)
            kn_error_prefix(error, "%d cells", run->cells);
        return KN_FAILED;
    }
    return KN_OK;
}

static kn_status measure_key_numbers(graded_subject *subject, kn_error *error) {
    const answer theirs = {subject->runs[subject->measured - 1].result};
    const kn_interval domain = subject->problem.domain;
    for (size_t i = 0; i < subject->of->number_count; i++) {
        const key_number *number = &subject->of->numbers[i];
        subject->ours[i] = subject->theirs[i] = (measured){NAN, NAN};
        KN_TRY(key_number_measure(number, &subject->truth, domain, subject->eps, &subject->ours[i],
                                  error));
        KN_TRY(
            key_number_measure(number, &theirs, domain, subject->eps, &subject->theirs[i], error));
    }
    return KN_OK;
}

static kn_status grade_subject(const grading *all, graded_subject *subject, kn_error *error) {
    KN_TRY(find_answer(&all->request, subject, error));
    const kn_status status = grade_runs(all, subject, error);
    if (subject->measured > 0) {
        subject_find_orders(subject);
        KN_TRY(measure_key_numbers(subject, error));
    }
    return status == KN_OK ? subject_judge(&all->request, subject, error) : status;
}

/* ---- The report */

static report_files format_files(const grading *all, const char *unfinished) {
    report_files files = {GRADE_MARK};
    grading_json(all, unfinished, &files.text[REPORT_JSON]);
    grading_junit(all, unfinished, &files.text[REPORT_JUNIT]);
    grading_markdown(all, unfinished, &files.text[REPORT_MARKDOWN]);
    return files;
}

static kn_status write_report(const grading *all, const char *unfinished, kn_error *error) {
    return report_files_write(format_files(all, unfinished), all->request.out, error);
}

void grading_withdraw(const char *out, const char *cause) {
    report_files_withdraw(format_files(&(grading){0}, cause), out);
}

static kn_status grade_all(grading *all, progress *meter, kn_error *error) {
    for (size_t i = 0; i < all->count; i++) {
        graded_subject *subject = &all->subjects[i];
        progress_update(meter, (double)i / (double)all->count, subject->of->name);
        subject->verdict.status = grade_subject(all, subject, &subject->verdict.error);
        all->failures += subject->verdict.status != KN_OK;
        subject->drawn = !all->request.no_figures;
        KN_TRY(subject_draw(all, subject, error));
    }
    return KN_OK;
}

kn_status grading_run(grading *opened, kn_text *summary, kn_error *error) {
    if (!opened->request.no_figures)
        KN_TRY(figure_check_gnuplot(error));
    KN_TRY(write_report(opened, "it is still running, or was interrupted", error));
    progress meter = progress_start("grade");
    const kn_status status = grade_all(opened, &meter, error);
    progress_finish(&meter);
    KN_TRY(status);
    KN_TRY(write_report(opened, NULL, error));
    grading_summary(opened, summary);
    *error->message = '\0';
    return opened->failures ? KN_FAILED : KN_OK;
}
