/* Writing a markdown table, a cell at a time. A cell at the start of a line begins a row. */
#ifndef OUTPUT_MARKDOWN_TABLE_H
#define OUTPUT_MARKDOWN_TABLE_H

#include "base/text.h"

/* The header and its rule, from titles such as "Check|>Value|Result": > aligns a column right. */
void markdown_header(kn_text *text, const char *titles);

/* A cell of formatted markdown. */
void markdown_cell(kn_text *text, const char *format, ...) KN_PRINTF(2);

/* A cell of anybody's words, which stay plain text. */
void markdown_text_cell(kn_text *text, const char *words);

/* A cell with a link to a path, or to "#anchor". Both stay plain text. */
void markdown_link_cell(kn_text *text, const char *words, const char *target);

void markdown_empty_cell(kn_text *text);
void markdown_end_row(kn_text *text);

#endif
