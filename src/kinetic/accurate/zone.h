/* A zone is a run of elements that are too small for explicit transport, or touch a boundary. Their
 * stages are implicit throughout, so the time step does not shrink with eps. */
#ifndef KN_KINETIC_ACCURATE_ZONE_H
#define KN_KINETIC_ACCURATE_ZONE_H

#include "kinetic/accurate/newton.h"

typedef struct {
    kn_field *field;
    kn_sweeper sweeper;
    kn_newton newton;
    kn_conserved *trend; /* by stage and point: dU/dt in the last step, for the next guess */
    kn_conserved due;    /* the totals that the fluxes so far call for */
    kn_conserved passed; /* through the boundary towards +x, in this step */
    double least_eps;
    double upset; /* the largest relative change of an element in this step; infinite if unsolved */
    kn_status status; /* of its latest stage, which may run on any thread */
    kn_error error;
} kn_zone;

/* A boundary of the region that the run touches joins it. The zone must not move afterwards. Free
 * it after a failure too. */
kn_status kn_zone_init(kn_field *field, size_t first, size_t count, kn_boundary *const ends[2],
                       kn_zone *zone, kn_error *error);
void kn_zone_free(kn_zone *zone);

/* Forgets a step that was given up. */
void kn_zone_go_back(kn_zone *zone);

/* Call it once the explicit elements have completed the stage. Sets the status. */
void kn_zone_stage(kn_zone *zone, kn_stage stage);

#endif
