#include "bench/timing.h"

#include "base/text.h"
#include "kinetic/cpu.h"
#include "output/progress.h"

#include <fnmatch.h>
#include <gsl/gsl_sort_double.h>
#include <gsl/gsl_statistics_double.h>
#include <math.h>
#include <omp.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

/* A sample repeats its work for this many seconds, far above the cost of reading a clock. */
static const double shortest_sample = 0.015;

static bool matches(const char *pattern, const char *name) {
    return fnmatch(pattern, name, FNM_LEADING_DIR) == 0;
}

/* Memory is measured at any thread count, but a time on too few cores would mislead. */
static bool can_run(const benchmark *row) {
    return kn_kernel_is_available(row->options.kernel) &&
           (row->work == &peak_memory || row->options.threads <= omp_get_num_procs());
}

static kn_status check_pattern(const benchmark *table, const char *pattern, kn_error *error) {
    for (const benchmark *row = table; row->name; row++)
        if (matches(pattern, row->name) && can_run(row))
            return KN_OK;
    return KN_FAIL(
        error, KN_BAD_INPUT,
        "no benchmark that this machine can run is called '%s'; see knudsen bench --list", pattern);
}

kn_status choose_benchmarks(const benchmark *table, size_t count, const char *const *patterns,
                            result_list *chosen, kn_error *error) {
    *chosen = (result_list){0};
    for (size_t p = 0; p < count; p++)
        KN_TRY(check_pattern(table, patterns[p], error));
    size_t rows = 0;
    while (table[rows].name)
        rows++;
    if (!(chosen->rows = calloc(rows + 1, sizeof *chosen->rows)))
        return KN_OUT_OF_MEMORY(error);
    for (const benchmark *row = table; row->name; row++) {
        bool wanted = count == 0;
        for (size_t p = 0; p < count; p++)
            wanted = wanted || matches(patterns[p], row->name);
        if (wanted && can_run(row))
            chosen->rows[chosen->count++].row = row;
    }
    return KN_OK;
}

static double seconds_for(const benchmark *row) {
    struct timespec now;
    clock_gettime(row->options.threads ? CLOCK_MONOTONIC : CLOCK_THREAD_CPUTIME_ID, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

static void add_work(work_done *sum, const work_done *more) {
    sum->units += more->units;
    sum->flops += more->flops;
    sum->cache_bytes += more->cache_bytes;
    sum->memory_bytes += more->memory_bytes;
    sum->reading = more->reading;
}

static kn_status run_batch(const workplace *at, size_t calls, work_done *sum, double *seconds,
                           kn_error *error) {
    const double start = seconds_for(at->row);
    for (size_t n = 0; n < calls; n++) {
        work_done done = {0};
        KN_TRY(at->row->work->run(at, &done, error));
        add_work(sum, &done);
    }
    *seconds = seconds_for(at->row) - start;
    return KN_OK;
}

/* Warms up on ever longer batches, and finds the calls that make a sample. */
static kn_status warm_up(const workplace *at, size_t *calls, kn_error *error) {
    for (size_t batch = 1;; batch *= 2) {
        double seconds;
        KN_TRY(run_batch(at, batch, &(work_done){0}, &seconds, error));
        if (seconds >= shortest_sample / 4) {
            *calls = (size_t)ceil((double)batch * shortest_sample / seconds);
            return KN_OK;
        }
    }
}

static kn_status take_samples(const workplace *at, result *measured) {
    const workload *work = at->row->work;
    const bool often = work->sampling == SAMPLE_OFTEN;
    size_t calls = 1;
    if (work->open)
        KN_TRY(work->open(at, &measured->error));
    if (often)
        KN_TRY(warm_up(at, &calls, &measured->error));
    for (size_t n = 0; n < (often ? SAMPLES_PER_PASS : 1); n++) {
        work_done done = {0};
        double seconds;
        KN_TRY(run_batch(at, calls, &done, &seconds, &measured->error));
        measured->samples[measured->count++] =
            done.reading > 0 ? done.reading : seconds / done.units * work->scale;
        add_work(&measured->done, &done);
    }
    return KN_OK;
}

static kn_status visit(result *measured, const char *folder) {
    const workload *work = measured->row->work;
    const workplace at = {measured->row, folder, calloc(1, work->state_size + 1)};
    if (!at.state)
        return KN_OUT_OF_MEMORY(&measured->error);
    const kn_status status = take_samples(&at, measured);
    if (work->close)
        work->close(&at);
    free(at.state);
    return status;
}

void time_benchmarks(result_list *list, const char *folder) {
    for (size_t pass = 0; pass < PASSES; pass++) {
        progress meter = progress_start("bench");
        for (size_t i = 0; i < list->count; i++) {
            result *each = &list->rows[i];
            const bool once = each->row->work->sampling == SAMPLE_ONCE;
            if (each->status != KN_OK || (once && pass > 0))
                continue;
            char detail[128];
            kn_format(detail, sizeof detail, "pass %zu of %d, %s", pass + 1, PASSES,
                      each->row->name);
            if (once)
                progress_finish(&meter); /* it may show progress of its own */
            else
                progress_update(&meter, (double)i / (double)list->count, detail);
            each->status = visit(each, folder);
        }
        progress_finish(&meter);
    }
    for (size_t i = 0; i < list->count; i++)
        summarise(&list->rows[i]);
}

void summarise(result *measured) {
    double *samples = measured->samples;
    const size_t count = measured->count;
    measured->median = measured->spread = NAN;
    if (measured->status != KN_OK || count == 0)
        return;
    gsl_sort(samples, 1, count);
    measured->median = gsl_stats_median_from_sorted_data(samples, 1, count);
    if (count > 1)
        measured->spread = (gsl_stats_quantile_from_sorted_data(samples, 1, count, 0.75) -
                            gsl_stats_quantile_from_sorted_data(samples, 1, count, 0.25)) /
                           measured->median;
}

const result *find_result(const result_list *list, const char *name) {
    for (const result *each = list->rows; each < list->rows + list->count; each++)
        if (each->status == KN_OK && strcmp(each->row->name, name) == 0)
            return each;
    return NULL;
}

double flop_rate(const result *measured) {
    return measured->done.flops / measured->done.units * measured->row->work->scale /
           measured->median;
}
