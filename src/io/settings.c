/* inih splits long lines, takes an indented key for a continuation and keeps an inline #. So it is
 * fed the head of each line only, "[section]" or "key =", and the value is taken from the text. */
#include "io/settings.h"

#include "io/number.h"
#include "io/span.h"

#include <ini.h>
#include <stdlib.h>

typedef struct {
    kn_settings *settings;
    const char *cursor; /* the next line */
    int line;           /* the number of the last line that was taken */
    size_t indent;      /* of that line */
    kn_span value;      /* what follows its head */
    bool opens_section;
    const char *section; /* NULL before the first, and in an unknown one */
    kn_status status;
    kn_error *error;
} reader;

static bool starts_comment(kn_span text) {
    return text.start == text.end || kn_is_one_of(*text.start, ";#");
}

/* A ; that touches a value and is followed by a number is a mistyped list, and is kept to be
 * refused: "1/32; 1/64". */
static kn_span without_comment(kn_span text) {
    const char *mark = kn_span_find(text, ";#");
    const bool in_list = mark > text.start && *mark == ';' && !kn_is_one_of(mark[-1], " \t") &&
                         kn_is_digit(mark[1 + strspn(mark + 1, " \t")]);
    return kn_span_trim((kn_span){text.start, in_list ? text.end : mark});
}

/* In a title, only a ; after a blank or a # between blanks starts a comment: "Run #3; hot". */
static kn_span title_without_comment(kn_span text) {
    for (const char *at = text.start; at + 1 < text.end; at++)
        if (kn_is_one_of(*at, " \t") && (at[1] == ';' || (at[1] == '#' && strchr(" \t\n", at[2]))))
            return kn_span_trim((kn_span){text.start, at});
    return kn_span_trim(text);
}

/* Quotes round the whole value are dropped, and protect what is between them. */
static kn_span bare_value(kn_span text, kn_key key) {
    const kn_span trimmed = kn_span_trim(text);
    if (kn_is_one_of(*trimmed.start, "\"'")) {
        const kn_span inside = {trimmed.start + 1, trimmed.end};
        const char *close = memchr(inside.start, *trimmed.start, kn_span_length(inside));
        if (close && starts_comment(kn_span_trim((kn_span){close + 1, trimmed.end})))
            return (kn_span){inside.start, close};
    }
    return key == CASE_TITLE ? title_without_comment(text) : without_comment(text);
}

/* "[section]", "key = value" or "key: value", as against a piece of a formula. */
static bool has_head(kn_span line) {
    const char *mark = kn_span_find(line, "=:[?()<>!;#");
    if (mark == line.end || (mark == line.start) != (*mark == '['))
        return false;
    return kn_is_one_of(*mark, ":[") || (*mark == '=' && mark[1] != '=');
}

/* A value goes on in the lines below that are indented further, or that follow a backslash. */
static void gather_value(reader *in, kn_key key, kn_text *value) {
    for (kn_span piece = bare_value(in->value, key);;) {
        const bool backslash = piece.end > piece.start && piece.end[-1] == '\\';
        kn_text_append(value, piece.start, kn_span_length(piece) - backslash);
        const char *cursor = in->cursor;
        const kn_span line = kn_next_line(&cursor), text = kn_span_trim(line);
        const bool indented = strspn(line.start, " \t") > in->indent;
        if (starts_comment(text) || has_head(text) || !(indented || backslash))
            return;
        in->cursor = cursor;
        in->line++;
        piece = bare_value(text, key);
        if (value->length > 0)
            kn_text_append(value, " ", 1);
    }
}

static kn_status take_section(reader *in, const char *word, kn_error *error) {
    char trimmed[64];
    kn_span_copy(kn_span_trim(kn_span_of(word)), trimmed, sizeof trimmed);
    in->section = NULL;
    KN_TRY(kn_find_section(trimmed, &in->section, error));
    for (size_t key = 0; key < KEY_COUNT; key++) {
        int *first = &in->settings->section_line[key];
        if (strcmp(kn_keys[key].section, in->section) != 0)
            continue;
        if (*first)
            return KN_FAIL(error, KN_BAD_INPUT,
                           "[%s] is repeated; merge it with the one on line %d", in->section,
                           *first);
        *first = in->line;
    }
    if (!starts_comment(kn_span_trim(in->value)))
        return KN_FAIL(error, KN_BAD_INPUT, "[%s] must stand alone on its line", in->section);
    return KN_OK;
}

