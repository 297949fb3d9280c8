#include "output/figure.h"
#include "verify/benchmarks/gallery.h"
#include "verify/benchmarks/key_number.h"

#include <math.h>

enum { PANELS = 3, MOST_CURVES = 5 };

/* Over x and from one eps to the next, relative to the disturbance. */
static double variation(const gallery_entry *entry, kn_column c) {
    const answer *first = entry->stored;
    double largest = 0;
    for (const answer *each = first; first->table->column[c] && each < first + entry->of.eps->count;
         each++)
        largest = fmax(largest, (kn_profile_range(each->table, c) +
                                 fabs(each->table->column[c][0] - first->table->column[c][0])) /
                                    each->scale[c]);
    return largest;
}

static bool gets_panel(const gallery_entry *entry, kn_column column) {
    int ahead = 0;
    for (kn_column c = KN_RHO; c < KN_COLUMNS; c++)
        ahead += variation(entry, c) > variation(entry, column);
    return ahead < PANELS && variation(entry, column) > 1e-4;
}

kn_status gallery_draw_profiles(const gallery_entry *entry, const char *path, kn_error *error) {
    kn_text data = {0}, fields = {0}, values = {0};
    bool shown[KN_COLUMNS] = {[KN_X] = true};
    for (kn_column c = KN_RHO; c < KN_COLUMNS; c++) {
        shown[c] = gets_panel(entry, c);
        if (shown[c])
            kn_text_printf(&fields, " %s", kn_column_names[c]);
    }
    const size_t count = entry->of.eps->count, curves = count < MOST_CURVES ? count : MOST_CURVES;
    benchmark_parameter parameter = {{0}};
    for (size_t k = 0; k < curves; k++) {
        const size_t index = curves > 1 ? k * (count - 1) / (curves - 1) : 0;
        const kn_profile *table = entry->stored[index].table;
        parameter = benchmark_parameter_at(&entry->of, entry->of.eps->value[index]);
        kn_text_printf(&values, " %.3g", parameter.value);
        for (size_t i = 0; i < table->rows; i++) {
            for (kn_column c = KN_X; c < KN_COLUMNS; c++)
                if (shown[c])
                    kn_text_printf(&data, " %.9g", table->column[c][i]);
            kn_text_printf(&data, "\n");
        }
        kn_text_printf(&data, "\n\n");
    }
    const figure_variable variables[] = {{"fields", kn_text_string(&fields)},
                                         {"parameter", parameter.name},
                                         {"values", kn_text_string(&values)},
                                         {0}};
    const kn_status status =
        figure_draw_file(&(figure){"gallery", &data, variables, FIGURE_PAGE, 5.4}, path, error);
    kn_text_free(&data);
    kn_text_free(&fields);
    kn_text_free(&values);
    return status;
}

static kn_status list_number(const gallery_entry *entry, kn_text *data, kn_error *error) {
    const benchmark *of = &entry->of;
    for (size_t i = 0; i < of->eps->count; i++) {
        const double eps = of->eps->value[i];
        measured ours, outside;
        KN_TRY(key_number_measure(of->numbers, &entry->stored[i], answer_domain(&entry->stored[i]),
                                  eps, &ours, error));
        KN_TRY(key_number_outside(of->numbers, of, i, &outside, error));
        kn_text_printf(data, "%.9g %.9g", benchmark_parameter_at(of, eps).value, ours.value);
        kn_text_printf(data, isnan(outside.value) ? " NaN\n" : " %.9g\n", outside.value);
    }
    return KN_OK;
}

kn_status gallery_draw_number(const gallery_entry *entry, const char *path, kn_error *error) {
    char *const *text = entry->of.numbers[0].text;
    const benchmark_parameter parameter =
        benchmark_parameter_at(&entry->of, entry->of.eps->value[0]);
    const figure_variable variables[] = {
        {"parameter", parameter.name},
        {"number", text[NUMBER_NAME]},
        {"backing", text[NUMBER_BACKING] ? text[NUMBER_BACKING] : ""},
        {0}};
    kn_text data = {0};
    kn_status status = list_number(entry, &data, error);
    if (status == KN_OK)
        status = figure_draw_file(&(figure){"key-number", &data, variables}, path, error);
    kn_text_free(&data);
    return status;
}
