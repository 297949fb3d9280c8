#include "io/tecplot_records.h"

#include "io/number.h"

#include <math.h>
#include <stdlib.h>

#define GAPS " \t\n,"

static void skip_gaps(kn_table_reader *in) {
    while (kn_is_one_of(*in->cursor, GAPS "#")) {
        in->line += *in->cursor == '\n';
        in->cursor += *in->cursor == '#' ? strcspn(in->cursor, "\n") : 1;
    }
}

/* Quotes and brackets end with their line at the latest. */
static const char *word_end(const char *start) {
    if (!kn_is_one_of(*start, "\"'(["))
        return start + (*start == '=' ? 1 : strcspn(start, GAPS "=\""));
    const int closing = *start == '(' ? ')' : *start == '[' ? ']' : *start;
    const char *at = start + 1;
    while (*at && *at != '\n' && (*at != closing || at[-1] == '\\'))
        at++;
    return at + (*at == closing);
}

bool kn_tecplot_next(kn_table_reader *in, kn_span *word) {
    skip_gaps(in);
    *word = (kn_span){in->cursor, word_end(in->cursor)};
    in->cursor = word->end;
    return word->start < word->end;
}

kn_span kn_tecplot_peek(const kn_table_reader *in) {
    kn_table_reader ahead = *in;
    kn_span word;
    kn_tecplot_next(&ahead, &word);
    return word;
}

bool kn_tecplot_is_record(kn_span word) {
    static const char *const records[] = {"TITLE",        "FILETYPE",       "VARIABLES",
                                          "ZONE",         "TEXT",           "GEOMETRY",
                                          "CUSTOMLABELS", "DATASETAUXDATA", "VARAUXDATA"};
    for (size_t i = 0; i < KN_COUNT(records); i++)
        if (kn_span_is(word, records[i]))
            return true;
    return false;
}

bool kn_tecplot_is_value(kn_span word) {
    return kn_number_length(word.start + kn_is_one_of(*word.start, "+-")) > 0;
}

static size_t *size_named(kn_zone *zone, kn_span key) {
    if (kn_span_is(key, "I") || kn_span_is(key, "N") || kn_span_is(key, "NODES"))
        return &zone->size[0];
    if (kn_span_is(key, "E") || kn_span_is(key, "ELEMENTS"))
        return &zone->elements;
    return kn_span_is(key, "J") ? &zone->size[1] : kn_span_is(key, "K") ? &zone->size[2] : NULL;
}

/* False if the value makes no sense. Keys that change nothing here are passed over. */
static bool set(kn_zone *zone, kn_span key, kn_span value, size_t limit) {
    size_t *size = size_named(zone, key);
    double number = NAN;
    kn_number_read(value.start, kn_span_length(value), &number);
    if (size) {
        const bool valid = number >= 1 && number <= (double)limit && number == floor(number);
        *size = valid ? (size_t)number : 0;
        return valid;
    }
    if (kn_span_is(key, "F") || kn_span_is(key, "DATAPACKING")) {
        const bool point = kn_span_is(value, "POINT") || kn_span_is(value, "FEPOINT");
        zone->packing = point ? KN_PACKING_POINT : KN_PACKING_BLOCK;
        return point || kn_span_is(value, "BLOCK") || kn_span_is(value, "FEBLOCK");
    }
    if (kn_span_is(key, "SOLUTIONTIME"))
        return isfinite(zone->time = number);
    if (kn_span_is(key, "T") && isnan(zone->time))
        kn_stated_time(value, &zone->time);
    else if (kn_span_is(key, "VARLOCATION"))
        zone->locations = value;
    else if (kn_span_is(key, "VARSHARELIST") || kn_span_is(key, "D"))
        zone->shared = value;
    else if (kn_span_is(key, "PASSIVEVARLIST"))
        zone->passive = value;
    return true;
}

kn_status kn_tecplot_read_zone(kn_table_reader *in, size_t limit, kn_zone *zone, kn_error *error) {
    const kn_span none = kn_span_of("");
    *zone = (kn_zone){in->line, {0, 1, 1}, .time = NAN, none, none, none};
    for (;;) {
        kn_table_reader ahead = *in;
        kn_span key, equals, value;
        kn_tecplot_next(&ahead, &key);
        const bool auxiliary = kn_span_is(key, "AUXDATA");
        if (auxiliary)
            kn_tecplot_next(&ahead, &key);
        if (!kn_tecplot_next(&ahead, &equals) || *equals.start != '=' ||
            (!auxiliary && kn_tecplot_is_record(key)))
            return KN_OK;
        kn_tecplot_next(&ahead, &value);
        *in = ahead;
        if (!auxiliary && !set(zone, key, value, limit))
            return KN_FAIL(error, KN_BAD_INPUT,
                           "%s:%zu: the zone cannot have %.*s=%.*s; correct it, or write the file "
                           "again if it is truncated",
                           in->name, in->line, KN_SPAN_QUOTED(key), KN_SPAN_QUOTED(value));
    }
}

/* "1,3-5" */
static bool in_set(kn_span numbers, long variable) {
    for (const char *at = numbers.start; at < numbers.end; at++) {
        if (!kn_is_digit(*at))
            continue;
        char *end;
        const long first = strtol(at, &end, 10);
        end += strspn(end, " ");
        const long last = *end == '-' ? strtol(end + 1, &end, 10) : first;
        if (variable >= first && variable <= last)
            return true;
        at = end - 1;
    }
    return false;
}

/* Older files list plain numbers, or one word for each variable. */
static bool in_plain_list(kn_span list, long variable, kn_span *setting) {
    kn_cells words = {kn_span_strip(list, "() "), KN_ANY_GAP};
    if (kn_span_find(list, KN_DIGITS) < list.end)
        return in_set(list, variable);
    for (long index = 1; kn_next_name(&words, setting); index++)
        if (index == variable)
            return true;
    return false;
}

bool kn_tecplot_lists(kn_span list, long variable, kn_span *setting) {
    *setting = (kn_span){list.end, list.end};
    const char *open = kn_span_find(list, "[");
    if (open == list.end)
        return in_plain_list(list, variable, setting);
    while (open < list.end) {
        const char *close = kn_span_find((kn_span){open, list.end}, "]");
        const char *next = kn_span_find((kn_span){close, list.end}, "[");
        if (in_set((kn_span){open, close}, variable)) {
            *setting = kn_span_strip((kn_span){close, next}, "]=,) ");
            return true;
        }
        open = next;
    }
    return false;
}
