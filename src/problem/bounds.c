#include "problem/bounds.h"

#include <math.h>

static const kn_interval everything = {-INFINITY, INFINITY};

/* fmin and fmax, which the compiler would call rather than inline. */
static double lesser(double a, double b) {
    return a < b || isnan(b) ? a : b;
}

static double greater(double a, double b) {
    return a > b || isnan(b) ? a : b;
}

/* An infinite bound is never reached, so zero times it is zero. */
static double product(double a, double b) {
    return a == 0 || b == 0 ? 0 : a * b;
}

static double largest(kn_interval a) {
    return greater(-a.from, a.to);
}

kn_interval kn_hull(double a, double b) {
    return (kn_interval){lesser(a, b), greater(a, b)};
}

static kn_interval joined(kn_interval a, kn_interval b) {
    return (kn_interval){lesser(a.from, b.from), greater(a.to, b.to)};
}

static kn_interval sum(kn_interval a, kn_interval b) {
    return (kn_interval){a.from + b.from, a.to + b.to};
}

kn_interval kn_interval_times(kn_interval a, kn_interval b) {
    return joined(kn_hull(product(a.from, b.from), product(a.from, b.to)),
                  kn_hull(product(a.to, b.from), product(a.to, b.to)));
}

kn_interval kn_interval_magnitude(kn_interval a) {
    return (kn_interval){kn_interval_holds(a, 0) ? 0 : lesser(fabs(a.from), fabs(a.to)),
                         largest(a)};
}

/* Narrows the values by the mean value theorem. Without it x - x would not be bounded by 0. */
static kn_bounds tightened(kn_bounds a) {
    if (isnan(a.slope.from) || isnan(a.slope.to))
        a.slope = everything;
    const kn_interval ends = kn_hull(a.first, a.last);
    if (!a.switches && isfinite(a.first) && isfinite(a.last)) {
        const double rise = greater(a.slope.to, 0), fall = lesser(a.slope.from, 0);
        a.value.from = greater(a.value.from, greater(a.first + fall, a.last - rise));
        a.value.to = lesser(a.value.to, lesser(a.first + rise, a.last - fall));
    }
    a.value = joined(a.value, ends);
    if (!(a.value.from < a.value.to))
        return (kn_bounds){a.value, .first = a.first, .last = a.last};
    a.rough = lesser(a.rough, kn_length(a.value));
    return a;
}

kn_bounds kn_bounds_constant(double value) {
    return (kn_bounds){{value, value}, .first = value, .last = value};
}

kn_bounds kn_bounds_variable(kn_interval over) {
    return (kn_bounds){over, {kn_length(over), kn_length(over)}, over.from, over.to};
}

kn_bounds kn_bounds_negated(kn_bounds a) {
    return (kn_bounds){{-a.value.to, -a.value.from},
                       {-a.slope.to, -a.slope.from},
                       -a.first,
                       -a.last,
                       a.rough,
                       a.switches};
}

kn_bounds kn_bounds_plus(kn_bounds a, kn_bounds b) {
    return tightened((kn_bounds){sum(a.value, b.value), sum(a.slope, b.slope), a.first + b.first,
                                 a.last + b.last, a.rough + b.rough, a.switches || b.switches});
}

kn_bounds kn_bounds_minus(kn_bounds a, kn_bounds b) {
    return kn_bounds_plus(a, kn_bounds_negated(b));
}

static kn_bounds multiplied(kn_bounds a, kn_bounds b, double first, double last) {
    return tightened((kn_bounds){
        kn_interval_times(a.value, b.value),
        sum(kn_interval_times(a.slope, b.value), kn_interval_times(a.value, b.slope)), first, last,
        product(a.rough, largest(b.value)) + product(b.rough, largest(a.value)),
        a.switches || b.switches});
}

kn_bounds kn_bounds_times(kn_bounds a, kn_bounds b) {
    return multiplied(a, b, a.first * b.first, a.last * b.last);
}

double kn_bounds_travel(kn_bounds a) {
    return lesser(largest(a.slope), 2 * kn_length(a.value));
}

