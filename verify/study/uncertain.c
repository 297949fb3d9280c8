#include "verify/study/uncertain.h"

#include "verify/check.h"
#include "verify/study/sampling.h"

#include <math.h>

void uncertain_free(uncertain *profile) {
    kn_profile_free(profile->value);
    for (error_source source = 0; source < ERROR_SOURCES; source++)
        kn_profile_free(profile->change[source]);
    *profile = (uncertain){0};
}

void profile_combine(kn_profile *target, double keep, double factor, const kn_profile *other) {
    for (kn_column c = KN_RHO; c <= last_column(target); c++)
        for (size_t i = 0; i < target->rows; i++)
            target->column[c][i] = keep * target->column[c][i] + factor * other->column[c][i];
}

void find_change(uncertain *profile, error_source source) {
    profile->mass = note_number(profile->value, MASS_NOTE);
    profile->mass_change[source] = profile->mass - note_number(profile->change[source], MASS_NOTE);
    profile_combine(profile->change[source], -1, 1, profile->value);
}

/* Integrals of the squares of a size with its error added, and with it taken away. */
typedef struct {
    double most, least;
} extremes;

static void add_place(extremes *sums, double weight, double size, double error) {
    const double most = size + error, least = size > error ? size - error : 0;
    sums->most += weight * most * most;
    sums->least += weight * least * least;
}

static double bar_of(extremes sums, double norm) {
    return fmax(sqrt(sums.most) - norm, norm - sqrt(sums.least));
}

/* The sum at one place, and each source's change of it, with and without the terms' signs. */
typedef struct {
    double value, change[ERROR_SOURCES], error[ERROR_SOURCES];
} local_sum;

static local_sum sum_at(const term *sum, kn_column field, size_t i) {
    local_sum at = {0};
    for (; sum->profile; sum++) {
        at.value += sum->factor * sum->profile->value->column[field][i];
        for (error_source source = 0; source < ERROR_SOURCES; source++) {
            const kn_profile *change = sum->profile->change[source];
            const double moved = change ? sum->factor * change->column[field][i] : 0;
            at.change[source] += moved;
            at.error[source] += fabs(moved);
        }
    }
    return at;
}

uncertain_norm norm_of(const term *sum, kn_column field, window over) {
    const kn_profile *places = sum->profile->value;
    uncertain_norm found = {0};
    extremes all = {0}, each[ERROR_SOURCES] = {{0}};
    for (size_t i = 0; i < places->rows; i++) {
        const double weight = places_weight(places, over, i, 1);
        const double sparse = i % 2 ? 0 : places_weight(places, over, i, 2);
        if (weight + sparse == 0)
            continue;
        const local_sum at = sum_at(sum, field, i);
        found.variant[AS_FOUND] += weight * at.value * at.value;
        found.variant[HALF_THE_PLACES] += sparse * at.value * at.value;
        add_place(&all, weight, fabs(at.value), at.error[FROM_KINETIC] + at.error[FROM_FLUID]);
        for (error_source source = 0; source < ERROR_SOURCES; source++) {
            const double coarser = at.value - at.change[source];
            found.variant[source] += weight * coarser * coarser;
            add_place(&each[source], weight, fabs(at.value), at.error[source]);
        }
    }
    for (int k = 0; k < VARIANTS; k++)
        found.variant[k] = sqrt(found.variant[k]);
    const double norm = found.variant[AS_FOUND];
    found.norm = (estimate){norm, bar_of(all, norm) + fabs(found.variant[HALF_THE_PLACES] - norm)};
    for (error_source source = 0; source < ERROR_SOURCES; source++)
        found.part[source] = bar_of(each[source], norm);
    return found;
}

error_norms own_error(const uncertain *profile, kn_column field) {
    const window all = {{{-INFINITY, INFINITY}}};
    error_norms norms = {0};
    for (size_t i = 0; i < profile->value->rows; i++) {
        const local_sum at = sum_at((term[]){{1, profile}, {0}}, field, i);
        const double error = at.error[FROM_KINETIC] + at.error[FROM_FLUID];
        norms.l2 += places_weight(profile->value, all, i, 1) * error * error;
        norms.largest = check_worst(norms.largest, error);
    }
    return (error_norms){sqrt(norms.l2), norms.largest};
}

estimate from_variants(const double variant[VARIANTS]) {
    estimate number = {variant[AS_FOUND]};
    for (int k = 0; k < VARIANTS; k++)
        number.bar += fabs(variant[k] - number.value);
    return number;
}
