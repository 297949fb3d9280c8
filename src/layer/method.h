/* A method for the problem of halfspace.h. Its callers scale, mirror and validate. */
#ifndef KN_LAYER_METHOD_H
#define KN_LAYER_METHOD_H

#include "layer/inflow.h"

/* A layer's response to a speed v is constant but for O(v log v), and slower molecules have as
 * small a share of any integral. So they may be taken to have this speed. */
#define KN_SLOWEST_INFLOW 1.2e-7

typedef struct {
    kn_layer_gas gas;
    bool moving; /* the drift changes from solve to solve */
    int modes;
    double damping;
} kn_method_options;

/* Amplitudes are those of the modes in kn_halfspace, and arrive zeroed. Any function but `solve`
 * may be NULL; a method without `transform` has no layer, only an end state. */
typedef struct {
    /* The options have their defaults filled in. `destroy` also follows a failed `create`. */
    kn_status (*create)(const kn_method_options *options, void **work, kn_error *error);
    void (*destroy)(void *work);

    /* All that depends on the drift alone. */
    kn_status (*prepare)(void *work, const kn_halfspace *problem, kn_error *error);

    /* The amplitudes xi of the end state. */
    kn_status (*solve)(void *work, const kn_halfspace *problem, const kn_sampled_inflow *inflow,
                       double xi[KN_MODES], kn_error *error);

    /* INT exp(-z/mu) lambda a(z) dz/mu for the decaying part, so that what it returns to the wall
     * at v = -mu is M chi . a. `rest` is the inflow less the end state. */
    void (*transform)(void *work, const kn_halfspace *problem, kn_nodes rest, double mu,
                      double a[KN_MAX_RANK]);

    /* a(z) of the decaying part. Without it, the Laplace transform is inverted. */
    void (*profile)(const void *work, double z, double a[KN_MODES]);
} kn_layer_method;

extern const kn_layer_method kn_galerkin_method, kn_marshak_method, kn_ordinates_method,
    kn_wiener_hopf_method;

#endif