double kn_bounds_log_travel(kn_bounds a) {
    const kn_interval size = kn_interval_magnitude(a.value);
    return lesser(largest(a.slope) / size.from, 2 * log(size.to / size.from));
}

/* The error of interpolation grows as the tenth power of the length, up to f's whole range. */
kn_bounds kn_bounds_chain(kn_outer f, kn_bounds a) {
    const double square = f.widths * f.widths, fifth = square * square * f.widths;
    const double own =
        product(kn_length(f.value), lesser(KN_ROUGH_AT_ONE_WIDTH * fifth * fifth, 1));
    return tightened((kn_bounds){f.value, kn_interval_times(f.derivative, a.slope), f.first, f.last,
                                 own + product(largest(f.derivative), a.rough),
                                 f.switches || a.switches});
}

kn_bounds kn_bounds_over(kn_bounds a, kn_bounds b) {
    const bool pole = kn_interval_holds(b.value, 0);
    const kn_interval value = pole && b.value.from < 0 ? everything
                              : pole                   ? (kn_interval){1 / b.value.to, INFINITY}
                                                       : kn_hull(1 / b.value.from, 1 / b.value.to);
    const kn_interval size = kn_interval_magnitude(value);
    /* 1 / (1 + z^2) changes by a factor of up to e^2 within a width. */
    const kn_outer reciprocal = {value,
                                 {-size.to * size.to, -size.from * size.from},
                                 1 / b.first,
                                 1 / b.last,
                                 kn_bounds_log_travel(b) / 2,
                                 pole};
    return multiplied(a, kn_bounds_chain(reciprocal, b), a.first / b.first, a.last / b.last);
}

static kn_bounds condition(bool always, bool ever, bool first, bool last) {
    return tightened((kn_bounds){{always, ever}, .first = first, .last = last, .switches = true});
}

kn_bounds kn_bounds_less(kn_bounds a, kn_bounds b) {
    const kn_interval excess = kn_bounds_minus(a, b).value;
    return condition(excess.to < 0, excess.from < 0, a.first < b.first, a.last < b.last);
}

kn_bounds kn_bounds_at_most(kn_bounds a, kn_bounds b) {
    const kn_interval excess = kn_bounds_minus(a, b).value;
    return condition(excess.to <= 0, excess.from <= 0, a.first <= b.first, a.last <= b.last);
}

kn_bounds kn_bounds_equal(kn_bounds a, kn_bounds b) {
    const kn_interval excess = kn_bounds_minus(a, b).value;
    return condition(excess.from == 0 && excess.to == 0, kn_interval_holds(excess, 0),
                     a.first == b.first, a.last == b.last);
}

bool kn_bounds_may_be_true(kn_bounds test) {
    return test.value.from != 0 || test.value.to != 0;
}

bool kn_bounds_may_be_false(kn_bounds test) {
    return kn_interval_holds(test.value, 0);
}

/* One of the two, or now one and now the other. */
static kn_bounds either(kn_bounds a, kn_bounds b) {
    return (kn_bounds){joined(a.value, b.value), joined(a.slope, b.slope),
                       .rough = greater(a.rough, b.rough), .switches = true};
}

kn_bounds kn_bounds_select(kn_bounds test, kn_bounds yes, kn_bounds no) {
    if (!kn_bounds_may_be_false(test))
        return yes;
    if (!kn_bounds_may_be_true(test))
        return no;
    kn_bounds both = either(yes, no);
    both.first = test.first != 0 ? yes.first : no.first;
    both.last = test.last != 0 ? yes.last : no.last;
    return isnan(yes.value.from) || isnan(no.value.from) ? both : tightened(both);
}

kn_bounds kn_bounds_max(kn_bounds a, kn_bounds b) {
    const kn_interval excess = kn_bounds_minus(a, b).value;
    if (excess.from > 0 || excess.to < 0 || kn_length(excess) == 0)
        return excess.from > 0 ? a : b;
    kn_bounds both = either(a, b);
    both.value.from = greater(a.value.from, b.value.from);
    both.first = greater(a.first, b.first);
    both.last = greater(a.last, b.last);
    return tightened(both);
}
