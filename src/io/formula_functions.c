#include "io/formula_functions.h"

#include "gas/gas.h"

#include <math.h>

/* How far each function's argument travels in about one width of the feature that it makes: of
 * exp(-z^2) near z = 1, of a half-wave, of a tanh or erf front, and of a logarithm's dip. Smaller
 * values give more marks; larger ones leave more for a scheme to find between them. */
static const double exp_width = 2.5, wave_width = 3, front_width = 1.5, log_width = 4;

/* Up to this power, a^p has no feature under a third as wide as those of a. */
static const double mild_power = 12;

typedef double function(double);

static kn_interval image(function *monotone, kn_interval a) {
    return kn_hull(monotone(a.from), monotone(a.to));
}

static kn_interval scaled(double factor, kn_interval a) {
    return kn_hull(factor * a.from, factor * a.to);
}

static kn_bounds smooth(function *f, kn_bounds a, kn_interval value, kn_interval derivative,
                        double widths) {
    return kn_bounds_chain((kn_outer){value, derivative, f(a.first), f(a.last), widths}, a);
}

/* The part of the argument inside a function's domain. Reaching an edge of it is a switch. */
static kn_bounds confined(kn_bounds a, double low, double high) {
    if (a.value.to < low || a.value.from > high || isnan(a.value.from))
        return kn_bounds_constant(NAN);
    a.switches = a.switches || a.value.from <= low || (a.value.to >= high && isfinite(high));
    a.value = (kn_interval){a.value.from > low ? a.value.from : low, fmin(a.value.to, high)};
    return a;
}

static kn_bounds bound_exp(kn_bounds a) {
    const kn_interval value = image(exp, a.value);
    return smooth(exp, a, value, value, kn_bounds_travel(a) / exp_width);
}

static kn_bounds bound_sinh(kn_bounds a) {
    return smooth(sinh, a, image(sinh, a.value), image(cosh, kn_interval_magnitude(a.value)),
                  kn_bounds_travel(a) / exp_width);
}

static kn_bounds bound_cosh(kn_bounds a) {
    return smooth(cosh, a, image(cosh, kn_interval_magnitude(a.value)), image(sinh, a.value),
                  kn_bounds_travel(a) / exp_width);
}

static kn_bounds logarithm(function *f, kn_bounds a) {
    a = confined(a, 0, INFINITY);
    return smooth(f, a, image(f, a.value), kn_hull(f(M_E) / a.value.from, f(M_E) / a.value.to),
                  kn_bounds_log_travel(a) / log_width);
}

static kn_bounds bound_log(kn_bounds a) {
    return logarithm(log, a);
}

static kn_bounds bound_log10(kn_bounds a) {
    return logarithm(log10, a);
}

static kn_bounds bound_log2(kn_bounds a) {
    return logarithm(log2, a);
}

static bool holds_phase(kn_interval a, double phase) {
    return floor((a.to - phase) / (2 * M_PI)) >= ceil((a.from - phase) / (2 * M_PI));
}

static kn_interval wave(function *f, double crest, kn_interval a) {
    const kn_interval ends = image(f, a);
    return (kn_interval){holds_phase(a, crest + M_PI) ? -1 : ends.from,
                         holds_phase(a, crest) ? 1 : ends.to};
}

static kn_bounds bound_sin(kn_bounds a) {
    return smooth(sin, a, wave(sin, M_PI_2, a.value), wave(cos, 0, a.value),
                  kn_bounds_travel(a) / wave_width);
}

static kn_bounds bound_cos(kn_bounds a) {
    return smooth(cos, a, wave(cos, 0, a.value), scaled(-1, wave(sin, M_PI_2, a.value)),
                  kn_bounds_travel(a) / wave_width);
}

static kn_bounds bound_tan(kn_bounds a) {
    return kn_bounds_over(bound_sin(a), bound_cos(a));
}

static double asin_slope(double z) {
    return 1 / sqrt(1 - z * z);
}

