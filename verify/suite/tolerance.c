#include "verify/suite/tolerance.h"

#include "output/notes.h"

#include <math.h>
#include <stdlib.h>

static double gas_constant_of(const kn_profile *profile) {
    const double noted = note_number(profile, "gas_constant");
    return isfinite(noted) ? noted : 1;
}

/* The largest magnitudes of rho, of the velocity and of R T. */
static kn_state magnitudes(const kn_profile *profile) {
    const double w = profile->column[KN_W] ? kn_profile_magnitude(profile, KN_W) : 0;
    return (kn_state){kn_profile_magnitude(profile, KN_RHO),
                      fmax(kn_profile_magnitude(profile, KN_U), w),
                      kn_profile_magnitude(profile, KN_T) * gas_constant_of(profile)};
}

/* The largest of those, each over its unit, times the column's unit. The units are made of rho and
 * c, the speed of the molecules; for a linear gas, the reference's. */
static double gas_scale(const kn_gas *gas, const kn_profile *profile, kn_column column) {
    const kn_state amount = magnitudes(profile), base = gas->linear ? gas->reference : amount;
    const double c = sqrt(base.T + base.u * base.u), q = base.rho * c * c * c;
    const double size = fmax(amount.rho / base.rho, fmax(amount.u / c, amount.T / base.T));
    const double T = c * c / gas_constant_of(profile);
    const double unit[KN_COLUMNS] = {0, base.rho, c, T, q, c, base.rho * c * c, q};
    return size * unit[column];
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

double stated_tolerance(const kn_profile *first, const kn_profile *second, kn_column column) {
    const double sum = column_note(first, "error", column) + column_note(second, "error", column);
    return isfinite(sum) ? 2 * sum : NAN;
}

kn_disturbance profile_disturbance(const kn_problem *problem, const kn_profile *profile,
                                   double accuracy) {
    const double R = kn_problem_gas_constant(problem);
    kn_extent extent = kn_extent_empty();
    for (size_t i = 0; i < profile->rows; i++) {
        kn_field_values row = {{0}};
        for (int k = 0; k < KN_FIELDS; k++)
            if (profile->column[KN_RHO + k])
                row.of[k] = profile->column[KN_RHO + k][i];
        row.of[KN_FIELD_T] *= R;
        kn_extent_include(&extent, &row);
    }
    kn_disturbance disturbance = kn_disturbance_of(&problem->gas, &extent, 0, accuracy);
    disturbance.scale.of[KN_FIELD_T] /= R;
    return disturbance;
}

double case_tolerance(const kn_problem *problem, const kn_profile *run, kn_column column) {
    const double tolerance = problem->tolerance ? problem->tolerance : KN_DEFAULT_TOLERANCE;
    double scale = 0;
    for (const kn_profile *at = run; at; at = at->next)
        scale = fmax(scale, profile_disturbance(problem, at, tolerance).scale.of[column - KN_RHO]);
    return tolerance * scale;
}

double round_to_tolerance(double value, double tolerance) {
    if (!(tolerance > 1e-290) || !isfinite(tolerance))
        return value;
    const double exponent = floor(log10(tolerance / 50));
    char decimal[64];
    kn_format(decimal, sizeof decimal, "%.0fe%.0f", value / pow(10, exponent), exponent);
    return strtod(decimal, NULL) + 0.0; /* no -0 */
}
