/* Writing CSV, a cell at a time. A cell at the start of a line begins a row. */
#ifndef KN_IO_CSV_H
#define KN_IO_CSV_H

#include "base/text.h"

/* A line "# key = value" above the header. Line ends within either become spaces. */
void kn_csv_note(kn_text *text, const char *key, const char *value);

/* A formatted cell, in quotes if it holds a comma, a quote or a line end. */
void kn_csv_cell(kn_text *text, const char *format, ...) KN_PRINTF(2);

/* A cell that reads back to the same double. */
void kn_csv_number(kn_text *text, double value);

void kn_csv_end_row(kn_text *text);

/* Each appends cells and ends the row: names up to a NULL, or numbers, with -0 written as 0. */
void kn_csv_header(kn_text *text, const char *const *names);
void kn_csv_row(kn_text *text, size_t count, const double *values);

#endif
