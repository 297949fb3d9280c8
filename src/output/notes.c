#include "output/notes.h"

#include "io/number.h"

#include <math.h>
#include <string.h>

double note_number(const kn_profile *profile, const char *key) {
    const char *note = kn_profile_note(profile, key);
    double number;
    return note && kn_number_read(note, strlen(note), &number) ? number : NAN;
}

double column_note(const kn_profile *profile, const char *key, kn_column column) {
    char whole[64];
    kn_format(whole, sizeof whole, "%s_%s", key, kn_column_names[column]);
    return note_number(profile, whole);
}

bool note_is(const kn_profile *profile, const char *key, const char *value) {
    const char *note = kn_profile_note(profile, key);
    if (!note)
        return false;
    const size_t length = strlen(note);
    return strncmp(note, value, length) == 0 && !value[length + strspn(value + length, " ")];
}
