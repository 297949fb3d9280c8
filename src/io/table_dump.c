/* The dumps of SPARTA: for each step, sections that begin with "ITEM:". */
#include "io/number.h"
#include "io/table_format.h"

#include <math.h>

typedef struct {
    kn_table_reader in;
    kn_table *table;
    double time, cells; /* of this step; NaN if it does not say */
} dump;

static bool skip_words(kn_span *line, const char *words) {
    const size_t length = strlen(words);
    if (kn_span_length(*line) < length || memcmp(line->start, words, length) != 0)
        return false;
    *line = kn_span_trim((kn_span){line->start + length, line->end});
    return true;
}

/* Takes the next line that is no comment. */
static bool next_line(kn_table_reader *in, kn_span *line) {
    while (kn_table_next_line(in, line)) {
        *line = kn_span_trim(*line);
        if (!kn_is_comment(*line))
            return true;
    }
    return false;
}

/* The same within a section. */
static bool next_in_section(kn_table_reader *in, kn_span *line) {
    kn_table_reader ahead = *in;
    if (!next_line(&ahead, line) || skip_words(line, "ITEM:"))
        return false;
    *in = ahead;
    return true;
}

static bool is_dump(const char *text) {
    kn_span line;
    return next_line(&(kn_table_reader){.cursor = text}, &line) && skip_words(&line, "ITEM:");
}

static kn_status read_number(dump *file, double *value, kn_error *error) {
    kn_span line;
    if (next_in_section(&file->in, &line) &&
        kn_number_read(line.start, kn_span_length(line), value) && isfinite(*value))
        return KN_OK;
    return KN_FAIL(error, KN_BAD_INPUT, "%s:%zu: the item lacks its number; is the file truncated?",
                   file->in.name, file->in.line);
}

/* A step without a time takes the place of those before it. */
static kn_status read_cells(dump *file, kn_span names, kn_error *error) {
    kn_table *table = file->table;
    const kn_header before = table->header;
    KN_TRY(kn_table_name_columns(table, (kn_cells){names, ' '}, file->in.line, error));
    if (table->count && (isnan(file->time) || !kn_same_quantities(&before, &table->header))) {
        table->count = 0;
        table->timed = false;
        table->steps_skipped++;
    }
    const size_t first = table->count;
    for (kn_span line; next_in_section(&file->in, &line);) {
        kn_table_row row;
        KN_TRY(kn_table_read_row(&file->in, &table->header, line, &row, error));
        KN_TRY(kn_table_add(table, row, file->time, error));
    }
    if ((double)(table->count - first) < file->cells)
        return KN_FAIL(error, KN_BAD_INPUT,
                       "%s:%zu: truncated, with %zu of the step's %.15g rows; write it again",
                       table->name, file->in.line, table->count - first, file->cells);
    file->time = file->cells = NAN;
    return KN_OK;
}

static kn_status read_dump(const char *text, kn_table *table, kn_error *error) {
    dump file = {{table->name, text, .delimiter = ' '}, table, NAN, NAN};
    for (kn_span item; next_line(&file.in, &item);) {
        if (!skip_words(&item, "ITEM:"))
            continue;
        if (kn_span_is(item, "TIME"))
            KN_TRY(read_number(&file, &file.time, error));
        else if (skip_words(&item, "NUMBER OF"))
            KN_TRY(read_number(&file, &file.cells, error));
        else if (skip_words(&item, "CELLS") || skip_words(&item, "GRID CELLS"))
            KN_TRY(read_cells(&file, item, error));
    }
    if (table->count == 0 || !isnan(file.cells))
        return KN_FAIL(error, KN_BAD_INPUT,
                       "%s:%zu: the last step has no rows under 'ITEM: CELLS'; use a whole dump of "
                       "the grid, not one of particles or surfaces",
                       table->name, file.in.line);
    return KN_OK;
}

const kn_table_format kn_dump_format = {is_dump, read_dump};
