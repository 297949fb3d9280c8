#include "io/profile_fields.h"

#include "base/names.h"
#include "io/number.h"
#include "io/span.h"

#include <float.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

/* In SI units both R and T are above this; without units both are near 1. */
static const double least_in_kelvin = 20;

/* The round-off of a field that passes through zero, over its scale: some thousand roundings. */
static const double round_off_share = 1e-12;

static bool note_is(const kn_profile *profile, const char *key, const char *word) {
    const char *note = kn_profile_note(profile, key);
    return note && strncmp(note, word, strlen(word)) == 0;
}

/* 0 if the notes do not say. A spreadsheet may have added empty cells. */
static double noted_gas_constant(const kn_profile *profile) {
    const char *note = kn_profile_note(profile, "gas_constant");
    double value;
    if (note && kn_number_read(note, kn_number_length(note), &value) && value > 0)
        return value;
    return note_is(profile, "model", "nonlinear") ? 1 : 0;
}

static bool is_thermodynamic(kn_column column) {
    return column == KN_RHO || column == KN_T || column == KN_P;
}

/* The largest finite absolute value; 0 for a column that is absent. */
static double size_of(const kn_profile *profile, kn_column column) {
    double most = 0;
    for (size_t i = 0; profile->column[column] && i < profile->rows; i++)
        if (isfinite(profile->column[column][i]))
            most = fmax(most, fabs(profile->column[column][i]));
    return most;
}

static double size_in_either(const kn_profile *a, const kn_profile *b, kn_column column) {
    return fmax(size_of(a, column), size_of(b, column));
}

static bool holds_perturbations(const kn_profile *profile) {
    for (kn_column c = KN_RHO; c < KN_COLUMNS; c++)
        for (size_t i = 0; is_thermodynamic(c) && profile->column[c] && i < profile->rows; i++)
            if (profile->column[c][i] < 0)
                return true;
    return note_is(profile, "model", "linear");
}

static double choose_gas_constant(const kn_profile *profile, const kn_profile *other,
                                  double given) {
    const double choices[] = {noted_gas_constant(profile), given, noted_gas_constant(other)};
    for (size_t i = 0; i < KN_COUNT(choices); i++)
        if (choices[i] > 0)
            return choices[i];
    const double T = size_in_either(profile, other, KN_T);
    const double ratio =
        size_in_either(profile, other, KN_P) / size_in_either(profile, other, KN_RHO) / T;
    return T > least_in_kelvin && ratio > least_in_kelvin ? NAN : 1;
}

/* The one of the three that the profile lacks and the other has; else KN_X. */
static kn_column wanted_field(const kn_profile *profile, const kn_profile *other) {
    double *const *has = profile->column;
    if (!has[KN_RHO] + !has[KN_T] + !has[KN_P] != 1)
        return KN_X;
    const kn_column absent = !has[KN_RHO] ? KN_RHO : !has[KN_T] ? KN_T : KN_P;
    return other->column[absent] ? absent : KN_X;
}

/* A vacuum has no temperature. */
static bool can_divide(const kn_profile *profile, kn_column wanted) {
    for (; profile && wanted != KN_P; profile = profile->next)
        for (size_t i = 0; i < profile->rows; i++)
            if (profile->column[wanted == KN_T ? KN_RHO : KN_T][i] == 0)
                return false;
    return true;
}

static kn_status add_field(kn_profile *frame, kn_column wanted, double R, kn_error *error) {
    double *const *of = frame->column, *made = calloc(frame->rows + 1, sizeof *made);
    if (!made)
        return KN_OUT_OF_MEMORY(error);
    for (size_t i = 0; i < frame->rows; i++)
        made[i] = wanted == KN_P ? of[KN_RHO][i] * R * of[KN_T][i]
                                 : of[KN_P][i] / (R * of[wanted == KN_T ? KN_RHO : KN_T][i]);
    frame->column[wanted] = made;
    return KN_OK;
}

kn_status kn_complete_fields(kn_profile *profile, const kn_profile *other, double gas_constant,
                             kn_completion *done, kn_error *error) {
    *done = (kn_completion){KN_X, 0};
    const kn_column wanted = wanted_field(profile, other);
    if (wanted == KN_X || holds_perturbations(profile) || holds_perturbations(other) ||
        !can_divide(profile, wanted))
        return KN_OK;
    done->gas_constant = choose_gas_constant(profile, other, gas_constant);
    if (isnan(done->gas_constant))
        return KN_OK;
    done->added = wanted;
    for (kn_profile *frame = profile; frame; frame = frame->next)
        KN_TRY(add_field(frame, wanted, done->gas_constant, error));
    return KN_OK;
}

/* The size that the gas gives a velocity, a stress or a heat flux; 0 if the tables do not show it.
 */
static double thermal_scale(const kn_profile *a, const kn_profile *b, kn_column column) {
    const double rho = size_in_either(a, b, KN_RHO), p = size_in_either(a, b, KN_P);
    const double RT =
        fmax(1, fmax(noted_gas_constant(a), noted_gas_constant(b))) * size_in_either(a, b, KN_T);
    const double speed = fmax(sqrt(rho > 0 && p > 0 ? p / rho : RT), size_in_either(a, b, KN_U));
    const double pressure = p > 0 ? p : rho * speed * speed;
    return column == KN_U || column == KN_W ? speed
           : column == KN_P_XY              ? pressure
                                            : pressure * speed;
}

double kn_field_round_off(const kn_profile *first, const kn_profile *second, kn_column column) {
    double scale = size_in_either(first, second, column);
    if (holds_perturbations(first) || holds_perturbations(second)) {
        for (kn_column c = KN_RHO; c < KN_COLUMNS; c++)
            scale = fmax(scale, size_in_either(first, second, c));
        return round_off_share * scale;
    }
    /* These keep their relative accuracy however thin the gas, down to the round-off of its densest
     * part. */
    if (is_thermodynamic(column))
        return 4 * DBL_EPSILON * scale;
    const double thermal = thermal_scale(first, second, column);
    /* Beside a gas at rest, with nothing else to go by, the units are taken to be near 1. */
    const bool at_rest = size_of(first, column) == 0 || size_of(second, column) == 0;
    return round_off_share * (at_rest && thermal <= scale ? 1 : fmax(scale, thermal));
}

bool kn_is_idle_shear(const kn_profile *profile, kn_column column) {
    if (column != KN_W && column != KN_P_XY && column != KN_Q_Y)
        return false;
    for (; profile; profile = profile->next)
        if (!(kn_profile_magnitude(profile, column) <=
              round_off_share * thermal_scale(profile, profile, column)))
            return false;
    return true;
}

kn_status kn_read_field_names(const char *list, bool named[KN_COLUMNS], kn_error *error) {
    kn_span rest = list ? kn_span_of(list) : (kn_span){0};
    for (kn_span item; kn_next_item(&rest, &item);) {
        char name[64];
        int index = 0;
        kn_span_copy(kn_span_strip(item, " \t\"'"), name, sizeof name);
        KN_TRY(kn_name_find("field", name, kn_column_names + KN_RHO, &index, error));
        named[KN_RHO + index] = true;
    }
    return KN_OK;
}
