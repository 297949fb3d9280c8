/* Tecplot's ASCII format: VARIABLES, then zones of values by POINT or by BLOCK. */
#include "io/number.h"
#include "io/tecplot_records.h"

#include <math.h>
#include <stdlib.h>

/* The values of one quantity, kept after their zone because later ones may share them. */
typedef struct {
    double *value;
    size_t count;
    size_t zone;  /* where they were read, counted from 1 */
    bool centred; /* in cells, not at nodes */
} variable;

typedef struct {
    kn_table_reader in;
    kn_table *table;
    size_t limit; /* of all zones' nodes: the length of the text, so that a typo takes no memory */
    size_t zones;
    kn_zone zone;
    variable of[KN_QUANTITIES];
    kn_span value; /* "3*1.5" stands for three values */
    double repeats;
} tecplot;

static size_t cells_along(const kn_zone *zone, int axis) {
    return zone->size[axis] > 1 ? zone->size[axis] - 1 : 1;
}

static size_t count_of(const kn_zone *zone, bool centred) {
    return centred ? cells_along(zone, 0) * cells_along(zone, 1) * cells_along(zone, 2)
                   : zone->size[0] * zone->size[1] * zone->size[2];
}

static bool next_value(tecplot *file) {
    if (--file->repeats >= 1)
        return true;
    const kn_span next = kn_tecplot_peek(&file->in);
    if (kn_tecplot_is_record(next) || !kn_tecplot_next(&file->in, &file->value))
        return false;
    const char *star = kn_span_find(file->value, "*");
    double count = 1;
    if (star < file->value.end && kn_is_digit(*next.start) &&
        kn_number_read(next.start, (size_t)(star - next.start), &count))
        file->value.start = star + 1;
    file->repeats = fmin(count, (double)file->limit);
    return true;
}

/* The values ahead, up to the next record or the end of their first line. */
static size_t count_values(tecplot file, bool first_line) {
    size_t count = 0, line = 0;
    for (; count <= file.limit && next_value(&file); count++) {
        if (first_line && count && file.in.line != line)
            break;
        line = file.in.line;
    }
    return count;
}

static int quantity_at(const kn_header *header, long column) {
    for (int quantity = 0; quantity < KN_QUANTITIES; quantity++)
        if (header->cell[quantity] == column)
            return quantity;
    return KN_UNUSED;
}

static kn_status refuse_zone(const tecplot *file, const char *cause, kn_error *error) {
    return KN_FAIL(error, KN_BAD_INPUT, "%s:%zu: the zone %s", file->in.name, file->zone.line,
                   cause);
}

static bool is_centred(const kn_zone *zone, long column) {
    kn_span location;
    return kn_tecplot_lists(zone->locations, column + 1, &location) &&
           kn_span_is(location, "CELLCENTERED");
}

static bool is_written(const kn_zone *zone, long column) {
    kn_span setting;
    return !kn_tecplot_lists(zone->shared, column + 1, &setting) &&
           !kn_tecplot_lists(zone->passive, column + 1, &setting);
}

/* A zone may leave out its packing, and if it has a node on each line its size. */
static kn_status complete_zone(tecplot *file, kn_error *error) {
    kn_zone *zone = &file->zone;
    size_t written = 0;
    for (long column = 0; column < file->table->header.width; column++)
        written += is_written(zone, column);
    const size_t first_line = count_values(*file, true);
    if (!zone->packing && first_line && first_line != written && first_line != zone->size[0] &&
        zone->locations.start == zone->locations.end)
        return refuse_zone(
            file,
            "has lines that are neither points nor blocks; give it DATAPACKING=POINT or BLOCK",
            error);
    if (!zone->packing)
        zone->packing = first_line == written && zone->locations.start == zone->locations.end
                            ? KN_PACKING_POINT
                            : KN_PACKING_BLOCK;
    if (!zone->size[0] && written)
        zone->size[0] = (count_values(*file, false) + written - 1) / written;
    const double nodes = (double)zone->size[0] * (double)zone->size[1] * (double)zone->size[2];
    if (nodes == 0 || nodes + (double)file->table->count > (double)file->limit)
        return refuse_zone(file, "lacks its values; is the file truncated?", error);
    return KN_OK;
}

