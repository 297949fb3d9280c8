#include "verify/study/places.h"

#include "verify/suite/tolerance.h"

#include <math.h>

kn_status places_new(const kn_problem *problem, size_t rows, kn_profile **places, kn_error *error) {
    const double ends[] = {problem->domain.from, problem->fluid.from, problem->fluid.to,
                           problem->domain.to};
    size_t steps[3], total = 1;
    for (int k = 0; k < 3; k++) {
        const double share = (ends[k + 1] - ends[k]) / kn_length(problem->domain);
        total += steps[k] = (size_t)ceil((double)rows * share);
    }
    KN_TRY(kn_profile_new(total, places, error));
    double *x = (*places)->column[KN_X];
    for (int k = 0; k < 3; k++)
        for (size_t i = 0; i < steps[k]; i++)
            *x++ = ends[k] +
                   (ends[k + 1] - ends[k]) * (1 - cos(M_PI * (double)i / (double)steps[k])) / 2;
    *x = problem->domain.to;
    return KN_OK;
}

kn_status places_resample(kn_profile *profile, const kn_profile *places, kn_error *error) {
    kn_profile *moved = NULL;
    KN_TRY(kn_profile_new(places->rows, &moved, error));
    if (profile->column[KN_W] && kn_profile_add_shear(moved, error) != KN_OK) {
        kn_profile_free(moved);
        return KN_OUT_OF_MEMORY(error);
    }
    for (size_t i = 0; i < places->rows; i++) {
        const double x = moved->column[KN_X][i] = places->column[KN_X][i];
        for (kn_column c = KN_RHO; c <= last_column(profile); c++)
            moved->column[c][i] = kn_profile_interpolate(profile, c, x);
    }
    profile->rows = moved->rows;
    for (kn_column c = KN_X; c <= last_column(profile); c++) {
        double *old = profile->column[c];
        profile->column[c] = moved->column[c];
        moved->column[c] = old;
    }
    kn_profile_free(moved);
    return KN_OK;
}

double places_weight(const kn_profile *places, window over, size_t i, size_t stride) {
    const double *x = places->column[KN_X];
    const double from = i >= stride ? (x[i - stride] + x[i]) / 2 : x[0];
    const double to = i + stride < places->rows ? (x[i] + x[i + stride]) / 2 : x[places->rows - 1];
    double weight = 0;
    for (const kn_interval *part = over.part; part < over.part + 2; part++)
        if (to > part->from && from < part->to)
            weight += fmin(to, part->to) - fmax(from, part->from);
    return weight;
}

/* The farthest row that a line from row `start` reaches without missing one on the way. Each row
 * that it passes narrows the range of slopes that the line may have. */
static size_t line_end(const kn_profile *profile, size_t start,
                       const double tolerance[KN_COLUMNS]) {
    kn_interval slopes[KN_COLUMNS];
    for (kn_column c = KN_RHO; c <= last_column(profile); c++)
        slopes[c] = (kn_interval){-INFINITY, INFINITY};
    for (size_t i = start + 1; i < profile->rows; i++) {
        const double run = profile->column[KN_X][i] - profile->column[KN_X][start];
        for (kn_column c = KN_RHO; c <= last_column(profile); c++) {
            const double slope = (profile->column[c][i] - profile->column[c][start]) / run;
            if (i > start + 1 && !(slope >= slopes[c].from && slope <= slopes[c].to))
                return i - 1;
            slopes[c].from = fmax(slopes[c].from, slope - tolerance[c] / run);
            slopes[c].to = fmin(slopes[c].to, slope + tolerance[c] / run);
        }
    }
    return profile->rows - 1;
}

void places_thin(kn_profile *profile, const double tolerance[KN_COLUMNS]) {
    size_t kept = 0;
    for (size_t i = 0, next; i < profile->rows; i = next, kept++) {
        next = i + 1 < profile->rows ? line_end(profile, i, tolerance) : profile->rows;
        for (kn_column c = KN_X; c <= last_column(profile); c++)
            profile->column[c][kept] = round_to_tolerance(profile->column[c][i], tolerance[c]);
    }
    profile->rows = kept;
}
