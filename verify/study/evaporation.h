/* Steady evaporation against the Mach number: the BGK equation beside the linear layers. */
#ifndef VERIFY_STUDY_EVAPORATION_H
#define VERIFY_STUDY_EVAPORATION_H

#include "verify/study/linearised.h"
#include "verify/study/parts.h"

enum { MACH_NUMBERS = 9 }; /* 0.1, 0.2, ... */

static inline double mach_number(size_t k) {
    return (double)(k + 1) / 10;
}

/* The closure, and the state that it is linearised about. */
typedef enum {
    EXACT_DOWNSTREAM,
    MARSHAK_DOWNSTREAM,
    EXACT_WALL,
    MARSHAK_WALL,
    PREDICTIONS
} prediction;

typedef struct {
    estimate p, T;
} uncertain_vapour;

typedef struct {
    int dimension;
    uncertain_vapour full[MACH_NUMBERS];
    vapour predicted[PREDICTIONS][MACH_NUMBERS];
    uncertain_vapour slopes; /* of the BGK equation as Mach -> 0, against u / sqrt(2 T) */
    vapour layer_slopes;     /* the same of the exact layer */
} evaporation_curve;

/* For both dimensions; `studied` is unused. */
void evaporation_plan(study *opened, const subject *studied);
kn_status evaporation_measure(const study *opened, int dimension, evaporation_curve *curve,
                              kn_error *error);

#endif
