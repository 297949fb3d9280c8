#include "io/input.h"
#include "io/profile_file.h"
#include "io/profile_notes.h"

#include <math.h>
#include <stdlib.h>

static int by_time_and_x(const void *first, const void *second) {
    const kn_table_row *a = first, *b = second;
    const int column = a->value[KN_TIME_COLUMN] != b->value[KN_TIME_COLUMN] ? KN_TIME_COLUMN : KN_X;
    if (a->value[column] != b->value[column])
        return a->value[column] < b->value[column] ? -1 : 1;
    return (a->line > b->line) - (a->line < b->line);
}

/* One value in every row is what a time would look like. */
static kn_status check_small_t(const kn_table *table, const char *name, kn_error *error) {
    if (!table->header.t_may_be_time)
        return KN_OK;
    for (size_t i = 1; i < table->count; i++)
        if (table->rows[i].value[KN_T] != table->rows[0].value[KN_T])
            return KN_OK;
    return KN_FAIL(error, KN_BAD_INPUT,
                   "%s:%zu: the column t is ambiguous; head it 'T' for the temperature or 'time'",
                   name, table->header.line);
}

static kn_status sort_rows(kn_table *table, const char *name, kn_error *error) {
    qsort(table->rows, table->count, sizeof *table->rows, by_time_and_x);
    for (size_t i = 1; i < table->count; i++) {
        const kn_table_row *row = &table->rows[i], *before = row - 1;
        if (row->value[KN_X] == before->value[KN_X] &&
            row->value[KN_TIME_COLUMN] == before->value[KN_TIME_COLUMN])
            return KN_FAIL(error, KN_BAD_INPUT,
                           "%s:%zu: x = %.15g is also on line %zu; keep one row for each x, print "
                           "more digits, or tell times apart by a column 'time'",
                           name, row->line, row->value[KN_X], before->line);
    }
    return KN_OK;
}

static kn_status new_frame(const kn_header *header, const kn_table_row *rows, size_t count,
                           kn_profile **frame, kn_error *error) {
    KN_TRY(kn_profile_new(count, frame, error));
    kn_profile *made = *frame;
    KN_TRY(kn_profile_add_shear(made, error));
    made->time = header->cell[KN_TIME_COLUMN] >= 0 ? rows->value[KN_TIME_COLUMN] : NAN;
    for (int c = 0; c < KN_COLUMNS; c++) {
        for (size_t i = 0; i < count; i++)
            made->column[c][i] = rows[i].value[c];
        if (header->cell[c] < 0) {
            free(made->column[c]);
            made->column[c] = NULL;
        }
    }
    return KN_OK;
}

static kn_status split_by_time(const kn_table *table, kn_profile **frame, kn_error *error) {
    const kn_table_row *rows = table->rows;
    for (size_t first = 0, end = 0; first < table->count; first = end, frame = &(*frame)->next) {
        while (end < table->count &&
               rows[end].value[KN_TIME_COLUMN] == rows[first].value[KN_TIME_COLUMN])
            end++;
        KN_TRY(new_frame(&table->header, rows + first, end - first, frame, error));
    }
    return KN_OK;
}

static kn_status build(const char *text, const char *name, kn_table *table, kn_profile **profile,
                       kn_error *error) {
    KN_TRY(kn_check_profile_format(text, name, error));
    KN_TRY(kn_table_read(text, name, table, error));
    KN_TRY(kn_check_complete(text, name, table, error));
    KN_TRY(check_small_t(table, name, error));
    KN_TRY(sort_rows(table, name, error));
    KN_TRY(split_by_time(table, profile, error));
    return kn_read_notes(text, *profile, error);
}

kn_status kn_profile_parse(const char *text, const char *name, kn_profile **profile,
                           kn_error *error) {
    kn_table table = {0};
    *profile = NULL;
    const kn_status status =
        *text ? build(text, name, &table, profile, error)
              : KN_FAIL(error, KN_BAD_INPUT, "%s: the file is empty; write it again", name);
    free(table.rows);
    if (status != KN_OK) {
        kn_profile_free(*profile);
        *profile = NULL;
    }
    return status;
}

kn_status kn_profile_read(const char *path, kn_profile **profile, kn_error *error) {
    kn_text text = {0};
    *profile = NULL;
    kn_status status = kn_read_text(path, KN_MAX_TABLE_BYTES, &text, error);
    if (status == KN_OK)
        status = kn_profile_parse(kn_text_string(&text), path, profile, error);
    kn_text_free(&text);
    return status;
}
