/* Finding the numbers in a table as people save it. */
#ifndef KN_IO_TABLE_H
#define KN_IO_TABLE_H

#include "io/table_cells.h"

typedef struct {
    double value[KN_TABLE_COLUMNS]; /* 0 in a column that the header lacks */
    size_t line;
} kn_table_row;

typedef struct {
    kn_header header;
    size_t count;
    kn_table_row *rows; /* in the file's order; the caller frees them, also on failure */
} kn_table;

/* Reads decoded text into a zeroed table. It has at least one row, with finite x and time. */
kn_status kn_table_read(const char *text, const char *name, kn_table *table, kn_error *error);

#endif
