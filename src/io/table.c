#include "io/table.h"

#include "io/number.h"

#include <math.h>
#include <stdlib.h>

enum { MAX_CANDIDATES = 8 };

typedef struct {
    const char *name, *cursor;
    size_t line;                   /* the number of the line before the cursor */
    char delimiter;                /* of the rows, which need not be the header's */
    size_t point_line, comma_line; /* where each decimal mark was last seen */
} reader;

/* Takes the next line that holds more than delimiters, a rule or a Markdown fence. */
static bool next_line(reader *in, kn_span *line) {
    while (*in->cursor) {
        *line = kn_next_line(&in->cursor);
        in->line++;
        if (kn_span_length(kn_span_strip(*line, KN_DELIMITERS "\"-=:`")) > 0)
            return true;
    }
    return false;
}

static kn_status read_cell(reader *in, kn_span cell, int column, double *value, kn_error *error) {
    const char *name = column == KN_TIME_COLUMN ? "t" : kn_column_names[column];
    if (cell.start == cell.end)
        return KN_FAIL(error, KN_BAD_INPUT, "%s:%zu: %s is empty; fill it in or delete the row",
                       in->name, in->line, name);
    if (!kn_number_read(cell.start, kn_span_length(cell), value))
        return KN_FAIL(error, KN_BAD_INPUT,
                       "%s:%zu: %s is '%.*s', not a number; write it without units or thousands "
                       "separators, or start the line with #",
                       in->name, in->line, name, KN_SPAN_QUOTED(cell));
    if ((column == KN_X || column == KN_TIME_COLUMN) && !isfinite(*value))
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

static kn_status read_row(reader *in, const kn_header *header, kn_span line, kn_table_row *row,
                          kn_error *error) {
    kn_cells cells = {without_remark(line), in->delimiter};
    kn_span wanted[KN_TABLE_COLUMNS] = {{0}};
    long count = 0;
    for (kn_span cell; kn_next_cell(&cells, &cell);) {
        for (int column = 0; column < KN_TABLE_COLUMNS; column++)
            if (header->cell[column] == count)
                wanted[column] = cell;
        count += count < header->width || cell.start < cell.end;
    }
    if (count != header->width)
        return KN_FAIL(
            error, KN_BAD_INPUT, "%s:%zu: %ld value%s under the %ld names of line %zu; %s",
            in->name, in->line, count, count == 1 ? "" : "s", header->width, header->line,
            count < header->width ? "complete the row if it is truncated, or start the line with #"
                                  : "name every column, and use semicolons between decimal commas");
    *row = (kn_table_row){.line = in->line};
    for (int column = 0; column < KN_TABLE_COLUMNS; column++)
        if (wanted[column].start)
            KN_TRY(read_cell(in, wanted[column], column, &row->value[column], error));
    return KN_OK;
}

/* Sets the delimiter with which the line is a row under the header, if there is one. */
static bool fits(reader *in, const kn_header *header, kn_span line) {
    for (const char *delimiter = KN_DELIMITERS; *delimiter; delimiter++) {
        reader trial = *in;
        trial.delimiter = *delimiter;
        kn_table_row row;
        if (read_row(&trial, header, line, &row, NULL) == KN_OK) {
            in->delimiter = *delimiter;
            return true;
        }
    }
    return false;
}

/* The header's delimiter if the line has it, else the likeliest that it has. */
static char likely_delimiter(const kn_header *header, kn_span line) {
    if (header->delimiter != ' ' && memchr(line.start, header->delimiter, kn_span_length(line)))
        return header->delimiter;
    const char *delimiter = KN_DELIMITERS;
    while (delimiter[1] && !memchr(line.start, *delimiter, kn_span_length(line)))
        delimiter++;
    return *delimiter;
}

/* A line of units or a second title may be passed over; one with a number in it is a
 * row gone wrong. */
static bool is_stray(const kn_header *header, kn_span line) {
    kn_cells cells = {line, likely_delimiter(header, line)};
    long index = 0;
    double value;
    for (kn_span cell; kn_next_cell(&cells, &cell); index++) {
        if (kn_number_read(cell.start, kn_span_length(cell), &value))
            return true;
        if (index == header->cell[KN_X] && kn_number_length(kn_span_strip(cell, "+-").start))
            return true;
    }
    return false;
}

/* A title may mention x and T too, so the header is the last such line that the first row fits. */
typedef struct {
    kn_header headers[MAX_CANDIDATES];
    size_t count;
    reader stray; /* at the first numbers below the last of them that fit none; line 0 if none */
    kn_span stray_text;
} search;

static const kn_header *latest(const search *found) {
    return &found->headers[(found->count - 1) % MAX_CANDIDATES];
}

static bool add_candidate(search *found, kn_span line, size_t number, const char *delimiters) {
    kn_header *slot = &found->headers[found->count % MAX_CANDIDATES];
    const bool is_header = kn_read_header(line, number, delimiters, slot);
    found->count += is_header;
    return is_header;
}

static const kn_header *fitting_header(const search *found, reader *in, kn_span line) {
    for (size_t back = 1; back <= found->count && back <= MAX_CANDIDATES; back++) {
        const kn_header *header = &found->headers[(found->count - back) % MAX_CANDIDATES];
        if (fits(in, header, line))
            return header;
    }
    return NULL;
}

static kn_status explain_no_rows(search *found, const char *name, kn_error *error) {
    if (found->count == 0)
        return KN_FAIL(error, KN_BAD_INPUT,
                       "%s: no header; put a line such as 'x,rho,u,T' above the numbers, naming x "
                       "and at least one of rho, u, T and q",
                       name);
    const kn_header *header = latest(found);
    kn_table_row row;
    if (found->stray.line)
        KN_TRY(read_row(&found->stray, header, found->stray_text, &row, error));
    return KN_FAIL(error, KN_BAD_INPUT,
                   "%s:%zu: no rows of numbers follow the header; is the file "
                   "truncated?",
                   name, header->line);
}

/* Leaves the reader after the first row, which it returns in `line`. */
static kn_status find_first_row(reader *in, kn_header *header, kn_span *line, kn_error *error) {
    search found = {0};
    while (next_line(in, line)) {
        const bool comment = kn_is_comment(*line);
        const kn_header *fitting = comment ? NULL : fitting_header(&found, in, *line);
        if (fitting && found.stray.line)
            break;
        if (fitting) {
            *header = *fitting;
            return KN_OK;
        }
        if (memmem(line->start, kn_span_length(*line), "\t\t", 2)) /* perhaps only to align */
            add_candidate(&found, *line, in->line, " ");
        if (add_candidate(&found, *line, in->line, KN_DELIMITERS)) {
            found.stray.line = 0;
        } else if (!comment && found.count && !found.stray.line &&
                   is_stray(latest(&found), *line)) {
            found.stray = *in;
            found.stray.delimiter = likely_delimiter(latest(&found), *line);
            found.stray_text = *line;
        }
    }
    return explain_no_rows(&found, in->name, error);
}

static kn_status make_room(kn_table *table, kn_error *error) {
    if (table->count & (table->count - 1)) /* the room doubles at each power of two */
        return KN_OK;
    kn_table_row *rows = realloc(table->rows, (2 * table->count + 1) * sizeof *rows);
    if (!rows)
        return KN_OUT_OF_MEMORY(error);
    table->rows = rows;
    return KN_OK;
}

kn_status kn_table_read(const char *text, const char *name, kn_table *table, kn_error *error) {
    reader in = {.name = name, .cursor = text};
    kn_span line = kn_span_of("");
    KN_TRY(find_first_row(&in, &table->header, &line, error));
    const int repeated = table->header.repeated;
    if (repeated >= 0)
        return KN_FAIL(error, KN_BAD_INPUT, "%s:%zu: two columns are headed %s; rename one%s", name,
                       table->header.line,
                       repeated == KN_TIME_COLUMN ? "time" : kn_column_names[repeated],
                       repeated == KN_T ? ", to 'time' if it is the time" : "");
    do {
        if (kn_is_comment(line))
            continue;
        KN_TRY(make_room(table, error));
        KN_TRY(read_row(&in, &table->header, line, &table->rows[table->count++], error));
    } while (next_line(&in, &line));
    return KN_OK;
}
