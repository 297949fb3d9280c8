#include "bench/record.h"

#include "bench/ratios.h"
#include "io/input.h"
#include "output/json.h"
#include "output/provenance.h"

#include <math.h>
#include <omp.h>
#include <string.h>

enum { FORMAT = 1, LARGEST_RECORD = 10000000 };

static const char mark[] = "knudsen bench";

/* Between two runs, the clock rate and the place of memory move a median by about this much. It
 * also stands for the spread of a single sample. */
static const double least_noise = 0.05;

static json_t *result_json(const result *each) {
    json_t *samples = json_array();
    for (size_t n = 0; n < each->count; n++)
        json_append(&samples, json_number(each->samples[n]));
    return json_pack("{ss ss so so so so so}", "name", each->row->name, "unit",
                     each->row->work->unit, "median", json_number(each->median), "spread",
                     json_number(each->spread), "samples", samples, "flops_per_second",
                     json_number(each->done.flops > 0 ? flop_rate(each) : NAN), "failure",
                     each->status == KN_OK ? json_null() : json_words(each->error.message));
}

static json_t *ratios_json(const result_list *list) {
    static const char *const relations[] = {NULL, "at least", "at most"};
    json_t *rows = json_array();
    for (const ratio *row = ratios; row->title; row++) {
        const double value = ratio_value(row, list);
        const bool judged = row->relation != NO_TARGET;
        if (!isnan(value))
            json_append(&rows,
                        json_pack("{ss so ss? so so}", "title", row->title, "value",
                                  json_number(value), "relation", relations[row->relation],
                                  "target", json_number(judged ? row->target : NAN), "met",
                                  judged ? json_boolean(ratio_is_met(row, value)) : json_null()));
    }
    return rows;
}

void record_results(const result_list *list, kn_text *text) {
    json_t *results = json_array();
    for (size_t i = 0; i < list->count; i++)
        json_append(&results, result_json(&list->rows[i]));
    json_print(json_pack("{ss si so si so so}", "program", mark, "format", FORMAT, "provenance",
                         json_provenance(KN_KERNEL_AUTO), "cores", omp_get_num_procs(), "results",
                         results, "ratios", ratios_json(list)),
               text);
}

static kn_status check_record(const json_t *record, const char *path, kn_error *error) {
    const char *program = json_string_value(json_object_get(record, "program"));
    if (!program || strcmp(program, mark) != 0 ||
        !json_is_array(json_object_get(record, "results")))
        return KN_FAIL(error, KN_BAD_INPUT, "%s holds no benchmarks; give the bench.json of a run",
                       path);
    if (json_integer_value(json_object_get(record, "format")) != FORMAT)
        return KN_FAIL(error, KN_BAD_INPUT,
                       "%s is not in format %d; compare with the release that wrote it", path,
                       FORMAT);
    return KN_OK;
}

kn_status read_record(const char *path, json_t **record, kn_error *error) {
    kn_text text = {0};
    json_error_t problem;
    *record = NULL;
    kn_status status = kn_read_text(path, LARGEST_RECORD, &text, error);
    if (status == KN_OK && !(*record = json_loads(kn_text_string(&text), 0, &problem)))
        status = KN_FAIL(error, KN_BAD_INPUT, "%s:%d: not JSON; give the bench.json of a run", path,
                         problem.line);
    kn_text_free(&text);
    if (status == KN_OK)
        status = check_record(*record, path, error);
    if (status != KN_OK) {
        json_decref(*record);
        *record = NULL;
    }
    return status;
}

static bool has_text(const json_t *object, const char *key, const char *wanted) {
    const char *text = json_string_value(json_object_get(object, key));
    return text && strcmp(text, wanted) == 0;
}

/* The record's entry for the same benchmark, if it was measured. */
static const json_t *earlier_result(const json_t *record, const benchmark *row) {
    const json_t *results = json_object_get(record, "results");
    for (size_t i = 0; i < json_array_size(results); i++) {
        const json_t *entry = json_array_get(results, i);
        if (has_text(entry, "name", row->name) && has_text(entry, "unit", row->work->unit) &&
            json_number_value(json_object_get(entry, "median")) > 0)
            return entry;
    }
    return NULL;
}

static double factor_between(const json_t *earlier, const result *now) {
    const double before = json_number_value(json_object_get(earlier, "median"));
    return fmax(now->median / before, before / now->median);
}

static double both_spreads(const json_t *earlier, const result *now) {
    const json_t *spread = json_object_get(earlier, "spread");
    return (json_is_number(spread) ? json_number_value(spread) : least_noise) +
           (isnan(now->spread) ? least_noise : now->spread);
}

/* The machine's own benchmarks run none of the solvers' code, so what moves them is noise: a busy
 * neighbour can slow a whole run evenly, which no spread within that run shows. */
static double machine_noise(const json_t *record, const result_list *list) {
    double largest = least_noise;
    for (const result *now = list->rows; now < list->rows + list->count; now++) {
        const json_t *earlier = now->status == KN_OK ? earlier_result(record, now->row) : NULL;
        if (earlier && strncmp(now->row->name, "machine/", strlen("machine/")) == 0)
            largest = fmax(largest, factor_between(earlier, now) - 1 + both_spreads(earlier, now));
    }
    return largest;
}

static bool describe_change(const json_t *earlier, const result *now, double machine,
                            kn_text *text) {
    const double before = json_number_value(json_object_get(earlier, "median"));
    const double factor = factor_between(earlier, now),
                 noise = machine + both_spreads(earlier, now);
    if (factor <= 1 + noise)
        return false;
    kn_text_printf(text, "%-32s %9.4g to %-9.4g %-9s %5.2f times %s (noise %.0f %%)\n",
                   now->row->name, before, now->median, now->row->work->unit, factor,
                   now->median < before ? "better" : "WORSE", 100 * noise);
    return true;
}

void describe_changes(const json_t *record, const result_list *list, kn_text *text) {
    char cpu[CPU_NAME_SIZE];
    cpu_name(cpu);
    if (!has_text(json_object_get(record, "provenance"), "cpu", cpu))
        kn_text_printf(text, "The earlier run was on another processor.\n");
    const double machine = machine_noise(record, list);
    if (machine > least_noise)
        kn_text_printf(text, "The machine itself varied by %.0f %%, which counts as noise.\n",
                       100 * machine);
    size_t compared = 0, changed = 0;
    for (const result *now = list->rows; now < list->rows + list->count; now++) {
        const json_t *earlier = now->status == KN_OK ? earlier_result(record, now->row) : NULL;
        compared += earlier != NULL;
        changed += earlier && describe_change(earlier, now, machine, text);
    }
    kn_text_printf(text, "%zu of %zu results changed by more than the noise", changed, compared);
    if (compared < list->count)
        kn_text_printf(text, "; %zu could not be compared", list->count - compared);
    kn_text_printf(text, ".\n");
}
