#include "io/table_fields.h"

#include <math.h>

static double extent(const kn_table *table, int quantity) {
    double low = INFINITY, high = -INFINITY;
    for (size_t i = 0; i < table->count; i++) {
        low = fmin(low, table->rows[i].value[quantity]);
        high = fmax(high, table->rows[i].value[quantity]);
    }
    return kn_has(&table->header, quantity) ? high - low : -1;
}

/* The first coordinate that varies by more than the single-precision noise of the others. */
static int axis_of(const kn_table *table) {
    const double along[3] = {extent(table, KN_POSITION), extent(table, KN_POSITION + 1),
                             extent(table, KN_POSITION + 2)};
    const double longest = fmax(along[0], fmax(along[1], along[2]));
    for (int axis = 0; axis < 3 && !kn_has(&table->header, KN_CELL_END); axis++)
        if (along[axis] >= 0 && along[axis] >= 1e-6 * longest)
            return axis;
    return 0;
}

static int first_present(const kn_header *header, int quantity, int otherwise) {
    return quantity >= 0 && kn_has(header, quantity) ? quantity : otherwise;
}

static bool is_named(const kn_header *header, int quantity, const char *name) {
    return kn_has(header, quantity) && kn_span_is(kn_meaning_of(header->name[quantity]).bare, name);
}

/* The component along the rows. A name without one, such as `velocity`, stands for it; so does `u`,
 * but for a profile along y, where custom has u along the walls. */
static int normal_component(const kn_header *header, int vector, int axis) {
    static const char *const whole[] = {"velocity", "vel",       "momentum",  "mom",
                                        "q",        "heat flux", "heat_flux", "heatflux"};
    if (kn_has(header, vector + axis))
        return vector + axis;
    for (size_t i = 0; i < KN_COUNT(whole); i++)
        if (is_named(header, vector, whole[i]))
            return vector;
    const bool alone =
        !kn_has(header, vector + 2) && kn_has(header, vector) != kn_has(header, vector + 1);
    if (alone && axis == 2 && is_named(header, vector, "u"))
        return vector;
    return alone && axis == 0 && is_named(header, vector + 1, "v") ? vector + 1 : KN_UNUSED;
}

/* The component along the walls: y across x, and x across y. A table with w and no v is in
 * this program's own notation. */
static int tangential_component(const kn_header *header, int vector, int axis, int normal) {
    const int own = axis == 0 && is_named(header, vector + 2, "w") ? vector + 2 : KN_UNUSED;
    const int found = axis == 2 ? KN_UNUSED : first_present(header, vector + !axis, own);
    return found == normal ? KN_UNUSED : found;
}

static void take_vector(const kn_header *header, int vector, kn_column normal, kn_column tangential,
                        kn_field_sources *sources) {
    const int along = normal_component(header, vector, sources->axis);
    if (sources->quantity[normal] < 0)
        sources->quantity[normal] = along;
    if (sources->quantity[tangential] < 0)
        sources->quantity[tangential] = tangential_component(header, vector, sources->axis, along);
}

kn_status kn_find_sources(const kn_table *table, kn_field_sources *sources, kn_error *error) {
    const kn_header *header = &table->header;
    sources->axis = axis_of(table);
    int *of = sources->quantity;
    of[KN_X] = first_present(header, KN_POSITION + sources->axis,
                             first_present(header, KN_DISTANCE, KN_CELL_START));
    of[KN_RHO] = first_present(header, KN_DENSITY, KN_UNUSED);
    of[KN_T] = first_present(header, KN_TEMPERATURE, KN_UNUSED);
    of[KN_P] = first_present(header, KN_PRESSURE, KN_UNUSED);
    of[KN_P_XY] = first_present(header, KN_SHEAR_STRESS, KN_UNUSED);
    of[KN_U] = of[KN_W] = of[KN_Q] = of[KN_Q_Y] = KN_UNUSED;
    take_vector(header, KN_VELOCITY, KN_U, KN_W, sources);
    if (kn_has(header, KN_DENSITY))
        take_vector(header, KN_MOMENTUM, KN_U, KN_W, sources);
    take_vector(header, KN_HEAT_FLUX, KN_Q, KN_Q_Y, sources);
    for (int c = KN_RHO; c < KN_COLUMNS; c++)
        if (of[c] >= 0 && kn_has(header, of[KN_X]))
            return KN_OK;
    return KN_FAIL(error, KN_BAD_INPUT,
                   "%s: no field of a flow along %s can be read; a momentum needs a density, and a "
                   "vector its component along the rows",
                   table->name, kn_quantity_name(sources->axis));
}

