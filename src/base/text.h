/* Building text. Numbers are written with a decimal point whatever the host program's locale. */
#ifndef KN_BASE_TEXT_H
#define KN_BASE_TEXT_H

#include "base/error.h"

#include <stdarg.h>
#include <stdbool.h>

/* vsnprintf and snprintf in the C locale. */
int kn_vformat(char *buffer, size_t size, const char *format, va_list arguments);
int kn_format(char *buffer, size_t size, const char *format, ...) KN_PRINTF(3);

/* A share for a message: "0.42 %", "130 %" or "over 1000 %". Print kn_percent(share).text. */
typedef struct {
    char text[24];
} kn_percentage;

kn_percentage kn_percent(double share);

/* A growing string; start from {0}. A failed allocation is remembered, so check once, at the end,
 * with kn_text_status. */
typedef struct {
    char *data;
    size_t length, capacity;
    bool failed;
} kn_text;

void kn_text_append(kn_text *text, const char *bytes, size_t length);
void kn_text_printf(kn_text *text, const char *format, ...) KN_PRINTF(2);
void kn_text_vprintf(kn_text *text, const char *format, va_list given);
bool kn_text_at_line_start(const kn_text *text);
const char *kn_text_string(const kn_text *text); /* never NULL */
kn_status kn_text_status(const kn_text *text, kn_error *error);
void kn_text_free(kn_text *text);

#endif
