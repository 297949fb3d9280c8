#include "bench/figures.h"

#include "base/names.h"
#include "kinetic/cpu.h"
#include "output/figure.h"

#include <fnmatch.h>

static bool is_named(const result *each, const char *pattern) {
    return each->status == KN_OK && fnmatch(pattern, each->row->name, 0) == 0;
}

/* One index of the data: the size, then the median, least and greatest result. */
static bool add_series(const result_list *list, const char *pattern, kn_text *data) {
    size_t points = 0;
    kn_text_printf(data, "# %s: size, median, least, greatest\n", pattern);
    for (const result *each = list->rows; each < list->rows + list->count; each++) {
        const benchmark *row = each->row;
        if (!is_named(each, pattern))
            continue;
        kn_text_printf(data, "%d %.6g %.6g %.6g\n",
                       row->size + row->options.cells + row->options.velocities, each->median,
                       each->samples[0], each->samples[each->count - 1]);
        points++;
    }
    kn_text_printf(data, "\n\n");
    return points > 1;
}

static kn_status draw_scaling(const result_list *list, kn_text *data, const char *folder,
                              kn_error *error) {
    const result *exact = find_result(list, "layer/exact/set-up");
    if (!exact || !add_series(list, "scaling/cells/*", data) ||
        !add_series(list, "scaling/velocities/*", data) ||
        !add_series(list, "layer/galerkin-*/set-up", data) ||
        !add_series(list, "layer/galerkin-*/solve", data))
        return KN_OK;
    const figure_variable variables[] = {{"exact_closure", NULL, exact->median}, {NULL}};
    return figure_draw(&(figure){"scaling", data, variables, FIGURE_PAGE, 6}, folder, "scaling",
                       error);
}

/* One index of the data for a loop: its Gflop/s at the intensities of its traffic with the cache
 * and with memory, and the peak of its instruction set. */
static bool add_loop(const result_list *list, const result *steps, kn_kernel kernel,
                     kn_text *data) {
    char name[64];
    kn_format(name, sizeof name, "machine/fma/%s",
              kn_kernel_names[kernel == KN_KERNEL_PLAIN ? KN_KERNEL_BASELINE : kernel]);
    const result *peak = find_result(list, name);
    if (!steps || !peak)
        return false;
    const work_done *done = &steps->done;
    kn_text_printf(data,
                   "# %s: flop/byte to cache, to memory, Gflop/s, peak\n%.6g %.6g %.6g %.6g\n\n\n",
                   steps->row->name, done->flops / done->cache_bytes,
                   done->flops / done->memory_bytes, flop_rate(steps) / 1e9, flop_rate(peak) / 1e9);
    return true;
}

static bool add_kernel(const result_list *list, kn_kernel kernel, kn_text *data) {
    char name[64];
    kn_format(name, sizeof name, "paper/nonlinear/%s", kn_kernel_names[kernel]);
    return add_loop(list, find_result(list, name), kernel, data);
}

static kn_status draw_roofline(const result_list *list, kn_text *data, const char *folder,
                               kn_error *error) {
    const result *cache = find_result(list, "machine/cache");
    const result *memory = find_result(list, "machine/memory");
    int kernels = 0;
    for (kn_kernel kernel = KN_KERNEL_PLAIN;
         kernel <= KN_KERNEL_AVX512 && add_kernel(list, kernel, data); kernel++)
        kernels++;
    if (!cache || !memory || kernels == 0)
        return KN_OK;
    kn_kernel fastest;
    KN_TRY(kn_kernel_choose(KN_KERNEL_AUTO, &fastest, error));
    const bool sweep = add_loop(list, find_result(list, "sweep/alone"), fastest, data);
    const double to_GB_per_s = bandwidth.scale / 1e9;
    const figure_variable variables[] = {{"kernels", NULL, kernels},
                                         {"sweep", NULL, sweep},
                                         {"cache", NULL, to_GB_per_s / cache->median},
                                         {"memory", NULL, to_GB_per_s / memory->median},
                                         {NULL}};
    return figure_draw(&(figure){"roofline", data, variables, FIGURE_COLUMN, 7.5}, folder,
                       "roofline", error);
}

kn_status draw_bench_figures(const result_list *list, const char *folder, kn_error *error) {
    kn_text scaling = {0}, roofline = {0};
    kn_status status = draw_scaling(list, &scaling, folder, error);
    if (status == KN_OK)
        status = draw_roofline(list, &roofline, folder, error);
    kn_text_free(&scaling);
    kn_text_free(&roofline);
    return status;
}
