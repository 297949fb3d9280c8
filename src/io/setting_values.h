/* Settings as numbers, lists and choices. An absent key leaves the result as it was, and a failure
 * names file, line and key. Formulas may use eps unless it is NULL. */
#ifndef KN_IO_SETTING_VALUES_H
#define KN_IO_SETTING_VALUES_H

#include "io/case.h"
#include "io/settings.h"

typedef struct {
    const kn_settings *settings;
    const double *eps;
    kn_error *error;
} kn_reading;

#define KN_REFUSE(in, key, ...) KN_REFUSE_SETTING((in)->settings, key, (in)->error, __VA_ARGS__)

static inline bool kn_given(const kn_reading *in, kn_key key) {
    return in->settings->value[key] != NULL;
}

/* Fails if the key is absent, and shows `example` as its value. */
kn_status kn_require(const kn_reading *in, kn_key key, const char *example);

/* Fails if both keys are given, and names both. */
kn_status kn_exclude(const kn_reading *in, kn_key key, kn_key other, const char *reason);

/* Whether the key's formula uses eps, and whether any formula of the case does. */
bool kn_key_uses_eps(const kn_reading *in, kn_key key);
bool kn_uses_eps(const kn_reading *in);

kn_status kn_read_number(const kn_reading *in, kn_key key, double *value);
kn_status kn_read_positive(const kn_reading *in, kn_key key, double *value);
kn_status kn_read_between(const kn_reading *in, kn_key key, kn_interval range, double *value);
kn_status kn_read_count(const kn_reading *in, kn_key key, int most, int *count);
kn_status kn_read_choice(const kn_reading *in, kn_key key, const char *const *names, int *index);
kn_status kn_read_flag(const kn_reading *in, kn_key key, bool *flag);
kn_status kn_read_list(const kn_reading *in, kn_key key, kn_number_list *list);

/* Up to `most` pairs "from, to" within the domain. */
kn_status kn_read_intervals(const kn_reading *in, kn_key key, kn_interval domain, size_t most,
                            kn_interval *intervals);

#endif
