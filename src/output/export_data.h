/* Initial and wall data as JSON arrays, in the units of the case file. */
#ifndef OUTPUT_EXPORT_DATA_H
#define OUTPUT_EXPORT_DATA_H

#include "gas/velocity.h"
#include "problem/survey.h"

#include <jansson.h>

typedef struct {
    const kn_problem *problem;
    const kn_survey *survey;
    const kn_velocity_grid *grid; /* for data given as F */
    size_t cells;
} export_sampling;

/* Each adds its keys to the object. */
kn_status export_initial(const export_sampling *how, json_t *object, kn_error *error);
kn_status export_wall_data(const export_sampling *how, kn_side side, json_t *object,
                           kn_error *error);

#endif
