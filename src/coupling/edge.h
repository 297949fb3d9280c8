/* The Knudsen layer at one end of the fluid region: on an inflow wall, or facing a kinetic
 * region. */
#ifndef KN_COUPLING_EDGE_H
#define KN_COUPLING_EDGE_H

#include "base/warnings.h"
#include "fluid/euler.h"
#include "kinetic/region.h"

typedef struct {
    const kn_problem *problem;
    kn_side side;                 /* of the fluid region */
    kn_region *neighbour;         /* NULL at a wall */
    const kn_velocity_grid *grid; /* the neighbour's; at a wall, one that holds the wall's data */
    kn_warnings *warnings;
    kn_layer *layer; /* NULL at a closed or periodic end */

    kn_state reference, previous_gas;

    kn_state base;      /* at an interface: the reference, or for a linear gas the fluid */
    double previous_dt; /* 0 before the first step */
    double *rows;       /* work space on the grid */
    kn_distribution *returning;
} kn_edge;

/* Completes an edge whose first five fields are set. */
kn_status kn_edge_create(kn_edge *edge, kn_error *error);
void kn_edge_destroy(kn_edge *edge);

/* For a linear gas on a wall: the perturbation beyond the layer at time t, given the fluid's. */
kn_status kn_edge_end_state(kn_edge *edge, double t, kn_state fluid, kn_state *end,
                            kn_error *error);

/* The flux through a wall for the step from t to t + dt, with `fluid` beside it. */
kn_status kn_edge_wall_flux(kn_edge *edge, double t, double dt, kn_state fluid, kn_end_flux *flux,
                            kn_error *error);

/* Tells the kinetic neighbour what the layer sends back to it during that step. */
kn_status kn_edge_feed_neighbour(kn_edge *edge, double t, double dt, kn_state fluid,
                                 kn_error *error);

/* Says that the flux at time t came from kinetic flux splitting instead of the layer. */
void kn_edge_warn_of_replacement(const kn_edge *edge, double t);

#endif
