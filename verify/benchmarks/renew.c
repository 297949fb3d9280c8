/* Renewing the stored answers. */
#include "verify/suite/renew.h"
#include "io/profile_file.h"
#include "output/catalog.h"
#include "output/files.h"
#include "output/provenance.h"
#include "verify/benchmarks/solve.h"
#include "verify/benchmarks/stored.h"
#include "verify/suite/outcomes.h"
#include "verify/suite/pool.h"

#include <libgen.h>
#include <math.h>
#include <omp.h>
#include <stdlib.h>

typedef struct {
    const benchmark *of;
    size_t index; /* of its eps */
    answer fresh;
    attempt outcome;
} renewal;

typedef struct {
    const char *folder, *reason;
    size_t benchmark_count, count;
    benchmark *benchmarks;
    renewal *each;
    pool_task *tasks;
} renewals;

static void compute(pool_task *task) {
    renewal *own = task->context;
    const answer_request request = {own->of, own->of->eps->value[own->index], .threads = 1,
                                    .observe = pool_report, .context = task};
    own->outcome.status = answer_solve(&request, &own->fresh, &own->outcome.error);
}

static kn_status open_all(renewals *all, const char *const *names, size_t count, kn_error *error) {
    all->benchmarks = calloc(count + 1, sizeof *all->benchmarks);
    if (!all->benchmarks)
        return KN_OUT_OF_MEMORY(error);
    size_t answers = 1;
    for (size_t i = 0; i < count; i++) {
        if (!catalog_is_benchmark(names[i]) || catalog_is_paper_case(names[i]))
            return KN_FAIL(error, KN_BAD_INPUT,
                           "'%s' is not in verify/cases/benchmarks; the answers to the paper's "
                           "tests are renewed with --converged",
                           names[i]);
        KN_TRY(benchmark_open(names[i], &all->benchmarks[all->benchmark_count++], error));
        answers += all->benchmarks[i].eps->count;
    }
    all->each = calloc(answers, sizeof *all->each);
    all->tasks = calloc(answers, sizeof *all->tasks);
    if (!all->each || !all->tasks)
        return KN_OUT_OF_MEMORY(error);
    for (const benchmark *of = all->benchmarks; of < all->benchmarks + count; of++) {
        for (size_t k = 0; k < of->eps->count; k++, all->count++) {
            renewal *own = &all->each[all->count];
            *own = (renewal){of, k};
            all->tasks[all->count] = (pool_task){compute, 1, .context = own, .label = of->name};
        }
    }
    return KN_OK;
}

/* The largest change at the new rows, over the column's scale. */
static double movement(const answer *old, const answer *fresh) {
    const kn_profile *table = fresh->table;
    double worst = 0;
    for (kn_column c = KN_RHO; c < KN_COLUMNS; c++)
        for (size_t i = 0; table->column[c] && old->table->column[c] && i < table->rows; i++)
            worst = check_worst(worst,
                                (answer_at(old, c, table->column[KN_X][i]) - table->column[c][i]) /
                                    fresh->scale[c]);
    return worst;
}

/* Says what became of one answer. False if it must not be stored. */
static bool account_for(const renewal *own, const char *folder, kn_text *account) {
    const double eps = own->of->eps->value[own->index];
    char label[EPS_LABEL_SIZE];
    kn_text_printf(account, "%s, %s: ", own->of->name, benchmark_label(own->of, eps, label));
    const char *fault = own->outcome.status != KN_OK ? own->outcome.error.message
                                                     : kn_profile_note(own->fresh.table, "warning");
    if (fault) {
        kn_text_printf(account, "FAIL: %s\n", fault);
        return false;
    }
    answer old;
    if (stored_answer_read(folder, own->of, eps, &old, NULL) == KN_OK)
        kn_text_printf(account, "moved by at most %.1e", movement(&old, &own->fresh));
    else
        kn_text_printf(account, "new");
    answer_free(&old);
    kn_text_printf(account, "; error bar %.1e; %zu rows\n", answer_relative_error(&own->fresh),
                   own->fresh.table->rows);
    check_list checks = {0};
    check_outside_values(&checks, own->of, own->index, &own->fresh);
    bool passed = !checks.incomplete;
    for (const check_row *row = checks.rows; row && row < checks.rows + checks.count; row++) {
        kn_text_printf(account, "  %s %s: ", row->passed ? "pass" : "FAIL", row->name);
        check_describe(&row->measured, account);
        kn_text_printf(account, "%s%s\n", row->passed ? "" : "; ", row->passed ? "" : row->reason);
        passed = passed && row->passed;
    }
    check_list_free(&checks);
    return passed;
}

