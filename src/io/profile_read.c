#include "io/input.h"
#include "io/profile_file.h"
#include "io/profile_notes.h"
#include "io/table_order.h"

#include <math.h>
#include <stdlib.h>

typedef struct {
    kn_header given;
    kn_table table;
    kn_field_sources sources;
    kn_ordered_row *rows;
    size_t count;
} reading;

/* A lone column t is the temperature, but if it is constant it may as well be the time. */
static kn_status check_small_t(const kn_table *table, kn_error *error) {
    if (!table->header.t_may_be_time)
        return KN_OK;
    for (size_t i = 1; i < table->count; i++)
        if (table->rows[i].value[KN_TEMPERATURE] != table->rows[0].value[KN_TEMPERATURE])
            return KN_OK;
    return KN_FAIL(error, KN_BAD_INPUT,
                   "%s:%zu: the column t is ambiguous; head it 'T' for the temperature or 'time'",
                   table->name, table->header.line);
}

static kn_status new_frame(const reading *file, const kn_ordered_row *rows, size_t count,
                           kn_profile **frame, kn_error *error) {
    kn_profile *made = *frame = calloc(1, sizeof *made);
    if (!made)
        return KN_OUT_OF_MEMORY(error);
    made->rows = count;
    made->time = file->table.timed ? rows->time : NAN;
    for (int c = 0; c < KN_COLUMNS; c++) {
        if (file->sources.quantity[c] < 0)
            continue;
        made->column[c] = calloc(count + 1, sizeof(double));
        if (!made->column[c])
            return KN_OUT_OF_MEMORY(error);
        for (size_t i = 0; i < count; i++)
            made->column[c][i] = kn_field_value(&file->sources, c, rows[i].row);
    }
    return KN_OK;
}

static kn_status split_by_time(const reading *file, kn_profile **frame, kn_error *error) {
    const kn_ordered_row *rows = file->rows;
    for (size_t first = 0, end = 0; first < file->count; first = end, frame = &(*frame)->next) {
        while (end < file->count && rows[end].time == rows[first].time)
            end++;
        KN_TRY(new_frame(file, rows + first, end - first, frame, error));
    }
    return KN_OK;
}

static kn_status build(const char *text, const char *columns, reading *file, kn_profile **profile,
                       kn_error *error) {
    kn_table *table = &file->table;
    if (columns) {
        KN_TRY(kn_read_column_list(columns, &file->given, error));
        table->given = &file->given;
    }
    if (!*text)
        return KN_FAIL(error, KN_BAD_INPUT, "%s: the file is empty; write it again", table->name);
    KN_TRY(kn_check_profile_format(text, table->name, error));
    KN_TRY(kn_table_read(text, table, error));
    KN_TRY(kn_check_complete(text, table->name, table, error));
    KN_TRY(check_small_t(table, error));
    KN_TRY(kn_find_sources(table, &file->sources, error));
    file->rows = malloc(table->count * sizeof *file->rows);
    if (!file->rows)
        return KN_OUT_OF_MEMORY(error);
    KN_TRY(kn_order_rows(table, &file->sources, file->rows, &file->count, error));
    KN_TRY(split_by_time(file, profile, error));
    return kn_read_notes(text, *profile, error);
}

kn_status kn_profile_parse_with(const char *text, const char *name, const char *columns,
                                kn_profile **profile, kn_table_summary *summary, kn_error *error) {
    reading file = {.table = {name}};
    *profile = NULL;
    const kn_status status = build(text, columns, &file, profile, error);
    if (status != KN_OK) {
        kn_profile_free(*profile);
        *profile = NULL;
    } else if (summary) {
        kn_summarise_table(&file.table, &file.sources, summary);
    }
    free(file.rows);
    free(file.table.rows);
    return status;
}

kn_status kn_profile_read_with(const char *path, const char *columns, kn_profile **profile,
                               kn_table_summary *summary, kn_error *error) {
    kn_text text = {0};
    *profile = NULL;
    kn_status status = kn_read_text(path, KN_MAX_TABLE_BYTES, &text, error);
    if (status == KN_OK)
        status =
            kn_profile_parse_with(kn_text_string(&text), path, columns, profile, summary, error);
    kn_text_free(&text);
    return status;
}

kn_status kn_profile_parse(const char *text, const char *name, kn_profile **profile,
                           kn_error *error) {
    return kn_profile_parse_with(text, name, NULL, profile, NULL, error);
}

kn_status kn_profile_read(const char *path, kn_profile **profile, kn_error *error) {
    return kn_profile_read_with(path, NULL, profile, NULL, error);
}
