/* From the quantities of a table, in up to three dimensions, to the columns of a planar profile. */
#ifndef KN_IO_TABLE_FIELDS_H
#define KN_IO_TABLE_FIELDS_H

#include "io/profile_file.h"
#include "io/table.h"

typedef struct {
    int axis;                 /* along which the rows lie: 0, 1 or 2 */
    int quantity[KN_COLUMNS]; /* where each column comes from, or KN_UNUSED */
} kn_field_sources;

/* Fails if none of the table's fields belongs in a profile along its rows. */
kn_status kn_find_sources(const kn_table *table, kn_field_sources *sources, kn_error *error);

/* A column's value in a row: a momentum is divided by the density, and a cell gives its centre. */
double kn_field_value(const kn_field_sources *sources, kn_column column, const kn_table_row *row);

void kn_summarise_table(const kn_table *table, const kn_field_sources *sources,
                        kn_table_summary *summary);

#endif
