#include "io/profile_notes.h"

#include "base/names.h"
#include "io/number.h"
#include "io/profile_file.h"

#include <math.h>

enum { KEY_SIZE = 128, MAX_NOTES = 1000 };

const char *const kn_own_notes[] = {"format", "rows", "last_value", "time", NULL};

typedef struct {
    char key[KEY_SIZE];
    kn_span value;
} note;

/* Moves to the next note; false at the first line that begins like a number. */
static bool next_note(const char **cursor, note *found) {
    while (**cursor) {
        kn_span line = kn_span_trim(kn_next_line(cursor));
        if (kn_number_length(line.start + kn_is_one_of(*line.start, "+-")))
            return false;
        line.start += *line.start == '"'; /* from a spreadsheet */
        const char *equals = kn_span_find(line, "=");
        if (*line.start != '#' || equals == line.end)
            continue;
        kn_span_copy(kn_span_trim((kn_span){line.start + 1, equals}), found->key, KEY_SIZE);
        found->value = kn_span_trim((kn_span){equals + 1, line.end});
        return true;
    }
    return false;
}

/* The value without the empty cells that a spreadsheet adds; empty if there is no such note. */
static kn_span own_note(const char *text, int which) {
    for (note found; next_note(&text, &found);)
        if (kn_name_index(found.key, kn_own_notes) == which)
            return kn_span_strip(found.value, "\",; \t");
    return (kn_span){text, text};
}

/* NaN also where somebody else's file uses the key for words of its own. */
static double own_number(const char *text, int which) {
    const kn_span value = own_note(text, which);
    double number;
    return kn_number_read(value.start, kn_span_length(value), &number) ? number : NAN;
}

kn_status kn_check_profile_format(const char *text, const char *name, kn_error *error) {
    const double format = own_number(text, NOTE_FORMAT);
    if (format > KN_PROFILE_FORMAT)
        return KN_FAIL(error, KN_BAD_INPUT,
                       "%s: the file has format %g and knudsen %s reads up to %d; use a later "
                       "release",
                       name, format, KN_VERSION, KN_PROFILE_FORMAT);
    return KN_OK;
}

/* A cut inside the last number leaves every row in place, and no line end. */
static bool ends_inside(const char *text, kn_span number) {
    const char *end = text + strlen(text), *cell = end;
    while (cell > text && !kn_is_one_of(cell[-1], ",\n"))
        cell--;
    const size_t length = (size_t)(end - cell);
    return length > 0 && length < kn_span_length(number) && memcmp(cell, number.start, length) == 0;
}

kn_status kn_check_complete(const char *text, const char *name, const kn_table *table,
                            kn_error *error) {
    const double rows = own_number(text, NOTE_ROWS);
    if ((double)table->count < rows)
        return KN_FAIL(error, KN_BAD_INPUT,
                       "%s: truncated, with %zu of its %.15g rows; write it again, or delete the "
                       "line '# rows' if you shortened it",
                       name, table->count, rows);
    if ((double)table->count == rows && ends_inside(text, own_note(text, NOTE_LAST_VALUE)))
        return KN_FAIL(error, KN_BAD_INPUT, "%s: truncated inside its last number; write it again",
                       name);
    return KN_OK;
}

kn_status kn_read_notes(const char *text, kn_profile *profile, kn_error *error) {
    if (isnan(profile->time))
        profile->time = own_number(text, NOTE_TIME);
    for (note found; profile->note_count < MAX_NOTES && next_note(&text, &found);)
        if (kn_name_index(found.key, kn_own_notes) < 0)
            KN_TRY(kn_profile_set_note(profile, found.key, error, "%.*s",
                                       (int)kn_span_length(found.value), found.value.start));
    return KN_OK;
}
