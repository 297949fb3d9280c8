/* Results as tables for the terminal. */
#ifndef BENCH_TABLES_H
#define BENCH_TABLES_H

#include "base/text.h"
#include "bench/timing.h"

/* The machine and the build, every result, and every ratio that the results allow. */
void tabulate_results(const result_list *list, kn_text *text);

#endif
