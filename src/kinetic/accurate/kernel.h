/* The accurate scheme's hot loops, built once for each instruction set. Each works on one element,
 * and touches nothing of another. */
#ifndef KN_KINETIC_ACCURATE_KERNEL_H
#define KN_KINETIC_ACCURATE_KERNEL_H

#include "kinetic/accurate/transport.h"

enum { KN_MOST_TERMS = 6 };

struct kn_accurate_kernel {
    /* Samples the Gaussians of that many targets, at most KN_POINTS, from a point on. */
    void (*sample)(const kn_transport *op, size_t first, size_t count);

    /* With the element's targets, finds its E, and its f - E, response, transmission and outflow
     * as if nothing flowed in. Of the given functions only. */
    void (*solve)(const kn_transport *op, size_t e, const double *source, kn_node_range functions);

    /* Adds to f - E what flows in, and sets those functions' integrals of it at each point. */
    void (*admit)(const kn_transport *op, size_t e, kn_node_range functions,
                  kn_integrals integrals[KN_POINTS]);

    /* Sets E to f plus the series at each point, which are on the targets' Gaussians. */
    void (*correct)(const kn_transport *op, size_t e, const kn_series change[KN_POINTS]);

    /* Of each function of a row, over those lanes. */
    void (*integrate)(const kn_lanes *lanes, kn_node_range range, const double *row,
                      kn_integrals *integrals);

    /* sum = SUM weight[k] terms[k]; `sum` may be one of the terms. */
    void (*combine)(size_t count, const double *weight, const double *const *terms, size_t length,
                    double *sum);
};

extern const kn_accurate_kernel kn_accurate_kernel_baseline, kn_accurate_kernel_avx2,
    kn_accurate_kernel_avx512;

#endif