static kn_status take_key(reader *in, const char *word, kn_error *error) {
    if (!in->section)
        return KN_FAIL(error, KN_BAD_INPUT, "'%s' stands before any section; start with [case]",
                       word);
    kn_key key;
    KN_TRY(kn_find_key(in->section, word, &key, error));
    kn_settings *settings = in->settings;
    if (settings->line[key])
        return KN_FAIL(error, KN_BAD_INPUT, "[%s] %s: repeated; keep this one or that on line %d",
                       in->section, kn_keys[key].name, settings->line[key]);
    settings->line[key] = in->line;
    kn_text value = {0};
    gather_value(in, key, &value);
    settings->value[key] = value.data;
    if (value.length == 0 && !value.failed)
        return KN_FAIL(error, KN_BAD_INPUT, "[%s] %s: no value; give one or remove the line",
                       in->section, kn_keys[key].name);
    return kn_text_status(&value, error);
}

static void record(reader *in, int line, kn_status status, const kn_error *cause) {
    if (status == KN_OK || in->status != KN_OK)
        return;
    in->status = KN_FAIL(in->error, status, "%s:%d: %s", in->settings->file, line, cause->message);
}

static int handle(void *context, const char *section, const char *name, const char *no_value) {
    (void)no_value;
    reader *in = context;
    const int line = in->line;
    kn_error cause;
    record(in, line, *name ? take_key(in, name, &cause) : take_section(in, section, &cause),
           &cause);
    return 1;
}

/* Where the head of a line ends, or NULL if it has none of at most `room` bytes. */
static const char *end_of_head(kn_span text, size_t room) {
    const char *mark = kn_span_find(text, *text.start == '[' ? "];#" : "=:;#");
    if (mark == text.start || starts_comment((kn_span){mark, text.end}))
        return NULL;
    return (size_t)(mark - text.start) < room ? mark + 1 : NULL;
}

static char *feed(char *buffer, int size, void *context) {
    reader *in = context;
    if (in->opens_section) { /* inih reports keys only, so a nameless one announces the section */
        in->opens_section = false;
        return kn_span_copy(kn_span_of("="), buffer, (size_t)size);
    }
    while (*in->cursor) {
        const kn_span line = kn_next_line(&in->cursor), text = kn_span_trim(line);
        in->line++;
        if (starts_comment(text))
            continue;
        const char *end = end_of_head(text, (size_t)size / 4);
        if (end) {
            in->indent = (size_t)(text.start - line.start);
            in->value = (kn_span){end, text.end};
            in->opens_section = *text.start == '[';
            return kn_span_copy((kn_span){text.start, end}, buffer, (size_t)size);
        }
        kn_error cause;
        kn_error_set(&cause, "expected [section], key = value or a ; comment, not '%.*s'",
                     KN_SPAN_QUOTED(text));
        record(in, in->line, KN_BAD_INPUT, &cause);
    }
    return NULL;
}

kn_status kn_settings_read(const char *text, const char *file, kn_settings *settings,
                           kn_error *error) {
    settings->file = strdup(file);
    reader in = {.settings = settings, .cursor = text, .error = error};
    if (!settings->file || ini_parse_stream(feed, &in, handle, &in) < 0)
        return KN_OUT_OF_MEMORY(error);
    return in.status;
}

void kn_settings_free(kn_settings *settings) {
    for (size_t key = 0; key < KEY_COUNT; key++)
        free(settings->value[key]);
    free(settings->file);
}

void kn_setting_origin(const kn_settings *settings, kn_key key, kn_text *origin) {
    const int line = settings->line[key] ? settings->line[key] : settings->section_line[key];
    kn_text_printf(origin, "%s", settings->file);
    if (line)
        kn_text_printf(origin, ":%d", line);
    kn_text_printf(origin, ": [%s] %s", kn_keys[key].section, kn_keys[key].name);
}

kn_status kn_setting_blame(const kn_settings *settings, kn_key key, kn_status status,
                           kn_error *error) {
    if (status == KN_OK)
        return KN_OK;
    kn_text origin = {0};
    kn_setting_origin(settings, key, &origin);
    kn_error_prefix(error, "%s", kn_text_string(&origin));
    kn_text_free(&origin);
    return status;
}
