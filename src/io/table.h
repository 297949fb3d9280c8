/* Finding the numbers in a table, as people and other codes save it. */
#ifndef KN_IO_TABLE_H
#define KN_IO_TABLE_H

#include "io/table_header.h"

typedef struct {
    double value[KN_QUANTITIES]; /* 0 where the header lacks one */
    size_t line;
    size_t zone; /* of the file, counted from 0 */
} kn_table_row;

typedef struct {
    const char *name;       /* of the file, for messages */
    const kn_header *given; /* the user's names for its columns, or NULL */
    kn_header header;
    bool timed;           /* the rows have times, from a column or from the text round them */
    size_t steps_skipped; /* earlier steps that have no times to tell them apart */
    size_t count, room;
    kn_table_row *rows; /* in the file's order; the caller frees them, also on failure */
} kn_table;

/* Reads decoded text into a table that is zero but for `name` and `given`. It has at least one
 * row, with finite times; a position is finite, or NaN if left empty beside an x. */
kn_status kn_table_read(const char *text, kn_table *table, kn_error *error);

#endif
