#include "io/table_header.h"

#include <math.h>

typedef struct {
    kn_header *header;
    bool from_zero[KN_QUANTITIES]; /* the vector's components are numbered 0, 1, 2 */
    int rank[KN_QUANTITIES];
    bool tied[KN_QUANTITIES];
} placement;

/* Finds how components are numbered, and the times. ParaView's "U:1" always counts from 0. */
static void survey(placement *found, double time) {
    kn_header *header = found->header;
    kn_cells names = header->names;
    double earliest = NAN;
    for (kn_span name; kn_next_name(&names, &name);) {
        const kn_meaning meaning = kn_meaning_of(name);
        if (meaning.index == 0 ||
            (meaning.index > 0 && kn_span_find(meaning.bare, ":") < meaning.bare.end))
            found->from_zero[meaning.quantity] = true;
        if (meaning.quantity >= KN_DENSITY)
            earliest = fmin(earliest, meaning.time);
    }
    header->time = isnan(time) ? earliest : time;
}

static void place(placement *found, int quantity, int rank, long index, kn_span name) {
    kn_header *header = found->header;
    if (kn_has(header, quantity) && rank >= found->rank[quantity]) {
        found->tied[quantity] |= rank == found->rank[quantity];
        return;
    }
    header->known += !kn_has(header, quantity);
    header->cell[quantity] = index;
    header->name[quantity] = name;
    found->rank[quantity] = rank;
    found->tied[quantity] = false;
}

static int quantity_of(const placement *found, kn_meaning meaning) {
    if (meaning.index < 0)
        return meaning.quantity;
    const int component = meaning.index - !found->from_zero[meaning.quantity];
    return component < 3 ? meaning.quantity + component : KN_UNKNOWN;
}

/* A small t is the time beside a temperature; alone, it is a T in lower case. */
static void place_small_t(placement *found, long index, kn_span name) {
    kn_header *header = found->header;
    const bool is_time = kn_has(header, KN_TEMPERATURE);
    place(found, is_time ? KN_TIME : KN_TEMPERATURE, 0, index, name);
    header->t_may_be_time = !is_time && index < header->cell[KN_POSITION];
}

static void place_all(placement *found) {
    kn_header *header = found->header;
    kn_cells names = header->names;
    kn_span name, small_t = {0};
    long small_t_index = -1;
    for (long index = 0; kn_next_name(&names, &name); index++) {
        const kn_meaning meaning = kn_meaning_of(name);
        const int quantity = quantity_of(found, meaning);
        header->width = name.start < name.end ? index + 1 : header->width;
        if (quantity >= KN_DENSITY && meaning.time > header->time)
            header->next_time = fmin(header->next_time, meaning.time);
        if (quantity < 0 || fabs(meaning.time - header->time) > 0)
            continue;
        if (kn_span_length(meaning.bare) == 1 && *meaning.bare.start == 't' && !small_t.start) {
            small_t = name;
            small_t_index = index;
        } else {
            place(found, quantity, meaning.rank, index, name);
        }
    }
    if (small_t.start)
        place_small_t(found, small_t_index, small_t);
}

static bool has_any(const kn_header *header, int first, int end) {
    for (int quantity = first; quantity < end; quantity++)
        if (kn_has(header, quantity))
            return true;
    return false;
}

bool kn_read_header(kn_cells names, size_t line, double time, kn_header *header) {
    *header = (kn_header){names, line, .repeated = -1, .next_time = NAN};
    for (int quantity = 0; quantity < KN_QUANTITIES; quantity++)
        header->cell[quantity] = -1;
    placement found = {header};
    survey(&found, time);
    place_all(&found);
    for (int quantity = 0; quantity < KN_QUANTITIES; quantity++)
        if (found.tied[quantity])
            header->repeated = quantity;
    const bool has_cells = kn_has(header, KN_CELL_START) && kn_has(header, KN_CELL_END);
    return (has_cells || has_any(header, KN_POSITION, KN_DISTANCE + 1)) &&
           has_any(header, KN_DENSITY, KN_QUANTITIES);
}

kn_status kn_read_column_list(const char *columns, kn_header *header, kn_error *error) {
    static const char choices[] = "x, rho, u, T, p, q, w, p_xy, q_y or time, or - to skip a column";
    const kn_cells list = {kn_span_of(columns), strchr(columns, ',') ? ',' : ' '};
    kn_cells names = list;
    for (kn_span name; kn_next_name(&names, &name);)
        if (!kn_span_is(name, "-") && kn_meaning_of(name).quantity == KN_UNKNOWN)
            return KN_FAIL(error, KN_BAD_INPUT, "unknown column '%.*s' in '%s'; write %s",
                           KN_SPAN_QUOTED(name), columns, choices);
    if (!kn_read_header(list, 0, NAN, header))
        return KN_FAIL(error, KN_BAD_INPUT,
                       "the columns '%s' need x and at least one field, as in x,rho,-,T", columns);
    if (header->repeated >= 0)
        return KN_FAIL(error, KN_BAD_INPUT, "the columns '%s' name %s twice; write - for one",
                       columns, kn_quantity_name(header->repeated));
    return KN_OK;
}

bool kn_same_quantities(const kn_header *a, const kn_header *b) {
    for (int quantity = 0; quantity < KN_QUANTITIES; quantity++)
        if (kn_has(a, quantity) != kn_has(b, quantity))
            return false;
    return true;
}
