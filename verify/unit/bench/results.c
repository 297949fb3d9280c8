/* What the benchmarks do with their samples. No test here depends on a time. */
#include "bench/ratios.h"
#include "bench/record.h"
#include "verify/unit/support/files.h"

#include <math.h>
#include <stdlib.h>

TestSuite(bench_results, .timeout = 20);

static const benchmark *named(const char *name) {
    for (const benchmark *row = benchmarks; row->name; row++)
        if (strcmp(row->name, name) == 0)
            return row;
    cr_assert_fail("there is no benchmark %s", name);
    return NULL;
}

static const ratio *ratio_of(const char *above) {
    const ratio *row = ratios;
    while (strcmp(row->above, above) != 0)
        row++;
    return row;
}

Test(bench_results, median_and_spread_ignore_an_outlier) {
    result measured = {.count = 5, .samples = {11, 900, 8, 10, 9}};
    summarise(&measured);
    cr_assert_eq(measured.median, 10);
    cr_assert_float_eq(measured.spread, 0.2, 1e-15);
    measured.count = 1;
    summarise(&measured);
    cr_assert(isnan(measured.spread));
}

Test(bench_results, names_are_unique_and_every_ratio_has_its_benchmarks) {
    for (const benchmark *row = benchmarks; row->name; row++)
        cr_assert_eq(named(row->name), row, "%s comes twice", row->name);
    for (const ratio *row = ratios; row->title; row++)
        cr_assert(named(row->above) && named(row->below));
}

Test(bench_results, a_pattern_names_whole_folders_only) {
    result_list chosen;
    cr_assert_eq(
        choose_benchmarks(benchmarks, 2, (const char *[]){"layer/exact", "*/roe"}, &chosen, NULL),
        KN_OK);
    cr_assert_eq(chosen.count, 3);
    free(chosen.rows);
    cr_assert_eq(choose_benchmarks(benchmarks, 1, (const char *[]){"lay"}, &chosen, NULL),
                 KN_BAD_INPUT);
}

Test(bench_results, a_target_is_missed_on_the_wrong_side_or_without_data) {
    result rows[] = {{named("ladder/one-thread"), .median = 16},
                     {named("ladder/two-threads"), .median = 10},
                     {named("memory/cells-1000"), .median = 56, .done.units = 25}};
    const result_list list = {KN_COUNT(rows), rows};
    const ratio *threads = ratio_of("ladder/one-thread"), *memory = ratio_of("memory/cells-1000");
    cr_assert_eq(ratio_value(threads, &list), 1.6);
    cr_assert_eq(ratio_value(memory, &list), 1.44);
    cr_assert(!ratio_is_met(threads, 1.6) && ratio_is_met(threads, 1.8));
    cr_assert(!ratio_is_met(memory, 1.44) && ratio_is_met(memory, 1));
    rows[1].status = KN_FAILED;
    cr_assert(isnan(ratio_value(threads, &list)) && !ratio_is_met(threads, NAN));
}

Test(bench_results, only_changes_beyond_the_noise_are_named) {
    result rows[] = {{named("fluid/roe"), .median = 10, .spread = 0.01},
                     {named("layer/exact/solve"), .median = 10, .spread = 0.3},
                     {named("layer/exact/set-up"), .median = 10, .spread = 0.01},
                     {named("machine/cache"), .median = 10, .spread = 0.01}};
    kn_text json = {0}, changes = {0};
    record_results(&(result_list){3, rows}, &json);
    json_t *record;
    cr_assert_eq(read_record(scratch_file("old.json", kn_text_string(&json)), &record, NULL),
                 KN_OK);
    rows[0].median = rows[1].median = 13;
    rows[2].median = 5;
    describe_changes(record, &(result_list){4, rows}, &changes);
    const char *text = kn_text_string(&changes);
    assert_contains(text, "1.30 times WORSE");
    assert_contains(text, "2.00 times better");
    assert_contains(text, "2 of 3 results changed by more than the noise; 1 could not");
    cr_assert_null(strstr(text, "layer/exact/solve"));
    json_decref(record);
    kn_text_free(&json);
    kn_text_free(&changes);
}

Test(bench_results, a_slower_machine_is_not_blamed_on_the_code) {
    result rows[] = {{named("machine/cache"), .median = 10, .spread = 0.01},
                     {named("fluid/roe"), .median = 10, .spread = 0.01},
                     {named("layer/exact/solve"), .median = 10, .spread = 0.01}};
    const result_list list = {KN_COUNT(rows), rows};
    kn_text json = {0}, changes = {0};
    record_results(&list, &json);
    json_t *record;
    cr_assert_eq(read_record(scratch_file("old.json", kn_text_string(&json)), &record, NULL),
                 KN_OK);
    rows[0].median = rows[1].median = 13;
    rows[2].median = 20;
    describe_changes(record, &list, &changes);
    assert_contains(kn_text_string(&changes), "The machine itself varied by 32 %");
    assert_contains(kn_text_string(&changes), "2.00 times WORSE");
    assert_contains(kn_text_string(&changes), "1 of 3 results");
    json_decref(record);
    kn_text_free(&json);
    kn_text_free(&changes);
}
