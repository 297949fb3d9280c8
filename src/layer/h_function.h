/* The Wiener-Hopf factor H(v; s) of the gas with one velocity dimension. */
#ifndef KN_LAYER_H_FUNCTION_H
#define KN_LAYER_H_FUNCTION_H

#include "layer/halfspace.h"

enum { KN_H_NODES = 208 };

typedef struct {
    double even, odd; /* in the drift: y log|K(y)| and arg K(y), or sums of them */
} kn_h_term;

typedef struct {
    size_t incoming;
    double y_squared[KN_H_NODES];
    kn_h_term term[KN_H_NODES];
    kn_h_term below[KN_H_NODES + 1]; /* the sum of the terms before this node */
    kn_h_term above[KN_H_NODES + 1]; /* the sum of the others, each over y^2 */
} kn_h_function;

void kn_h_function_of(const kn_halfspace *problem, kn_h_function *H);

/* log H(v; side s) for v > 0 and side = +1 or -1. */
double kn_h_function_log(const kn_h_function *H, double side, double v);

#endif
