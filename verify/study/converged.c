#include "verify/study/converged.h"

#include "io/profile_file.h"
#include "output/catalog.h"
#include "output/files.h"
#include "output/provenance.h"
#include "problem/difference.h"
#include "verify/check.h"
#include "verify/study/study.h"
#include "verify/study/uncertain.h"
#include "verify/suite/pool.h"
#include "verify/suite/reference.h"
#include "verify/suite/renew.h"
#include "verify/suite/tolerance.h"

#include <libgen.h>
#include <stdlib.h>
#include <unistd.h>

static const double between_rows = 5e-6; /* of a field's largest magnitude */

kn_status converged_path(const char *folder, const case_runs *source, const case_run *run,
                         char path[PATH_MAX], kn_error *error) {
    char shipped[PATH_MAX], inner[PATH_MAX];
    if (!folder)
        KN_TRY(catalog_path("reference", shipped, error));
    kn_format(inner, sizeof inner, "%s/converged", folder ? folder : shipped);
    reference_path(inner, source, run, path);
    return KN_OK;
}

/* ---- One profile */

typedef struct {
    const subject *subject;
    const case_run *run;
    const char *reason;
    char path[PATH_MAX];
    kn_text file, account;
    attempt outcome;
} renewal;

static void account_for(renewal *own, const uncertain *fresh) {
    kn_text_printf(&own->account, "%s, %s: ", subject_name(own->subject), own->run->label);
    kn_profile *old = NULL;
    difference moved;
    kn_error error;
    double l2 = 0, bar = 0;
    if (access(own->path, F_OK) != 0) {
        kn_text_printf(&own->account, "new");
    } else if (kn_profile_read(own->path, &old, &error) != KN_OK ||
               kn_measure_difference(old, fresh->value, &(difference_request){0}, &moved, &error) !=
                   KN_OK) {
        kn_text_printf(&own->account, "replaces a bad file (%s)", error.message);
    } else {
        for (kn_column c = KN_RHO; c <= KN_Q; c++)
            l2 = check_worst(l2, moved.field[c].l2_integral);
        kn_text_printf(&own->account, "moved by %.1e", l2);
    }
    for (kn_column c = KN_RHO; c <= KN_Q; c++)
        bar = check_worst(bar, own_error(fresh, c).l2);
    kn_text_printf(&own->account, "; L2 error at most %.1e\n", bar);
    kn_profile_free(old);
}

static kn_status note_errors(const uncertain *fresh, kn_column c, double tolerance,
                             kn_error *error) {
    const error_norms own = own_error(fresh, c);
    const double rounding = tolerance / 100;
    const struct {
        const char *key;
        double value;
    } notes[] = {{"error", own.l2 + rounding},
                 {"max_error", own.largest + rounding},
                 {"between_rows", tolerance}};
    for (size_t i = 0; i < KN_COUNT(notes); i++) {
        char key[LABEL_SIZE];
        kn_format(key, sizeof key, "%s_%s", notes[i].key, kn_column_names[c]);
        KN_TRY(kn_profile_set_note(fresh->value, key, error, "%.1e", notes[i].value));
    }
    return KN_OK;
}

static kn_status format_file(renewal *own, const uncertain *fresh, kn_error *error) {
    const kn_problem *problem = &own->subject->runs.problem;
    double tolerance[KN_COLUMNS] = {1e-9 * kn_length(problem->domain)};
    for (kn_column c = KN_RHO; c <= last_column(fresh->value); c++) {
        tolerance[c] =
            between_rows / RELATIVE_TOLERANCE * field_tolerance(&problem->gas, fresh->value, c);
        KN_TRY(note_errors(fresh, c, tolerance[c], error));
    }
    const char *const notes[][2] = {{"case", subject_name(own->subject)},
                                    {"commit", this_build.commit},
                                    {"compiler", this_build.compiler},
                                    {"flags", this_build.flags},
                                    {"reason", own->reason}};
    for (size_t i = 0; i < KN_COUNT(notes); i++)
        KN_TRY(kn_profile_set_note(fresh->value, notes[i][0], error, "%s", notes[i][1]));
    places_thin(fresh->value, tolerance);
    kn_profile_format(fresh->value, &own->file);
    return kn_text_status(&own->file, error);
}

