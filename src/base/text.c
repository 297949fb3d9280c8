#include "base/text.h"

#include <locale.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

int kn_vformat(char *buffer, size_t size, const char *format, va_list arguments) {
    /* uselocale acts on this thread only; given no locale it changes nothing. */
    locale_t plain = newlocale(LC_ALL_MASK, "C", (locale_t)0);
    locale_t previous = uselocale(plain);
    const int length = vsnprintf(buffer, size, format, arguments);
    uselocale(previous);
    if (plain)
        freelocale(plain);
    return length;
}

int kn_format(char *buffer, size_t size, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    const int length = kn_vformat(buffer, size, format, arguments);
    va_end(arguments);
    return length;
}

/* Makes room for `extra` more bytes and the terminator. */
static bool reserve(kn_text *text, size_t extra) {
    const size_t needed = text->length + extra + 1;
    if (text->failed || (text->data && needed <= text->capacity))
        return !text->failed;
    char *grown = realloc(text->data, 2 * needed);
    if (!grown) {
        text->failed = true;
        return false;
    }
    text->data = grown;
    text->capacity = 2 * needed;
    return true;
}

kn_percentage kn_percent(double share) {
    kn_percentage said = {"over 1000 %"};
    if (!(share > 10))
        kn_format(said.text, sizeof said.text, share < 0.1 ? "%.2g %%" : "%.0f %%", 100 * share);
    return said;
}

void kn_text_append(kn_text *text, const char *bytes, size_t length) {
    if (!reserve(text, length))
        return;
    memcpy(text->data + text->length, bytes, length);
    text->length += length;
    text->data[text->length] = '\0';
}

void kn_text_vprintf(kn_text *text, const char *format, va_list given) {
    size_t room = 256; /* enough for most lines, which are then formatted only once */
    while (reserve(text, room)) {
        va_list arguments;
        va_copy(arguments, given);
        const int length = kn_vformat(text->data + text->length, room + 1, format, arguments);
        va_end(arguments);
        if (length < 0) {
            text->failed = true;
        } else if ((size_t)length <= room) {
            text->length += (size_t)length;
            return;
        } else {
            room = (size_t)length;
        }
    }
}

void kn_text_printf(kn_text *text, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    kn_text_vprintf(text, format, arguments);
    va_end(arguments);
}

bool kn_text_at_line_start(const kn_text *text) {
    return text->length == 0 || text->data[text->length - 1] == '\n';
}

const char *kn_text_string(const kn_text *text) {
    return text->data ? text->data : "";
}

kn_status kn_text_status(const kn_text *text, kn_error *error) {
    return text->failed ? KN_OUT_OF_MEMORY(error) : KN_OK;
}

void kn_text_free(kn_text *text) {
    free(text->data);
    *text = (kn_text){0};
}
