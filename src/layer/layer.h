/* The layer for callers inside the library: any gas and wall, fast inflows, and perturbations,
 * which would lose digits if the reference Maxwellian were added first. The rest is in knudsen.h.
 */
#ifndef KN_LAYER_LAYER_H
#define KN_LAYER_LAYER_H

#include "gas/velocity.h"
#include "gas/wall.h"

typedef struct {
    kn_gas gas; /* its dimension, collisions and Prandtl number */
    kn_side wall;
    kn_closure closure;

    /* The layer of the motion along the wall, which is independent of the other. Use it with
     * perturbations: {W, H} stands for a distribution and {rho* w, 0, 0} for a state. */
    bool shear;
    bool moving;    /* as in kn_layer_options */
    int modes;      /* the same */
    double damping; /* the same */
} kn_layer_setup;

kn_status kn_layer_create(const kn_layer_setup *setup, kn_layer **layer, kn_error *error);

/* From now on an inflow is the wall's data, of which it emits a share. T is the temperature of what
 * it returns diffusely: a perturbation in the solves that take perturbations. Diffuse gas has no
 * part in a layer of shear; give a sliding wall's as the inflow. */
void kn_layer_set_wall(kn_layer *layer, kn_wall_shares shares, double T);

/* kn_layer_solve for the Maxwellian of a state, which needs no adaptive sampling. */
kn_status kn_layer_solve_maxwellian(kn_layer *layer, kn_state emitted, kn_state interior,
                                    kn_error *error);

/* kn_layer_solve_perturbation for a row, which the grid's own weights integrate over the entering
 * half. */
kn_status kn_layer_solve_row(kn_layer *layer, const kn_velocity_grid *grid, const double *row,
                             kn_state interior, kn_error *error);

/* kn_layer_solve with the reference subtracted from both the inflow and the interior state. */
kn_status kn_layer_solve_perturbation(kn_layer *layer, kn_inflow inflow, void *context,
                                      kn_state interior, kn_error *error);

/* The perturbation at infinity, the waves that run into the wall included. */
kn_state kn_layer_end_perturbation(const kn_layer *layer);

/* kn_layer_returning with the reference Maxwellian subtracted. */
kn_status kn_layer_returning_perturbation(kn_layer *layer, size_t count, const double *v,
                                          kn_distribution *returning, kn_error *error);

#endif
