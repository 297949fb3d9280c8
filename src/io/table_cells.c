#include "io/table_cells.h"

#include "io/number.h"

#include <math.h>

#define COMMENT_MARKS "#%!/"

enum { LONGEST_NAME = 200 };

bool kn_next_cell(kn_cells *cells, kn_span *cell) {
    if (!cells->rest.start)
        return false;
    const bool by_blanks = cells->delimiter == ' ';
    const char *at = cells->rest.start, *end = cells->rest.end;
    while (at < end && (*at == ' ' || (by_blanks && *at == '\t')))
        at++;
    if (by_blanks && at == end)
        return false;
    const char *start = at;
    for (bool quoted = false; at < end; at++) {
        if (*at == '"' && *start == '"')
            quoted = !quoted;
        else if (!quoted && (*at == cells->delimiter || (by_blanks && *at == '\t')))
            break;
    }
    *cell = kn_span_strip((kn_span){start, at}, " \t\"'");
    cells->rest.start = at < end ? at + 1 : NULL;
    return true;
}

/* The end of the word at `at`: the first gap outside quotes and brackets. */
static const char *word_end(const char *at, const char *end, const char *gaps) {
    for (; at < end && !kn_is_one_of(*at, gaps); at++) {
        if (!kn_is_one_of(*at, "\"(["))
            continue;
        const char *closing = *at == '"' ? "\"" : *at == '(' ? ")" : "]";
        const kn_span inside = {at + 1, end - at > LONGEST_NAME ? at + LONGEST_NAME : end};
        const char *close = kn_span_find(inside, closing);
        if (close < inside.end && *at == '"')
            return close + 1;
        if (close < inside.end)
            at = close;
    }
    return at;
}

/* "2:", "(2)" or "[2]=". */
static bool is_column_number(kn_span word) {
    const kn_span digits = kn_span_strip(word, "()[]:=");
    return digits.end < word.end && digits.start < digits.end &&
           kn_span_length(kn_span_strip(digits, KN_DIGITS)) == 0;
}

/* A unit, and the time or parameters after @, belong to the name before them. */
static bool continues(kn_span name, kn_span word, char delimiter, bool numbered) {
    if (is_column_number(name))
        return numbered;
    const char *bracket = kn_span_find(word, "])");
    const bool is_numbered =
        is_column_number((kn_span){word.start, bracket + (bracket < word.end)});
    if (kn_is_one_of(*word.start, "([") && name.end[-1] != '"')
        return !(numbered && is_numbered);
    const bool qualified = memchr(name.start, '@', kn_span_length(name));
    if (*word.start == '@' || (qualified && kn_is_one_of(name.end[-1], "@,:")))
        return true;
    return delimiter == KN_WIDE_GAP && word.start == name.end + 1 && *name.end == ' ' &&
           !qualified && !kn_is_one_of(name.end[-1], ")]\"");
}

bool kn_next_name(kn_cells *names, kn_span *name) {
    const char delimiter = names->delimiter;
    if (delimiter != ' ' && delimiter != KN_WIDE_GAP && delimiter != KN_ANY_GAP)
        return kn_next_cell(names, name);
    const char *gaps = delimiter == KN_ANY_GAP ? " \t\n," : " \t", *end = names->rest.end;
    const char *start = kn_span_strip(names->rest, gaps).start;
    if (start == end)
        return false;
    kn_span whole = {start, word_end(start, end, gaps)};
    const bool numbered = kn_is_one_of(*start, "([" KN_DIGITS);
    while (kn_span_length(whole) < LONGEST_NAME) {
        const char *next = kn_span_strip((kn_span){whole.end, end}, gaps).start;
        const kn_span word = {next, word_end(next, end, gaps)};
        if (next == end || !continues(whole, word, delimiter, numbered))
            break;
        whole.end = word.end;
    }
    names->rest.start = whole.end;
    *name = kn_span_strip(whole, " \t\"'");
    return true;
}

