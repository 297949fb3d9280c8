/* Users' text in other languages, where it must stay text. Each function appends one line of valid
 * UTF-8: control characters become spaces, and bytes that are not UTF-8 become U+FFFD. */
#ifndef KN_OUTPUT_ESCAPE_H
#define KN_OUTPUT_ESCAPE_H

#include "base/text.h"

void escape_plain(kn_text *out, const char *text);
void escape_markdown(kn_text *out, const char *text); /* also in headings, cells and link texts */
void escape_url(kn_text *out, const char *path);      /* the target of a markdown link */
void escape_xml(kn_text *out, const char *text);      /* content or attribute */
void escape_gnuplot(kn_text *out, const char *text);  /* a string expression, with its quotes */
void escape_shell(kn_text *out, const char *text);    /* one word, quoted only if it must be */

#endif
