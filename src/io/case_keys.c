#include "io/case_keys.h"

#include "base/error.h"
#include "base/names.h"

#include <stdbool.h>
#include <string.h>

const kn_key_name kn_keys[KEY_COUNT] = {
    [CASE_FORMAT] = {"case", "format"},
    [CASE_TITLE] = {"case", "title"},
    [CASE_MODEL] = {"case", "model"},
    [CASE_DIMENSION] = {"case", "dimension"},
    [CASE_SCHEME] = {"case", "scheme"},
    [CASE_CLOSURE] = {"case", "closure"},
    [CASE_END_TIME] = {"case", "end_time"},
    [CASE_OUTPUT_TIMES] = {"case", "output_times"},
    [CASE_EPS] = {"case", "eps"},
    [REFERENCE_RHO] = {"reference", "rho"},
    [REFERENCE_U] = {"reference", "u"},
    [REFERENCE_T] = {"reference", "T"},
    [DOMAIN_FROM] = {"domain", "from"},
    [DOMAIN_TO] = {"domain", "to"},
    [DOMAIN_KNUDSEN] = {"domain", "knudsen"},
    [DOMAIN_FLUID] = {"domain", "fluid"},
    [INITIAL_RHO] = {"initial", "rho"},
    [INITIAL_U] = {"initial", "u"},
    [INITIAL_T] = {"initial", "T"},
    [INITIAL_F] = {"initial", "F"},
    [INITIAL_T_TRANSVERSE] = {"initial", "T_transverse"},
    [LEFT_TYPE] = {"left", "type"},
    [LEFT_RHO] = {"left", "rho"},
    [LEFT_U] = {"left", "u"},
    [LEFT_T] = {"left", "T"},
    [LEFT_F] = {"left", "F"},
    [LEFT_T_TRANSVERSE] = {"left", "T_transverse"},
    [RIGHT_TYPE] = {"right", "type"},
    [RIGHT_RHO] = {"right", "rho"},
    [RIGHT_U] = {"right", "u"},
    [RIGHT_T] = {"right", "T"},
    [RIGHT_F] = {"right", "F"},
    [RIGHT_T_TRANSVERSE] = {"right", "T_transverse"},
    [GRID_CELLS] = {"grid", "cells"},
    [GRID_VELOCITIES] = {"grid", "velocities"},
    [GRID_V_MAX] = {"grid", "v_max"},
    [GRID_TIME_STEP] = {"grid", "time_step"},
    [GRID_FLUID_CELLS] = {"grid", "fluid_cells"},
    [GRID_FLUID_TIME_STEP] = {"grid", "fluid_time_step"},
    [REPORT_INTERIOR] = {"report", "interior"},
    [REPORT_ZOOM] = {"report", "zoom"},
    [REPORT_LAYER_ZOOM] = {"report", "layer_zoom"},
};

kn_status kn_find_section(const char *word, const char **section, kn_error *error) {
    const char *names[KEY_COUNT + 1] = {kn_keys[0].section};
    for (size_t key = 1, count = 1; key < KEY_COUNT; key++)
        if (strcmp(kn_keys[key].section, names[count - 1]) != 0)
            names[count++] = kn_keys[key].section;
    int index;
    KN_TRY(kn_name_find("section", word, names, &index, error));
    *section = names[index];
    return KN_OK;
}

kn_status kn_find_key(const char *section, const char *word, kn_key *key, kn_error *error) {
    const char *here[KEY_COUNT + 1] = {NULL}, *elsewhere[KEY_COUNT + 1] = {NULL};
    for (size_t k = 0; k < KEY_COUNT; k++) {
        const bool is_here = strcmp(kn_keys[k].section, section) == 0;
        here[k] = is_here ? kn_keys[k].name : "";
        elsewhere[k] = is_here ? "" : kn_keys[k].name;
    }
    int index;
    if (kn_name_find("key", word, here, &index, error) == KN_OK) {
        *key = (kn_key)index;
        return KN_OK;
    }
    index = kn_name_index(word, elsewhere);
    if (index >= 0)
        kn_error_set(error, "unknown key '%s' here; it belongs in another section, such as [%s]",
                     word, kn_keys[index].section);
    kn_error_prefix(error, "[%s]", section);
    return KN_BAD_INPUT;
}