/* #N/A, #DIV/0!, #VALUE! or #NAME?, in any language: a value that is lost, and no comment. */
static bool is_spreadsheet_error(kn_span line) {
    const kn_span word = {line.start, kn_span_find(line, KN_DELIMITERS "\"")};
    if (kn_span_length(word) < 3 || *word.start != '#')
        return false;
    return kn_is_one_of(word.end[-1], "!?") || strncmp(word.start, "#N/", 3) == 0 ||
           strncmp(word.start, "#NV", 3) == 0;
}

bool kn_is_comment(kn_span line) {
    line = kn_span_strip(line, " \t\"");
    return line.start < line.end && kn_is_one_of(*line.start, COMMENT_MARKS) &&
           !is_spreadsheet_error(line);
}

kn_span kn_without_comment_marks(kn_span line) {
    if (kn_is_comment(line))
        while (line.start < line.end && kn_is_one_of(*line.start, COMMENT_MARKS " \t"))
            line.start++;
    return line;
}

/* The letters that the text begins with. */
static kn_span first_word(kn_span text) {
    kn_span word = {text.start, text.start};
    while (word.end < text.end && kn_is_one_of(*word.end, KN_LETTERS "_"))
        word.end++;
    return word;
}

/* Reads "= 0.2" or ": 0.2 s". Another word after the number, unless it is the next key, shows a
 * date or a unit that is not converted. */
static bool read_time(kn_span rest, double *time) {
    rest = kn_span_trim(rest);
    if (rest.start == rest.end || !kn_is_one_of(*rest.start++, "=:"))
        return false;
    rest = kn_span_trim(rest);
    const size_t length = kn_number_length(rest.start);
    const bool has_comma = length < kn_span_length(rest) && rest.start[length] == ',' &&
                           kn_is_digit(rest.start[length + 1]);
    const size_t whole =
        has_comma ? length + 1 + kn_number_length(rest.start + length + 1) : length;
    if (whole > kn_span_length(rest) || !kn_number_read(rest.start, whole, time) ||
        !isfinite(*time))
        return false;
    rest = kn_span_trim((kn_span){rest.start + whole, rest.end});
    const kn_span word = first_word(rest), after = kn_span_trim((kn_span){word.end, rest.end});
    if (word.start == word.end)
        return rest.start == rest.end || kn_is_one_of(*rest.start, ",;.()\"");
    return kn_span_is(word, "s") || kn_span_is(word, "sec") || kn_span_is(word, "seconds") ||
           (after.start < after.end && kn_is_one_of(*after.start, "=:"));
}

/* After "at", "@", a comma or another key's value; not in "CPU time" or "end time". */
static bool introduces_time(kn_span before) {
    const size_t length = kn_span_length(before);
    return kn_is_one_of(before.end[-1], "@,;:(" KN_DIGITS) ||
           (length >= 2 && kn_span_is((kn_span){before.end - 2, before.end}, "at") &&
            (length == 2 || before.end[-3] == ' '));
}

kn_time_statement kn_stated_time(kn_span words, double *time) {
    words = kn_span_strip(words, " \t\"" COMMENT_MARKS);
    for (const char *at = words.start; at < words.end; at++) {
        const kn_span key = first_word((kn_span){at, words.end});
        const bool by_name = kn_span_is(key, "time");
        double value;
        if ((by_name || (kn_span_length(key) == 1 && *at == 't')) &&
            read_time((kn_span){key.end, words.end}, &value)) {
            const kn_span before = kn_span_trim((kn_span){words.start, at});
            const bool in_passing = before.start < before.end;
            /* Prose about t = 0 describes the problem, not the table. */
            const bool initial = !by_name && value == 0 && in_passing && before.end[-1] == 't';
            if (!in_passing || (introduces_time(before) && !initial)) {
                *time = value;
                return in_passing ? KN_TIME_IN_PASSING : by_name ? KN_TIME_BY_NAME : KN_TIME_AS_T;
            }
        }
        at += key.end > at ? kn_span_length(key) - 1 : 0;
    }
    return KN_NO_TIME;
}
