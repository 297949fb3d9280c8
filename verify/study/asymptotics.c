#include "verify/study/asymptotics.h"

#include <math.h>

static const estimate unknown = {NAN, NAN};

/* ---- Rates */

static bool is_resolved(const uncertain_norm *D, size_t first, size_t last) {
    for (size_t nth = first; nth <= last; nth++)
        if (!estimate_excludes(D[nth].norm, 0))
            return false;
    return true;
}

static double slope_of(const uncertain_norm *D, size_t nth, int variant) {
    return log2(D[nth - 1].variant[variant] / D[nth].variant[variant]);
}

estimate local_slope(const uncertain_norm *D, size_t nth) {
    double slope[VARIANTS];
    for (int k = 0; k < VARIANTS; k++)
        slope[k] = slope_of(D, nth, k);
    return is_resolved(D, nth - 1, nth) ? from_variants(slope) : unknown;
}

/* A term in sqrt(eps) has this many times its last change still to go. */
#define TO_GO (1 / (M_SQRT2 - 1))

static double extrapolated_slope(const uncertain_norm *D, size_t nth, int variant) {
    const double last = slope_of(D, nth, variant);
    return last + TO_GO * (last - slope_of(D, nth - 1, variant));
}

/* Fronts are sqrt(eps) wide, so that is the power in which the slopes approach their limit. The bar
 * reaches back to the last slope, or further if the extrapolation itself still moves. */
estimate limiting_rate(const uncertain_norm *D, size_t eps_count) {
    if (eps_count < LEAST_EPS_COUNT || !is_resolved(D, eps_count - LEAST_EPS_COUNT, eps_count - 1))
        return unknown;
    const size_t last = eps_count - 1;
    double slope[VARIANTS];
    for (int k = 0; k < VARIANTS; k++)
        slope[k] = extrapolated_slope(D, last, k);
    estimate rate = from_variants(slope);
    rate.bar += fmax(fabs(rate.value - slope_of(D, last, AS_FOUND)),
                     TO_GO * fabs(rate.value - extrapolated_slope(D, last - 1, AS_FOUND)));
    return rate;
}

/* ---- What remains */

static const double safety = 2; /* for a ratio of steps that still drifts */

/* If the steps go on shrinking by the ratio r of the last two, those to come add up to r / (1 - r)
 * times the last. */
static double geometric_tail(double before, double last) {
    return last == 0 ? 0 : fabs(last) < fabs(before) ? last / (before - last) : NAN;
}

/* `f` is the last of three values of eps. */
static double steps_to_come(const uncertain *f, kn_column field, window over, double *last) {
    const double before = norm_of((term[]){{1, f - 1}, {-1, f - 2}, {0}}, field, over).norm.value;
    *last = norm_of((term[]){{1, f}, {-1, f - 1}, {0}}, field, over).norm.value;
    return geometric_tail(before, *last);
}

/* The last profile is within the steps to come of the limit. Adding those steps to it, all in the
 * direction of the last, is sharper where the convergence is regular, and is judged by how far that
 * extrapolation moved from the eps before. The smaller bar counts. */
estimate remaining_distance(const uncertain *kinetic, size_t eps_count, const uncertain *fluid,
                            kn_column field, window over) {
    if (eps_count < LEAST_EPS_COUNT)
        return unknown;
    const uncertain *f = kinetic + eps_count - 1;
    double step, step_before;
    const double w = steps_to_come(f, field, over, &step);
    const double w_before = steps_to_come(f - 1, field, over, &step_before);

    estimate plain = norm_of((term[]){{1, f}, {-1, fluid}, {0}}, field, over).norm;
    plain.bar += safety * w * step;

    estimate extrapolated =
        norm_of((term[]){{1 + w, f}, {-w, f - 1}, {-1, fluid}, {0}}, field, over).norm;
    const term moved[] = {{1 + w, f}, {-w - 1 - w_before, f - 1}, {w_before, f - 2}, {0}};
    extrapolated.bar += safety * fmax(w, 0.5) * norm_of(moved, field, over).norm.value;
    return extrapolated.bar < plain.bar ? extrapolated : plain;
}

/* Of three masses; nothing is to come if the last step is noise. */
static double mass_steps_to_come(const double mass[3], double noise) {
    const double last = mass[2] - mass[1];
    return fabs(last) <= noise ? 0 : geometric_tail(mass[1] - mass[0], last);
}

/* Aitken's limit of three values of eps that end at `f`, with one source's coarser grid or with
 * none. */
static double extrapolated_mass(const uncertain *f, int variant, double noise) {
    double mass[3];
    for (int k = 0; k < 3; k++)
        mass[k] = f[k - 2].mass - (variant < ERROR_SOURCES ? f[k - 2].mass_change[variant] : 0);
    return mass[2] + (mass[2] - mass[1]) * mass_steps_to_come(mass, noise);
}

estimate remaining_mass(const uncertain *kinetic, size_t eps_count, const uncertain *fluid,
                        double noise) {
    if (eps_count < LEAST_EPS_COUNT)
        return unknown;
    const uncertain *f = kinetic + eps_count - 1;
    double limit[VARIANTS];
    for (int k = 0; k < VARIANTS; k++)
        limit[k] = extrapolated_mass(f, k, noise);
    const estimate mass = from_variants(limit);
    const double w = mass_steps_to_come((double[]){f[-2].mass, f[-1].mass, f->mass}, noise);
    const double moved = fabs(mass.value - extrapolated_mass(f - 1, AS_FOUND, noise));
    const double grids = mass.bar + fabs(fluid->mass_change[FROM_FLUID]) + noise;
    return (estimate){fluid->mass - mass.value, grids + safety * fmax(w, 0.5) * moved};
}
