/* Where each quantity stands in a table. */
#ifndef KN_IO_TABLE_HEADER_H
#define KN_IO_TABLE_HEADER_H

#include "base/error.h"
#include "io/table_cells.h"
#include "io/table_names.h"

typedef struct {
    kn_cells names;
    size_t line;              /* 0 if the names are the user's own, and not the file's */
    long width;               /* cells, up to the last that has a name */
    long cell[KN_QUANTITIES]; /* where each quantity stands, or -1 */
    kn_span name[KN_QUANTITIES];
    int known;          /* the number of quantities */
    int repeated;       /* a quantity that is named twice, or -1 */
    bool t_may_be_time; /* the temperature is headed t, and stands before x */
    /* Names may carry times, as in "T @ t=0.2". The cells are then those of `time`. */
    double time, next_time; /* NaN if there is none */
} kn_header;

static inline bool kn_has(const kn_header *header, int quantity) {
    return header->cell[quantity] >= 0;
}

/* Reads the names; of those with a time, the ones at `time`, or at the earliest if that is NaN.
 * False unless they include a position and a field. */
bool kn_read_header(kn_cells names, size_t line, double time, kn_header *header);

/* Reads the user's list, such as "x,rho,-,T", where every name but - must be known. */
kn_status kn_read_column_list(const char *columns, kn_header *header, kn_error *error);

/* Whether the same quantities are there, in whatever order. */
bool kn_same_quantities(const kn_header *a, const kn_header *b);

#endif
