#include "io/csv.h"

#include "io/number.h"

#include <string.h>

static void append_on_one_line(kn_text *text, const char *words) {
    for (; *words; words++)
        kn_text_append(text, (unsigned char)*words < ' ' ? " " : words, 1);
}

void kn_csv_note(kn_text *text, const char *key, const char *value) {
    kn_text_printf(text, "# ");
    append_on_one_line(text, key);
    kn_text_printf(text, " = ");
    append_on_one_line(text, value);
    kn_text_printf(text, "\n");
}

static void append_cell(kn_text *text, const char *cell) {
    const bool first = kn_text_at_line_start(text);
    if (!first)
        kn_text_append(text, ",", 1);
    /* Without quotes, an empty first cell would be lost and a # would make the row a comment. */
    if (!strpbrk(cell, ",\"\r\n") && !(first && (!*cell || *cell == '#'))) {
        kn_text_append(text, cell, strlen(cell));
        return;
    }
    kn_text_append(text, "\"", 1);
    for (; *cell; cell++)
        kn_text_append(text, *cell == '"' ? "\"\"" : cell, *cell == '"' ? 2 : 1);
    kn_text_append(text, "\"", 1);
}

void kn_csv_cell(kn_text *text, const char *format, ...) {
    kn_text cell = {0};
    va_list arguments;
    va_start(arguments, format);
    kn_text_vprintf(&cell, format, arguments);
    va_end(arguments);
    append_cell(text, kn_text_string(&cell));
    text->failed |= cell.failed;
    kn_text_free(&cell);
}

void kn_csv_number(kn_text *text, double value) {
    char number[KN_NUMBER_SIZE];
    append_cell(text, kn_number_text(value, number));
}

void kn_csv_end_row(kn_text *text) {
    kn_text_append(text, "\n", 1);
}

void kn_csv_header(kn_text *text, const char *const *names) {
    for (; *names; names++)
        append_cell(text, *names);
    kn_csv_end_row(text);
}

void kn_csv_row(kn_text *text, size_t count, const double *values) {
    for (size_t i = 0; i < count; i++)
        kn_csv_number(text, values[i] + 0.0);
    kn_csv_end_row(text);
}
