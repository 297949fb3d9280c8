#include "verify/checks/support/layer_trial.h"

#include "gas/legendre.h"
#include "layer/layer.h"
#include "verify/check.h"

#include <math.h>

layer_trial layer_trial_cubic(kn_closure closure, int dimension, double drift) {
    return (layer_trial){{.closure = closure, .dimension = dimension}, {1, drift, 1}, .cubic = 1};
}

kn_distribution layer_trial_inflow(double v, void *context) {
    const layer_trial *trial = context;
    const int dimension = trial->options.dimension;
    const double c = (v - trial->reference.u) / sqrt(trial->reference.T);
    const kn_distribution wall =
        trial->wall.rho > 0 ? kn_equilibrium(dimension, trial->wall, v) : (kn_distribution){0};
    return kn_distribution_add(wall, trial->cubic * (1 + c * c * c),
                               kn_equilibrium(dimension, trial->reference, v));
}

kn_distribution layer_trial_perturbation(double v, void *context) {
    const layer_trial *trial = context;
    return kn_distribution_add(layer_trial_inflow(v, context), -1,
                               kn_equilibrium(trial->options.dimension, trial->reference, v));
}

kn_status layer_trial_solve(layer_trial trial, kn_layer **layer, kn_error *error) {
    if (!*layer)
        KN_TRY(kn_layer_new(&trial.options, layer, error));
    KN_TRY(kn_layer_set_reference(*layer, trial.reference, error));
    const kn_state interior = kn_state_add(trial.reference, 1, trial.interior);
    return kn_layer_solve(*layer, layer_trial_inflow, &trial, &interior, error);
}

kn_status layer_trial_end(layer_trial trial, kn_state *end, kn_error *error) {
    kn_layer *layer = NULL;
    const kn_status status = layer_trial_solve(trial, &layer, error);
    *end = kn_layer_end_perturbation(layer);
    kn_layer_free(layer);
    return status;
}

kn_conserved half_flux_by_quadrature(kn_inflow distribution, void *context, double sign) {
    enum { NODES = 14, GRADED = 10, PANELS = GRADED + 23 };
    double x[NODES], weight[NODES], from = 0;
    if (kn_gauss_legendre(NODES, 0, 1, x, weight, NULL) != KN_OK)
        return (kn_conserved){NAN, NAN, NAN};
    kn_conserved flux = {0};
    for (int panel = 1; panel <= PANELS; panel++) {
        const double to = panel <= GRADED ? pow(4, panel - GRADED) : from + 1;
        for (int i = 0; i < NODES; i++) {
            const double v = sign * (from + (to - from) * x[i]);
            const kn_distribution g = distribution(v, context);
            flux = kn_conserved_add(flux, (to - from) * weight[i] * v,
                                    (kn_conserved){g.F, v * g.F, v * v / 2 * g.F + g.G});
        }
        from = to;
    }
    return flux;
}

double state_distance(kn_state a, kn_state b) {
    return check_worst(check_worst(a.rho - b.rho, a.u - b.u), a.T - b.T);
}

double flux_distance(kn_conserved a, kn_conserved b) {
    return check_worst(check_worst(a.mass - b.mass, a.momentum - b.momentum), a.energy - b.energy);
}

double distribution_distance(kn_distribution a, kn_distribution b) {
    return check_worst(a.F - b.F, a.G - b.G);
}
