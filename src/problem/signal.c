#include "problem/signal.h"

#include <float.h>
#include <math.h>

/* A search for values follows a few paths of at most 64 bisections, with two bounds each. More is
 * spent only where bounds are loose, as on infinity times zero. */
enum { VALUE_BUDGET = 1000 };

double kn_signal_value(const kn_signal *signal, double at) {
    const kn_function *f = signal->function;
    return signal->along_v ? f->evaluate(f->context, signal->fixed, at)
                           : f->evaluate(f->context, at, signal->fixed);
}

kn_bounds kn_signal_bounds(const kn_signal *signal, kn_interval over) {
    const kn_function *f = signal->function;
    const kn_interval fixed = {signal->fixed, signal->fixed};
    return signal->along_v ? f->bound(f->context, fixed, over) : f->bound(f->context, over, fixed);
}

/* Splits the exponents first if they differ much, so that some 70 bisections reach any double.
 * Returns an end if there is no double between the two. */
static double middle_of(kn_interval over) {
    if (over.from < 0 && over.to > 0)
        return 0;
    const double near = fmax(fmin(fabs(over.from), fabs(over.to)), DBL_MIN);
    const double far = fmax(-over.from, over.to);
    return far > 1024 * near ? copysign(sqrt(near) * sqrt(far), over.from + over.to)
                             : over.from + kn_length(over) / 2;
}

static bool split(kn_interval over, kn_interval halves[2]) {
    const double middle = middle_of(over);
    halves[0] = (kn_interval){over.from, middle};
    halves[1] = (kn_interval){middle, over.to};
    return over.from < middle && middle < over.to;
}

typedef struct {
    const kn_signal *signal;
    kn_interval range; /* of the values met */
    double slack;      /* the share of it by which others may lie outside */
    double widened_at; /* NaN until a value has widened it */
    long budget;
} range_search;

static void meet(range_search *search, double at, double value) {
    if (!isfinite(value) || kn_interval_holds(search->range, value))
        return;
    search->range = (kn_interval){fmin(search->range.from, value), fmax(search->range.to, value)};
    search->widened_at = at;
}

/* How far bounds reach beyond the range, less the slack and round-off. */
static double excess(const range_search *search, kn_interval value) {
    const kn_interval range = search->range;
    if (kn_length(range) < 0)
        return kn_length(value);
    return fmax(value.to - range.to, range.from - value.from) - search->slack * kn_length(range) -
           4 * DBL_EPSILON * fmax(-range.from, range.to);
}

static kn_interval look_at(range_search *search, kn_interval over) {
    const kn_bounds bounds = kn_signal_bounds(search->signal, over);
    meet(search, over.from, bounds.first);
    meet(search, over.to, bounds.last);
    search->budget--;
    return bounds.value;
}

/* Branch and bound, the more promising half first. */
static void widen(range_search *search, kn_interval over, kn_interval value) {
    kn_interval halves[2];
    if (!(excess(search, value) > 0) || search->budget <= 0 || !split(over, halves))
        return;
    const kn_interval values[2] = {look_at(search, halves[0]), look_at(search, halves[1])};
    const int first = excess(search, values[1]) > excess(search, values[0]);
    widen(search, halves[first], values[first]);
    widen(search, halves[!first], values[!first]);
}

kn_interval kn_signal_range(const kn_signal *signal, kn_interval over) {
    range_search search = {signal, {INFINITY, -INFINITY}, 0.1, NAN, VALUE_BUDGET};
    widen(&search, over, look_at(&search, over));
    return search.range;
}

bool kn_signal_exceeds(const kn_signal *signal, kn_interval over, double level, double *at) {
    range_search search = {signal, {-level, level}, 0.1, NAN, VALUE_BUDGET};
    widen(&search, over, look_at(&search, over));
    *at = search.widened_at;
    return !isnan(*at);
}

bool kn_signal_switches(const kn_signal *signal, kn_interval over, long *budget, double *at) {
    kn_interval halves[2];
    if (--*budget < 0 || !kn_signal_bounds(signal, over).switches)
        return false;
    if (split(over, halves))
        return kn_signal_switches(signal, halves[0], budget, at) ||
               kn_signal_switches(signal, halves[1], budget, at);
    *at = over.to;
    return true;
}

/* A jump is a change across the bracket of over four times those on either side of it. */
bool kn_signal_jumps(const kn_signal *signal, double reach, double *at) {
    double value[4];
    for (int i = 0; i < 4; i++)
        value[i] = kn_signal_value(signal, *at + (i - 1.5) * reach);
    const double beside = fmax(fabs(value[1] - value[0]), fabs(value[3] - value[2]));
    if (fabs(value[2] - value[1]) <= 4 * beside + 16 * DBL_EPSILON * fabs(value[1]))
        return false;
    kn_interval bracket = {*at - reach / 2, *at + reach / 2}, halves[2];
    while (split(bracket, halves)) {
        const double middle = kn_signal_value(signal, halves[0].to);
        bracket = halves[!(fabs(middle - value[1]) > fabs(value[2] - middle))];
    }
    *at = bracket.to;
    return true;
}
