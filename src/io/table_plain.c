/* Rows of numbers under a line of names: CSV and its kin, as spreadsheets, ParaView, OpenFOAM,
 * Athena++, AMReX and COMSOL write them. */
#include "io/number.h"
#include "io/table_format.h"

#include <math.h>

enum { MAX_CANDIDATES = 16 };

/* Sets the delimiter with which the line is a row under the header, if there is one. */
static bool fits(kn_table_reader *in, const kn_header *header, kn_span line) {
    for (const char *delimiter = KN_DELIMITERS; *delimiter; delimiter++) {
        kn_table_reader trial = *in;
        trial.delimiter = *delimiter;
        kn_table_row row;
        if (kn_table_read_row(&trial, header, line, &row, NULL) == KN_OK) {
            in->delimiter = *delimiter;
            return true;
        }
    }
    return false;
}

/* The header's delimiter if the line has it, else the likeliest that it has. */
static char likely_delimiter(const kn_header *header, kn_span line) {
    const char own = header->names.delimiter;
    if (header->line && kn_is_one_of(own, "\t;,|") && memchr(line.start, own, kn_span_length(line)))
        return own;
    const char *delimiter = KN_DELIMITERS;
    while (delimiter[1] && !memchr(line.start, *delimiter, kn_span_length(line)))
        delimiter++;
    return *delimiter;
}

static bool starts_with_number(kn_span text) {
    text = kn_span_strip(text, " \t\"|+-");
    return text.start < text.end && kn_number_length(text.start) > 0;
}

/* A line of units or a second title may be passed over; one with a number in it is a row gone
 * wrong. Without a header to mark their end, titles may hold numbers too, but not begin with one.
 */
static bool is_stray(const kn_header *header, kn_span line) {
    if (!header->line)
        return starts_with_number(line);
    kn_cells cells = {line, likely_delimiter(header, line)};
    long index = 0;
    double value;
    for (kn_span cell; kn_next_cell(&cells, &cell); index++)
        if (kn_number_read(cell.start, kn_span_length(cell), &value) ||
            (index == header->cell[KN_POSITION] && starts_with_number(cell)))
            return true;
    return false;
}

/* The lines above the first row. A title may mention x and T too, and names may be separated in
 * several ways, so the first row decides among the candidates for the header. */
typedef struct {
    kn_header headers[MAX_CANDIDATES];
    bool commented[MAX_CANDIDATES];
    size_t count;
    kn_table_reader stray; /* at the first numbers below the last that fit none; line 0 if none */
    kn_span stray_text;
    kn_span words; /* the last line above any numbers */
    size_t words_line;
    bool has_numbers;
    kn_time_statement statement;
    double time;
} preamble;

static const kn_header *latest(const preamble *above) {
    return &above->headers[(above->count - 1) % MAX_CANDIDATES];
}

/* Reads the names with the one of the delimiters that makes most of them known. */
static bool read_names(kn_span names, size_t line, const char *delimiters, kn_header *header) {
    int most = 0;
    for (const char *delimiter = delimiters; *delimiter; delimiter++) {
        kn_header trial;
        if (kn_read_header((kn_cells){names, *delimiter}, line, NAN, &trial) &&
            trial.known > most) {
            most = trial.known;
            *header = trial;
        }
    }
    return most > 0;
}

/* What follows a label such as "Columns:"; nothing if there is none. */
static kn_span after_label(kn_span names) {
    const char *mark = kn_span_strip(names, KN_LETTERS " ").start;
    const bool labelled = names.end - mark > 1 && kn_is_one_of(*mark, ":=") && mark[1] == ' ';
    return (kn_span){labelled ? mark + 1 : names.end, names.end};
}

static bool add_candidates(preamble *above, kn_span line, size_t number) {
    const kn_span names = kn_without_comment_marks(line);
    const struct {
        kn_span names;
        const char *delimiters;
    } readings[] = {{after_label(names), KN_DELIMITERS},
                    {names, (const char[]){KN_WIDE_GAP, '\0'}},
                    {names, " "},
                    {names, KN_DELIMITERS}};
    const size_t before = above->count;
    for (size_t i = 0; i < KN_COUNT(readings); i++) {
        const size_t slot = above->count % MAX_CANDIDATES;
        if (read_names(readings[i].names, number, readings[i].delimiters, &above->headers[slot])) {
            above->commented[slot] = kn_is_comment(line);
            above->count++;
        }
    }
    return above->count > before;
}

/* The last that the line fits, unless that is a comment and an earlier one knows more names. */
static const kn_header *fitting_header(const preamble *above, kn_table_reader *in, kn_span line) {
    const kn_header *best = NULL;
    for (size_t back = 1; back <= above->count && back <= MAX_CANDIDATES; back++) {
        const size_t slot = (above->count - back) % MAX_CANDIDATES;
        const kn_header *header = &above->headers[slot];
        if ((!best || header->known > best->known) && fits(in, header, line)) {
            best = header;
            if (!above->commented[slot])
                break;
        }
    }
    return best;
}

