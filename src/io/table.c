#include "io/number.h"
#include "io/table_format.h"

#include <math.h>
#include <stdlib.h>

bool kn_table_next_line(kn_table_reader *in, kn_span *line) {
    while (*in->cursor) {
        *line = kn_next_line(&in->cursor);
        in->line++;
        if (kn_span_length(kn_span_strip(*line, KN_DELIMITERS "\"-=:`")) > 0)
            return true;
    }
    return false;
}

kn_status kn_table_read_cell(kn_table_reader *in, kn_span cell, int quantity, double *value,
                             kn_error *error) {
    const char *name = kn_quantity_name(quantity);
    if (cell.start == cell.end)
        return KN_FAIL(error, KN_BAD_INPUT, "%s:%zu: %s is empty; fill it in or delete the row",
                       in->name, in->line, name);
    if (!kn_number_read(cell.start, kn_span_length(cell), value))
        return KN_FAIL(error, KN_BAD_INPUT,
                       "%s:%zu: %s is '%.*s', not a number; write it without units or thousands "
                       "separators, or start the line with #",
                       in->name, in->line, name, KN_SPAN_QUOTED(cell));
    if (quantity < KN_DENSITY && !isfinite(*value))
        return KN_FAIL(error, KN_BAD_INPUT, "%s:%zu: %s is not finite; delete the row", in->name,
                       in->line, name);
    const char *mark = kn_span_find(cell, ".,");
    if (mark < cell.end)
        *(*mark == '.' ? &in->point_line : &in->comma_line) = in->line;
    if (in->point_line && in->comma_line)
        return KN_FAIL(error, KN_BAD_INPUT,
                       "%s:%zu: '%.*s' is ambiguous, as numbers have a point on line %zu and a "
                       "comma on line %zu; use one decimal mark and no thousands separators",
                       in->name, in->line, KN_SPAN_QUOTED(cell), in->point_line, in->comma_line);
    return KN_OK;
}

static kn_span without_remark(kn_span line) {
    for (const char *at = line.start; at + 1 < line.end; at++)
        if (*at == ' ' && kn_is_one_of(at[1], "#!") && strchr(" \n", at[2]) &&
            !memchr(line.start, '"', (size_t)(at - line.start)))
            return (kn_span){line.start, at};
    return line;
}

static kn_status refuse_width(const kn_table_reader *in, const kn_header *header, long count,
                              kn_error *error) {
    const char *plural = count == 1 ? "" : "s";
    if (!header->line)
        return KN_FAIL(
            error, KN_BAD_INPUT,
            "%s:%zu: %ld value%s for the %ld columns '%.*s'; name every column, with - for one to "
            "skip, or start the line with #",
            in->name, in->line, count, plural, header->width, KN_SPAN_QUOTED(header->names.rest));
    return KN_FAIL(error, KN_BAD_INPUT, "%s:%zu: %ld value%s under the %ld names of line %zu; %s",
                   in->name, in->line, count, plural, header->width, header->line,
                   count < header->width
                       ? "complete the row if it is truncated, or start the line with #"
                       : "name every column, and use semicolons between decimal commas");
}

/* A coordinate across the rows may be left empty. It is then NaN, and refused only if it is used.
 */
static bool is_blank_coordinate(const kn_header *header, int quantity, kn_span cell) {
    return cell.start == cell.end && quantity > KN_POSITION && quantity <= KN_DISTANCE &&
           kn_has(header, KN_POSITION);
}

kn_status kn_table_read_row(kn_table_reader *in, const kn_header *header, kn_span line,
                            kn_table_row *row, kn_error *error) {
    kn_cells cells = {without_remark(line), in->delimiter};
    kn_span wanted[KN_QUANTITIES] = {{0}};
    long count = 0;
    for (kn_span cell; kn_next_cell(&cells, &cell);) {
        for (int quantity = 0; quantity < KN_QUANTITIES; quantity++)
            if (header->cell[quantity] == count)
                wanted[quantity] = cell;
        count += count < header->width || cell.start < cell.end;
    }
    if (count != header->width)
        return refuse_width(in, header, count, error);
    *row = (kn_table_row){.line = in->line};
    for (int quantity = 0; quantity < KN_QUANTITIES; quantity++)
        if (wanted[quantity].start && is_blank_coordinate(header, quantity, wanted[quantity]))
            row->value[quantity] = NAN;
        else if (wanted[quantity].start)
            KN_TRY(
                kn_table_read_cell(in, wanted[quantity], quantity, &row->value[quantity], error));
    return KN_OK;
}

kn_status kn_table_refuse_names(const kn_table *table, kn_span names, size_t line,
                                kn_error *error) {
    names = kn_span_strip(names, " \t\n");
    names.end = kn_span_find(names, "\n");
    return KN_FAIL(error, KN_BAD_INPUT,
                   "%s:%zu: the names '%.*s' do not include x and one of rho, u, T, p and q; say "
                   "which column is which, as in --columns x,rho,-,T",
                   table->name, line, KN_SPAN_QUOTED(names));
}

kn_status kn_table_name_columns(kn_table *table, kn_cells names, size_t line, kn_error *error) {
    const bool usable = kn_read_header(names, line, NAN, &table->header);
    if (!table->given)
        return usable ? KN_OK : kn_table_refuse_names(table, names.rest, line, error);
    const long width = table->header.width;
    table->header = *table->given;
    if (width != table->header.width)
        return KN_FAIL(error, KN_BAD_INPUT,
                       "%s:%zu: the file has %ld columns and '%.*s' names %ld; name every column, "
                       "with - for one to skip",
                       table->name, line, width, KN_SPAN_QUOTED(table->header.names.rest),
                       table->header.width);
    return KN_OK;
}

kn_status kn_table_add(kn_table *table, kn_table_row row, double time, kn_error *error) {
    if (table->count == table->room) {
        kn_table_row *rows = realloc(table->rows, (2 * table->room + 1) * sizeof *rows);
        if (!rows)
            return KN_OUT_OF_MEMORY(error);
        table->rows = rows;
        table->room = 2 * table->room + 1;
    }
    const bool has_column = kn_has(&table->header, KN_TIME);
    if (!has_column && !isnan(time))
        row.value[KN_TIME] = time;
    table->timed |= has_column || !isnan(time);
    table->rows[table->count++] = row;
    return KN_OK;
}

static const kn_table_format *format_of(const char *text) {
    static const kn_table_format *const formats[] = {&kn_tecplot_format, &kn_dump_format};
    for (size_t i = 0; i < KN_COUNT(formats); i++)
        if (formats[i]->recognises(text))
            return formats[i];
    return &kn_plain_format;
}

kn_status kn_table_read(const char *text, kn_table *table, kn_error *error) {
    KN_TRY(format_of(text)->read(text, table, error));
    const int repeated = table->header.repeated;
    if (table->count == 0)
        return KN_FAIL(error, KN_BAD_INPUT, "%s: no rows of numbers; is the file truncated?",
                       table->name);
    if (repeated >= 0)
        return KN_FAIL(error, KN_BAD_INPUT, "%s:%zu: two columns are headed %s; rename one%s",
                       table->name, table->header.line, kn_quantity_name(repeated),
                       repeated == KN_TEMPERATURE ? ", to 'time' if it is the time" : "");
    return KN_OK;
}
