/* The functions that a formula may call, each with its value and its bounds. */
#ifndef KN_IO_FORMULA_FUNCTIONS_H
#define KN_IO_FORMULA_FUNCTIONS_H

#include "problem/bounds.h"

enum { KN_MAX_OPERANDS = 4, KN_FORMULA_FUNCTIONS = 27 };

typedef struct {
    const char *name;
    double (*of_one)(double);
    kn_bounds (*bound_one)(kn_bounds);
    double (*of_two)(double, double);
    kn_bounds (*bound_two)(kn_bounds, kn_bounds);
    bool folds; /* takes any number of arguments, two at a time */
    double (*of_four)(double, double, double, double);
    kn_bounds (*bound_four)(kn_bounds, kn_bounds, kn_bounds, kn_bounds);
} kn_formula_function;

extern const kn_formula_function kn_formula_functions[KN_FORMULA_FUNCTIONS];

kn_bounds kn_bounds_power(kn_bounds base, kn_bounds exponent);

/* pow, with the commonest exponents done by multiplication. */
double kn_power(double base, double exponent);

#endif
