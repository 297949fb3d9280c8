#include "output/figure.h"
#include "verify/benchmarks/gallery.h"
#include "verify/benchmarks/key_number.h"

#include <math.h>

enum { PANELS = 3, MOST_CURVES = 5, LEAST_POINTS = 5 };

/* 2 if a field has a shape along x, 1 if it only changes with eps, else 0. The thresholds are what
 * the eye sees in a panel, and the error bar of the coarsest answer with a margin. */
static int interest(const gallery_entry *entry, kn_column c) {
    const answer *first = entry->stored;
    bool shaped = false, changes = false;
    for (const answer *each = first; first->table->column[c] && each < first + entry->of.eps->count;
         each++) {
        const double range = kn_profile_range(each->table, c);
        const double shift = fabs(each->table->column[c][0] - first->table->column[c][0]);
        shaped |= range > 0.05 * each->scale[c];
        changes |= range + shift > 1e-4 * each->scale[c];
    }
    return shaped ? 2 : changes;
}

/* The most interesting fields, and the state before the fluxes. */
static void choose_panels(const gallery_entry *entry, bool shown[KN_COLUMNS]) {
    const kn_column order[] = {KN_RHO, KN_U, KN_T, KN_W, KN_Q, KN_P_XY, KN_Q_Y};
    int chosen = 0;
    for (int level = 2; level > 0; level--)
        for (size_t i = 0; i < KN_COUNT(order) && chosen < PANELS; i++)
            if (interest(entry, order[i]) == level)
                shown[order[i]] = true, chosen++;
}

/* Where the fields differ visibly from those at both ends, with a margin; the whole domain unless
 * that is less than half of it. */
static kn_interval choose_view(const gallery_entry *entry, const bool shown[KN_COLUMNS]) {
    kn_interval view = {INFINITY, -INFINITY};
    for (const answer *each = entry->stored; each < entry->stored + entry->of.eps->count; each++) {
        const kn_profile *table = each->table;
        for (kn_column c = KN_RHO; c < KN_COLUMNS; c++) {
            const double *value = table->column[c], visible = 0.01 * each->scale[c];
            for (size_t i = 0; shown[c] && i < table->rows; i++) {
                if (fabs(value[i] - value[0]) > visible)
                    view.from = fmin(view.from, table->column[KN_X][i]);
                if (fabs(value[i] - value[table->rows - 1]) > visible)
                    view.to = fmax(view.to, table->column[KN_X][i]);
            }
        }
    }
    const double width = kn_length(view);
    return width > 0 && width < kn_length(answer_domain(entry->stored)) / 2
               ? (kn_interval){view.from - width / 8, view.to + width / 8}
               : (kn_interval){-INFINITY, INFINITY};
}

static void list_rows(const kn_profile *table, const bool shown[KN_COLUMNS], kn_interval view,
                      kn_text *data) {
    for (size_t i = 0; i < table->rows; i++) {
        if (table->column[KN_X][i] < view.from || table->column[KN_X][i] > view.to)
            continue;
        for (kn_column c = KN_X; c < KN_COLUMNS; c++)
            if (shown[c])
                kn_text_printf(data, " %.9g", table->column[c][i]);
        kn_text_printf(data, "\n");
    }
    kn_text_printf(data, "\n\n");
}

kn_status gallery_draw_profiles(const gallery_entry *entry, const char *path, kn_error *error) {
    kn_text data = {0}, fields = {0}, values = {0};
    bool shown[KN_COLUMNS] = {[KN_X] = true};
    choose_panels(entry, shown);
    for (kn_column c = KN_RHO; c < KN_COLUMNS; c++)
        if (shown[c])
            kn_text_printf(&fields, " %s", kn_column_names[c]);
    const kn_interval view = choose_view(entry, shown);
    const size_t count = entry->of.eps->count, curves = count < MOST_CURVES ? count : MOST_CURVES;
    benchmark_parameter parameter = {{0}};
    for (size_t k = 0; k < curves; k++) {
        const size_t index = curves > 1 ? k * (count - 1) / (curves - 1) : 0;
        parameter = benchmark_parameter_at(&entry->of, entry->of.eps->value[index]);
        kn_text_printf(&values, " %.4g", parameter.value);
        list_rows(entry->stored[index].table, shown, view, &data);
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

/* A greater eps stands for free-molecular flow, which has no place on an axis. */
static const double greatest_drawn_eps = 1e6;

bool gallery_has_curve(const benchmark *of) {
    size_t points = 0;
    for (size_t i = 0; i < of->eps->count; i++)
        points += of->eps->value[i] <= greatest_drawn_eps;
    return points >= LEAST_POINTS;
}

static kn_status list_number(const gallery_entry *entry, kn_text *data, kn_error *error) {
    const benchmark *of = &entry->of;
    for (size_t i = 0; i < of->eps->count; i++) {
        const double eps = of->eps->value[i];
        if (eps > greatest_drawn_eps)
            continue;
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
