/* One end of the fluid region, with its Knudsen layer: on a wall, or facing a kinetic region. */
#ifndef KN_COUPLING_EDGE_H
#define KN_COUPLING_EDGE_H

#include "base/warnings.h"
#include "coupling/closures.h"
#include "fluid/euler.h"
#include "kinetic/region.h"
#include "layer/layer.h"

/* What a wall does to the fluid beside it. */
typedef struct {
    kn_conserved flux;
    kn_state beyond; /* the layer */
    bool gives_T;    /* gas leaves the wall, so that the layer sets its temperature */
} kn_wall_answer;

/* The last question put to a wall, which is often the next too. */
typedef struct {
    bool known;
    double t;
    kn_contact contact;
    kn_end_answer answer;
} kn_wall_memory;

/* What the fluid expects during an exchange: straight lines through the means over the last two.
 * Since both lag alike, a wave that leaves the fluid cancels in their difference. */
typedef struct {
    kn_fields face, face_rate;  /* as the neighbour was told it */
    kn_moments flux, flux_rate; /* the neighbour's */
    double time;                /* of `face` and `flux`: the middle of the last exchange */
    double start, length, previous_length;
    kn_fields first_face, last_face; /* of this exchange */
    kn_fields sent;                  /* the gas whose distribution went to the neighbour last */
    kn_moments owed;                 /* what the kinetic region has passed, and the fluid not yet */
    kn_moments repayment;            /* as a flux */
} kn_forecast;

typedef struct {
    const kn_problem *problem;
    kn_side side;                 /* of the fluid region */
    kn_region *neighbour;         /* NULL at a wall */
    const kn_velocity_grid *grid; /* the neighbour's; at a wall, one that holds the wall's data */
    kn_warnings *warnings;
    kn_closures *closures;
    bool viscous, accurate; /* the fluid */

    kn_layer *layer;       /* the one last solved */
    kn_state reference;    /* about which it is linearised */
    kn_state previous_gas; /* of the paper's last step */
    kn_state held; /* by the accurate fluid, as the reference while its own state stays near */
    int moves;     /* how often that has changed */
    double work;   /* of the layers, in about nanoseconds */

    kn_slip slip;
    kn_pressure_jump pressure_jump;
    kn_fields outside; /* beyond an outflow end */
    kn_wall_memory memory;
    kn_state judged[2]; /* the wall's gas and the fluid when the layer was last judged, */
    bool usable;        /* and the verdict */

    double eps;    /* the fluid's, at an interface */
    kn_state base; /* at an interface: the reference, or for a linear gas the fluid */
    bool started;
    kn_forecast forecast;
    double *rows; /* work space on the grid */
    kn_distribution *returning;
} kn_edge;

/* Completes an edge whose first eight fields are set, and describes it to the fluid. */
kn_status kn_edge_create(kn_edge *edge, const kn_fluid_setup *setup, kn_fluid_end *end,
                         kn_error *error);
void kn_edge_destroy(kn_edge *edge);

double kn_edge_place(const kn_edge *edge);

/* ---- An exchange between the accurate fluid and a kinetic neighbour, in interface.c */

/* Prepares the forecast for an exchange of length dt, from the fluid's face at its start t. */
kn_status kn_interface_begin(kn_edge *edge, double t, double dt, const kn_fields *face,
                             kn_error *error);

/* How far the fluid's face at time t is from the forecast, relative to the gas. */
double kn_interface_surprise(const kn_edge *edge, double t, const kn_fields *face);

/* How far inside the fluid its stresses and heat flux are to be read. */
double kn_interface_depth(const kn_edge *edge, const kn_fields *face);

/* Once the fluid has reached time t, tells the neighbour what it sends back until then. `inside` is
 * the fluid at that depth. */
kn_status kn_interface_feed(kn_edge *edge, double t, const kn_fields *face, const kn_fields *inside,
                            kn_error *error);

/* Given what each side let through until t, returns the forecast's error relative to the gas. */
double kn_interface_end(kn_edge *edge, double t, const kn_moments *by_fluid,
                        const kn_moments *by_neighbour);

/* ---- For the paper's algorithms */

/* For a linear gas on a wall: the perturbation beyond the layer at time t, given the fluid's. */
kn_status kn_edge_end_state(kn_edge *edge, double t, kn_state fluid, kn_state *end,
                            kn_error *error);

/* The flux through an inflow wall for the step from t, with `fluid` beside it. */
kn_status kn_edge_wall_flux(kn_edge *edge, double t, kn_state fluid, kn_end_flux *flux,
                            kn_error *error);

/* Tells the kinetic neighbour what the layer sends back to it during that step. */
kn_status kn_edge_feed_neighbour(kn_edge *edge, double t, kn_state fluid, kn_error *error);

/* Says that the flux at time t came from kinetic flux splitting instead of the layer. */
void kn_edge_warn_of_replacement(const kn_edge *edge, double t);

#endif
