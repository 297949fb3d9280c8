/* Putting a table's rows in order of time and x. */
#ifndef KN_IO_TABLE_ORDER_H
#define KN_IO_TABLE_ORDER_H

#include "io/table_fields.h"

typedef struct {
    const kn_table_row *row;
    double time, x;
    int side; /* the rows beside it in the file lie only to its left: -1; only to its right: 1 */
} kn_ordered_row;

/* Fills `rows`, which has room for the table's, and counts them. A row that repeats another, as
 * across a planar flow in a wider mesh, is left out. Two that differ at one x must be the sides of
 * a jump, and come out with the left one first. */
kn_status kn_order_rows(const kn_table *table, const kn_field_sources *sources,
                        kn_ordered_row *rows, size_t *count, kn_error *error);

#endif
