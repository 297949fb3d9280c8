#include "verify/study/linearised.h"

#include "base/error.h"
#include "gas/gas.h"

#include <math.h>

static const kn_state wall = {1, 0, 1};

static kn_distribution emitted(double v, void *dimension) {
    return kn_equilibrium(*(const int *)dimension, wall, v);
}

static kn_status find_end(kn_layer *layer, int dimension, kn_state reference, kn_state interior,
                          kn_state *end, kn_error *error) {
    KN_TRY(kn_layer_set_reference(layer, reference, error));
    KN_TRY(kn_layer_solve(layer, emitted, &dimension, &interior, error));
    *end = kn_layer_end_state(layer);
    return KN_OK;
}

kn_status weak_evaporation_slopes(int dimension, kn_closure closure, vapour *slopes,
                                  kn_error *error) {
    kn_layer *layer = NULL;
    KN_TRY(kn_layer_new(&(kn_layer_options){.closure = closure, .dimension = dimension}, &layer,
                        error));
    /* Any interior with a wave that runs into the wall will do, as the layer is linear. */
    kn_state end = wall;
    const kn_status status = find_end(layer, dimension, wall, (kn_state){1, 0.1, 1}, &end, error);
    kn_layer_free(layer);
    const double mach = end.u / kn_sound_speed(dimension, 1);
    *slopes = (vapour){(end.rho - 1 + end.T - 1) / mach, (end.T - 1) / mach};
    return status;
}

/* The end state's rho and T become the next reference's, which is a contraction. */
static kn_status iterate(kn_layer *layer, int dimension, double mach, vapour *found,
                         kn_error *error) {
    enum { MAX_ITERATIONS = 500 };
    const double tolerance = 1e-11, share = 0.5; /* a whole step may pass T = 0 at high speed */
    kn_state state = wall, end;
    for (int iteration = 0; iteration < MAX_ITERATIONS; iteration++) {
        state.u = mach * kn_sound_speed(dimension, state.T);
        KN_TRY(find_end(layer, dimension, state, state, &end, error));
        const kn_state wave = kn_state_add(end, -1, state);
        *found = (vapour){state.rho * state.T, state.T};
        if (fabs(wave.rho) + fabs(wave.u) + fabs(wave.T) < tolerance)
            return KN_OK;
        state = kn_state_add(state, share, wave);
    }
    return KN_FAIL(error, KN_FAILED, "the linear layer has no steady state at Mach %g", mach);
}

kn_status self_consistent_vapour(int dimension, kn_closure closure, double mach, vapour *found,
                                 kn_error *error) {
    kn_layer *layer = NULL;
    KN_TRY(kn_layer_new(&(kn_layer_options){.closure = closure, .dimension = dimension}, &layer,
                        error));
    const kn_status status = iterate(layer, dimension, mach, found, error);
    kn_layer_free(layer);
    return status;
}
