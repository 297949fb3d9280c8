#include "io/setting_values.h"

#include "base/names.h"
#include "io/formula.h"
#include "io/number.h"
#include "io/span.h"

#include <math.h>
#include <stdlib.h>

kn_status kn_require(const kn_reading *in, kn_key key, const char *example) {
    if (kn_given(in, key))
        return KN_OK;
    return KN_REFUSE(in, key, "missing; add a line such as '%s = %s' under [%s]", kn_keys[key].name,
                     example, kn_keys[key].section);
}

kn_status kn_exclude(const kn_reading *in, kn_key key, kn_key other, const char *reason) {
    if (!kn_given(in, key) || !kn_given(in, other))
        return KN_OK;
    return KN_REFUSE(in, key, "does not go with [%s] %s on line %d: %s; remove one of them",
                     kn_keys[other].section, kn_keys[other].name, in->settings->line[other],
                     reason);
}

/* No other name that a formula or a choice may hold has these letters in it. */
bool kn_key_uses_eps(const kn_reading *in, kn_key key) {
    return key != CASE_TITLE && kn_given(in, key) && strcasestr(in->settings->value[key], "eps");
}

bool kn_uses_eps(const kn_reading *in) {
    for (kn_key key = 0; key < KEY_COUNT; key++)
        if (kn_key_uses_eps(in, key))
            return true;
    return false;
}

static kn_status evaluate(const kn_reading *in, kn_key key, kn_span text, double *value) {
    const kn_status status = kn_formula_number_in(text, in->eps, value, in->error);
    return kn_setting_blame(in->settings, key, status, in->error);
}

kn_status kn_read_number(const kn_reading *in, kn_key key, double *value) {
    if (!kn_given(in, key))
        return KN_OK;
    return evaluate(in, key, kn_span_of(in->settings->value[key]), value);
}

kn_status kn_read_positive(const kn_reading *in, kn_key key, double *value) {
    KN_TRY(kn_read_number(in, key, value));
    if (kn_given(in, key) && *value <= 0)
        return KN_REFUSE(in, key, "must be positive, not %g", *value);
    return KN_OK;
}

kn_status kn_read_between(const kn_reading *in, kn_key key, kn_interval range, double *value) {
    KN_TRY(kn_read_number(in, key, value));
    if (kn_given(in, key) && (*value < range.from || *value > range.to))
        return KN_REFUSE(in, key, "must lie in [%g, %g], not at %g", range.from, range.to, *value);
    return KN_OK;
}

kn_status kn_read_count(const kn_reading *in, kn_key key, int most, int *count) {
    double value = *count;
    KN_TRY(kn_read_positive(in, key, &value));
    if (fabs(value - round(value)) > 1e-12 * value) /* the round-off of 0.3/0.001 passes */
        return KN_REFUSE(in, key, "must be a whole number, not %.12g", value);
    if (round(value) > most)
        return KN_REFUSE(in, key, "%.12g is over the limit of %d", value, most);
    *count = (int)round(value);
    return KN_OK;
}

kn_status kn_read_choice(const kn_reading *in, kn_key key, const char *const *names, int *index) {
    if (!kn_given(in, key))
        return KN_OK;
    const kn_status status =
        kn_name_find(kn_keys[key].name, in->settings->value[key], names, index, in->error);
    return kn_setting_blame(in->settings, key, status, in->error);
}

kn_status kn_read_flag(const kn_reading *in, kn_key key, bool *flag) {
    static const char *const answers[] = {"no", "yes", "false", "true", "0", "1", NULL};
    int answer = *flag;
    KN_TRY(kn_read_choice(in, key, answers, &answer));
    *flag = answer % 2;
    return KN_OK;
}

kn_status kn_read_list(const kn_reading *in, kn_key key, kn_number_list *list) {
    if (!kn_given(in, key))
        return KN_OK;
    kn_span rest = kn_span_of(in->settings->value[key]);
    list->count = 0;
    for (kn_span item; kn_next_item(&rest, &item);) {
        if (!rest.start && item.start == item.end)
            break; /* a comma may end the list */
        if (list->count == KN_MAX_LIST)
            return KN_REFUSE(in, key, "more than the limit of %d values", KN_MAX_LIST);
        if (list->count > 0 && item.start[0] == '0' && kn_is_digit(item.start[1]))
            return KN_REFUSE(in, key, "',%.*s' looks like a decimal comma; write a point",
                             KN_SPAN_QUOTED(item));
        KN_TRY(evaluate(in, key, item, &list->value[list->count++]));
    }
    return KN_OK;
}

/* An end of the domain may be reached by another formula, with another round-off. */
static double snap_to_ends(double x, kn_interval domain) {
    const double slack = 1e-12 * kn_length(domain);
    if (fabs(x - domain.from) <= slack)
        return domain.from;
    return fabs(x - domain.to) <= slack ? domain.to : x;
}

kn_status kn_read_intervals(const kn_reading *in, kn_key key, kn_interval domain, size_t most,
                            kn_interval *intervals) {
    kn_number_list ends = {0};
    KN_TRY(kn_read_list(in, key, &ends));
    if (ends.count % 2 != 0 || ends.count > 2 * most)
        return KN_REFUSE(in, key, "takes %s 'from, to', not %zu number%s",
                         most == 1 ? "one pair" : "one or two pairs", ends.count,
                         ends.count == 1 ? "" : "s");
    for (size_t i = 0; i < ends.count / 2; i++) {
        const kn_interval pair = {snap_to_ends(ends.value[2 * i], domain),
                                  snap_to_ends(ends.value[2 * i + 1], domain)};
        if (!(domain.from <= pair.from && pair.from < pair.to && pair.to <= domain.to))
            return KN_REFUSE(in, key, "%g, %g must ascend and lie within the domain, %g to %g",
                             pair.from, pair.to, domain.from, domain.to);
        intervals[i] = pair;
    }
    return KN_OK;
}
