#include "output/escape.h"

#include <string.h>

#define ALPHANUMERIC "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789"

/* The length of the UTF-8 character at `text`, or 0 if there is none that XML would accept. */
static size_t character_length(const char *text) {
    static const unsigned smallest[] = {0, 0, 0x80, 0x800, 0x10000};
    const unsigned char *byte = (const unsigned char *)text;
    if (byte[0] < 0x80)
        return 1;
    if (byte[0] < 0xC0 || byte[0] > 0xF4)
        return 0;
    const size_t length = byte[0] < 0xE0 ? 2 : byte[0] < 0xF0 ? 3 : 4;
    unsigned code = byte[0] & (0x7FU >> length);
    for (size_t i = 1; i < length; i++) {
        if ((byte[i] & 0xC0) != 0x80)
            return 0;
        code = code << 6 | (byte[i] & 0x3FU);
    }
    const bool reserved = (code >= 0xD800 && code <= 0xDFFF) || code == 0xFFFE || code == 0xFFFF;
    return code < smallest[length] || code > 0x10FFFF || reserved ? 0 : length;
}

/* Copies the text, printing each of the `special` characters through `format`. */
static void escape(kn_text *out, const char *text, const char *special, const char *format) {
    while (*text) {
        const size_t length = character_length(text);
        if (length == 0)
            kn_text_printf(out, "\xEF\xBF\xBD");
        else if ((unsigned char)*text < ' ' || *text == 0x7F)
            kn_text_printf(out, " ");
        else if (strchr(special, *text))
            kn_text_printf(out, format, *text);
        else
            kn_text_append(out, text, length);
        text += length ? length : 1;
    }
}

void escape_plain(kn_text *out, const char *text) {
    escape(out, text, "", "%c");
}

void escape_markdown(kn_text *out, const char *text) {
    escape(out, text, "\\`*_[]<>|#&$~", "\\%c");
}

void escape_url(kn_text *out, const char *path) {
    for (; *path; path++)
        kn_text_printf(out, strchr(ALPHANUMERIC "-._/", *path) ? "%c" : "%%%02X",
                       (unsigned char)*path);
}

void escape_xml(kn_text *out, const char *text) {
    escape(out, text, "<>&\"'", "&#%d;");
}

/* Only single quotes keep gnuplot from running `commands`. An apostrophe is spliced in as a string
 * of its own, because gnuplot misreads a doubled one at the start of a string. */
void escape_gnuplot(kn_text *out, const char *text) {
    kn_text_printf(out, "'");
    escape(out, text, "'", "'.\"%c\".'");
    kn_text_printf(out, "'");
}

void escape_shell(kn_text *out, const char *text) {
    const char *quote = *text && !text[strspn(text, ALPHANUMERIC "-._/")] ? "" : "'";
    kn_text_printf(out, "%s", quote);
    escape(out, text, "'", "'\\%c'");
    kn_text_printf(out, "%s", quote);
}