static kn_status store(const renewals *all, const renewal *own, kn_error *error) {
    const char *const notes[][2] = {
        {"case", own->of->name},       {"case_digest", own->of->digest},
        {"commit", this_build.commit}, {"compiler", this_build.compiler},
        {"flags", this_build.flags},   {"reason", all->reason}};
    for (size_t i = 0; i < KN_COUNT(notes); i++)
        KN_TRY(kn_profile_set_note(own->fresh.table, notes[i][0], error, "%s", notes[i][1]));
    char path[PATH_MAX], folder[PATH_MAX];
    stored_answer_path(all->folder, own->of, own->of->eps->value[own->index], path);
    kn_format(folder, sizeof folder, "%s", path);
    KN_TRY(make_folder(dirname(folder), error));
    return write_profile_file(path, own->fresh.table, error);
}

/* Stores all the answers of a benchmark, or none. */
static kn_status store_benchmark(const renewals *all, const renewal *first, size_t *stored,
                                 kn_text *account, kn_error *error) {
    const renewal *end = first + first->of->eps->count;
    bool passed = true;
    for (const renewal *own = first; own < end; own++)
        passed = account_for(own, all->folder, account) && passed;
    for (const renewal *own = first; passed && own < end; own++, ++*stored)
        KN_TRY(store(all, own, error));
    if (!passed)
        kn_text_printf(account, "%s was not renewed\n", first->of->name);
    return KN_OK;
}

static kn_status compute_and_store(renewals *all, int threads, kn_text *account, kn_error *error) {
    progress meter = progress_start("reference");
    pool_run(all->tasks, all->count, threads ? threads : omp_get_max_threads(), &meter);
    progress_finish(&meter);
    size_t stored = 0;
    for (size_t i = 0; i < all->count; i += all->each[i].of->eps->count)
        KN_TRY(store_benchmark(all, &all->each[i], &stored, account, error));
    kn_text_printf(account, "Stored %zu of %zu answers\n", stored, all->count);
    if (stored < all->count)
        return KN_FAIL(error, KN_FAILED,
                       "a benchmark with a failed answer was not renewed; cure that first");
    return KN_OK;
}

kn_status renew_benchmarks(suite_request request, const char *reason, kn_text *account,
                           kn_error *error) {
    if (request.solver || request.kernel)
        return KN_FAIL(error, KN_BAD_INPUT,
                       "a benchmark says how it is solved; leave out --solver and --kernel");
    catalog_names shipped;
    KN_TRY(catalog_benchmarks(&shipped, error));
    const char *const *added = shipped.name + shipped.from_paper;
    renewals all = {request.reference, reason};
    kn_status status = request.case_count
                           ? open_all(&all, request.cases, request.case_count, error)
                           : open_all(&all, added, shipped.count - shipped.from_paper, error);
    if (status == KN_OK)
        status = renew_check_allowed(request, reason, account, error);
    if (status == KN_OK)
        status = compute_and_store(&all, request.threads, account, error);
    for (size_t i = 0; i < all.count; i++)
        answer_free(&all.each[i].fresh);
    for (size_t i = 0; i < all.benchmark_count; i++)
        benchmark_close(&all.benchmarks[i]);
    free(all.benchmarks);
    free(all.each);
    free(all.tasks);
    return status;
}