static kn_bounds arc(function *f, double direction, kn_bounds a) {
    a = confined(a, -1, 1);
    return smooth(f, a, image(f, a.value),
                  scaled(direction, image(asin_slope, kn_interval_magnitude(a.value))), 0);
}

static kn_bounds bound_asin(kn_bounds a) {
    return arc(asin, 1, a);
}

static kn_bounds bound_acos(kn_bounds a) {
    return arc(acos, -1, a);
}

static double atan_slope(double z) {
    return 1 / (1 + z * z);
}

/* Far from 0 its features are as wide as they are far. */
static kn_bounds bound_atan(kn_bounds a) {
    return smooth(atan, a, image(atan, a.value), image(atan_slope, kn_interval_magnitude(a.value)),
                  kn_length(image(asinh, a.value)) / front_width);
}

static double tanh_slope(double z) {
    return 1 / (cosh(z) * cosh(z));
}

static double erf_slope(double z) {
    return M_2_SQRTPI * exp(-z * z);
}

static kn_bounds front(function *f, double direction, function *slope, kn_bounds a) {
    return smooth(f, a, image(f, a.value),
                  scaled(direction, image(slope, kn_interval_magnitude(a.value))),
                  kn_bounds_travel(a) / front_width);
}

static kn_bounds bound_tanh(kn_bounds a) {
    return front(tanh, 1, tanh_slope, a);
}

static kn_bounds bound_erf(kn_bounds a) {
    return front(erf, 1, erf_slope, a);
}

static kn_bounds bound_erfc(kn_bounds a) {
    return front(erfc, -1, erf_slope, a);
}

static double sign(double value) {
    return isnan(value) ? value : (double)((value > 0) - (value < 0));
}

static kn_bounds staircase(function *f, kn_bounds a) {
    return kn_bounds_chain((kn_outer){image(f, a.value), {0, 0}, f(a.first), f(a.last), 0, true},
                           a);
}

static kn_bounds bound_sign(kn_bounds a) {
    return staircase(sign, a);
}

static kn_bounds bound_floor(kn_bounds a) {
    return staircase(floor, a);
}

static kn_bounds bound_ceil(kn_bounds a) {
    return staircase(ceil, a);
}

static kn_bounds bound_round(kn_bounds a) {
    return staircase(round, a);
}

/* Unlike fmin and fmax, these two let no NaN slip by. */
static double minimum(double a, double b) {
    return b < a || isnan(b) ? b : a;
}

static double maximum(double a, double b) {
    return b > a || isnan(b) ? b : a;
}

static kn_bounds bound_min(kn_bounds a, kn_bounds b) {
    return kn_bounds_negated(kn_bounds_max(kn_bounds_negated(a), kn_bounds_negated(b)));
}

static kn_bounds bound_abs(kn_bounds a) {
    kn_bounds size = kn_bounds_max(a, kn_bounds_negated(a));
    size.value = kn_interval_magnitude(a.value);
    return size;
}

double kn_power(double base, double exponent) {
    const double square = base * base;
    return exponent == 2   ? square
           : exponent == 3 ? square * base
           : exponent == 4 ? square * square
                           : pow(base, exponent);
}

/* z^p on an interval, for p >= 0 or z >= 0. */
static kn_interval raised(kn_interval z, double p) {
    z = fmod(p, 2) == 0 ? kn_interval_magnitude(z) : z;
    return kn_hull(kn_power(z.from, p), kn_power(z.to, p));
}

static kn_bounds positive_power(kn_bounds a, double p) {
    a = p == floor(p) ? a : confined(a, 0, INFINITY);
    const double widths = p > mild_power ? p * kn_bounds_log_travel(a) / exp_width : 0;
    return kn_bounds_chain((kn_outer){raised(a.value, p), scaled(p, raised(a.value, p - 1)),
                                      kn_power(a.first, p), kn_power(a.last, p), widths},
                           a);
}

