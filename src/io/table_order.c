#include "io/table_order.h"

#include <math.h>
#include <stdlib.h>

/* The share of a field's largest value by which rows across a planar flow may differ: far above the
 * round-off that a solver gathers, and far below compare's default tolerance. */
static const double planar_noise = 1e-9;

typedef struct {
    const kn_table *table;
    const kn_field_sources *sources;
    double noise[KN_COLUMNS];
} ordering;

static int sign_of(double first, double second) {
    return (first > second) - (first < second);
}

static int by_time_and_x(const void *first, const void *second) {
    const kn_ordered_row *a = first, *b = second;
    if (a->time != b->time)
        return sign_of(a->time, b->time);
    if (a->x != b->x)
        return sign_of(a->x, b->x);
    return a->side != b->side ? a->side - b->side : (a->row > b->row) - (a->row < b->row);
}

static void find_sides(kn_ordered_row *rows, size_t count) {
    for (size_t i = 1; i < count; i++) {
        kn_ordered_row *before = &rows[i - 1], *row = &rows[i];
        if (row->time != before->time || row->row->zone != before->row->zone)
            continue;
        before->side = sign_of(before->side + sign_of(row->x, before->x), 0);
        row->side = sign_of(before->x, row->x);
    }
}

/* Components along the walls may be all noise, so the normal one lends them its size. */
static void find_noise(ordering *order) {
    for (int c = KN_RHO; c < KN_COLUMNS; c++)
        for (size_t i = 0; order->sources->quantity[c] >= 0 && i < order->table->count; i++) {
            const double size = fabs(kn_field_value(order->sources, c, &order->table->rows[i]));
            order->noise[c] = fmax(order->noise[c], isfinite(size) ? planar_noise * size : 0);
        }
    order->noise[KN_W] = fmax(order->noise[KN_W], order->noise[KN_U]);
    order->noise[KN_Q_Y] = fmax(order->noise[KN_Q_Y], order->noise[KN_Q]);
}

static bool on_one_line(const ordering *order, const kn_table_row *a, const kn_table_row *b) {
    for (int axis = 0; axis < 3; axis++)
        if (axis != order->sources->axis &&
            a->value[KN_POSITION + axis] != b->value[KN_POSITION + axis])
            return false;
    return true;
}

static bool repeats(const ordering *order, const kn_table_row *a, const kn_table_row *b) {
    const bool exact = on_one_line(order, a, b);
    for (int c = KN_RHO; c < KN_COLUMNS; c++) {
        if (order->sources->quantity[c] < 0)
            continue;
        const double first = kn_field_value(order->sources, c, a),
                     second = kn_field_value(order->sources, c, b);
        if (first != second && !(isnan(first) && isnan(second)) &&
            (exact || !(fabs(first - second) <= order->noise[c])))
            return false;
    }
    return true;
}

static bool same_place(const kn_ordered_row *a, const kn_ordered_row *b) {
    return a->time == b->time && a->x == b->x;
}

static kn_status refuse_pair(const ordering *order, const kn_ordered_row *a,
                             const kn_ordered_row *b, kn_error *error) {
    const kn_table_row *earlier = a->row < b->row ? a->row : b->row,
                       *later = a->row < b->row ? b->row : a->row;
    const char *cure =
        !on_one_line(order, earlier, later)
            ? "the flow is not planar, so sample it along one line, or average across it"
        : earlier->zone != later->zone
            ? "give each zone its time, or keep one of them"
            : "keep one row for each x, or two in a row at a jump, print more digits, or tell "
              "times apart by a column 'time'";
    return KN_FAIL(error, KN_BAD_INPUT,
                   "%s:%zu: x = %.15g is also on line %zu, with other values; %s",
                   order->table->name, later->line, a->x, earlier->line, cure);
}

static kn_status merge_repeats(const ordering *order, kn_ordered_row *rows, size_t *count,
                               kn_error *error) {
    size_t kept = 1;
    for (size_t i = 1; i < order->table->count; i++) {
        const kn_ordered_row *before = &rows[kept - 1], *row = &rows[i];
        if (same_place(before, row)) {
            if (repeats(order, before->row, row->row))
                continue;
            const bool third = kept > 1 && same_place(before - 1, row);
            if (third || before->side == row->side || !on_one_line(order, before->row, row->row))
                return refuse_pair(order, before, row, error);
        }
        rows[kept++] = *row;
    }
    *count = kept;
    return KN_OK;
}

/* Zones of one time may lie side by side. Two that overlap are two solutions, not one. */
static kn_status refuse_overlap(const kn_table *table, const kn_ordered_row *rows, size_t count,
                                kn_error *error) {
    size_t zones = 0, changes = 0, line = 0;
    for (size_t i = 1; i < table->count; i++)
        zones += table->rows[i].zone != table->rows[i - 1].zone ||
                 table->rows[i].value[KN_TIME] != table->rows[i - 1].value[KN_TIME];
    for (size_t i = 1; i < count; i++) {
        const bool overlap =
            rows[i].time == rows[i - 1].time && rows[i].row->zone != rows[i - 1].row->zone;
        changes += overlap || rows[i].time != rows[i - 1].time;
        line = overlap && !line ? rows[i].row->line : line;
    }
    if (changes > zones)
        return KN_FAIL(
            error, KN_BAD_INPUT,
            "%s:%zu: this zone overlaps another in x; give each its time, or keep one of them",
            table->name, line);
    return KN_OK;
}

kn_status kn_order_rows(const kn_table *table, const kn_field_sources *sources,
                        kn_ordered_row *rows, size_t *count, kn_error *error) {
    ordering order = {table, sources};
    for (size_t i = 0; i < table->count; i++) {
        const kn_table_row *row = &table->rows[i];
        rows[i] = (kn_ordered_row){row, row->value[KN_TIME], kn_field_value(sources, KN_X, row)};
        if (isnan(rows[i].x))
            return KN_FAIL(error, KN_BAD_INPUT, "%s:%zu: %s is empty; fill it in or delete the row",
                           table->name, row->line, kn_quantity_name(sources->axis));
    }
    find_sides(rows, table->count);
    find_noise(&order);
    qsort(rows, table->count, sizeof *rows, by_time_and_x);
    KN_TRY(merge_repeats(&order, rows, count, error));
    return refuse_overlap(table, rows, *count, error);
}
