/* A stretch of somebody else's text. */
#ifndef KN_IO_SPAN_H
#define KN_IO_SPAN_H

#include <stdbool.h>
#include <string.h>

#define KN_DIGITS "0123456789"
#define KN_LETTERS "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ"

typedef struct {
    const char *start, *end;
} kn_span;

/* The two arguments of "%.*s", cut short enough for a message. */
#define KN_SPAN_QUOTED(span)                                                                       \
    (int)(kn_span_length(span) < 60 ? kn_span_length(span) : 60), (span).start

static inline bool kn_is_one_of(char symbol, const char *set) {
    return symbol && strchr(set, symbol);
}

static inline kn_span kn_span_of(const char *text) {
    return (kn_span){text, text + strlen(text)};
}

static inline size_t kn_span_length(kn_span span) {
    return (size_t)(span.end - span.start);
}

/* Of ASCII, whatever the locale. */
static inline char kn_lower_case(char symbol) {
    return (char)(symbol >= 'A' && symbol <= 'Z' ? symbol - 'A' + 'a' : symbol);
}

/* Whether it is that word, in any letter case. */
static inline bool kn_span_is(kn_span span, const char *word) {
    for (; span.start < span.end; span.start++, word++)
        if (kn_lower_case(*span.start) != kn_lower_case(*word))
            return false;
    return !*word;
}

/* Without the characters of `set` at either end. */
static inline kn_span kn_span_strip(kn_span span, const char *set) {
    while (span.start < span.end && kn_is_one_of(*span.start, set))
        span.start++;
    while (span.start < span.end && kn_is_one_of(span.end[-1], set))
        span.end--;
    return span;
}

static inline kn_span kn_span_trim(kn_span span) {
    return kn_span_strip(span, " \t");
}

/* The first character that is in `set`, or the span's end. */
static inline const char *kn_span_find(kn_span span, const char *set) {
    while (span.start < span.end && !kn_is_one_of(*span.start, set))
        span.start++;
    return span.start;
}

/* Copies as much as fits, and a terminator. Returns `buffer`. */
static inline char *kn_span_copy(kn_span span, char *buffer, size_t size) {
    const size_t length = kn_span_length(span) < size ? kn_span_length(span) : size - 1;
    memcpy(buffer, span.start, length);
    buffer[length] = '\0';
    return buffer;
}

/* The line at *cursor without its line end; moves the cursor to the next one. */
static inline kn_span kn_next_line(const char **cursor) {
    const kn_span line = {*cursor, *cursor + strcspn(*cursor, "\n")};
    *cursor = line.end + (*line.end != '\0');
    return line;
}

/* Takes the text up to the next comma outside brackets, blanks included. False after the last item,
 * which leaves list->start NULL. */
static inline bool kn_next_item(kn_span *list, kn_span *item) {
    if (!list->start)
        return false;
    const char *end = list->start;
    for (int depth = 0; end < list->end && (depth > 0 || *end != ','); end++)
        depth += (*end == '(') - (*end == ')');
    *item = (kn_span){list->start, end};
    list->start = end < list->end ? end + 1 : NULL;
    return true;
}

#endif
