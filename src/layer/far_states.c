/* Steady evaporation and condensation at given Mach numbers, each solved in full. */
#include "base/error.h"
#include "layer/gas_options.h"
#include "layer/nonlinear.h"
#include "layer/surface.h"

static const double REFINEMENT = 1.3; /* a digit or two better than the wall flux */
static const double MOST_MACH = 1e3;  /* beyond it, a mistake of units is likelier */

typedef struct {
    kn_steady_layer *layer;
    kn_surface surface;
} solver;

/* The gas behind a shock at rest, as multiples of rho, u and T before it. */
static kn_state shock_ratios(double dimension, double mach) {
    const double square = mach * mach,
                 compression = (dimension + 1) * square / (square + dimension);
    const double p = ((dimension + 2) * square - 1) / (dimension + 1);
    return (kn_state){compression, 1 / compression, p / compression};
}

/* The weakest condensation is interpolated from the linear layer, as in the wall flux. */
static kn_status solve_subsonic(solver *self, double mach, double T, kn_state *far,
                                kn_error *error) {
    if (mach > 0 || mach <= -kn_weakest_condensation(&self->surface.gas, kn_temperature_band(T)))
        return kn_steady_layer_solve(self->layer, mach, T, far, error);
    double ratio = 1;
    if (mach < 0)
        KN_TRY(kn_surface_condensation(&self->surface, -mach, log(T), &ratio, error));
    *far = mach < 0 ? (kn_state){1 / (ratio * T),
                                 mach * kn_sound_speed(self->surface.gas.dimension, T), T}
                    : (kn_state){1, 0, 1};
    return KN_OK;
}

/* At the least pressure of supersonic condensation a shock stands far from the wall. */
static kn_status solve(solver *self, double mach, double T_far, kn_state *far, kn_error *error) {
    if (!(mach <= 1 && mach >= -MOST_MACH))
        return KN_FAIL(error, KN_BAD_INPUT,
                       "there is no steady layer at Mach %g; evaporation reaches Mach 1, and "
                       "condensation is solved down to Mach -%g",
                       mach, MOST_MACH);
    const kn_state ratio =
        mach < -1 ? shock_ratios(self->surface.gas.dimension, mach) : (kn_state){1, 1, 1};
    const double T = T_far * ratio.T;
    if (mach < 0 && !(T >= KN_COLDEST_FAR_T && T <= KN_HOTTEST_FAR_T))
        return KN_FAIL(error, KN_BAD_INPUT,
                       "at Mach %g the gas condenses at %g times the wall's temperature%s; the "
                       "layer is solved from 1/%g to %g",
                       mach, T, mach < -1 ? ", behind its shock" : "", 1 / KN_COLDEST_FAR_T,
                       KN_HOTTEST_FAR_T);
    const double behind = mach < -1 ? fmax(mach * ratio.u / sqrt(ratio.T), -1) : mach;
    KN_TRY(solve_subsonic(self, behind, T, far, error));
    *far = (kn_state){far->rho / ratio.rho, far->u / ratio.u, mach < 0 ? T_far : far->T};
    return KN_OK;
}

static kn_status apply_coefficient(double evaporation, double mach, kn_state *far,
                                   kn_error *error) {
    const double divisor = 1 + kn_wall_resistance(evaporation) * far->rho * far->u;
    if (!(divisor > 0))
        return KN_FAIL(
            error, KN_BAD_INPUT,
            "no pressure makes gas condense at Mach %g on a wall of coefficient %g; give "
            "a slower flow or a larger coefficient",
            mach, evaporation);
    far->rho /= divisor;
    return KN_OK;
}

kn_status kn_far_states(const kn_gas_options *gas, double evaporation, double T_far, size_t count,
                        const double *mach, kn_state *far, kn_error *error) {
    if (count > 0 && !(mach && far))
        return KN_FAIL(error, KN_BAD_INPUT, "an array of the far states is NULL; give it memory");
    if (!(evaporation > 0 && evaporation <= 1))
        return KN_FAIL(error, KN_BAD_INPUT,
                       "the evaporation coefficient is %g; it must be above 0 and at most 1",
                       evaporation);
    solver self = {0};
    KN_TRY(kn_gas_from_options(gas, 0, &self.surface.gas, error));
    kn_status status = kn_steady_layer_new(&self.surface.gas, REFINEMENT, &self.layer, error);
    for (size_t i = 0; i < count && status == KN_OK; i++) {
        status = solve(&self, mach[i], T_far, &far[i], error);
        if (status == KN_OK)
            status = apply_coefficient(evaporation, mach[i], &far[i], error);
    }
    kn_steady_layer_free(self.layer);
    return status;
}