static bool is_momentum(int quantity) {
    return quantity >= KN_MOMENTUM && quantity < KN_MOMENTUM + 3;
}

double kn_field_value(const kn_field_sources *sources, kn_column column, const kn_table_row *row) {
    const int quantity = sources->quantity[column];
    const double value = row->value[quantity];
    if (quantity == KN_CELL_START)
        return value / 2 + row->value[KN_CELL_END] / 2;
    /* A vacuum is at rest. */
    return is_momentum(quantity) && value != 0 ? value / row->value[KN_DENSITY] : value;
}

/* Adds ", item" to a list; one that is full ends in "...". */
static void add_to_list(char list[KN_NAME_LIST_SIZE], const char *item) {
    const size_t used = strlen(list);
    const bool fits = used + strlen(item) + sizeof ", , ..." <= KN_NAME_LIST_SIZE;
    if (fits || strcmp(list + used - 3, "...") != 0)
        kn_format(list + used, KN_NAME_LIST_SIZE - used, "%s%s", used ? ", " : "",
                  fits ? item : "...");
}

static bool is_used(const kn_header *header, const kn_field_sources *sources, long cell,
                    kn_span name) {
    const kn_meaning meaning = kn_meaning_of(name);
    for (int c = 0; c < KN_COLUMNS; c++) {
        const int quantity = sources->quantity[c];
        if (quantity < 0)
            continue;
        const kn_span own = kn_meaning_of(header->name[quantity]).bare;
        const bool at_later_time = meaning.time > header->time &&
                                   kn_span_length(own) == kn_span_length(meaning.bare) &&
                                   memcmp(own.start, meaning.bare.start, kn_span_length(own)) == 0;
        if (header->cell[quantity] == cell || at_later_time)
            return true;
    }
    return cell == header->cell[KN_TIME] ||
           (cell == header->cell[KN_CELL_END] && sources->quantity[KN_X] == KN_CELL_START);
}

static void list_ignored(const kn_header *header, const kn_field_sources *sources, char *list) {
    kn_cells names = header->names;
    kn_span name;
    for (long cell = 0; cell < header->width && kn_next_name(&names, &name); cell++) {
        if (is_used(header, sources, cell, name))
            continue;
        char item[80];
        if (name.start == name.end || kn_span_is(name, "-"))
            kn_format(item, sizeof item, "column %ld", cell + 1);
        else
            kn_format(item, sizeof item, "%.*s",
                      KN_SPAN_QUOTED(((kn_span){name.start, kn_span_find(name, "\n")})));
        add_to_list(list, item);
    }
}

/* The plain names, such as density for rho, need no remark. */
static void describe_column(const kn_header *header, kn_column column, int quantity,
                            kn_table_summary *summary) {
    const kn_meaning meaning = kn_meaning_of(header->name[quantity]);
    const bool plain =
        meaning.rank <= 1 && strcmp(kn_quantity_name(quantity), kn_column_names[column]) == 0;
    kn_span_copy(meaning.unit, summary->unit[column], sizeof summary->unit[column]);
    if (is_momentum(quantity))
        summary->unit[column][0] = '\0';
    if (plain || kn_span_is(meaning.bare, kn_column_names[column]))
        return;
    char item[128];
    kn_format(item, sizeof item,
              quantity == KN_CELL_START ? "%s = (%.*s + xhi) / 2"
              : is_momentum(quantity)   ? "%s = %.*s / rho"
                                        : "%s = %.*s",
              kn_column_names[column], KN_SPAN_QUOTED(meaning.bare));
    add_to_list(summary->derived, item);
}

void kn_summarise_table(const kn_table *table, const kn_field_sources *sources,
                        kn_table_summary *summary) {
    *summary = (kn_table_summary){.steps_skipped = table->steps_skipped};
    list_ignored(&table->header, sources, summary->ignored);
    for (int c = 0; c < KN_COLUMNS; c++)
        if (sources->quantity[c] >= 0)
            describe_column(&table->header, c, sources->quantity[c], summary);
}
