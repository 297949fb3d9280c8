/* What the fuzz targets share. Besides crashes and leaks, they look for broken promises. */
#ifndef VERIFY_FUZZ_FUZZ_H
#define VERIFY_FUZZ_FUZZ_H

#include "base/text.h"

#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static inline void require(bool holds, const char *promise) {
    if (holds)
        return;
    fprintf(stderr, "broken promise: %s\n", promise);
    abort();
}

/* True on success. A failure must come with one line that holds no control characters. */
static inline bool succeeded(kn_status status, const kn_error *error) {
    if (status == KN_OK)
        return true;
    require(status == KN_BAD_INPUT && *error->message, "bad input is refused as such");
    for (const char *at = error->message; *at; at++)
        require((unsigned char)*at >= ' ' || *at == '\t', "a message is one printable line");
    return false;
}

#endif