static void compute(pool_task *task) {
    renewal *own = task->context;
    const job fine = converged_job(own->subject, own->run->eps), coarse = coarser_job(fine);
    uncertain fresh = {0};
    kn_status status = job_compute(&fine, NULL, NULL, &fresh.value, &own->outcome.error);
    if (status == KN_OK)
        status = job_compute(&coarse, NULL, NULL, &fresh.change[FROM_KINETIC], &own->outcome.error);
    if (status == KN_OK) {
        find_change(&fresh, FROM_KINETIC);
        account_for(own, &fresh);
        status = format_file(own, &fresh, &own->outcome.error);
    }
    uncertain_free(&fresh);
    own->outcome.status = status;
    if (status != KN_OK)
        pool_cancel(task);
}

/* ---- All of them */

typedef struct {
    study cases;
    size_t count;
    renewal *each;
    pool_task *tasks;
} renewals;

static kn_status list_renewals(renewals *all, const char *folder, const char *reason,
                               kn_error *error) {
    size_t most = 1;
    for (size_t i = 0; i < all->cases.subject_count; i++)
        most += all->cases.subjects[i].runs.kinetic_count;
    all->each = calloc(most, sizeof *all->each);
    all->tasks = calloc(most, sizeof *all->tasks);
    if (!all->each || !all->tasks)
        return KN_OUT_OF_MEMORY(error);
    for (size_t i = 0; i < all->cases.subject_count; i++) {
        const subject *studied = &all->cases.subjects[i];
        for (size_t k = 0; k < studied->runs.kinetic_count; k++, all->count++) {
            renewal *own = &all->each[all->count];
            *own = (renewal){studied, &studied->runs.runs[k], reason};
            KN_TRY(converged_path(folder, &studied->runs, own->run, own->path, error));
            const job finest = converged_job(studied, own->run->eps);
            all->tasks[all->count] = (pool_task){compute, job_cost(&finest), .context = own,
                                                 .label = subject_name(studied)};
        }
    }
    return KN_OK;
}

static kn_status prepare_folders(const renewals *all, kn_error *error) {
    for (const renewal *own = all->each; own < all->each + all->count; own++) {
        char folder[PATH_MAX];
        kn_format(folder, sizeof folder, "%s", own->path);
        KN_TRY(make_folder(dirname(folder), error));
        KN_TRY(check_writable(own->path, error));
    }
    return KN_OK;
}

static kn_status compute_and_store(renewals *all, kn_text *account, kn_error *error) {
    KN_TRY(prepare_folders(all, error));
    progress meter = progress_start("reference");
    pool_run(all->tasks, all->count, all->cases.request.threads, &meter);
    progress_finish(&meter);
    for (const renewal *own = all->each; own < all->each + all->count; own++)
        if (own->outcome.status != KN_OK)
            return KN_FAIL(error, own->outcome.status, "no reference was renewed: %s, %s: %s",
                           subject_name(own->subject), own->run->label, own->outcome.error.message);
    for (const renewal *own = all->each; own < all->each + all->count; own++) {
        KN_TRY(write_whole_file(own->path, &own->file, error));
        kn_text_printf(account, "%s", kn_text_string(&own->account));
    }
    kn_text_printf(account, "Stored %zu converged profiles\n", all->count);
    return KN_OK;
}

kn_status renew_converged(suite_request request, const char *reason, kn_text *account,
                          kn_error *error) {
    if (request.solver == KN_SOLVER_COUPLED || request.kernel)
        return KN_FAIL(error, KN_BAD_INPUT,
                       "converged profiles are kinetic runs with the fastest kernel; leave out "
                       "--solver and --kernel");
    renewals all = {0};
    const study_request cases = {request.cases,
                                 request.case_count,
                                 &part_names[PART_RATES],
                                 1,
                                 .out = request.reference,
                                 .threads = request.threads};
    kn_status status = study_open(&all.cases, &cases, error);
    if (status == KN_OK)
        status = list_renewals(&all, request.reference, reason, error);
    if (status == KN_OK)
        status = renew_check_allowed(request, reason, account, error);
    if (status == KN_OK)
        status = compute_and_store(&all, account, error);
    for (size_t i = 0; i < all.count; i++) {
        kn_text_free(&all.each[i].file);
        kn_text_free(&all.each[i].account);
    }
    free(all.each);
    free(all.tasks);
    study_close(&all.cases);
    return status;
}
