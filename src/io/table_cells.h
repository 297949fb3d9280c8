/* The lines of a table: cells, names, comments and the times that they state. */
#ifndef KN_IO_TABLE_CELLS_H
#define KN_IO_TABLE_CELLS_H

#include "io/span.h"

/* In the order of trial; a space stands for any run of blanks. */
#define KN_DELIMITERS "\t;,| "

/* Two more that separate names only: a tab or two blanks, so that a name may have several words;
 * and any run of blanks, commas and line ends. */
enum { KN_WIDE_GAP = 'W', KN_ANY_GAP = 'A' };

typedef struct {
    kn_span rest; /* start is NULL after the last cell */
    char delimiter;
} kn_cells;

/* Takes the next cell, without blanks and quotes round it; false if there is none. */
bool kn_next_cell(kn_cells *cells, kn_span *cell);

/* The same for a header, where "2: rho (kg / m^3) @ t=0.2" is one name even between blanks. */
bool kn_next_name(kn_cells *names, kn_span *name);

bool kn_is_comment(kn_span line);
kn_span kn_without_comment_marks(kn_span line);

/* How plainly words give a table's time: not, as in "solution at t = 0.2", "t = 0.2" or
 * "time = 0.2". */
typedef enum { KN_NO_TIME, KN_TIME_IN_PASSING, KN_TIME_AS_T, KN_TIME_BY_NAME } kn_time_statement;

/* Sets `time` unless it returns KN_NO_TIME. */
kn_time_statement kn_stated_time(kn_span words, double *time);

#endif
