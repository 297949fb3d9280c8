/* The ends of a region in a sweep: what enters there, given what the sweep brings to them. */
#ifndef KN_KINETIC_ACCURATE_ENDS_H
#define KN_KINETIC_ACCURATE_ENDS_H

#include "kinetic/accurate/lanes.h"
#include "kinetic/boundary.h"

/* Rows of lanes here hold the left end's values in the half that enters from the left, and the
 * right end's in the other. */
typedef struct {
    const kn_lanes *lanes;
    kn_boundary *boundary[2]; /* NULL if the region closes on itself */
    bool reflects;            /* either end, or the region closes */
    double time;              /* of the next three */
    double specular[2];
    double *source, *diffuse; /* rows: see kn_wall_operator */
    double arriving[2];       /* the mass flux onto each wall, found with F */
    double *free_flight;      /* work: what crosses the region when nothing enters, ... */
    double *transmission;     /* ... and the share of what enters that crosses */
    double *work;
} kn_ends;

kn_status kn_ends_init(const kn_lanes *lanes, kn_boundary *const boundary[2], kn_ends *ends,
                       kn_error *error);
void kn_ends_free(kn_ends *ends);

kn_status kn_ends_at(kn_ends *ends, double t, kn_error *error);

/* One function's entering values, from `free_flight` and `transmission`: exactly, however often
 * molecules bounce between the ends. F comes first. */
void kn_ends_solve(kn_ends *ends, size_t function, double *entering);

#endif
