/* knudsen bench */
#include "cli/command.h"
#include "bench/figures.h"
#include "bench/record.h"
#include "bench/tables.h"
#include "cli/results.h"
#include "output/figure.h"
#include "output/files.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    const char *out, *against;
    bool list;
} bench_settings;

typedef struct {
    const bench_settings *settings;
    result_list results;
    json_t *earlier; /* NULL without --against */
    char path[PATH_MAX];
    kn_text tables, record;
} bench_job;

/* Whatever can be refused is, before the minutes are spent. */
static kn_status prepare(bench_job *job, kn_error *error) {
    const bench_settings *settings = job->settings;
    if (!*settings->out || strlen(settings->out) > PATH_MAX / 2)
        return KN_FAIL(error, KN_BAD_INPUT, "--out needs a path of 1 to %d bytes", PATH_MAX / 2);
    if (settings->against)
        KN_TRY(read_record(settings->against, &job->earlier, error));
    KN_TRY(figure_check_gnuplot(error));
    KN_TRY(make_folder(settings->out, error));
    kn_format(job->path, sizeof job->path, "%s/bench.json", settings->out);
    return check_writable(job->path, error);
}

static kn_status first_failure(const result_list *list, kn_error *error) {
    for (const result *each = list->rows; each < list->rows + list->count; each++)
        if (each->status != KN_OK)
            return KN_FAIL(error, KN_FAILED, "%s: %s", each->row->name, each->error.message);
    return KN_OK;
}

static kn_status measure(bench_job *job, kn_error *error) {
    const bench_settings *settings = job->settings;
    KN_TRY(prepare(job, error));
    time_benchmarks(&job->results, settings->out);
    tabulate_results(&job->results, &job->tables);
    if (job->earlier) {
        kn_text_printf(&job->tables, "\nAgainst %s:\n", settings->against);
        describe_changes(job->earlier, &job->results, &job->tables);
    }
    KN_TRY(deliver(NULL, &job->tables, error));
    record_results(&job->results, &job->record);
    KN_TRY(write_whole_file(job->path, &job->record, error));
    KN_TRY(draw_bench_figures(&job->results, settings->out, error));
    return first_failure(&job->results, error);
}

static kn_status list_names(bench_job *job, kn_error *error) {
    for (size_t i = 0; i < job->results.count; i++)
        kn_text_printf(&job->tables, "%s\n", job->results.rows[i].row->name);
    return deliver(NULL, &job->tables, error);
}

static kn_status run(const void *settings, const word_list *operands, kn_error *error) {
    bench_job job = {.settings = settings};
    kn_status status =
        choose_benchmarks(benchmarks, operands->count, operands->word, &job.results, error);
    if (status == KN_OK)
        status = job.settings->list ? list_names(&job, error) : measure(&job, error);
    free(job.results.rows);
    json_decref(job.earlier);
    kn_text_free(&job.tables);
    kn_text_free(&job.record);
    return status;
}

static const option options[] = {
    {"list", NULL, "name the benchmarks, and run none", OPTION_FLAG,
     offsetof(bench_settings, list)},
    {"against", "OLD.json", "say which changes since that run exceed the noise", OPTION_TEXT,
     offsetof(bench_settings, against)},
    {"out", "DIR", "the folder of bench.json and the figures (default: build/bench)", OPTION_TEXT,
     offsetof(bench_settings, out)},
    {NULL},
};

const command bench_command = {
    .name = "bench",
    .operands = "[NAME]...",
    .max_operands = MAX_WORDS,
    .summary = "Time the hot loops, and hold their ratios to the project's targets.",
    .details =
        "A NAME selects a benchmark or a folder of them, such as paper/linear, and may hold\n"
        "wildcards. All of them take about two minutes, and want a quiet machine. A missed\n"
        "target does not change the exit code; a benchmark that cannot finish does.",
    .example = "knudsen bench machine paper --against old.json",
    .options = options,
    .settings_size = sizeof(bench_settings),
    .defaults = &(const bench_settings){.out = "build/bench"},
    .run = run,
};
