/* The inside of a kn_layer, which layer.c, solve.c and reflection.c fill and answers.c reads. */
#ifndef KN_LAYER_INSIDE_H
#define KN_LAYER_INSIDE_H

#include "layer/layer.h"
#include "layer/log_table.h"
#include "layer/method.h"
#include "layer/quadrature.h"

/* Ordinates to unit velocity, for the profile and the negative mass. */
enum { KN_FINE_DENSITY = 8 };

struct kn_layer {
    kn_layer_setup setup;
    kn_layer_gas collisions;
    const kn_layer_method *method;
    void *work;
    kn_sampler *sampler;
    kn_standard_ordinates standard;
    kn_wall_shares shares;
    double wall_T;

    bool prepared;
    kn_gas gas;           /* linearised about the reference state */
    double velocity_unit; /* laboratory velocity over scaled velocity; negative at a right wall */
    kn_halfspace problem;

    bool solved;
    kn_state end;  /* the scaled perturbation at infinity */
    kn_nodes rest; /* the inflow less the end state */
    kn_node storage[KN_MAX_INFLOW_NODES];
    kn_log_table transform; /* the method's, by mu */
    kn_node fine[2 * KN_ORDINATES(KN_FINE_DENSITY)];
};

static inline kn_state kn_layer_to_scaled(const kn_layer *layer, kn_state perturbation) {
    const kn_state base = layer->gas.reference;
    return (kn_state){perturbation.rho / base.rho, perturbation.u / layer->velocity_unit,
                      perturbation.T / base.T};
}

static inline kn_state kn_layer_to_laboratory(const kn_layer *layer, kn_state scaled) {
    const kn_state base = layer->gas.reference;
    return (kn_state){scaled.rho * base.rho, scaled.u * layer->velocity_unit, scaled.T * base.T};
}

static inline double kn_layer_unit_of_F(const kn_layer *layer) {
    return layer->gas.reference.rho / fabs(layer->velocity_unit);
}

/* Appends a rule for the reference Maxwellian over the half with the sign of `side`. */
static inline void kn_layer_ordinates(const kn_layer *layer, double side, kn_nodes *nodes) {
    kn_maxwellian_ordinates(&layer->standard, (kn_state){1, layer->problem.drift, 1}, side, nodes);
}

/* Appends the entering half of a scaled Maxwellian, as g. */
void kn_layer_append_maxwellian(const kn_layer *layer, kn_state state, kn_nodes *nodes);

/* Appends to layer->rest, the wall's own inflow less the equilibrium `known`, the gas that the wall
 * sends back. `background` is how many reference Maxwellians `known` includes: 1 or 0. */
kn_status kn_layer_reflect(kn_layer *layer, kn_state known, double background, kn_error *error);

#endif
