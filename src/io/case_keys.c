#include "io/case_keys.h"

#include "base/error.h"
#include "base/names.h"

#include <stdbool.h>
#include <string.h>

// clang-format off
#define GAS_DATA_NAMES(first, section)                                                             \
    [(first) + DATA_RHO] = {section, "rho"},                                                       \
    [(first) + DATA_P] = {section, "p"},                                                           \
    [(first) + DATA_U] = {section, "u"},                                                           \
    [(first) + DATA_W] = {section, "w"},                                                           \
    [(first) + DATA_T] = {section, "T"},                                                           \
    [(first) + DATA_F] = {section, "F"},                                                           \
    [(first) + DATA_T_TRANSVERSE] = {section, "T_transverse"}

#define WALL_NAMES(first, section)                                                                 \
    GAS_DATA_NAMES(first, section),                                                                \
    [(first) + WALL_TYPE] = {section, "type"},                                                     \
    [(first) + WALL_ACCOMMODATION] = {section, "accommodation"},                                   \
    [(first) + WALL_EVAPORATION] = {section, "evaporation"}
// clang-format on

const kn_key_name kn_keys[KEY_COUNT] = {
    [CASE_FORMAT] = {"case", "format"},
    [CASE_TITLE] = {"case", "title"},
    [CASE_MODEL] = {"case", "model"},
    [CASE_DIMENSION] = {"case", "dimension"},
    [CASE_SCHEME] = {"case", "scheme"},
    [CASE_CLOSURE] = {"case", "closure"},
    [CASE_FLUID_MODEL] = {"case", "fluid_model"},
    [CASE_TOLERANCE] = {"case", "tolerance"},
    [CASE_STEADY] = {"case", "steady"},
    [CASE_END_TIME] = {"case", "end_time"},
    [CASE_OUTPUT_TIMES] = {"case", "output_times"},
    [CASE_EPS] = {"case", "eps"},
    [GAS_NAME] = {"gas", "name"},
    [GAS_CONSTANT] = {"gas", "gas_constant"},
    [GAS_COLLISIONS] = {"gas", "collisions"},
    [GAS_PRANDTL] = {"gas", "prandtl"},
    [GAS_VISCOSITY] = {"gas", "viscosity"},
    [GAS_VISCOSITY_TEMPERATURE] = {"gas", "viscosity_temperature"},
    [GAS_VISCOSITY_EXPONENT] = {"gas", "viscosity_exponent"},
    [GAS_GAMMA] = {"gas", "gamma"},
    [GAS_FORCE] = {"gas", "force"},
    [REFERENCE_RHO] = {"reference", "rho"},
    [REFERENCE_P] = {"reference", "p"},
    [REFERENCE_U] = {"reference", "u"},
    [REFERENCE_T] = {"reference", "T"},
    [DOMAIN_FROM] = {"domain", "from"},
    [DOMAIN_TO] = {"domain", "to"},
    [DOMAIN_KNUDSEN] = {"domain", "knudsen"},
    [DOMAIN_FLUID] = {"domain", "fluid"},
    GAS_DATA_NAMES(INITIAL_DATA, "initial"),
    WALL_NAMES(LEFT_DATA, "left"),
    WALL_NAMES(RIGHT_DATA, "right"),
    [GRID_CELLS] = {"grid", "cells"},
    [GRID_VELOCITIES] = {"grid", "velocities"},
    [GRID_V_MAX] = {"grid", "v_max"},
    [GRID_TIME_STEP] = {"grid", "time_step"},
    [GRID_FLUID_CELLS] = {"grid", "fluid_cells"},
    [GRID_FLUID_TIME_STEP] = {"grid", "fluid_time_step"},
    [REPORT_INTERIOR] = {"report", "interior"},
    [REPORT_ZOOM] = {"report", "zoom"},
    [REPORT_LAYER_ZOOM] = {"report", "layer_zoom"},
    [STUDY_EPS_COUNT] = {"study", "eps_count"},
    [STUDY_TOLERANCE] = {"study", "tolerance"},
    [STUDY_FLUID_TOLERANCE] = {"study", "fluid_tolerance"},
    [STUDY_RIVAL] = {"study", "rival"},
    [STUDY_RIVAL_EPS_COUNT] = {"study", "rival_eps_count"},
    [STUDY_RIVAL_TOLERANCE] = {"study", "rival_tolerance"},
    [STUDY_TIMED] = {"study", "timed"},
    [STUDY_LIMIT] = {"study", "limit"},
    [STUDY_ROUGHEST] = {"study", "roughest"},
    [STUDY_SMOOTH] = {"study", "smooth"},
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
