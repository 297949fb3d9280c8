#include "output/profile_plot.h"

#include "output/figure.h"
#include "output/notes.h"

#include <math.h>
#include <string.h>

enum { MAX_CURVES = 8, LABEL_BYTES = 48 };

/* The fields that get a panel, and their names as a list of words. */
typedef struct {
    size_t count;
    kn_column column[KN_COLUMNS];
    char names[64];
    double gas_constant; /* for the pressure */
} field_list;

static void add_field(field_list *fields, kn_column column) {
    const size_t used = strlen(fields->names);
    kn_format(fields->names + used, sizeof fields->names - used, "%s%s", used ? " " : "",
              kn_column_names[column]);
    fields->column[fields->count++] = column;
}

static void append_number(kn_text *data, double value) {
    kn_text_printf(data, isfinite(value) ? " %.13g" : " NaN", value);
}

/* Our own profiles have no column of pressures. */
static double value_at(const field_list *fields, const kn_profile *profile, kn_column c, size_t i) {
    double *const *column = profile->column;
    return column[c] ? column[c][i] : column[KN_RHO][i] * fields->gas_constant * column[KN_T][i];
}

/* One index of the data: x and the fields, less those of `subtracted` where it reaches. */
static void append_block(kn_text *data, const field_list *fields, const kn_profile *profile,
                         const kn_profile *subtracted) {
    const double *other = subtracted ? subtracted->column[KN_X] : NULL;
    kn_text_printf(data, "# x %s\n", fields->names);
    for (size_t i = 0; i < profile->rows; i++) {
        const double x = profile->column[KN_X][i];
        if (other && !(x >= other[0] && x <= other[subtracted->rows - 1]))
            continue;
        kn_text_printf(data, "%.12g", x);
        for (size_t f = 0; f < fields->count; f++) {
            const kn_column c = fields->column[f];
            append_number(data, value_at(fields, profile, c, i) -
                                    (other ? kn_profile_interpolate(subtracted, c, x) : 0));
        }
        kn_text_printf(data, "\n");
    }
    kn_text_printf(data, "\n\n");
}

/* The curves end on the last time. */
static void append_times(kn_text *data, kn_text *times, const field_list *fields,
                         const kn_profile *profile) {
    size_t left = 0;
    for (const kn_profile *p = profile; p; p = p->next)
        left++;
    const size_t every = (left + MAX_CURVES - 1) / MAX_CURVES;
    for (const kn_profile *p = profile; p; p = p->next) {
        if (--left % every != 0)
            continue;
        kn_text_printf(data, "# t = %.10g\n", p->time);
        append_block(data, fields, p, NULL);
        kn_text_printf(times, "%.4g ", p->time);
    }
}

/* The least range of each panel, so that a uniform field is drawn flat and not as its error. */
static void append_spans(kn_text *spans, const field_list *fields, const kn_profile *profile) {
    const double span_in_errors = 30; /* the error then takes a few percent of the height */
    for (size_t f = 0; f < fields->count; f++) {
        const double error = column_note(profile, "error", fields->column[f]);
        kn_text_printf(spans, "%.3e ", isfinite(error) ? span_in_errors * error : 0);
    }
}

/* A case with a gas constant gets a panel for the pressure too. */
static field_list fields_of(const kn_profile *profile) {
    field_list fields = {.gas_constant = note_number(profile, "gas_constant")};
    const bool pressure = note_is(profile, "model", "nonlinear") && isfinite(fields.gas_constant);
    for (kn_column c = KN_RHO; c <= KN_Q_Y; c++) {
        if (profile->column[c])
            add_field(&fields, c);
        if (c == KN_RHO && pressure)
            add_field(&fields, KN_P);
    }
    return fields;
}

kn_status plot_profile(const kn_profile *profile, const char *title, const char *path,
                       kn_error *error) {
    const field_list fields = fields_of(profile);
    kn_text data = {0}, times = {0}, spans = {0};
    append_spans(&spans, &fields, profile);
    append_times(&data, &times, &fields, profile);
    const figure_variable variables[] = {{"heading", title ? title : ""},
                                         {"fields", fields.names},
                                         {"times", kn_text_string(&times)},
                                         {"spans", kn_text_string(&spans)},
                                         {"steady", .number = note_is(profile, "steady", "yes")},
                                         {"si", .number = note_is(profile, "units", "SI")},
                                         {0}};
    const size_t rows = (fields.count + 1) / 2;
    const figure drawing = {"profile", &data, variables, FIGURE_PAGE, 1.6 + 5.2 * (double)rows};
    kn_status status = kn_text_status(&times, error);
    if (status == KN_OK)
        status = figure_draw_file(&drawing, path, error);
    kn_text_free(&data);
    kn_text_free(&times);
    kn_text_free(&spans);
    return status;
}

/* The end of a long path, which is what tells two files apart. */
static const char *shorten(const char *label, char buffer[LABEL_BYTES + 8]) {
    if (strlen(label) <= LABEL_BYTES)
        return label;
    const char *tail = label + strlen(label) - LABEL_BYTES;
    while ((*tail & 0xC0) == 0x80)
        tail++;
    kn_format(buffer, LABEL_BYTES + 8, "…%s", tail);
    return buffer;
}

/* Without a folder, `name` is the path of a single file. */
static kn_status draw_pair(const profile_pair *pair, const char *folder, const char *name,
                           kn_error *error) {
    const kn_profile *first = pair->profile[0], *second = pair->profile[1];
    field_list fields = {0};
    for (kn_column c = KN_RHO; c < KN_COLUMNS; c++)
        if (first->column[c] && second->column[c])
            add_field(&fields, c);
    if (fields.count == 0 || first->rows == 0 || second->rows == 0)
        return KN_FAIL(error, KN_BAD_INPUT, "the two profiles have no field in common to draw");
    kn_text data = {0};
    kn_text_printf(&data, "# Three blocks: the first profile, the second, and their difference.\n");
    append_block(&data, &fields, first, NULL);
    append_block(&data, &fields, second, NULL);
    append_block(&data, &fields, first, second);
    char label[2][LABEL_BYTES + 8];
    const figure_variable variables[] = {{"heading", pair->title ? pair->title : ""},
                                         {"fields", fields.names},
                                         {"first", shorten(pair->label[0], label[0])},
                                         {"second", shorten(pair->label[1], label[1])},
                                         {0}};
    const figure drawing = {"difference", &data, variables, FIGURE_PAGE,
                            1.3 + 4.2 * (double)fields.count};
    const kn_status status = folder ? figure_draw(&drawing, folder, name, error)
                                    : figure_draw_file(&drawing, name, error);
    kn_text_free(&data);
    return status;
}

kn_status plot_difference(const profile_pair *pair, const char *path, kn_error *error) {
    return draw_pair(pair, NULL, path, error);
}

kn_status plot_difference_figure(const profile_pair *pair, const char *folder, const char *name,
                                 kn_error *error) {
    return draw_pair(pair, folder, name, error);
}
