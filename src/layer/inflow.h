/* The inflow as a quadrature rule that has been refined around its beams, kinks and jumps. */
#ifndef KN_LAYER_INFLOW_H
#define KN_LAYER_INFLOW_H

#include "layer/halfspace.h"

enum {
    KN_PANEL_NODES = 16,
    KN_MAX_PANELS = 320,
    KN_MAX_SAMPLED_NODES = KN_PANEL_NODES * KN_MAX_PANELS,
    KN_MAX_INFLOW_NODES = KN_MAX_SAMPLED_NODES + 512 /* with the gas that a wall sends back */
};

typedef struct {
    kn_nodes nodes;
    double size; /* INT v (1 + c^2) |g| dv before any subtraction: the yardstick for errors */
} kn_sampled_inflow;

/* A function of the scaled velocity v > 0, less the equilibrium of a perturbation. */
typedef struct {
    kn_pair (*value)(double v, const void *context);
    const void *context;
    kn_state subtracted;
    double velocity_unit; /* laboratory velocity over v, for messages */
} kn_inflow_source;

typedef struct kn_sampler kn_sampler;

kn_status kn_sampler_new(kn_sampler **sampler, kn_error *error);
void kn_sampler_free(kn_sampler *sampler);

/* The nodes belong to the sampler. They also integrate M, and functions singular at v = 0. */
kn_status kn_sampler_run(kn_sampler *sampler, const kn_halfspace *problem,
                         const kn_inflow_source *source, kn_sampled_inflow *inflow,
                         kn_error *error);

#endif
