#include "gas/legendre.h"

#include "base/error.h"

#include <gsl/gsl_integration.h>

kn_status kn_gauss_legendre(size_t count, double from, double to, double *node, double *weight,
                            kn_error *error) {
    /* GSL aborts on an empty rule or a short interval, so it only ever sees [-1, 1]. */
    if (count == 0)
        return KN_FAIL(error, KN_BAD_INPUT, "a quadrature rule needs at least one node");
    gsl_integration_fixed_workspace *rule =
        gsl_integration_fixed_alloc(gsl_integration_fixed_legendre, count, -1, 1, 0, 0);
    if (!rule)
        return KN_OUT_OF_MEMORY(error);
    const double *x = gsl_integration_fixed_nodes(rule), *w = gsl_integration_fixed_weights(rule);
    const double middle = (from + to) / 2, half = (to - from) / 2;
    for (size_t i = 0; i < count; i++) {
        const size_t mirror = count - 1 - i; /* averaging makes the rule exactly symmetric */
        node[i] = middle + half * (x[i] - x[mirror]) / 2;
        weight[i] = half * (w[i] + w[mirror]) / 2;
    }
    gsl_integration_fixed_free(rule);
    return KN_OK;
}
