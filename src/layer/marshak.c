#include "layer/marshak.h"

#include "base/error.h"
#include "layer/method.h"
#include "numerics/dense.h"

kn_status kn_match_fluxes(const kn_halfspace *problem, kn_nodes inflow, const double *weight,
                          double xi[KN_MODES], kn_error *error) {
    /* Taken about the drift, the invariants stay independent however fast the gas moves. */
    static const kn_state invariant[KN_MODES] = {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}};
    const size_t n = problem->incoming;
    double matrix[KN_MODES * KN_MODES] = {0};
    for (size_t i = 0; i < inflow.count; i++) {
        const kn_node node = inflow.node[i];
        const double flow = node.v * (weight ? weight[i] : 1);
        for (size_t j = 0; j < n && j < KN_MODES; j++) {
            const kn_pair test = kn_halfspace_polynomial(problem, invariant[j], node.v);
            xi[j] += flow * kn_pair_dot(test, node.g);
            for (size_t k = 0; k < n; k++)
                matrix[j * n + k] +=
                    flow * node.M * kn_pair_dot(test, kn_halfspace_chi(problem, k, node.v));
        }
    }
    size_t pivot[KN_MODES];
    KN_TRY(kn_dense_factor(n, matrix, pivot, error));
    kn_dense_solve(n, matrix, pivot, xi);
    return KN_OK;
}

static kn_status solve(void *work, const kn_halfspace *problem, const kn_sampled_inflow *inflow,
                       double xi[KN_MODES], kn_error *error) {
    (void)work;
    return kn_match_fluxes(problem, inflow->nodes, NULL, xi, error);
}

const kn_layer_method kn_marshak_method = {.solve = solve};
