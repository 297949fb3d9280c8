/* The wall's half of a Riemann problem: the state on the layer's surface that the fluid reaches
 * through waves that leave the wall. The sound wave is a shock or a fan; in evaporation a contact
 * follows it. Here the wall is a left one with T = 1. */
#include "layer/nonlinear.h"

#include "base/error.h"
#include "layer/gas_options.h"
#include "layer/surface.h"
#include "numerics/secant.h"

#include <stdlib.h>

/* Of the last step, relative to the Mach number: well below the error of the surface. */
static const double TOLERANCE = 2e-8, ROUND_OFF = 1e-14;

struct kn_nonlinear_layer {
    double gamma, sound_speed; /* at T = 1 */
    double fan_exponent;       /* c goes like p to this power */
    kn_surface surface;
};

typedef struct {
    kn_nonlinear_layer *layer;
    double p_wall, resistance;
    kn_state fluid;
    double p, c, log_T; /* of the fluid; the last only in condensation */
    kn_state beyond;    /* the layer, as last tried */
} riemann_problem;

kn_status kn_nonlinear_layer_create(const kn_gas *gas, kn_nonlinear_layer **layer,
                                    kn_error *error) {
    kn_nonlinear_layer *self = *layer = calloc(1, sizeof *self);
    if (!self)
        return KN_OUT_OF_MEMORY(error);
    self->gamma = kn_gamma(gas->dimension);
    self->sound_speed = kn_sound_speed(gas->dimension, 1);
    self->fan_exponent = 1 / (gas->dimension + 2);
    self->surface.gas = *gas;
    return KN_OK;
}

kn_status kn_nonlinear_layer_new(const kn_gas_options *gas, kn_nonlinear_layer **layer,
                                 kn_error *error) {
    if (!layer)
        return KN_FAIL(error, KN_BAD_INPUT, "the place for the layer is NULL; give it memory");
    *layer = NULL;
    kn_gas chosen;
    KN_TRY(kn_gas_from_options(gas, 0, &chosen, error));
    return kn_nonlinear_layer_create(&chosen, layer, error);
}

void kn_nonlinear_layer_free(kn_nonlinear_layer *layer) {
    free(layer);
}

/* ---- The sound wave that leaves the wall */

typedef struct {
    double u;
    double heating, log_heating; /* T over the fluid's; the logarithm only behind a fan */
} wave;

static inline wave behind_wave(const riemann_problem *self, double p) {
    const double d = self->layer->surface.gas.dimension, ratio = p / self->p;
    if (ratio > 1) {
        const double compression = (d + 1) * ratio + 1;
        return (wave){self->fluid.u + (ratio - 1) * sqrt(d * self->fluid.T / compression),
                      ratio * (ratio + d + 1) / compression};
    }
    const double log_c = self->layer->fan_exponent * log(ratio), c = exp(log_c);
    return (wave){self->fluid.u + d * self->c * (c - 1), c * c, 2 * log_c};
}

/* At a lower pressure, part of the wave would run into the wall: this is the pressure of the fan's
 * sonic point, or that behind a shock at rest. */
static double least_pressure(const riemann_problem *self) {
    const double d = self->layer->surface.gas.dimension, mach = -self->fluid.u / self->c;
    if (mach > 1)
        return self->p * ((d + 2) * mach * mach - 1) / (d + 1);
    return d + mach > 0 ? self->p * pow((d + mach) / (d + 1), d + 2) : 0;
}

/* ---- The two regimes. The slopes are those of a weak flow, whose far pressure falls by about 2
 * for each unit of the Mach number. */

/* By how much the layer's gas outruns that behind the wave. */
static inline kn_status try_evaporation(void *context, double mach, kn_secant_trial *trial,
                                        kn_error *error) {
    riemann_problem *self = context;
    double p, root_T;
    KN_TRY(kn_surface_evaporation(&self->layer->surface, mach, &p, &root_T, error));
    const double c = self->layer->sound_speed * root_T, T = root_T * root_T, u = mach * c;
    const double rho = self->p_wall * p / (T + self->resistance * p * u);
    const double slope = c + (2 + self->resistance * c) * self->c / self->layer->gamma;
    self->beyond = (kn_state){rho, u, T};
    *trial =
        (kn_secant_trial){u - behind_wave(self, rho * T).u, slope, TOLERANCE * mach + ROUND_OFF};
    return KN_OK;
}

