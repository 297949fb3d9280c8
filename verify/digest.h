/* A hash (FNV-1a) that tells whether a text has changed. Stored files hold its values. */
#ifndef VERIFY_DIGEST_H
#define VERIFY_DIGEST_H

#include "base/text.h"

#include <inttypes.h>

#define EMPTY_DIGEST UINT64_C(0xcbf29ce484222325)

enum { DIGEST_SIZE = 17 };

static inline uint64_t digest_add(uint64_t digest, const char *bytes, size_t size) {
    for (size_t i = 0; i < size; i++)
        digest = (digest ^ (unsigned char)bytes[i]) * 0x100000001b3;
    return digest;
}

static inline void digest_format(uint64_t digest, char text[DIGEST_SIZE]) {
    kn_format(text, DIGEST_SIZE, "%016" PRIx64, digest);
}

#endif
