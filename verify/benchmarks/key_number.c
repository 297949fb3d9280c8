#include "verify/benchmarks/key_number.h"

#include "base/names.h"
#include "io/formula.h"
#include "io/span.h"

#include <ctype.h>
#include <math.h>

/* ---- A formula of the columns and eps, along x */

typedef struct {
    const answer *from;
    kn_interval domain;
    double eps;
    kn_formula *formula;
    size_t count; /* of the columns that it uses; eps follows them */
    kn_column column[KN_COLUMNS];
} quantity;

static bool has_word(const char *text, const char *word) {
    for (const char *at = text; (at = strcasestr(at, word)); at++) {
        const unsigned char before = at > text ? at[-1] : ' ', after = at[strlen(word)];
        if (!isalnum(before) && before != '_' && !isalnum(after) && after != '_')
            return true;
    }
    return false;
}

static kn_status compile(quantity *made, const char *text, kn_error *error) {
    const char *names[KN_COLUMNS + 2] = {0};
    for (kn_column c = KN_X; c < KN_COLUMNS && made->count + 1 < KN_MAX_FORMULA_VARIABLES; c++) {
        if (has_word(text, kn_column_names[c])) {
            names[made->count] = kn_column_names[c];
            made->column[made->count++] = c;
        }
    }
    names[made->count] = "eps";
    return kn_formula_new(text, names, &made->formula, error);
}

/* The value at x, and how far the columns' error bars move it. */
static measured evaluate(const quantity *of, double x) {
    double values[KN_COLUMNS + 1];
    for (size_t i = 0; i < of->count; i++) {
        if (!of->from->table->column[of->column[i]])
            return (measured){NAN, NAN};
        values[i] = of->column[i] == KN_X ? x : answer_at(of->from, of->column[i], x);
    }
    values[of->count] = of->eps;
    measured result = {kn_formula_evaluate(of->formula, values), 0};
    for (size_t i = 0; i < of->count; i++) {
        const double kept = values[i];
        values[i] += of->from->error_bar[of->column[i]];
        result.error += fabs(kn_formula_evaluate(of->formula, values) - result.value);
        values[i] = kept;
    }
    return result;
}

static double value_at(const answer *from, double x, void *of) {
    (void)from;
    return evaluate(of, x).value;
}

static double squared_error_at(const answer *from, double x, void *of) {
    (void)from;
    return pow(evaluate(of, x).error, 2);
}

/* ---- Measures */

/* An error bar is a root mean square. In the converged profiles of the paper's tests, the largest
 * error is 5 to 15 times that. */
static const double peak_over_rms = 20;

static measured mean(quantity *of) {
    return (measured){answer_mean(of->from, of->domain, value_at, of),
                      sqrt(answer_mean(of->from, of->domain, squared_error_at, of))};
}

static measured at_place(const quantity *of, double x) {
    const measured here = evaluate(of, x);
    return (measured){here.value, peak_over_rms * here.error};
}

/* Of sign times the quantity, over the rows and, for a cubic, seven places between each two. */
static measured extreme(const quantity *of, double sign) {
    const kn_profile *table = of->from->table;
    const double *x = table->column[KN_X];
    const int parts = of->from->cubic ? 8 : 1;
    measured best = at_place(of, x[0]);
    for (size_t i = 0; i + 1 < table->rows; i++) {
        for (int k = 1; k <= parts; k++) {
            const measured here = at_place(of, x[i] + (x[i + 1] - x[i]) * k / parts);
            if (sign * here.value > sign * best.value)
                best = here;
        }
    }
    return best;
}

static measured largest(quantity *of) {
    return extreme(of, 1);
}

static measured least(quantity *of) {
    return extreme(of, -1);
}

static measured chord_slope(const quantity *of, double x, double step) {
    const measured left = evaluate(of, x - step / 2), right = evaluate(of, x + step / 2);
    return (measured){fabs(right.value - left.value) / step,
                      peak_over_rms * (left.error + right.error) / step};
}

/* The change from end to end over the steepest slope. Chords span a thousandth of the domain, so
 * that the errors of two close rows make no slope. What a chord lacks of the tangent is
 * extrapolated from one twice as long, and also counted as error. */
