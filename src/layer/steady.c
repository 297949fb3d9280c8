#include "layer/steady.h"

#include "base/error.h"
#include "gas/collisions.h"
#include "layer/steady_equations.h"
#include "numerics/broyden.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* In the Mach number, from a solution or a guess. Newton's method mostly takes twice as much, but
 * less near sonic condensation. */
static const double LONGEST_STEP = 0.2;
enum { MAX_HALVINGS = 4 };

struct kn_steady_layer {
    double refinement;
    kn_steady_equations equations;
    kn_broyden *solver;
    bool solved;
    size_t points; /* of the last solution */
    double U[KN_MAX_STEADY_UNKNOWNS];
};

kn_status kn_steady_layer_new(const kn_gas *gas, double refinement, kn_steady_layer **layer,
                              kn_error *error) {
    kn_steady_layer *self = *layer = calloc(1, sizeof *self);
    if (!self)
        return KN_OUT_OF_MEMORY(error);
    self->refinement = refinement;
    self->equations.gas =
        (kn_gas){gas->dimension, .collisions = gas->collisions, .prandtl = gas->prandtl};
    return KN_OK;
}

void kn_steady_layer_free(kn_steady_layer *layer) {
    if (!layer)
        return;
    kn_transport_release(&layer->equations.transport);
    kn_broyden_free(layer->solver);
    free(layer);
}

/* The constants of the two grids were tuned against grids 1.6 times finer, to hold the wall's flux
 * to 1e-6. A fifth fewer points or speeds cost a digit or two, and so does a length that is much
 * shorter or longer. */

/* A wave that nearly stands still decays by diffusion against its own slow motion. The length is 40
 * mean free paths of the hotter gas, and so many of those decay lengths. */
static double layer_length(const kn_gas *gas, double far_speed, double slowest, double decays) {
    const double diffusivity = kn_gas_collision_rate(gas, 1) / fmin(kn_gas_prandtl(gas), 1);
    return diffusivity * (40 * fmax(far_speed, 1) + decays * far_speed / slowest);
}

/* At Mach 1 the layer decays only like 1 / x, and is cut off where it would be at Mach 0.998. */
static kn_transport_grid evaporation_grid(const kn_gas *gas, double mach) {
    const double slowest = kn_sound_speed(gas->dimension, 1) * fmax(1 - mach, 0.002);
    return (kn_transport_grid){.points = 52, .speeds = 30, layer_length(gas, 1, slowest, 12)};
}

/* One grid serves a whole band of temperatures, so that neighbours share kernels and Jacobians. It
 * is finer the further that band is from the wall's temperature, and for each factor e in the
 * thickness of a weak flow's layer. */
static kn_transport_grid condensation_grid(const kn_gas *gas, double mach, int band,
                                           double far_speed) {
    const double slowest = kn_sound_speed(gas->dimension, 1) * mach;
    const double spread = band < 0 ? -band : 0.6 * band;
    const double thickness = floor(fmax(log(0.4 / mach), 0));
    return (kn_transport_grid){.points = (size_t)(36 + 8 * spread + (4 + 3 * spread) * thickness),
                               .speeds = (size_t)(26 + 10 * abs(band)),
                               layer_length(gas, far_speed, slowest, 17)};
}

static kn_transport_grid choose_grid(const kn_steady_layer *self) {
    const kn_gas *gas = &self->equations.gas;
    const bool condensing = self->equations.mach < 0;
    const double mach = fabs(self->equations.mach), finer = self->refinement;
    const int band = kn_temperature_band(self->equations.T_far);    /* 0 in evaporation */
    const double far_speed = condensing ? ldexp(M_SQRT2, band) : 1; /* the band's highest sqrt(T) */
    const kn_transport_grid grid =
        condensing ? condensation_grid(gas, mach, band, far_speed) : evaporation_grid(gas, mach);
    return (kn_transport_grid){.points = (size_t)fmin(finer * (double)grid.points, KN_MAX_DEPTHS),
                               .speeds = (size_t)(finer * (double)grid.speeds),
                               .length = finer * finer * grid.length,
                               .wall_scale = 0.5 / (1 + 12 * mach + 0.6 * fmax(band, 0)),
                               .v_max = (6 + finer - 0.8 * mach) * fmax(far_speed, 1) +
                                        mach * kn_sound_speed(gas->dimension, 1) * far_speed};
}

