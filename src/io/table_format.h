/* A format of tables, and what the formats share. A new one is a file and a row in table.c. */
#ifndef KN_IO_TABLE_FORMAT_H
#define KN_IO_TABLE_FORMAT_H

#include "io/table.h"

typedef struct {
    bool (*recognises)(const char *text); /* NULL in the plain format, which takes the rest */
    kn_status (*read)(const char *text, kn_table *table, kn_error *error);
} kn_table_format;

extern const kn_table_format kn_tecplot_format, kn_dump_format, kn_plain_format;

typedef struct {
    const char *name, *cursor;
    size_t line;                   /* the number of the line before the cursor */
    char delimiter;                /* of the rows, which need not be the header's */
    size_t point_line, comma_line; /* where each decimal mark was last seen */
} kn_table_reader;

/* Takes the next line that holds more than delimiters, a rule or a Markdown fence. */
bool kn_table_next_line(kn_table_reader *in, kn_span *line);

kn_status kn_table_read_cell(kn_table_reader *in, kn_span cell, int quantity, double *value,
                             kn_error *error);

/* Reads the line just taken. */
kn_status kn_table_read_row(kn_table_reader *in, const kn_header *header, kn_span line,
                            kn_table_row *row, kn_error *error);

/* For a format that knows where its names are: reads them, or the user's in their place, as the
 * table's header. */
kn_status kn_table_name_columns(kn_table *table, kn_cells names, size_t line, kn_error *error);

/* The refusal of names that include no position or no field. */
kn_status kn_table_refuse_names(const kn_table *table, kn_span names, size_t line, kn_error *error);

/* Adds a row. Unless the table has a column of times, it takes `time` if that is not NaN. */
kn_status kn_table_add(kn_table *table, kn_table_row row, double time, kn_error *error);

#endif
