#include "base/warnings.h"

#include "base/text.h"

void kn_warn(kn_warnings *warnings, kn_warning_kind kind, const char *format, ...) {
    for (size_t i = 0; i < warnings->count; i++)
        if (warnings->kind[i] == kind)
            return;
    kn_error *line = &warnings->line[warnings->count];
    warnings->kind[warnings->count++] = kind;
    va_list arguments;
    va_start(arguments, format);
    kn_vformat(line->message, sizeof line->message, format, arguments);
    va_end(arguments);
}