/* Makes room for the quantity's values, unless the zone shares those that are held. */
static kn_status prepare(tecplot *file, int quantity, kn_error *error) {
    const kn_zone *zone = &file->zone;
    const long column = file->table->header.cell[quantity];
    variable *own = &file->of[quantity];
    kn_span source;
    if (kn_tecplot_lists(zone->shared, column + 1, &source)) {
        double from = (double)own->zone;
        kn_number_read(source.start, kn_span_length(source), &from);
        const bool held = own->value && from >= (double)own->zone && from < (double)file->zones &&
                          own->count == count_of(zone, own->centred);
        return held ? KN_OK
                    : refuse_zone(file,
                                  "shares values that are not the last ones read; write it without "
                                  "VARSHARELIST",
                                  error);
    }
    if (!is_written(zone, column))
        return refuse_zone(file, "leaves out a field by PASSIVEVARLIST; write its values", error);
    const bool centred = is_centred(zone, column);
    if (centred && (zone->elements || zone->packing != KN_PACKING_BLOCK))
        return refuse_zone(
            file, "has cell-centred values but is no ordered BLOCK; write them at the nodes",
            error);
    free(own->value);
    const size_t count = count_of(zone, centred);
    *own = (variable){calloc(count + 1, sizeof(double)), count, file->zones, centred};
    return own->value ? KN_OK : KN_OUT_OF_MEMORY(error);
}

/* Reads the values [first, end) of a column. */
static kn_status read_column(tecplot *file, long column, size_t first, size_t end,
                             kn_error *error) {
    const int quantity = quantity_at(&file->table->header, column);
    if (!is_written(&file->zone, column))
        return KN_OK;
    for (size_t i = first; i < end; i++) {
        if (!next_value(file))
            return refuse_zone(file, "has too few values for its size; is the file truncated?",
                               error);
        if (quantity >= 0)
            KN_TRY(kn_table_read_cell(&file->in, file->value, quantity,
                                      &file->of[quantity].value[i], error));
    }
    return KN_OK;
}

static kn_status read_values(tecplot *file, kn_error *error) {
    const kn_zone *zone = &file->zone;
    const long width = file->table->header.width;
    if (zone->packing == KN_PACKING_BLOCK)
        for (long column = 0; column < width; column++)
            KN_TRY(read_column(file, column, 0,
                               zone->elements && is_centred(zone, column)
                                   ? zone->elements
                                   : count_of(zone, is_centred(zone, column)),
                               error));
    else
        for (size_t node = 0; node < count_of(zone, false); node++)
            for (long column = 0; column < width; column++)
                KN_TRY(read_column(file, column, node, node + 1, error));
    /* In a finite-element zone the elements' nodes follow. */
    if (!zone->elements && next_value(file))
        return refuse_zone(file,
                           "has more values than its size and VARIABLES allow; correct I=", error);
    file->repeats = 0;
    return KN_OK;
}

/* The mean over a cell's corners. Along an axis with one node, both ends are that node. */
static double cell_mean(const kn_zone *zone, const double *nodal, size_t cell) {
    size_t first = 0, step[3], between_nodes = 1;
    for (int axis = 0; axis < 3; axis++) {
        first += cell % cells_along(zone, axis) * between_nodes;
        cell /= cells_along(zone, axis);
        step[axis] = zone->size[axis] > 1 ? between_nodes : 0;
        between_nodes *= zone->size[axis];
    }
    double edge[4];
    for (size_t k = 0; k < 4; k++) {
        const double *node = nodal + first + k % 2 * step[1] + k / 2 * step[2];
        edge[k] = node[0] / 2 + node[step[0]] / 2;
    }
    return (edge[0] / 4 + edge[1] / 4) + (edge[2] / 4 + edge[3] / 4);
}

