/* What a layer does with any inflow, at one drift. The layer looks the same from every depth, so
 * its reflection has the product form of Ambartsumian and Chandrasekhar:
 *
 *     xi = INT t R(t) . g(t) dt,
 *     g(0, -mu) = M chi . H(mu) INT t X(t) . g(t) / (t + mu) dt,
 *     H(mu)^-1 = 1 / lambda - mu INT X(t) chi(t)^T M / (t + mu) dt,
 *
 * where X(t) holds the moments a(0) that a beam of velocity t raises, and R(t) its end state. */
#ifndef KN_LAYER_RESPONSE_H
#define KN_LAYER_RESPONSE_H

#include "layer/secular.h"

enum {
    KN_RESPONSE_DENSITY = 4, /* of the ordinates for v > 0, which then integrate to round-off */
    KN_RESPONSE_OUTPUTS = KN_MAX_RANK + KN_MODES,
    KN_RESPONSE_TESTS = KN_MAX_GROWING + KN_MODES
};

typedef struct {
    kn_halfspace problem;
    kn_node storage[2 * KN_MAX_ORDINATES];
    kn_nodes rule;
    size_t negative, growing;
    kn_growing_mode modes[KN_MAX_GROWING];
    double adjoint[KN_RESPONSE_TESTS * KN_RESPONSE_OUTPUTS]; /* each test's share in X and R */

    kn_node entering[KN_ORDINATES(KN_RESPONSE_DENSITY)];
    size_t entering_count;
    bool has_products;
    double products[KN_ORDINATES(KN_RESPONSE_DENSITY)][KN_MAX_RANK * KN_MAX_RANK]; /* X chi^T M */
} kn_response;

kn_status kn_response_prepare(kn_response *response, const kn_halfspace *problem, kn_error *error);

/* X(t), then R(t) of each wave. */
void kn_response_to_beam(const kn_response *response, double t, kn_pair out[KN_RESPONSE_OUTPUTS]);

/* H(mu), by rows of problem.rank values. NaN if its inverse is singular. */
void kn_response_returning(kn_response *response, double mu, double *H);

#endif
