/* Reading text however it was saved. */
#ifndef KN_IO_INPUT_H
#define KN_IO_INPUT_H

#include "base/text.h"

/* Turns UTF-8, UTF-16, UTF-32 or Windows-1252 into UTF-8 with \n for every kind of line end, and
 * with plain spaces and minus signs for the typographic ones. `name` stands for the bytes in
 * messages. The caller frees the text, also on failure. */
kn_status kn_decode(const char *bytes, size_t size, const char *name, kn_text *text,
                    kn_error *error);

/* The same from a file or pipe of at most `limit` bytes. */
kn_status kn_read_text(const char *path, size_t limit, kn_text *text, kn_error *error);

/* The refusal of a text past its limit. */
kn_status kn_too_large(const char *name, size_t limit, kn_error *error);

#endif
