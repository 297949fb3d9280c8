#include "problem/profile.h"

#include <gsl/gsl_interp.h>
#include <gsl/gsl_statistics_double.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

const char *const kn_column_names[] = {"x", "rho", "u", "T", "q", "w", "p_xy", "q_y", "p", NULL};

static kn_status add_columns(kn_profile *profile, kn_column first, kn_column last,
                             kn_error *error) {
    for (kn_column c = first; c <= last; c++) {
        profile->column[c] = calloc(profile->rows + 1, sizeof(double));
        if (!profile->column[c])
            return KN_OUT_OF_MEMORY(error);
    }
    return KN_OK;
}

kn_status kn_profile_new(size_t rows, kn_profile **profile, kn_error *error) {
    kn_profile *made = calloc(1, sizeof *made);
    if (!made)
        return KN_OUT_OF_MEMORY(error);
    made->rows = rows;
    const kn_status status = add_columns(made, KN_X, KN_Q, error);
    if (status == KN_OK)
        *profile = made;
    else
        kn_profile_free(made);
    return status;
}

kn_status kn_profile_add_shear(kn_profile *profile, kn_error *error) {
    return add_columns(profile, KN_W, KN_Q_Y, error);
}

void kn_profile_to_kelvin(kn_profile *profile, double gas_constant) {
    for (size_t i = 0; gas_constant && i < profile->rows; i++)
        profile->column[KN_T][i] /= gas_constant;
}

void kn_profile_free(kn_profile *profile) {
    while (profile) {
        kn_profile *next = profile->next;
        for (int c = 0; c < KN_COLUMNS; c++)
            free(profile->column[c]);
        for (size_t i = 0; i < profile->note_count; i++) {
            free(profile->notes[i].key);
            free(profile->notes[i].value);
        }
        free(profile->notes);
        free(profile);
        profile = next;
    }
}

size_t kn_profile_rows(const kn_profile *profile) {
    return profile ? profile->rows : 0;
}

const double *kn_profile_column(const kn_profile *profile, kn_column column) {
    return profile && (unsigned)column < KN_COLUMNS ? profile->column[column] : NULL;
}

static kn_note *find_note(const kn_profile *profile, const char *key) {
    for (size_t i = 0; i < profile->note_count; i++)
        if (strcmp(profile->notes[i].key, key) == 0)
            return &profile->notes[i];
    return NULL;
}

static kn_note *add_note(kn_profile *profile, const char *key) {
    kn_note *notes = realloc(profile->notes, (profile->note_count + 1) * sizeof *notes);
    if (!notes)
        return NULL;
    profile->notes = notes;
    notes[profile->note_count] = (kn_note){.key = strdup(key)};
    return notes[profile->note_count].key ? &notes[profile->note_count++] : NULL;
}

kn_status kn_profile_set_note(kn_profile *profile, const char *key, kn_error *error,
                              const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    const size_t size = (size_t)kn_vformat(NULL, 0, format, arguments) + 1;
    va_end(arguments);
    char *value = malloc(size);
    kn_note *note = find_note(profile, key);
    if (value && !note)
        note = add_note(profile, key);
    if (!value || !note) {
        free(value);
        return KN_OUT_OF_MEMORY(error);
    }
    va_start(arguments, format);
    kn_vformat(value, size, format, arguments);
    va_end(arguments);
    free(note->value);
    note->value = value;
    return KN_OK;
}

const char *kn_profile_note(const kn_profile *profile, const char *key) {
    const kn_note *note = find_note(profile, key);
    return note ? note->value : NULL;
}

double kn_profile_interpolate(const kn_profile *profile, kn_column column, double x) {
    const double *at = profile->column[KN_X], *value = profile->column[column];
    const size_t last = profile->rows - 1;
    if (x <= at[0] || x >= at[last])
        return value[x <= at[0] ? 0 : last];
    const size_t i = gsl_interp_bsearch(at, x, 0, last);
    return value[i] + (value[i + 1] - value[i]) * ((x - at[i]) / (at[i + 1] - at[i]));
}

double kn_profile_range(const kn_profile *profile, kn_column column) {
    double low = 0, high = 0;
    gsl_stats_minmax(&low, &high, profile->column[column], 1, profile->rows);
    return high - low;
}

double kn_profile_magnitude(const kn_profile *profile, kn_column column) {
    double most = 0;
    for (size_t i = 0; i < profile->rows; i++) {
        const double size = fabs(profile->column[column][i]);
        if (size > most || isnan(size))
            most = size;
    }
    return most;
}