kn_bounds kn_bounds_power(kn_bounds base, kn_bounds exponent) {
    const double p = exponent.value.from;
    if (p == exponent.value.to)
        return p > 0   ? positive_power(base, p)
               : p < 0 ? kn_bounds_over(kn_bounds_constant(1), positive_power(base, -p))
                       : kn_bounds_constant(1);
    const kn_bounds size = bound_exp(kn_bounds_times(exponent, bound_log(bound_abs(base))));
    if (!(base.value.from < 0))
        return size;
    /* Such as (-1)^floor(t), whose sign changes with the exponent. */
    return (kn_bounds){{-size.value.to, size.value.to},
                       {-INFINITY, INFINITY},
                       pow(base.first, exponent.first),
                       pow(base.last, exponent.last),
                       size.rough,
                       exponent.switches || size.switches};
}

static kn_bounds bound_sqrt(kn_bounds a) {
    return positive_power(a, 0.5);
}

/* An arctangent in each half plane that the cut along the negative x axis does not cross. */
static kn_bounds bound_atan2(kn_bounds y, kn_bounds x) {
    if (x.value.from > 0)
        return bound_atan(kn_bounds_over(y, x));
    if (!kn_interval_holds(y.value, 0))
        return kn_bounds_minus(kn_bounds_constant(copysign(M_PI_2, y.value.from)),
                               bound_atan(kn_bounds_over(x, y)));
    if (kn_length(y.value) == 0 && (x.value.to < 0 || kn_length(x.value) == 0))
        return kn_bounds_constant(atan2(y.first, x.first));
    return (kn_bounds){{-M_PI, M_PI},
                       {-INFINITY, INFINITY},
                       atan2(y.first, x.first),
                       atan2(y.last, x.last),
                       2 * M_PI,
                       true};
}

static double maxwellian(double v, double rho, double u, double T) {
    return T > 0 ? kn_maxwellian((kn_state){rho, u, T}, v) : NAN;
}

static kn_bounds bound_maxwellian(kn_bounds v, kn_bounds rho, kn_bounds u, kn_bounds T) {
    const kn_bounds exponent = kn_bounds_over(positive_power(kn_bounds_minus(v, u), 2),
                                              kn_bounds_times(kn_bounds_constant(-2), T));
    const kn_bounds width = bound_sqrt(kn_bounds_times(kn_bounds_constant(2 * M_PI), T));
    return kn_bounds_times(kn_bounds_over(rho, width), bound_exp(exponent));
}

const kn_formula_function kn_formula_functions[] = {
    {"maxwellian", .of_four = maxwellian, .bound_four = bound_maxwellian},
    {"sqrt", sqrt, bound_sqrt},
    {"exp", exp, bound_exp},
    {"log", log, bound_log},
    {"ln", log, bound_log},
    {"log10", log10, bound_log10},
    {"log2", log2, bound_log2},
    {"sin", sin, bound_sin},
    {"cos", cos, bound_cos},
    {"tan", tan, bound_tan},
    {"asin", asin, bound_asin},
    {"acos", acos, bound_acos},
    {"atan", atan, bound_atan},
    {"sinh", sinh, bound_sinh},
    {"cosh", cosh, bound_cosh},
    {"tanh", tanh, bound_tanh},
    {"erf", erf, bound_erf},
    {"erfc", erfc, bound_erfc},
    {"abs", fabs, bound_abs},
    {"sign", sign, bound_sign},
    {"floor", floor, bound_floor},
    {"ceil", ceil, bound_ceil},
    {"round", round, bound_round},
    {"pow", .of_two = kn_power, .bound_two = kn_bounds_power},
    {"atan2", .of_two = atan2, .bound_two = bound_atan2},
    {"min", .of_two = minimum, .bound_two = bound_min, .folds = true},
    {"max", .of_two = maximum, .bound_two = kn_bounds_max, .folds = true},
};
