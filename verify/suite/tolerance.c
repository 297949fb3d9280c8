#include "verify/suite/tolerance.h"

#include "io/number.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static const double DEFAULT_TOLERANCE = 1e-3;

static kn_state largest_state(const kn_profile *profile) {
    return (kn_state){kn_profile_magnitude(profile, KN_RHO), kn_profile_magnitude(profile, KN_U),
                      kn_profile_magnitude(profile, KN_T)};
}

/* The largest of rho, u and T in `amount`, each over its unit, times the column's unit. The units
 * are rho, c, c^2 and rho c^3, with c the speed of the molecules; for a linear gas, the
 * reference's. */
static double in_units(const kn_gas *gas, const kn_profile *profile, kn_state amount,
                       kn_column column) {
    const kn_state base = gas->linear ? gas->reference : largest_state(profile);
    const double c = sqrt(base.T + base.u * base.u);
    const double size = fmax(amount.rho / base.rho, fmax(amount.u / c, amount.T / base.T));
    const double unit[KN_COLUMNS] = {0, base.rho, c, c * c, base.rho * c * c * c};
    return size * unit[column];
}

static double gas_scale(const kn_gas *gas, const kn_profile *profile, kn_column column) {
    return in_units(gas, profile, largest_state(profile), column);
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
    const char *note = kn_profile_note(profile, key);
    double error;
    return note && kn_number_read(note, strlen(note), &error) && isfinite(error) ? error : NAN;
}

double stated_tolerance(const kn_profile *first, const kn_profile *second, kn_column column) {
    return 2 * (stated_error(first, column) + stated_error(second, column));
}

double case_tolerance(const kn_problem *problem, const kn_profile *run, kn_column column) {
    double disturbance = 0;
    for (const kn_profile *at = run; at; at = at->next) {
        const kn_state range = {kn_profile_range(at, KN_RHO), kn_profile_range(at, KN_U),
                                kn_profile_range(at, KN_T)};
        disturbance = fmax(disturbance, in_units(&problem->gas, at, range, column));
    }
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
