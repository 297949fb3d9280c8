/* Reporting and passing on failures. */
#ifndef KN_BASE_ERROR_H
#define KN_BASE_ERROR_H

#include "knudsen.h"

#define KN_PRINTF(format_index) __attribute__((format(printf, format_index, (format_index) + 1)))
#define KN_COUNT(array) (sizeof(array) / sizeof((array)[0]))

void kn_error_set(kn_error *error, const char *format, ...) KN_PRINTF(2);

/* Puts context in front of the message: "context: message". */
void kn_error_prefix(kn_error *error, const char *format, ...) KN_PRINTF(2);

/* Sets the message and yields the status: `return KN_FAIL(error, KN_BAD_INPUT, "...")`. */
#define KN_FAIL(error, status, ...) (kn_error_set(error, __VA_ARGS__), (status))

#define KN_OUT_OF_MEMORY(error)                                                                    \
    KN_FAIL(error, KN_NO_MEMORY, "out of memory; use a smaller grid or fewer threads")

/* Returns from the calling function if `call` fails. */
#define KN_TRY(call)                                                                               \
    do {                                                                                           \
        const kn_status tried = (call);                                                            \
        if (tried != KN_OK)                                                                        \
            return tried;                                                                          \
    } while (0)

#endif
