/* The velocities of a steady state, on one half line. At a distance x from a wall its distribution
 * goes like exp(-x / (v tau)), which is smooth in log v, so they are the trapezoidal rule in
 *
 *     N(v) = asinh(v / core) / step + density breadth asinh(log(v / centre) / breadth).
 *
 * The first term resolves the Maxwellians. The second puts `density` nodes into each e-fold of the
 * speed, and fewer where molecules are so slow that they hardly count. The error falls
 * exponentially with the nodes, where a Gauss rule's falls like their seventh power. */
#ifndef KN_KINETIC_ACCURATE_STEADY_RULE_H
#define KN_KINETIC_ACCURATE_STEADY_RULE_H

#include "kinetic/scheme.h"

typedef struct {
    double extent, core, step;
    double slowest, centre, breadth, density;
} kn_steady_rule;

/* Completes a rule that has the first three. */
kn_steady_rule kn_steady_rule_for(const kn_kinetic_setup *setup, kn_steady_rule maxwellians);

/* The nodes that the accuracy needs. */
double kn_steady_rule_count(const kn_steady_rule *rule);

/* Writes any number of nodes outwards from v[0], in steps of `direction`. */
void kn_steady_rule_fill(const kn_steady_rule *rule, size_t count, ptrdiff_t direction, double *v,
                         double *weight);

#endif
