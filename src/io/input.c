#include "io/input.h"

#include <errno.h>
#include <fcntl.h>
#include <iconv.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { CHUNK = 16384 };

/* UTF-16 or UTF-32, known by the byte-order mark or by the zeros of a first ASCII character. */
static const char *wide_encoding(const char *bytes, size_t size) {
    if (size >= 4 && !bytes[0] && !bytes[1])
        return "UTF-32BE";
    if (size >= 4 && !bytes[2] && !bytes[3])
        return "UTF-32LE";
    if (size >= 2 && (!bytes[0] || memcmp(bytes, "\xFE\xFF", 2) == 0))
        return "UTF-16BE";
    if (size >= 2 && (!bytes[1] || memcmp(bytes, "\xFF\xFE", 2) == 0))
        return "UTF-16LE";
    return NULL;
}

/* Replaces the text by the bytes in UTF-8; false if they are not in that encoding. */
static bool convert(const char *encoding, const char *bytes, size_t size, kn_text *text) {
    iconv_t converter = iconv_open("UTF-8", encoding);
    if (converter == (iconv_t)-1) { // NOLINT(performance-no-int-to-ptr): POSIX's sign of failure
        text->failed |= errno == ENOMEM;
        return false;
    }
    text->length = 0;
    kn_text_append(text, "", 0);
    char *rest = (char *)bytes;
    bool valid = true;
    while (valid && size > 0) {
        char chunk[CHUNK], *end = chunk;
        size_t room = sizeof chunk;
        valid = iconv(converter, &rest, &size, &end, &room) != (size_t)-1 || errno == E2BIG;
        kn_text_append(text, chunk, (size_t)(end - chunk));
    }
    iconv_close(converter);
    return valid;
}

/* Outside comments and titles the readers accept ASCII only, so taking a legacy code page for
 * another cannot change a number. */
static bool convert_any(const char *bytes, size_t size, kn_text *text) {
    const char *wide = wide_encoding(bytes, size);
    if (wide)
        return convert(wide, bytes, size, text);
    const size_t mark = size >= 3 && memcmp(bytes, "\xEF\xBB\xBF", 3) == 0 ? 3 : 0;
    return convert("UTF-8", bytes + mark, size - mark, text) ||
           convert("WINDOWS-1252", bytes + mark, size - mark, text) ||
           convert("ISO-8859-1", bytes + mark, size - mark, text);
}

static const struct {
    const char *from;
    char to; /* 0: nothing */
} replacements[] = {
    {"\r\r\n", '\n'}, /* Python's csv module on Windows */
    {"\r\n", '\n'},   {"\r", '\n'},    {"\f", ' '},
    {"\v", ' '},      {"\x1A", 0},                      /* DOS end of file */
    {"\uFEFF", 0},    {"\u200B", 0},                    /* byte-order mark, zero-width space */
    {"\u00A0", ' '},  {"\u202F", ' '}, {"\u2009", ' '}, /* no-break and thin spaces */
    {"\u2212", '-'},
};

/* The plain character for the one at *cursor, or 0 for none; moves the cursor past it. */
static char plain_character(const char **cursor) {
    const bool ordinary = (**cursor >= ' ' && **cursor <= '~') || **cursor == '\n';
    for (size_t i = 0; !ordinary && i < KN_COUNT(replacements); i++) {
        const size_t length = strlen(replacements[i].from);
        if (strncmp(*cursor, replacements[i].from, length) == 0) {
            *cursor += length;
            return replacements[i].to;
        }
    }
    return *(*cursor)++;
}

static void simplify(kn_text *text) {
    char *end = text->data;
    for (const char *cursor = text->data; *cursor;) {
        const char plain = plain_character(&cursor);
        if (plain)
            *end++ = plain;
    }
    *end = '\0';
    text->length = (size_t)(end - text->data);
}

static kn_status not_text(const char *name, kn_error *error) {
    return KN_FAIL(error, KN_BAD_INPUT,
                   "%s: not a text file, or a damaged one; save it as plain text in UTF-8", name);
}

/* They are invisible in an editor, and would reach the terminal through messages. */
static kn_status refuse_control_characters(const char *text, const char *name, kn_error *error) {
    for (size_t line = 1; *text; line += *text++ == '\n')
        if ((unsigned char)*text < ' ' && *text != '\n' && *text != '\t')
            return KN_FAIL(error, KN_BAD_INPUT,
                           "%s:%zu: holds the control character 0x%02X; delete it, or save the "
                           "file as plain text",
                           name, line, *text);
    return KN_OK;
}

kn_status kn_decode(const char *bytes, size_t size, const char *name, kn_text *text,
                    kn_error *error) {
    const bool converted = convert_any(bytes, size, text);
    KN_TRY(kn_text_status(text, error));
    if (!converted || strlen(text->data) != text->length)
        return not_text(name, error);
    simplify(text);
    return refuse_control_characters(text->data, name, error);
}

kn_status kn_too_large(const char *name, size_t limit, kn_error *error) {
    return KN_FAIL(error, KN_BAD_INPUT,
                   "%s: larger than the limit of %zu MiB; is it the right file?", name,
                   limit >> 20);
}

static kn_status unreadable(const char *path, kn_error *error) {
    char buffer[128];
    return KN_FAIL(error, KN_IO_ERROR, "cannot read '%s': %s", path,
                   strerror_r(errno, buffer, sizeof buffer));
}

static kn_status read_bytes(int file, const char *path, size_t limit, kn_text *bytes,
                            kn_error *error) {
    static const char zeros[8]; /* in no text of any encoding */
    struct stat about;
    const bool too_large = fstat(file, &about) == 0 && about.st_size > (off_t)limit;
    while (!too_large && bytes->length <= limit) {
        char chunk[CHUNK];
        const ssize_t count = read(file, chunk, sizeof chunk);
        if (count == 0 || bytes->failed)
            return kn_text_status(bytes, error);
        if (count < 0 && errno != EINTR)
            return unreadable(path, error);
        if (count > 0 && memmem(chunk, (size_t)count, zeros, sizeof zeros))
            return not_text(path, error);
        if (count > 0)
            kn_text_append(bytes, chunk, (size_t)count);
    }
    return kn_too_large(path, limit, error);
}

kn_status kn_read_text(const char *path, size_t limit, kn_text *text, kn_error *error) {
    const int file = open(path, O_RDONLY | O_CLOEXEC);
    if (file < 0)
        return unreadable(path, error);
    kn_text bytes = {0};
    kn_status status = read_bytes(file, path, limit, &bytes, error);
    close(file);
    if (status == KN_OK)
        status = kn_decode(kn_text_string(&bytes), bytes.length, path, text, error);
    kn_text_free(&bytes);
    return status;
}
