/* How far a case's kinetic solution is from its fluid limit, along the sweep in eps and at its end.
 */
#ifndef VERIFY_STUDY_DISTANCES_H
#define VERIFY_STUDY_DISTANCES_H

#include "verify/study/parts.h"

typedef enum { ZONE_INTERIOR, ZONE_WALLS, ZONE_SMOOTH, ZONE_INTERFACES, ZONES } zone;
typedef enum { WITH_EXACT, WITH_MARSHAK, CLOSURES } closure_kind;

typedef struct {
    uncertain_norm D[CLOSURES][KN_MAX_EPS_COUNT];
    estimate remainder[CLOSURES]; /* what D tends to as eps -> 0; NaN if the sweep cannot say */
    estimate gap;                 /* between the limits of the two closures */
    double noise;                 /* of the stored results; it is part of every bar */
} field_distances;

typedef struct {
    const subject *subject;
    field_distances in[ZONES][KN_T + 1]; /* by kn_column; all zero in an empty zone */
    estimate excess_mass[CLOSURES];      /* of the fluid limit over the kinetic one */
    kn_error warning;                    /* the first of any run */
} distances;

/* A gap that is only an error of first order of the grid is as large as its error bar, so twice
 * that counts. */
static inline bool closures_differ(const field_distances *field) {
    return field->gap.value > 2 * field->gap.bar;
}

/* The walls' zone lies just inside both ends of the fluid region, clear of a thin Knudsen layer.
 * The interfaces' zone holds that layer, at each end that lies in the interior. */
window zone_window(const subject *studied, zone which);

void distances_plan(study *opened, const subject *studied);
kn_status distances_measure(const study *opened, const subject *studied, distances *measured,
                            kn_error *error);

#endif
