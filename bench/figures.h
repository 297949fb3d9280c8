/* The benchmarks' figures. */
#ifndef BENCH_FIGURES_H
#define BENCH_FIGURES_H

#include "bench/timing.h"

/* Draws, into the folder, each figure whose results are in the list. */
kn_status draw_bench_figures(const result_list *list, const char *folder, kn_error *error);

#endif
