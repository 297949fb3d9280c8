/* What the kinds of edge share: solving the layer, and judging the result. */
#ifndef KN_COUPLING_EDGE_LAYER_H
#define KN_COUPLING_EDGE_LAYER_H

#include "coupling/edge.h"

enum { KN_EDGE_ROWS = 6 }; /* of work space */

static inline size_t kn_edge_row_length(const kn_edge *edge) {
    return kn_row_length(&edge->problem->gas, edge->grid);
}

static inline double *kn_edge_row(const kn_edge *edge, int which) {
    return edge->rows + (size_t)which * kn_edge_row_length(edge);
}

static inline const kn_wall *kn_edge_wall(const kn_edge *edge) {
    return &edge->problem->wall[edge->side];
}

/* The nearest place to the edge that lies within the fluid, for data that jump there. */
double kn_edge_inside(const kn_edge *edge);

/* 0 before the range, 1 beyond it, and a cubic with level ends between. */
double kn_smooth_step(kn_interval range, double x);

/* The kinetic neighbour's row at the interface. */
void kn_edge_read_neighbour(const kn_edge *edge, double *row);

/* The Mach number of the flow into the fluid region; of the reference state if the gas is linear.
 */
double kn_edge_mach(const kn_edge *edge, kn_state fluid);

bool kn_state_is_near(kn_state a, kn_state b, double relative);

/* Sets edge->layer to a layer about `reference`, or about a linear gas's own. A resting one takes
 * the drift as zero. */
kn_status kn_edge_linearise(kn_edge *edge, double t, kn_state reference, bool shear, bool resting,
                            kn_error *error);

/* The paper's reference state U* = U^n + (U^n - U^(n-1)) / 2. Call it once a step. */
kn_state kn_edge_extrapolate(kn_edge *edge, kn_state fluid);

/* The inflow and the fluid are perturbations if the gas is linear. */
kn_status kn_edge_solve(kn_edge *edge, double t, kn_inflow inflow, void *context, kn_state fluid,
                        kn_error *error);

/* Passes on the status of a call to the layer, with the time and place of a failure. */
kn_status kn_edge_locate(const kn_edge *edge, double t, kn_status status, kn_error *error);

/* Whether a layer that returns this share of negative mass can be used; warns if it is large. */
bool kn_edge_accepts(const kn_edge *edge, double t, double negative);

/* The same for the last solution. */
kn_status kn_edge_judge(kn_edge *edge, double t, bool *usable, kn_error *error);

/* ---- edge_wall.c */

/* An inflow wall's answer by the run's closure; if `cautious`, by kinetic flux splitting. */
kn_status kn_edge_close(kn_edge *edge, double t, kn_state fluid, bool cautious,
                        kn_wall_answer *answer, kn_error *error);

/* The temperature that an inflow wall gives to gas at rest. */
kn_status kn_edge_resting_T(kn_edge *edge, double t, kn_state fluid, double *T, kn_error *error);

/* ---- wall_ends.c and interface.c: the ends of the accurate fluid */

kn_status kn_edge_make_wall(kn_edge *edge, const kn_fluid_setup *setup, kn_fluid_end *end,
                            kn_error *error);
kn_status kn_interface_answer(void *context, double t, const kn_contact *contact,
                              kn_end_answer *answer, kn_error *error);

/* ---- interface_layer.c */

typedef struct {
    double *arriving; /* from the neighbour; overwritten */
    double *scratch;
    double *returning; /* the result, on the nodes that leave the fluid */
} kn_interface_rows;

kn_status kn_interface_return(kn_edge *edge, double t, const kn_fields *face,
                              const kn_interface_rows *rows, kn_error *error);

#endif
