/* The sections and keys that a case file may have. Names match in any letter case. */
#ifndef KN_IO_CASE_KEYS_H
#define KN_IO_CASE_KEYS_H

#include "knudsen.h"

typedef enum {
    CASE_FORMAT,
    CASE_TITLE,
    CASE_MODEL,
    CASE_DIMENSION,
    CASE_SCHEME,
    CASE_CLOSURE,
    CASE_END_TIME,
    CASE_OUTPUT_TIMES,
    CASE_EPS,
    REFERENCE_RHO,
    REFERENCE_U,
    REFERENCE_T,
    DOMAIN_FROM,
    DOMAIN_TO,
    DOMAIN_KNUDSEN,
    DOMAIN_FLUID,
    INITIAL_RHO,
    INITIAL_U,
    INITIAL_T,
    INITIAL_F,
    INITIAL_T_TRANSVERSE,
    LEFT_TYPE,
    LEFT_RHO,
    LEFT_U,
    LEFT_T,
    LEFT_F,
    LEFT_T_TRANSVERSE,
    RIGHT_TYPE,
    RIGHT_RHO,
    RIGHT_U,
    RIGHT_T,
    RIGHT_F,
    RIGHT_T_TRANSVERSE,
    GRID_CELLS,
    GRID_VELOCITIES,
    GRID_V_MAX,
    GRID_TIME_STEP,
    GRID_FLUID_CELLS,
    GRID_FLUID_TIME_STEP,
    REPORT_INTERIOR,
    REPORT_ZOOM,
    REPORT_LAYER_ZOOM,
    KEY_COUNT
} kn_key;

/* The keys of initial and wall data, as offsets from that section's rho. */
enum { DATA_RHO, DATA_U, DATA_T, DATA_F, DATA_T_TRANSVERSE, DATA_KEYS };

typedef struct {
    const char *section, *name;
} kn_key_name;

extern const kn_key_name kn_keys[KEY_COUNT];

/* These fail with the nearest name. A section is returned as kn_keys spells it. */
kn_status kn_find_section(const char *word, const char **section, kn_error *error);
kn_status kn_find_key(const char *section, const char *word, kn_key *key, kn_error *error);

#endif
