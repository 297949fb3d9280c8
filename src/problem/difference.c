#include "problem/difference.h"

#include "problem/rounded_grids.h"

/* The rows [begin, end) of profile `at` are compared. */
typedef struct {
    const kn_profile *profile[2];
    const difference_request *request;
    bool same_grid;
    int at;
    size_t begin, end;
    bool subset; /* the other has all of those places, though perhaps rounded */
} comparison;

bool kn_same_time(double a, double b) {
    return fabs(a - b) <= 5e-6 * fmax(fabs(a), fabs(b));
}

const kn_profile *kn_profile_at_time(const kn_profile *profile, double time) {
    const kn_profile *nearest = profile;
    while ((profile = profile->next))
        if (isnan(time) || fabs(profile->time - time) < fabs(nearest->time - time))
            nearest = profile;
    return isnan(time) || kn_same_time(nearest->time, time) ? nearest : NULL;
}

static kn_interval extent(const kn_profile *profile) {
    return (kn_interval){profile->column[KN_X][0], profile->column[KN_X][profile->rows - 1]};
}

/* Two ways of computing one x differ by a few units in its last place. */
static double round_off(kn_interval range) {
    return 1e-13 * fmax(fabs(range.from), fabs(range.to));
}

bool kn_same_grid(const kn_profile *first, const kn_profile *second) {
    if (first->rows != second->rows)
        return false;
    for (size_t i = 0; i < first->rows; i++)
        if (!(fabs(first->column[KN_X][i] - second->column[KN_X][i]) <= round_off(extent(first))))
            return false;
    return true;
}

static bool same_rounded_grid(const kn_profile *first, const kn_profile *second) {
    if (first->rows != second->rows)
        return false;
    for (size_t i = 0; i < first->rows; i++)
        if (!kn_is_place_of(first, i, second->column[KN_X][i]))
            return false;
    return true;
}

/* Counts the rows within the range, and finds the first of them. */
static size_t rows_within(const kn_profile *profile, kn_interval range, size_t *begin) {
    const double *x = profile->column[KN_X], slack = round_off(extent(profile));
    size_t first = 0;
    while (first < profile->rows && x[first] < range.from - slack)
        first++;
    size_t end = first;
    while (end < profile->rows && x[end] <= range.to + slack)
        end++;
    if (begin)
        *begin = first;
    return end - first;
}

static kn_interval window_of(const difference_request *request) {
    return kn_length(request->window) != 0 ? request->window : (kn_interval){-INFINITY, INFINITY};
}

static kn_interval intersect(kn_interval a, kn_interval b) {
    return (kn_interval){fmax(a.from, b.from), fmin(a.to, b.to)};
}

/* An end that the two have in common is not lost to rounding. */
static kn_interval overlap(const comparison *pair) {
    const kn_profile *first = pair->profile[0];
    const kn_interval a = extent(first), b = extent(pair->profile[1]);
    kn_interval both = intersect(a, b);
    if (pair->request->rounded_x && kn_is_place_of(first, 0, b.from))
        both.from = fmin(a.from, b.from);
    if (pair->request->rounded_x && kn_is_place_of(first, first->rows - 1, b.to))
        both.to = fmax(a.to, b.to);
    return intersect(window_of(pair->request), both);
}

static bool is_subset(const comparison *pair) {
    const kn_profile *other = pair->profile[!pair->at];
    const double *x = pair->profile[pair->at]->column[KN_X];
    for (size_t i = pair->begin; i < pair->end; i++)
        if (!kn_is_place_of(other, kn_nearest_row(other, x[i]), x[i]))
            return false;
    return true;
}

/* Cell centres stop half a cell short of the ends, and a missing row leaves a whole one. The limit
 * lies halfway between. */
static bool falls_short(const kn_profile *profile, kn_interval wanted) {
    const double *x = profile->column[KN_X], slack = round_off(extent(profile));
    const size_t last = profile->rows - 1, inner = last > 0;
    return x[0] - wanted.from > 0.75 * (x[inner] - x[0]) + slack ||
           wanted.to - x[last] > 0.75 * (x[last] - x[last - inner]) + slack;
}

static bool is_partial(const comparison *pair) {
    for (int which = 0; which < 2 && !pair->same_grid; which++)
        if (falls_short(pair->profile[which],
                        intersect(window_of(pair->request), extent(pair->profile[!which]))))
            return true;
    return false;
}

static void choose_rows(comparison *pair) {
    const kn_interval shared = overlap(pair);
    const size_t first = rows_within(pair->profile[0], shared, NULL);
    const size_t second = rows_within(pair->profile[1], shared, NULL);
    pair->at = pair->request->at_coarser && !pair->same_grid && second > 0 &&
               (second < first || first == 0);
    const size_t count = rows_within(pair->profile[pair->at], shared, &pair->begin);
    pair->end = pair->begin + count;
    pair->subset = pair->request->rounded_x && is_subset(pair);
}

/* A cell reaches halfway to each neighbour, and at an end as far outwards as inwards. */
static double weight(const comparison *pair, size_t i) {
    const kn_profile *grid = pair->profile[pair->at];
    const double *x = grid->column[KN_X];
    if (grid->rows == 1)
        return 1;
    const double before = i > 0 ? x[i] - x[i - 1] : x[1] - x[0];
    const double after = i + 1 < grid->rows ? x[i + 1] - x[i] : before;
    const kn_interval cell = {x[i] - before / 2, x[i] + after / 2};
    return kn_length(intersect(cell, window_of(pair->request)));
}

static double nearer(double target, double a, double b) {
    return fabs(b - target) < fabs(a - target) ? b : a;
}

