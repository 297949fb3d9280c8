/* The sections and keys that a case file may have. Names match in any letter case. */
#ifndef KN_IO_CASE_KEYS_H
#define KN_IO_CASE_KEYS_H

#include "knudsen.h"

/* The keys of [initial], [left] and [right], as offsets from INITIAL_DATA, LEFT_DATA, RIGHT_DATA.
 */
enum {
    DATA_RHO,
    DATA_P,
    DATA_U,
    DATA_W,
    DATA_T,
    DATA_F,
    DATA_T_TRANSVERSE,
    GAS_DATA_KEYS,
    WALL_TYPE = GAS_DATA_KEYS,
    WALL_ACCOMMODATION,
    WALL_EVAPORATION,
    WALL_KEYS
};

typedef enum {
    CASE_FORMAT,
    CASE_TITLE,
    CASE_MODEL,
    CASE_DIMENSION,
    CASE_SCHEME,
    CASE_CLOSURE,
    CASE_FLUID_MODEL,
    CASE_TOLERANCE,
    CASE_STEADY,
    CASE_END_TIME,
    CASE_OUTPUT_TIMES,
    CASE_EPS,
    GAS_NAME,
    GAS_CONSTANT,
    GAS_COLLISIONS,
    GAS_PRANDTL,
    GAS_VISCOSITY,
    GAS_VISCOSITY_TEMPERATURE,
    GAS_VISCOSITY_EXPONENT,
    GAS_GAMMA,
    GAS_FORCE,
    REFERENCE_RHO,
    REFERENCE_P,
    REFERENCE_U,
    REFERENCE_T,
    DOMAIN_FROM,
    DOMAIN_TO,
    DOMAIN_KNUDSEN,
    DOMAIN_FLUID,
    INITIAL_DATA,
    LEFT_DATA = INITIAL_DATA + GAS_DATA_KEYS,
    RIGHT_DATA = LEFT_DATA + WALL_KEYS,
    GRID_CELLS = RIGHT_DATA + WALL_KEYS,
    GRID_VELOCITIES,
    GRID_V_MAX,
    GRID_TIME_STEP,
    GRID_FLUID_CELLS,
    GRID_FLUID_TIME_STEP,
    REPORT_INTERIOR,
    REPORT_ZOOM,
    REPORT_LAYER_ZOOM,
    STUDY_EPS_COUNT,
    STUDY_TOLERANCE,
    STUDY_FLUID_TOLERANCE,
    STUDY_RIVAL,
    STUDY_RIVAL_EPS_COUNT,
    STUDY_RIVAL_TOLERANCE,
    STUDY_TIMED,
    STUDY_LIMIT,
    STUDY_ROUGHEST,
    STUDY_SMOOTH,
    KEY_COUNT
} kn_key;

typedef struct {
    const char *section, *name;
} kn_key_name;

extern const kn_key_name kn_keys[KEY_COUNT];

/* These fail with the nearest name. A section is returned as kn_keys spells it. */
kn_status kn_find_section(const char *word, const char **section, kn_error *error);
kn_status kn_find_key(const char *section, const char *word, kn_key *key, kn_error *error);

#endif
