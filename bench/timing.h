/* Choosing benchmarks and timing them. */
#ifndef BENCH_TIMING_H
#define BENCH_TIMING_H

#include "bench/benchmark.h"

/* The list is gone through several times, so that a slow spell of the machine shows in the spread
 * of every result and not in the median of a few. */
enum { PASSES = 3, SAMPLES_PER_PASS = 5, MAX_SAMPLES = PASSES * SAMPLES_PER_PASS };

typedef struct {
    const benchmark *row;
    kn_status status;
    kn_error error;
    size_t count;
    double samples[MAX_SAMPLES]; /* in the workload's unit */
    double median;               /* NaN after a failure */
    double spread;               /* interquartile range over median; NaN of a single sample */
    work_done done;              /* by all samples together */
} result;

typedef struct {
    size_t count;
    result *rows;
} result_list;

/* The benchmarks that this machine can run and that a pattern names, or all if there is none. A
 * pattern is a shell wildcard, and names a benchmark or a folder of them. Free `chosen->rows`. */
kn_status choose_benchmarks(const benchmark *table, size_t count, const char *const *patterns,
                            result_list *chosen, kn_error *error);

/* A failure is recorded in its result, and stops no other benchmark. */
void time_benchmarks(result_list *list, const char *folder);

/* Sets the median and the spread from the samples, which it sorts. */
void summarise(result *measured);

/* NULL unless it was measured. */
const result *find_result(const result_list *list, const char *name);

/* Flop/s; zero if the workload does not count them. */
double flop_rate(const result *measured);

#endif