static kn_status explain_no_rows(preamble *above, const kn_table *table, kn_error *error) {
    if (above->count == 0 && above->words_line && above->has_numbers)
        return kn_table_refuse_names(table, above->words, above->words_line, error);
    if (above->count == 0)
        return KN_FAIL(error, KN_BAD_INPUT,
                       "%s: no header; put a line such as 'x,rho,u,T' above the numbers, or name "
                       "the columns, as in --columns x,rho,-,T",
                       table->name);
    const kn_header *header = latest(above);
    kn_table_row row;
    if (above->stray.line)
        KN_TRY(kn_table_read_row(&above->stray, header, above->stray_text, &row, error));
    if (!header->line)
        return KN_FAIL(error, KN_BAD_INPUT, "%s: no rows of numbers; is it the right file?",
                       table->name);
    if (above->has_numbers)
        return KN_FAIL(error, KN_BAD_INPUT,
                       "%s:%zu: no row has one value under each of the %ld names; name every "
                       "column, and separate all values in one way",
                       table->name, header->line, header->width);
    return KN_FAIL(error, KN_BAD_INPUT,
                   "%s:%zu: no rows of numbers follow the header; is the file truncated?",
                   table->name, header->line);
}

/* Keeps the plainest statement of the time, and the line that looks most like a header. */
static void take_note(preamble *above, kn_span line, size_t number) {
    double time = NAN;
    const kn_time_statement statement = kn_stated_time(line, &time);
    if (statement > above->statement) {
        above->statement = statement;
        above->time = time;
    }
    above->has_numbers |= starts_with_number(line);
    if (!above->has_numbers) {
        above->words = kn_without_comment_marks(line);
        above->words_line = kn_span_find(line, ".=") < line.end && kn_is_comment(line) ? 0 : number;
    }
}

/* Leaves the reader after the first row, which it returns in `line`. */
static kn_status find_first_row(kn_table_reader *in, kn_table *table, kn_span *line, double *time,
                                kn_error *error) {
    preamble above = {.count = table->given != NULL, .time = NAN};
    if (table->given)
        above.headers[0] = *table->given;
    while (kn_table_next_line(in, line)) {
        const bool comment = kn_is_comment(*line);
        const kn_header *fitting = comment ? NULL : fitting_header(&above, in, *line);
        if (fitting && above.stray.line)
            break;
        if (fitting) {
            table->header = *fitting;
            *time = above.time;
            return KN_OK;
        }
        take_note(&above, *line, in->line);
        /* Every name of a position has one of these letters, and rows of numbers seldom do. */
        const bool may_name = !table->given && kn_span_find(*line, "xXyYzZsScC") < line->end;
        if (may_name && add_candidates(&above, *line, in->line)) {
            above.stray.line = 0;
        } else if (!comment && above.count && !above.stray.line &&
                   is_stray(latest(&above), *line)) {
            above.stray = *in;
            above.stray.delimiter = likely_delimiter(latest(&above), *line);
            above.stray_text = *line;
        }
    }
    return explain_no_rows(&above, table, error);
}

/* Between the rows, as in files that were appended to: the header again, or a new time. */
static bool begins_zone(kn_span line, size_t number, kn_header *header, double *time) {
    kn_header again;
    const kn_cells names = {kn_without_comment_marks(line), header->names.delimiter};
    if (kn_read_header(names, number, header->time, &again) && again.width == header->width &&
        again.repeated < 0 && kn_same_quantities(&again, header)) {
        *header = header->line ? again : *header;
        return true;
    }
    return !isnan(*time) && isnan(header->time) && kn_stated_time(line, time);
}

static kn_status read_rows(kn_table_reader in, kn_span line, kn_header header, double time,
                           kn_table *table, kn_error *error) {
    size_t zone = 0;
    do {
        const bool comment = kn_is_comment(line);
        kn_table_row row;
        const kn_status status =
            comment ? KN_BAD_INPUT : kn_table_read_row(&in, &header, line, &row, error);
        if (status == KN_OK) {
            row.zone = zone;
            KN_TRY(kn_table_add(table, row, time, error));
        } else if (begins_zone(line, in.line, &header, &time)) {
            zone++;
        } else if (!comment) {
            return status;
        }
    } while (kn_table_next_line(&in, &line));
    return KN_OK;
}

/* Where the names carry times, the rows are read once for each. */
static kn_status read_plain(const char *text, kn_table *table, kn_error *error) {
    kn_table_reader in = {.name = table->name, .cursor = text};
    kn_span line = kn_span_of("");
    double time = NAN;
    KN_TRY(find_first_row(&in, table, &line, &time, error));
    kn_header header = table->header;
    KN_TRY(read_rows(in, line, header, isnan(header.time) ? time : header.time, table, error));
    while (!isnan(header.next_time)) {
        kn_read_header(header.names, header.line, header.next_time, &header);
        if (!kn_same_quantities(&header, &table->header) || header.repeated >= 0)
            return KN_FAIL(error, KN_BAD_INPUT,
                           "%s:%zu: t = %g has other columns than t = %g; export the same "
                           "expressions once at each time",
                           table->name, header.line, header.time, table->header.time);
        KN_TRY(read_rows(in, line, header, header.time, table, error));
    }
    return KN_OK;
}

const kn_table_format kn_plain_format = {NULL, read_plain};
