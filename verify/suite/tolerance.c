#include "verify/suite/tolerance.h"

#include "io/number.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static const double DEFAULT_TOLERANCE = 1e-3;

static double noted(const kn_profile *profile, const char *key, double otherwise) {
    const char *note = kn_profile_note(profile, key);
    double value;
    return note && kn_number_read(note, strlen(note), &value) && isfinite(value) ? value
                                                                                 : otherwise;
}

typedef double column_measure(const kn_profile *profile, kn_column column);

/* A measure of rho, of the velocity and of R T. */
static kn_state measured(const kn_profile *profile, column_measure *of) {
    return (kn_state){of(profile, KN_RHO),
                      fmax(of(profile, KN_U), profile->column[KN_W] ? of(profile, KN_W) : 0),
                      of(profile, KN_T) * noted(profile, "gas_constant", 1)};
}

/* The largest measure of rho, the velocity and T, each over its unit, times the column's unit. The
 * units are made of rho and c, the speed of the molecules; for a linear gas, the reference's. */
static double in_units(const kn_gas *gas, const kn_profile *profile, column_measure *of,
                       kn_column column) {
    const kn_state amount = measured(profile, of);
    const kn_state base = gas->linear ? gas->reference : measured(profile, kn_profile_magnitude);
    const double c = sqrt(base.T + base.u * base.u), q = base.rho * c * c * c;
    const double size = fmax(amount.rho / base.rho, fmax(amount.u / c, amount.T / base.T));
    const double T = c * c / noted(profile, "gas_constant", 1);
    const double unit[KN_COLUMNS] = {0, base.rho, c, T, q, c, base.rho * c * c, q};
    return size * unit[column];
}

static double gas_scale(const kn_gas *gas, const kn_profile *profile, kn_column column) {
    return in_units(gas, profile, kn_profile_magnitude, column);
}

double field_tolerance(const kn_gas *gas, const kn_profile *profile, kn_column column) {
    return RELATIVE_TOLERANCE * kn_profile_magnitude(profile, column) +
           ROUND_OFF_TOLERANCE * gas_scale(gas, profile, column);
}

/* By the triangle inequality, round-off r in both profiles moves D by at most 2 r sqrt(length). */
double error_tolerance(const kn_gas *gas, const kn_profile *profile, kn_column column, double D,
                       double length) {
    return RELATIVE_TOLERANCE * D +
           2 * ROUND_OFF_TOLERANCE * gas_scale(gas, profile, column) * sqrt(length);
}

static double stated_error(const kn_profile *profile, kn_column column) {
    char key[32];
    kn_format(key, sizeof key, "error_%s", kn_column_names[column]);
    return noted(profile, key, NAN);
}

double stated_tolerance(const kn_profile *first, const kn_profile *second, kn_column column) {
    return 2 * (stated_error(first, column) + stated_error(second, column));
}

double case_tolerance(const kn_problem *problem, const kn_profile *run, kn_column column) {
    double disturbance = 0;
    for (const kn_profile *at = run; at; at = at->next)
        disturbance = fmax(disturbance, in_units(&problem->gas, at, kn_profile_range, column));
    return (problem->tolerance ? problem->tolerance : DEFAULT_TOLERANCE) * disturbance;
}

double round_to_tolerance(double value, double tolerance) {
    if (!(tolerance > 1e-290) || !isfinite(tolerance))
        return value;
    const double exponent = floor(log10(tolerance / 50));
    char decimal[64];
    kn_format(decimal, sizeof decimal, "%.0fe%.0f", value / pow(10, exponent), exponent);
    return strtod(decimal, NULL) + 0.0; /* no -0 */
}
