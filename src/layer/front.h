/* The inside of a kn_layer, which layer.c fills and answers.c reads. */
#ifndef KN_LAYER_FRONT_H
#define KN_LAYER_FRONT_H

#include "layer/log_table.h"
#include "layer/method.h"

/* Ordinates to unit velocity, for the profile and the negative mass. */
enum { KN_FINE_DENSITY = 8 };

struct kn_layer {
    kn_layer_options options;
    const kn_layer_method *method;
    void *work;
    kn_sampler *sampler;

    bool prepared;
    kn_gas gas;           /* linearised about the reference state */
    double velocity_unit; /* laboratory velocity over scaled velocity; negative at a right wall */
    kn_halfspace problem;

    bool solved;
    kn_state end;           /* the scaled perturbation at infinity */
    kn_nodes rest;          /* the inflow less the end state */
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

#endif