static measured thickness(quantity *of) {
    enum { CHORDS = 1000, PLACES = 8 * CHORDS };
    const double length = kn_length(of->domain), step = length / CHORDS;
    const double change = evaluate(of, of->domain.to).value - evaluate(of, of->domain.from).value;
    measured steepest = {0};
    double place = of->domain.from;
    for (int i = 0; i <= PLACES; i++) {
        const double x = of->domain.from + length * i / PLACES;
        const measured here = chord_slope(of, x, step);
        if (here.value > steepest.value)
            steepest = here, place = x;
    }
    const double lack = (steepest.value - chord_slope(of, place, 2 * step).value) / 3;
    const double slope = steepest.value + lack, width = fabs(change) / slope;
    return (measured){width, width * (steepest.error + fabs(lack)) / slope};
}

static measured steepness(quantity *of) {
    const measured width = thickness(of);
    return (measured){1 / width.value, width.error / (width.value * width.value)};
}

static const char *const measure_names[] = {"mean",      "largest",   "least",
                                            "thickness", "steepness", NULL};
static measured (*const measures[])(quantity *of) = {mean, largest, least, thickness, steepness};

/* "MEASURE of FORMULA", or "FORMULA at X". */
static kn_status measure(const char *text, quantity *of, measured *result, kn_error *error) {
    const char *over = strstr(text, " of "), *at = strstr(text, " at ");
    char head[512];
    if (!over && !at)
        return KN_FAIL(error, KN_BAD_INPUT, "give a measure such as 'mean of q' or 'T at 0.5'");
    kn_span_copy((kn_span){text, over ? over : at}, head, sizeof head);
    if (over) {
        int index = 0;
        KN_TRY(kn_name_find("measure", head, measure_names, &index, error));
        KN_TRY(compile(of, over + strlen(" of "), error));
        *result = measures[index](of);
        return KN_OK;
    }
    double x = 0;
    KN_TRY(kn_formula_number_at(at + strlen(" at "), &of->eps, &x, error));
    KN_TRY(compile(of, head, error));
    *result = at_place(of, x);
    return KN_OK;
}

static kn_status blame(const key_number *number, kn_status status, kn_error *error) {
    if (status != KN_OK)
        kn_error_prefix(error, "key number '%s'", number->text[NUMBER_NAME]);
    return status;
}

kn_status key_number_measure(const key_number *number, const answer *from, kn_interval domain,
                             double eps, measured *result, kn_error *error) {
    const char *text = number->text[NUMBER_MEASURE];
    quantity of = {from, domain, eps};
    const kn_status status = measure(text ? text : "", &of, result, error);
    kn_formula_free(of.formula);
    return blame(number, status, error);
}

/* ---- Outside values */

/* The entry for that eps in a list, or its only one.  */
static kn_status pick(const char *list, const benchmark *of, size_t index, kn_span *entry,
                      kn_error *error) {
    size_t count = 0;
    kn_span rest = kn_span_of(list);
    for (kn_span item; kn_next_item(&rest, &item); count++)
        if (count == 0 || count == index)
            *entry = kn_span_trim(item);
    if (count == 1 || count == of->eps->count)
        return KN_OK;
    return KN_FAIL(error, KN_BAD_INPUT,
                   "%zu values for %zu eps; give one for each, with - where there is none", count,
                   of->eps->count);
}

/* An entry that ends in % is that share of `whole`. */
static kn_status read_entry(const char *list, const benchmark *of, size_t index, double whole,
                            double *value, kn_error *error) {
    kn_span entry = kn_span_of("-");
    if (list)
        KN_TRY(pick(list, of, index, &entry, error));
    const bool share = entry.end > entry.start && entry.end[-1] == '%';
    entry.end -= share;
    *value = NAN;
    if (!kn_span_is(entry, "-"))
        KN_TRY(kn_formula_number_in(entry, &of->eps->value[index], value, error));
    *value *= share ? fabs(whole) / 100 : 1;
    return KN_OK;
}

static kn_status read_outside(char *const *text, const benchmark *of, size_t index,
                              measured *outside, kn_error *error) {
    const char *backing = text[NUMBER_BACKING];
    const bool experiment = backing && strncmp(backing, "experiment", strlen("experiment")) == 0;
    if (text[NUMBER_OUTSIDE] && (!backing || (!text[NUMBER_WITHIN] && !experiment)))
        return KN_FAIL(error, KN_BAD_INPUT, "an outside value needs 'within' and 'backing'");
    KN_TRY(read_entry(text[NUMBER_OUTSIDE], of, index, NAN, &outside->value, error));
    return read_entry(text[NUMBER_WITHIN], of, index, outside->value, &outside->error, error);
}

kn_status key_number_outside(const key_number *number, const benchmark *of, size_t index,
                             measured *outside, kn_error *error) {
    return blame(number, read_outside(number->text, of, index, outside, error), error);
}
