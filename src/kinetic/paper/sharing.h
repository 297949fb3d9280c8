/* How the fused kernel's threads share the cells. No result depends on it. */
#ifndef KN_KINETIC_PAPER_SHARING_H
#define KN_KINETIC_PAPER_SHARING_H

#include "kinetic/paper/strip.h"

typedef struct {
    kn_strip strip;
    double share;   /* of the cells */
    double seconds; /* that its last round took */
} kn_worker;

/* Each strip gets `least` of the cells, and its share of the rest. A single one gets them all. */
void kn_cut_strips(size_t count, kn_worker *workers, size_t cells, size_t least);

/* Hot cells and walls cost more than others, so this moves the shares towards equal times. */
void kn_balance_shares(size_t count, kn_worker *workers);

#endif