/* The rows are the cells if any quantity is given there, else the nodes. */
static kn_status add_rows(tecplot *file, kn_error *error) {
    bool centred = false;
    for (int quantity = 0; quantity < KN_QUANTITIES; quantity++)
        centred |= file->of[quantity].centred;
    for (size_t i = 0; i < count_of(&file->zone, centred); i++) {
        kn_table_row row = {.line = file->zone.line, .zone = file->zones - 1};
        for (int quantity = 0; quantity < KN_QUANTITIES; quantity++) {
            const variable *own = &file->of[quantity];
            if (own->value)
                row.value[quantity] =
                    own->centred == centred ? own->value[i] : cell_mean(&file->zone, own->value, i);
        }
        KN_TRY(kn_table_add(file->table, row, file->zone.time, error));
    }
    return KN_OK;
}

static kn_status read_zone(tecplot *file, kn_error *error) {
    file->zones++;
    KN_TRY(kn_tecplot_read_zone(&file->in, file->limit, &file->zone, error));
    KN_TRY(complete_zone(file, error));
    for (int quantity = 0; quantity < KN_QUANTITIES; quantity++)
        if (kn_has(&file->table->header, quantity))
            KN_TRY(prepare(file, quantity, error));
    KN_TRY(read_values(file, error));
    return add_rows(file, error);
}

/* Moves past the word VARIABLES and its =; false if values come first. */
static bool find_variables(kn_table_reader *in) {
    kn_span word, before = kn_span_of("");
    while (kn_tecplot_next(in, &word) && (!kn_tecplot_is_value(word) || *before.start == '=')) {
        if (*word.start == '=' && kn_span_is(before, "VARIABLES"))
            return true;
        before = word;
    }
    return false;
}

static bool is_tecplot(const char *text) {
    kn_table_reader in = {.cursor = text};
    return kn_tecplot_is_record(kn_tecplot_peek(&in)) && find_variables(&in);
}

/* Programs that append zones often repeat the names. */
static kn_status read_variables(tecplot *file, kn_error *error) {
    kn_table_reader *in = &file->in;
    const kn_header before = file->table->header;
    const size_t line = in->line;
    kn_span names = {in->cursor, in->cursor};
    for (kn_span word = kn_tecplot_peek(in);
         word.start < word.end && !kn_tecplot_is_record(word) && !kn_tecplot_is_value(word);
         word = kn_tecplot_peek(in)) {
        kn_tecplot_next(in, &word);
        names.end = word.end;
    }
    KN_TRY(kn_table_name_columns(file->table, (kn_cells){names, KN_ANY_GAP}, line, error));
    if (file->zones && !kn_same_quantities(&before, &file->table->header))
        return KN_FAIL(error, KN_BAD_INPUT, "%s:%zu: the VARIABLES change; split the file there",
                       in->name, line);
    return kn_tecplot_is_value(kn_tecplot_peek(in)) ? read_zone(file, error) : KN_OK;
}

/* Other records, such as TEXT and GEOMETRY, are passed over. */
static kn_status read_records(tecplot *file, kn_error *error) {
    find_variables(&file->in);
    KN_TRY(read_variables(file, error));
    for (kn_span word; kn_tecplot_next(&file->in, &word);) {
        if (kn_span_is(word, "ZONE"))
            KN_TRY(read_zone(file, error));
        else if (kn_span_is(word, "VARIABLES") && kn_tecplot_next(&file->in, &word))
            KN_TRY(read_variables(file, error));
    }
    return KN_OK;
}

static kn_status read_tecplot(const char *text, kn_table *table, kn_error *error) {
    tecplot file = {{table->name, text, .line = 1}, table, strlen(text)};
    const kn_status status = read_records(&file, error);
    for (int quantity = 0; quantity < KN_QUANTITIES; quantity++)
        free(file.of[quantity].value);
    return status;
}

const kn_table_format kn_tecplot_format = {is_tecplot, read_tecplot};
