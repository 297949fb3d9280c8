/* The Wiener-Hopf factor H(v; s) of the gas with one velocity dimension. */
#ifndef KN_LAYER_H_FUNCTION_H
#define KN_LAYER_H_FUNCTION_H

#include "layer/halfspace.h"

enum { KN_H_NODES = 208 };

typedef struct {
    size_t incoming;
    double y[KN_H_NODES];
    double modulus[KN_H_NODES], phase[KN_H_NODES]; /* log K(y) = modulus + i phase */
} kn_h_function;

void kn_h_function_of(const kn_halfspace *problem, kn_h_function *H);

/* log H(v; side s) for v > 0 and side = +1 or -1. */
double kn_h_function_log(const kn_h_function *H, double side, double v);

#endif
