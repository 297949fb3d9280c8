/* What enters a kinetic region at one end: from a wall, or from the layer at an interface. */
#ifndef KN_KINETIC_BOUNDARY_H
#define KN_KINETIC_BOUNDARY_H

#include "gas/velocity.h"
#include "problem/problem.h"

typedef struct kn_boundary kn_boundary;

/* The problem's wall on that side, unless `is_interface`. The arguments must outlive it. */
kn_status kn_boundary_new(const kn_problem *problem, kn_side side, bool is_interface,
                          const kn_velocity_grid *grid, kn_boundary **boundary, kn_error *error);
void kn_boundary_free(kn_boundary *boundary);

/* Whether the entering gas depends on the leaving gas (linearly), and on the time. */
bool kn_boundary_reflects(const kn_boundary *boundary);
bool kn_boundary_varies(const kn_boundary *boundary);

/* On the entering nodes: entering = source + specular times the mirror image of what leaves +
 * diffuse times the mass flux that leaves. */
typedef struct {
    double specular;
    const double *source, *diffuse; /* rows, valid until the boundary is next used */
} kn_wall_operator;

kn_status kn_boundary_operator(kn_boundary *boundary, double t, kn_wall_operator *wall,
                               kn_error *error);

/* Completes the row at the boundary at time t: reads its leaving nodes, if the boundary reflects,
 * and writes its entering ones. The two ends of a region may be filled from different threads. */
kn_status kn_boundary_fill(kn_boundary *boundary, double t, double *row, kn_error *error);

/* The coldest Maxwellian that a wall has emitted, and those that reach furthest to either side.
 * T is zero if there has been none. */
enum { KN_EXTREMES = 3 };
const kn_state *kn_boundary_extremes(const kn_boundary *boundary);

/* Multiplies the source of a wall whose data do not vary, once it has been sampled. */
void kn_boundary_scale(kn_boundary *boundary, double factor);

/* From now on an interface lets in row + (time - t) rate. */
void kn_boundary_prescribe(kn_boundary *boundary, double t, const double *row, const double *rate);

#endif