/* The other profile at a row of the grid. Where either has two rows at a jump, a side is held
 * against the same side; and a single row at the other's jump may lie anywhere between its sides.
 */
static double value_across(const kn_profile *other, kn_column column, const kn_profile *grid,
                           size_t row, bool subset) {
    const double x = grid->column[KN_X][row], own = grid->column[column][row];
    const double *at = other->column[KN_X], *value = other->column[column];
    const bool left = kn_jumps_after(grid, row), right = row > 0 && kn_jumps_after(grid, row - 1);
    const size_t near = kn_nearest_row(other, x);
    if (kn_jumps_after(other, near) && kn_is_place_of(other, near, x)) {
        const double low = fmin(value[near], value[near + 1]),
                     high = fmax(value[near], value[near + 1]);
        return left || right ? value[near + right] : fmin(fmax(own, low), high);
    }
    const double between = kn_profile_interpolate(other, column, x);
    if (left)
        return nearer(own, between, value[near - (near > 0 && at[near] >= x)]);
    if (right)
        return nearer(own, between, value[near + (near + 1 < other->rows && at[near] <= x)]);
    return subset ? nearer(own, between, value[near]) : between;
}

static double value_at(const comparison *pair, int which, kn_column column, int grid, size_t row) {
    const kn_profile *profile = pair->profile[which];
    if (which == grid || pair->same_grid)
        return profile->column[column][row];
    return value_across(profile, column, pair->profile[grid], row, pair->subset);
}

static difference_place place_at(const comparison *pair, kn_column column, int grid, size_t row) {
    return (difference_place){pair->profile[grid]->column[KN_X][row],
                              value_at(pair, 0, column, grid, row),
                              value_at(pair, 1, column, grid, row)};
}

/* Searches every row of both, since interpolation could step over one. */
static bool find_not_finite(const comparison *pair, kn_column column, difference_place *place) {
    for (int which = 0; which < 2; which++) {
        for (size_t i = 0; i < pair->profile[which]->rows; i++) {
            if (!isfinite(pair->profile[which]->column[column][i])) {
                *place = place_at(pair, column, which, i);
                return true;
            }
        }
    }
    return false;
}

/* Sums errors relative to the largest, whose square might overflow or underflow. */
static void integrate(const comparison *pair, kn_column column, field_difference *field) {
    double length = 0, sum = 0, squares = 0;
    for (size_t i = pair->begin; i < pair->end; i++) {
        const difference_place place = place_at(pair, column, pair->at, i);
        const double share = field->max > 0 ? fabs(place.first - place.second) / field->max : 0;
        const double width = weight(pair, i);
        length += width;
        sum += width * share;
        squares += width * share * share;
    }
    field->l1 = field->max * (sum / length);
    field->l2 = field->max * sqrt(squares / length);
    field->l2_integral = field->max * sqrt(squares);
}

static field_difference measure_field(const comparison *pair, kn_column column) {
    difference_place place;
    if (find_not_finite(pair, column, &place))
        return (field_difference){true, false, NAN, NAN, NAN, NAN, place, place};
    field_difference field = {.compared = true, .passed = true, .max = -1};
    double largest_multiple = -1;
    for (size_t i = pair->begin; i < pair->end; i++) {
        place = place_at(pair, column, pair->at, i);
        const double size = fabs(place.first - place.second);
        const double allowed = allowed_difference(pair->request, column, place.second);
        const double multiple = size > 0 ? size / allowed : 0;
        field.passed = field.passed && isfinite(size) && size <= allowed;
        if (size > field.max) {
            field.max = size;
            field.worst = place;
        }
        if (multiple > largest_multiple) {
            largest_multiple = multiple;
            field.furthest = place;
        }
    }
    integrate(pair, column, &field);
    return field;
}

static kn_status measure_fields(const comparison *pair, difference *result, kn_error *error) {
    bool any = false, passed = true;
    for (kn_column column = KN_RHO; column < KN_COLUMNS; column++) {
        if (!pair->profile[0]->column[column] || !pair->profile[1]->column[column])
            continue;
        result->field[column] = measure_field(pair, column);
        passed = passed && result->field[column].passed;
        any = true;
    }
    if (!any)
        return KN_FAIL(error, KN_BAD_INPUT,
                       "the profiles have no field in common; check their headers");
    result->passed = passed;
    return KN_OK;
}

kn_status kn_measure_difference(const kn_profile *first, const kn_profile *second,
                                const difference_request *request, difference *result,
                                kn_error *error) {
    *result = (difference){0};
    if (first->rows == 0 || second->rows == 0)
        return KN_FAIL(error, KN_BAD_INPUT, "a profile has no rows to compare");
    comparison pair = {{first, second}, request, kn_same_grid(first, second)};
    pair.same_grid |= request->rounded_x && same_rounded_grid(first, second);
    choose_rows(&pair);
    if (pair.begin == pair.end)
        return KN_FAIL(error, KN_BAD_INPUT,
                       "the profiles do not overlap%s: x runs from %g to %g in one and from %g to "
                       "%g in the other; check the units of x",
                       kn_length(request->window) != 0 ? " in the window" : "", extent(first).from,
                       extent(first).to, extent(second).from, extent(second).to);
    const kn_profile *grid = pair.profile[pair.at];
    result->same_grid = pair.same_grid;
    result->partial = is_partial(&pair);
    result->at = pair.at;
    result->rows = pair.end - pair.begin;
    result->rows_outside = rows_within(grid, window_of(request), NULL) - result->rows;
    result->range = (kn_interval){grid->column[KN_X][pair.begin], grid->column[KN_X][pair.end - 1]};
    return measure_fields(&pair, result, error);
}
