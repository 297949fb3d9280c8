/* The gas's collisions on a velocity grid, as a function of the few moments that its model reads.
 * Those are the unknowns of the implicit equations. */
#ifndef KN_KINETIC_ACCURATE_COLLIDER_H
#define KN_KINETIC_ACCURATE_COLLIDER_H

#include "gas/collisions.h"
#include "problem/problem.h"

typedef struct {
    const kn_gas *gas;
    const kn_velocity_grid *grid;
    size_t functions;
    size_t count, conserved;       /* of the unknowns; the conserved ones come first */
    int moment[KN_MOMENTS];        /* that each unknown is */
    kn_interval u_range;           /* of the Gaussians that the grid can hold ... */
    double safe_theta, most_theta; /* ... at every u, and at any */
    kn_series linear[KN_MOMENTS];  /* of a linear gas: the target of each unit unknown */
} kn_collider;

/* Where collisions drive the gas at one point. */
typedef struct {
    kn_series series;
    kn_state state; /* the gas, or the nearest one that the grid can hold */
    double w;
    double rate;
} kn_target;

/* The power of a speed in a moment, beside the density. */
int kn_moment_order(int moment);

kn_collider kn_collider_of(const kn_gas *gas, const kn_velocity_grid *grid);

kn_moments kn_collider_expand(const kn_collider *collider, const double *unknowns);

/* All of the target but its rate. It has the conserved moments of any unknowns, also of those that
 * an iteration or an unresolved front leaves without positive density or temperature. */
void kn_collider_target(const kn_collider *collider, const double *unknowns, kn_target *target);

/* The derivative of the target by one unknown, as a series on the target's own Gaussian. */
kn_series kn_collider_slope(const kn_collider *collider, const double *unknowns,
                            const kn_target *target, size_t unknown);

#endif
