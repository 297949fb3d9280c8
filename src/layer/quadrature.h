/* Rules for a Maxwellian times a function that is singular at v = 0, over half the velocities. */
#ifndef KN_LAYER_QUADRATURE_H
#define KN_LAYER_QUADRATURE_H

#include "layer/halfspace.h"

/* The most nodes that a rule with `density` nodes to unit velocity has on either side of 0. */
#define KN_ORDINATES(density) ((size_t)34 * (density))

enum { KN_ORDINATE_DENSITY = 2, KN_MAX_ORDINATES = KN_ORDINATES(KN_ORDINATE_DENSITY) };

/* Appends a rule for the problem's M over the half with the sign of `side`, in order of |v| and
 * with g = 0. It is empty if that half of M is negligible. */
void kn_halfspace_ordinates(const kn_halfspace *problem, double side, int density, kn_nodes *rule);

/* The speeds of the rules of KN_ORDINATE_DENSITY, which are the same at all moderate drifts. What
 * depends on the speed can be kept for these, and needs no interpolation. */
typedef struct {
    double speed[KN_MAX_ORDINATES], weight[KN_MAX_ORDINATES];
} kn_standard_ordinates;

void kn_standard_ordinates_init(kn_standard_ordinates *standard);

/* Appends a rule for the Maxwellian of a state, as M, over the half with the sign of `side`. The
 * nodes are standard ones if those can integrate it. */
void kn_maxwellian_ordinates(const kn_standard_ordinates *standard, kn_state state, double side,
                             kn_nodes *rule);

#endif
