#include "verify/suite/tolerance.h"

#include <math.h>
#include <stdlib.h>

/* rho, c, c^2 or rho c^3, with c the speed of the molecules. For a linear gas these are the
 * reference's, times the relative size of the perturbation. */
static double gas_scale(const kn_gas *gas, const kn_profile *profile, kn_column column) {
    const kn_state most = {kn_profile_magnitude(profile, KN_RHO),
                           kn_profile_magnitude(profile, KN_U),
                           kn_profile_magnitude(profile, KN_T)};
    const kn_state base = gas->linear ? gas->reference : most;
    const double c = sqrt(base.T + base.u * base.u);
    const double size = fmax(most.rho / base.rho, fmax(most.u / c, most.T / base.T));
    const double scale[KN_COLUMNS] = {0, base.rho, c, c * c, base.rho * c * c * c};
    return size * scale[column];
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

double round_to_tolerance(double value, double tolerance) {
    if (!(tolerance > 1e-290) || !isfinite(tolerance))
        return value;
    const double exponent = floor(log10(tolerance / 50));
    char decimal[64];
    kn_format(decimal, sizeof decimal, "%.0fe%.0f", value / pow(10, exponent), exponent);
    return strtod(decimal, NULL) + 0.0; /* no -0 */
}
