/* Half-space problems as rows of data, for the layer's checks, figures and tests. */
#ifndef VERIFY_CHECKS_SUPPORT_LAYER_TRIAL_H
#define VERIFY_CHECKS_SUPPORT_LAYER_TRIAL_H

#include "gas/gas.h"

typedef struct {
    kn_layer_options options;
    kn_state reference;
    kn_state wall;     /* the inflow is the Maxwellian of this state; none if it is zero */
    double cubic;      /* plus this times the reference Maxwellian and 1 + ((v - u) / sqrt(T))^3 */
    kn_state interior; /* a perturbation */
} layer_trial;

/* The trial with rho* = T* = 1 whose perturbation is the cubic alone. */
layer_trial layer_trial_cubic(kn_closure closure, int dimension, double drift);

/* The inflow of the trial `context`, and the same less the reference Maxwellian. */
kn_distribution layer_trial_inflow(double v, void *context);
kn_distribution layer_trial_perturbation(double v, void *context);

/* Solves it in *layer, which is made first if it is NULL. The caller frees it, also on failure. */
kn_status layer_trial_solve(layer_trial trial, kn_layer **layer, kn_error *error);

/* The perturbation at infinity. */
kn_status layer_trial_end(layer_trial trial, kn_state *end, kn_error *error);

/* The fluxes of a distribution over v > 0 or v < 0, by a Gauss rule graded towards v = 0 and
 * reaching |v| = 24. */
kn_conserved half_flux_by_quadrature(kn_inflow distribution, void *context, double sign);

/* The largest difference, or NaN. */
double state_distance(kn_state a, kn_state b);
double flux_distance(kn_conserved a, kn_conserved b);
double distribution_distance(kn_distribution a, kn_distribution b);

#endif
