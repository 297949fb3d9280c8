/* Implicit transport through a run of elements, for given equilibria:
 *
 *     value + tau v d(value)/dx + (tau / eps) value = source.
 *
 * With upwind faces that is one pass in each direction. At most one end of the run is a boundary.
 */
#ifndef KN_KINETIC_ACCURATE_SWEEPER_H
#define KN_KINETIC_ACCURATE_SWEEPER_H

#include "kinetic/accurate/kernel.h"

typedef struct {
    const kn_field *field;
    size_t first, count;   /* the run may wrap round a periodic mesh */
    kn_boundary *boundary; /* or NULL */
    kn_side side;          /* of the boundary */
    double tau, time;
    double *source, *value; /* a block for each element */
    double *end[2];         /* the rows at the two ends, after a pass */
    double *given[2];       /* what enters there whatever leaves */
    double *inverse, *face, *row;
} kn_sweeper;

/* Allocates for the first five fields. Free it after a failure too. */
kn_status kn_sweeper_init(kn_sweeper *sweeper, kn_error *error);
void kn_sweeper_free(kn_sweeper *sweeper);

/* The mesh's index of the k-th element of the run, and of the one at an end. */
static inline size_t kn_sweeper_element(const kn_sweeper *sweeper, size_t k) {
    const size_t e = sweeper->first + k, count = sweeper->field->mesh.count;
    return e < count ? e : e - count;
}

static inline size_t kn_sweeper_end(const kn_sweeper *sweeper, kn_side side) {
    return kn_sweeper_element(sweeper, side == KN_LEFT ? 0 : sweeper->count - 1);
}

static inline bool kn_sweeper_is_bounded(const kn_sweeper *sweeper, kn_side side) {
    return sweeper->boundary && sweeper->side == side;
}

/* Takes the inflows of a stage, from the boundary and from neighbours that have completed it. */
kn_status kn_sweeper_prepare(kn_sweeper *sweeper, kn_stage stage, kn_error *error);

/* From source to value and the end rows. Without `inflows`, only what the boundary reflects enters,
 * so the pass is linear in the source. */
kn_status kn_sweeper_pass(kn_sweeper *sweeper, bool inflows, kn_error *error);

#endif