/* The wall's pressure at which the gas behind the wave would condense, less its true one. */
static inline kn_status try_condensation(void *context, double p, kn_secant_trial *trial,
                                         kn_error *error) {
    riemann_problem *self = context;
    const wave gas = behind_wave(self, p);
    const double T = self->fluid.T * gas.heating, c = self->layer->sound_speed * sqrt(T);
    const double log_T = self->log_T + (p > self->p ? log(gas.heating) : gas.log_heating);
    const double mach = -gas.u / c, rho = p / T;
    double ratio;
    KN_TRY(kn_surface_condensation(&self->layer->surface, mach, log_T, &ratio, error));
    self->beyond = (kn_state){rho, gas.u, T};
    /* p ratio is convex. A tangent from far below would overshoot, into patches that cost far more
     * than the flux and are not needed. */
    const double convexity = p * ratio < self->p_wall ? sqrt(self->p_wall / (p * ratio)) : 1;
    *trial =
        (kn_secant_trial){p * ratio - self->p_wall + self->resistance * rho * gas.u,
                          convexity * ratio * (1 + 2 / self->layer->gamma) + self->resistance / c,
                          (TOLERANCE * fabs(mach) + ROUND_OFF) * p};
    return KN_OK;
}

static kn_status condense(riemann_problem *self, kn_error *error) {
    const double least = least_pressure(self);
    double p = self->p;
    self->log_T = log(self->fluid.T);
    KN_TRY(kn_secant(try_condensation, self, least > self->p_wall ? least : self->p_wall, INFINITY,
                     &p, error));
    const bool absorbing = self->p_wall == 0 && self->resistance == 0;
    const double T = self->beyond.T;
    if (!absorbing && !(T >= KN_COLDEST_FAR_T && T <= KN_HOTTEST_FAR_T))
        return KN_FAIL(error, KN_BAD_INPUT,
                       "the gas condenses at %.3g times the wall's temperature, and the closure "
                       "'nonlinear' covers 1/%g to %g; use the kinetic solver",
                       T, 1 / KN_COLDEST_FAR_T, KN_HOTTEST_FAR_T);
    if (p == least && -self->fluid.u > self->c) /* no shock can leave the wall */
        self->beyond = self->fluid;
    return KN_OK;
}

static kn_status solve(riemann_problem *self, kn_error *error) {
    if (behind_wave(self, self->p_wall).u < 0)
        return condense(self, error);
    double mach = self->fluid.u / self->c;
    return kn_secant(try_evaporation, self, 0, 1, &mach, error);
}

static kn_status check_arguments(const kn_evaporating_wall *wall, kn_state fluid, kn_error *error) {
    if ((unsigned)wall->side > KN_RIGHT || !(wall->rho >= 0 && wall->T > 0) ||
        !isfinite(wall->rho * wall->T) || !(wall->evaporation >= 0 && wall->evaporation <= 1))
        return KN_FAIL(error, KN_BAD_INPUT,
                       "the wall has side %d, rho = %g, T = %g and evaporation = %g; give KN_LEFT "
                       "or KN_RIGHT, rho >= 0, T > 0 and a share of at most 1",
                       (int)wall->side, wall->rho, wall->T, wall->evaporation);
    if (!kn_state_is_physical(fluid))
        return KN_FAIL(error, KN_BAD_INPUT,
                       "the gas beside the wall is rho = %g, u = %g, T = %g; it must be finite "
                       "with positive density and temperature",
                       fluid.rho, fluid.u, fluid.T);
    return KN_OK;
}

kn_status kn_nonlinear_layer_flux(kn_nonlinear_layer *layer, const kn_evaporating_wall *wall,
                                  kn_state fluid, kn_conserved *flux, kn_state *beyond,
                                  kn_error *error) {
    if (!layer || !wall || !flux)
        return KN_FAIL(error, KN_BAD_INPUT, "the layer, the wall or the flux is NULL; give each");
    KN_TRY(check_arguments(wall, fluid, error));
    const double unit = kn_inward(wall->side) * sqrt(wall->T), T = fluid.T / wall->T;
    riemann_problem problem = {layer,
                               wall->rho,
                               wall->evaporation > 0 ? kn_wall_resistance(wall->evaporation) : 0,
                               {fluid.rho, fluid.u / unit, T},
                               fluid.rho * T,
                               layer->sound_speed * sqrt(T)};
    KN_TRY(solve(&problem, error));
    const kn_state scaled = problem.beyond;
    const kn_state state = {scaled.rho, scaled.u * unit, scaled.T * wall->T};
    *flux = kn_gas_flux(&(kn_gas){layer->surface.gas.dimension}, state);
    if (beyond)
        *beyond = state;
    return KN_OK;
}
