#include "bench/tables.h"

#include "bench/ratios.h"
#include "output/provenance.h"

#include <math.h>
#include <omp.h>

static void describe_machine(kn_text *text) {
    char cpu[CPU_NAME_SIZE];
    cpu_name(cpu);
    kn_text_printf(text, "%s, %d cores\nknudsen %s, commit %s, %s %s\n", cpu, omp_get_num_procs(),
                   kn_version(), this_build.commit, this_build.compiler, this_build.flags);
}

static void add_result(const result *each, kn_text *text) {
    const workload *work = each->row->work;
    kn_text_printf(text, "%-32s ", each->row->name);
    if (each->status != KN_OK) {
        kn_text_printf(text, "FAILED: %s\n", each->error.message);
        return;
    }
    kn_text_printf(text, "%9.4g %-9s %7zu", each->median, work->unit, each->count);
    if (!isnan(each->spread))
        kn_text_printf(text, " %6.1f %%", 100 * each->spread);
    if (each->done.flops > 0)
        kn_text_printf(text, " %6.1f Gflop/s", flop_rate(each) / 1e9);
    if (work == &bandwidth)
        kn_text_printf(text, " %6.1f GB/s", work->scale / each->median / 1e9);
    kn_text_printf(text, "\n");
}

static void add_ratios(const result_list *list, kn_text *text) {
    size_t shown = 0;
    for (const ratio *row = ratios; row->title; row++) {
        const double value = ratio_value(row, list);
        if (isnan(value))
            continue;
        if (shown++ == 0)
            kn_text_printf(text, "\n%-53s %8s  %s\n", "ratio", "value", "target");
        kn_text_printf(text, "%-53s %8.3g", row->title, value);
        if (row->relation != NO_TARGET)
            kn_text_printf(text, "  %s %-4g %s",
                           row->relation == AT_LEAST ? ">=" : "<=", row->target,
                           ratio_is_met(row, value) ? "met" : "MISSED");
        kn_text_printf(text, "\n");
    }
}

void tabulate_results(const result_list *list, kn_text *text) {
    describe_machine(text);
    kn_text_printf(text, "\n%-32s %9s %-9s %7s %8s\n", "benchmark", "median", "", "samples",
                   "spread");
    for (size_t i = 0; i < list->count; i++)
        add_result(&list->rows[i], text);
    add_ratios(list, text);
}
