/* Ratios between the results of one benchmark run, and the targets that they are held to. */
#ifndef BENCH_RATIOS_H
#define BENCH_RATIOS_H

#include "bench/timing.h"

typedef struct ratio ratio;

struct ratio {
    const char *title;         /* NULL ends the table */
    const char *above, *below; /* the benchmarks whose results are divided */
    enum { NO_TARGET, AT_LEAST, AT_MOST } relation;
    double target;
    /* In place of the plain quotient, or NULL. */
    double (*measure)(const result_list *list, const result *above, const result *below);
};

extern const ratio ratios[];

/* NaN if a result that it needs is missing. */
double ratio_value(const ratio *row, const result_list *list);

/* False for NaN. */
bool ratio_is_met(const ratio *row, double value);

#endif