/* Weak flow: uniform pressure and mass flux, and conduction against the stream. */
static void guess(const kn_steady_layer *self, double *all) {
    const kn_steady_equations *equations = &self->equations;
    const size_t fields = kn_steady_fields(&equations->gas);
    const double mach = equations->mach, c = kn_sound_speed(equations->gas.dimension, 1);
    for (size_t i = 0; i < equations->transport.grid.points; i++) {
        const double decay = c * fabs(mach) / sqrt(equations->T_far);
        const double share = 1 - exp(-decay * (equations->transport.x[i] + 1));
        const double T = mach < 0 ? 1 + (equations->T_far - 1) * share : 1 - 0.3 * mach;
        const double T_far = mach < 0 ? equations->T_far : T;
        double *U = all + i * fields;
        U[0] = -1.5 * c * mach - log(T);
        U[1] = mach * c * T / sqrt(T_far);
        U[2] = log(T);
    }
}

/* The last solution on the present number of points, linear in their index. */
static void resample(const kn_steady_layer *self, double *U) {
    const size_t points = self->equations.transport.grid.points;
    const size_t fields = kn_steady_fields(&self->equations.gas);
    for (size_t i = 0; i < points; i++) {
        const double place =
            ((double)i + 0.75) * ((double)self->points + 0.5) / ((double)points + 0.5) - 0.75;
        const size_t left = (size_t)fmin(fmax(place, 0), (double)self->points - 2);
        const double *at = self->U + left * fields, share = place - (double)left;
        for (size_t a = 0; a < fields; a++)
            U[i * fields + a] = at[a] + share * (at[fields + a] - at[a]);
    }
}

static void residual(void *equations, const double *U, double *out) {
    kn_steady_residual(equations, U, out);
}

static void jacobian(void *equations, const double *U, double *out) {
    kn_steady_jacobian(equations, U, out);
}

typedef struct {
    double mach, T_far;
} flow;

/* From the last solution or, without one, from a guess. */
static kn_status solve_at(kn_steady_layer *self, flow at, kn_error *error) {
    kn_steady_equations *equations = &self->equations;
    equations->mach = at.mach;
    equations->T_far = at.T_far;
    const kn_transport_grid grid = choose_grid(self);
    const kn_equations system = {grid.points * kn_steady_fields(&equations->gas),
                                 residual,
                                 jacobian,
                                 equations,
                                 KN_STEADY_TOLERANCE,
                                 .longest_step = 0.5};
    if (!self->solved || grid.points != equations->transport.grid.points || !self->solver) {
        kn_broyden_free(self->solver);
        KN_TRY(kn_broyden_new(system.unknowns, &self->solver, error));
    }
    KN_TRY(kn_transport_lay_out(&equations->transport, grid, error));
    double U[KN_MAX_STEADY_UNKNOWNS] = {0};
    (self->solved ? resample : guess)(self, U);
    KN_TRY(kn_broyden_solve(self->solver, &system, U, error));
    memcpy(self->U, U, sizeof U);
    self->points = grid.points;
    return KN_OK;
}

/* Continuation: a step that fails is halved. */
static kn_status walk(kn_steady_layer *self, flow from, flow to, int halvings, kn_error *error) {
    const double step = fabs(to.mach - from.mach) + 0.3 * fabs(log(to.T_far / from.T_far));
    if (step <= LONGEST_STEP * (to.mach < -0.8 ? 0.6 : 1)) {
        const kn_status status = solve_at(self, to, error);
        if (status != KN_FAILED || halvings-- == 0)
            return status;
    }
    const flow middle = {(from.mach + to.mach) / 2, sqrt(from.T_far * to.T_far)};
    KN_TRY(walk(self, from, middle, halvings, error));
    return walk(self, middle, to, halvings, error);
}

kn_status kn_steady_layer_solve(kn_steady_layer *layer, double mach, double T_far, kn_state *far,
                                kn_error *error) {
    const flow to = {mach, mach < 0 ? T_far : 1};
    flow from = {layer->equations.mach, layer->equations.T_far};
    kn_status status = KN_OK;
    if (!layer->solved || (from.mach < 0) != (mach < 0)) {
        const double within_reach = LONGEST_STEP * fmin(2 * to.T_far, 1); /* of the guess */
        from = (flow){copysign(fmin(fabs(mach), within_reach), mach), to.T_far};
        layer->solved = false;
        status = solve_at(layer, from, error);
    }
    layer->solved = status == KN_OK;
    if (status == KN_OK && (from.mach != to.mach || from.T_far != to.T_far))
        status = walk(layer, from, to, MAX_HALVINGS, error);
    layer->solved = status == KN_OK;
    if (status == KN_OK)
        *far = kn_steady_far_state(&layer->equations, layer->U);
    else if (status == KN_FAILED)
        kn_error_set(error,
                     "no steady layer was found at Mach %g; try a weaker flow, a temperature "
                     "nearer to the wall's, or a Prandtl number nearer to 1",
                     mach);
    return status;
}
