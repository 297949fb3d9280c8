#include "base/error.h"

#include "base/text.h"

void kn_error_set(kn_error *error, const char *format, ...) {
    if (!error)
        return;
    va_list arguments;
    va_start(arguments, format);
    kn_vformat(error->message, sizeof error->message, format, arguments);
    va_end(arguments);
}

void kn_error_prefix(kn_error *error, const char *format, ...) {
    if (!error)
        return;
    const kn_error inner = *error;
    char context[sizeof inner.message];
    va_list arguments;
    va_start(arguments, format);
    kn_vformat(context, sizeof context, format, arguments);
    va_end(arguments);
    kn_error_set(error, "%s: %s", context, inner.message);
}
