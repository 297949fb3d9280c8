/* One case on ever finer grids, first in x and then in v. */
#ifndef VERIFY_STUDY_REFINEMENT_H
#define VERIFY_STUDY_REFINEMENT_H

#include "io/case.h"
#include "numerics/richardson.h"
#include "problem/profile.h"

typedef struct {
    kn_run_options run; /* the grid of factor 1 */
    int levels;
    double at; /* the place whose values are followed; NaN for the whole profile */
} refinement_request;

typedef enum { AXIS_X, AXIS_V, AXES } refinement_axis;

typedef struct {
    double factor;
    kn_profile *profile; /* at the common places, with its grids and warnings as notes */
} refinement_level;

typedef struct {
    refinement_request request;
    refinement_level level[AXES][MAX_LEVELS]; /* without profiles in v if all the gas is fluid */
    sequence field[AXES][KN_COLUMNS];
} refinement;

/* The factors start at 1/2, or at 1 if the case does not run on so coarse a grid. Free the result
 * also after a failure. */
kn_status refinement_run(const kn_case *source, const refinement_request *request, refinement *done,
                         kn_error *error);
void refinement_free(refinement *done);

/* The tables that knudsen converge prints. */
void refinement_describe(const refinement *done, const char *name, kn_text *text);

#endif
