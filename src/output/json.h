/* Building JSON with Jansson. Its constructors pass a failure on as NULL, and so do these. */
#ifndef KN_OUTPUT_JSON_H
#define KN_OUTPUT_JSON_H

#include "base/text.h"

#include <jansson.h>

/* null unless the value is finite. */
json_t *json_number(double value);

json_t *json_numbers(size_t count, const double *values); /* an array of those */

/* Any text, made valid UTF-8. */
json_t *json_words(const char *text);

/* Takes over the element. After a failure the array is NULL. */
void json_append(json_t **array, json_t *element);

/* The build, the processor, and the kernel that `kernel` means on it. */
json_t *json_provenance(kn_kernel kernel);

/* Appends the document to the text, and releases it. NULL fails the text. */
void json_print(json_t *root, kn_text *text);

#endif
