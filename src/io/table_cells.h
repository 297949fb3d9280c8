/* The lines of a table: cells, comments and column names. */
#ifndef KN_IO_TABLE_CELLS_H
#define KN_IO_TABLE_CELLS_H

#include "io/span.h"
#include "problem/profile.h"

/* In the order of trial; a space stands for any run of blanks. */
#define KN_DELIMITERS "\t;,| "

/* The columns of a table are those of a profile, and the time. */
enum { KN_TIME_COLUMN = KN_COLUMNS, KN_TABLE_COLUMNS };

typedef struct {
    kn_span rest; /* start is NULL after the last cell */
    char delimiter;
} kn_cells;

/* Takes the next cell, without blanks and quotes round it; false if there is none. */
bool kn_next_cell(kn_cells *cells, kn_span *cell);

bool kn_is_comment(kn_span line);

typedef struct {
    size_t line;
    char delimiter;
    long width;                  /* cells, up to the last that has a name */
    long cell[KN_TABLE_COLUMNS]; /* where each column stands, or -1 */
    int repeated;                /* a column that is named twice, or -1 */
    bool t_may_be_time;          /* the temperature is headed t, and stands before x */
} kn_header;

/* Reads a line, which may be a comment, as a header; false unless it names x and a field. */
bool kn_read_header(kn_span line, size_t number, const char *delimiters, kn_header *header);

#endif
