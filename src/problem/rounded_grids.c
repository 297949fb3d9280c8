#include "problem/rounded_grids.h"

#include <float.h>
#include <gsl/gsl_interp.h>
#include <math.h>

/* The distance to the nearest other place, which at a jump is two rows away. */
static double spacing_at(const kn_profile *profile, size_t row) {
    const double *x = profile->column[KN_X];
    double nearest = INFINITY;
    for (size_t i = row > 2 ? row - 2 : 0; i <= row + 2 && i < profile->rows; i++)
        if (x[i] != x[row])
            nearest = fmin(nearest, fabs(x[i] - x[row]));
    return nearest;
}

static bool is_multiple(double x, double unit) {
    return fabs(x - unit * nearbyint(x / unit)) <= 4 * DBL_EPSILON * fabs(x);
}

bool kn_is_place_of(const kn_profile *profile, size_t row, double x) {
    const double *own = profile->column[KN_X];
    const double size = fmax(fabs(own[0]), fabs(own[profile->rows - 1]));
    const double distance = fabs(x - own[row]);
    const double single = 2 * FLT_EPSILON * size; /* a few roundings, as in x0 + (i + 1/2) h */
    if (distance > spacing_at(profile, row) / 4)
        return false;
    if (distance <= single)
        return true;
    for (int digits = 5; digits <= 7; digits++) {
        const double unit = pow(10, floor(log10(size)) + 1 - digits);
        if (distance <= unit / 2 + single && (is_multiple(x, unit) || is_multiple(own[row], unit)))
            return true;
    }
    return false;
}

size_t kn_nearest_row(const kn_profile *profile, double x) {
    const double *own = profile->column[KN_X];
    if (profile->rows == 1)
        return 0;
    const size_t before = gsl_interp_bsearch(own, x, 0, profile->rows - 1);
    const size_t row = before + (x - own[before] > own[before + 1] - x);
    return row - (row > 0 && kn_jumps_after(profile, row - 1));
}
