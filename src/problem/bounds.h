/* Interval arithmetic on functions of one variable: what a function can do on a piece of its axis.
 * Rounding is not directed, so the bounds hold to round-off. */
#ifndef KN_PROBLEM_BOUNDS_H
#define KN_PROBLEM_BOUNDS_H

#include <stdbool.h>

typedef struct {
    double from, to;
} kn_interval;

static inline double kn_length(kn_interval interval) {
    return interval.to - interval.from;
}

/* The share of a feature's height that `rough` reaches on a piece as long as the feature's width.
 */
#define KN_ROUGH_AT_ONE_WIDTH 1e-10

typedef struct {
    kn_interval value;  /* holds every value that is a number; NaN if none is */
    kn_interval slope;  /* holds the derivative times the piece's length, between switches */
    double first, last; /* the values at the piece's ends */
    double rough;       /* estimates how far the function strays from a polynomial of degree 9 */
    bool switches;      /* it may have a jump, a kink or a pole */
} kn_bounds;

kn_bounds kn_bounds_constant(double value);
kn_bounds kn_bounds_variable(kn_interval over);

kn_bounds kn_bounds_negated(kn_bounds a);
kn_bounds kn_bounds_plus(kn_bounds a, kn_bounds b);
kn_bounds kn_bounds_minus(kn_bounds a, kn_bounds b);
kn_bounds kn_bounds_times(kn_bounds a, kn_bounds b);
kn_bounds kn_bounds_over(kn_bounds a, kn_bounds b);

/* Conditions are worth 1 or 0, and any value but 0 is true. */
kn_bounds kn_bounds_less(kn_bounds a, kn_bounds b);
kn_bounds kn_bounds_at_most(kn_bounds a, kn_bounds b);
kn_bounds kn_bounds_equal(kn_bounds a, kn_bounds b);
bool kn_bounds_may_be_true(kn_bounds test);
bool kn_bounds_may_be_false(kn_bounds test);
kn_bounds kn_bounds_select(kn_bounds test, kn_bounds yes, kn_bounds no);
kn_bounds kn_bounds_max(kn_bounds a, kn_bounds b);

/* What an outer function f does on the values of its argument. */
typedef struct {
    kn_interval value, derivative;
    double first, last;
    double widths; /* how many widths of f's own features the argument crosses */
    bool switches;
} kn_outer;

/* The chain rule: the bounds of f(a). */
kn_bounds kn_bounds_chain(kn_outer f, kn_bounds a);

/* How far an argument moves on the piece, there and back included. */
double kn_bounds_travel(kn_bounds a);

/* The same of log |a|; infinite if a may vanish. */
double kn_bounds_log_travel(kn_bounds a);

/* The interval between two numbers, in either order. A NaN is passed over. */
kn_interval kn_hull(double a, double b);
kn_interval kn_interval_times(kn_interval a, kn_interval b);
kn_interval kn_interval_magnitude(kn_interval a);

static inline bool kn_interval_holds(kn_interval interval, double value) {
    return interval.from <= value && value <= interval.to;
}

#endif
