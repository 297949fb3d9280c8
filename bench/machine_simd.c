#include "bench/machine.h"

#include "kinetic/vector.h"

/* More than the units times their latency, and few enough for sixteen registers. */
enum { CHAINS = 12 };

static double multiply_add(double *values, size_t repeats) {
    vector x[CHAINS];
#pragma GCC unroll 12
    for (size_t k = 0; k < CHAINS; k++)
        x[k] = vector_load(values + k * LANES);
    for (size_t n = 0; n < repeats; n++) {
#pragma GCC unroll 12
        for (size_t k = 0; k < CHAINS; k++)
            x[k] = x[k] * 0.75 + 0.25;
    }
#pragma GCC unroll 12
    for (size_t k = 0; k < CHAINS; k++)
        vector_store(values + k * LANES, x[k]);
    return 2 * (double)(repeats * CHAINS * LANES);
}

static void stream(double *values, size_t count) {
#pragma GCC unroll 4
    for (size_t j = 0; j < count; j += LANES)
        vector_store(values + j, vector_load(values + j) + 1);
}

const machine_loops WITH_ISA(machine_loops, KN_ISA) = {multiply_add, stream};
