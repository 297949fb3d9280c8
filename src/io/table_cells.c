#include "io/table_cells.h"

#include "base/names.h"

#define COMMENT_MARKS "#%!/"

bool kn_next_cell(kn_cells *cells, kn_span *cell) {
    if (!cells->rest.start)
        return false;
    const bool by_blanks = cells->delimiter == ' ';
    const char *at = cells->rest.start, *end = cells->rest.end;
    while (at < end && (*at == ' ' || (by_blanks && *at == '\t')))
        at++;
    if (by_blanks && at == end)
        return false;
    const char *start = at;
    for (bool quoted = false; at < end; at++) {
        if (*at == '"' && *start == '"')
            quoted = !quoted;
        else if (!quoted && (*at == cells->delimiter || (by_blanks && *at == '\t')))
            break;
    }
    *cell = kn_span_strip((kn_span){start, at}, " \t\"'");
    cells->rest.start = at < end ? at + 1 : NULL;
    return true;
}

/* #N/A, #DIV/0!, #VALUE! or #NAME?, in any language: a value that is lost, and no comment. */
static bool is_spreadsheet_error(kn_span line) {
    const kn_span word = {line.start, kn_span_find(line, KN_DELIMITERS "\"")};
    if (kn_span_length(word) < 3 || *word.start != '#')
        return false;
    return kn_is_one_of(word.end[-1], "!?") || strncmp(word.start, "#N/", 3) == 0 ||
           strncmp(word.start, "#NV", 3) == 0;
}

bool kn_is_comment(kn_span line) {
    line = kn_span_strip(line, " \t\"");
    return line.start < line.end && kn_is_one_of(*line.start, COMMENT_MARKS) &&
           !is_spreadsheet_error(line);
}

/* The column that a name stands for, or -1. A unit in brackets may follow the name. */
static int column_named(kn_span cell) {
    static const char *const names[KN_TABLE_COLUMNS][5] = {
        [KN_X] = {"x", "position"},
        [KN_RHO] = {"rho", "density", "\u03C1"},
        [KN_U] = {"u", "velocity"},
        [KN_T] = {"T", "temperature"},
        [KN_Q] = {"q", "heat flux", "heat_flux"},
        [KN_W] = {"w"},
        [KN_P_XY] = {"p_xy"},
        [KN_Q_Y] = {"q_y"},
        [KN_TIME_COLUMN] = {"time"},
    };
    char name[32];
    kn_span_copy(kn_span_trim((kn_span){cell.start, kn_span_find(cell, "([")}), name, sizeof name);
    for (int column = 0; column < KN_TABLE_COLUMNS; column++)
        if (kn_name_index(name, names[column]) >= 0)
            return column;
    return -1;
}

static void place(kn_header *header, int column, long index) {
    if (header->cell[column] >= 0)
        header->repeated = column;
    header->cell[column] = index;
}

/* A small t is the time beside a temperature; alone, it is a T in lower case. */
static void place_small_t(kn_header *header, long index) {
    const bool is_time = header->cell[KN_T] >= 0;
    place(header, is_time ? KN_TIME_COLUMN : KN_T, index);
    header->t_may_be_time = !is_time && index < header->cell[KN_X];
}

/* Returns the number of columns that it knows. */
static int split_header(kn_span line, char delimiter, kn_header *header) {
    *header = (kn_header){.delimiter = delimiter, .repeated = -1};
    for (int column = 0; column < KN_TABLE_COLUMNS; column++)
        header->cell[column] = -1;
    kn_cells cells = {line, delimiter};
    long index = 0, small_t = -1;
    int known = 0;
    for (kn_span cell; kn_next_cell(&cells, &cell);) {
        if (delimiter == ' ' && index > 0 && kn_is_one_of(*cell.start, "(["))
            continue; /* the unit of the name before */
        const int column = column_named(cell);
        const bool is_small_t = column == KN_T && *cell.start == 't' &&
                                (kn_span_length(cell) == 1 || kn_is_one_of(cell.start[1], " (["));
        if (is_small_t && small_t < 0)
            small_t = index;
        else if (column >= 0)
            place(header, is_small_t ? KN_T : column, index);
        known += column >= 0 && column != KN_TIME_COLUMN;
        index++;
        header->width = cell.start < cell.end ? index : header->width;
    }
    if (small_t >= 0 && header->repeated < 0)
        place_small_t(header, small_t);
    return header->cell[KN_X] >= 0 ? known : 0;
}

bool kn_read_header(kn_span line, size_t number, const char *delimiters, kn_header *header) {
    if (kn_is_comment(line))
        while (line.start < line.end && kn_is_one_of(*line.start, COMMENT_MARKS " \t"))
            line.start++;
    int most = 1;
    for (const char *delimiter = delimiters; *delimiter; delimiter++) {
        kn_header trial;
        const int known = split_header(line, *delimiter, &trial);
        if (known > most) {
            most = known;
            *header = trial;
            header->line = number;
        }
    }
    return most > 1;
}
