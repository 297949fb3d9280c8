#include "layer/steady.h"

#include "base/error.h"
#include "layer/steady_start.h"
#include "numerics/broyden.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* In the Mach number, from a solution or a guess. Newton's method mostly takes twice as much, but
 * less near sonic condensation. */
static const double LONGEST_STEP = 0.2;
enum { MAX_HALVINGS = 4 };

static const double LONGEST_NEWTON_STEP = 0.5; /* in log rho, u and log T */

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
    const kn_transport_grid grid = kn_steady_grid(equations, self->refinement);
    const size_t fields = kn_steady_fields(&equations->gas);
    const kn_equations system = {grid.points * fields, residual,           jacobian, equations,
                                 KN_STEADY_TOLERANCE,  LONGEST_NEWTON_STEP};
    if (!self->solved || grid.points != equations->transport.grid.points || !self->solver) {
        kn_broyden_free(self->solver);
        KN_TRY(kn_broyden_new(system.unknowns, &self->solver, error));
    }
    KN_TRY(kn_transport_lay_out(&equations->transport, grid, error));
    double U[KN_MAX_STEADY_UNKNOWNS] = {0};
    if (self->solved)
        kn_steady_resample(fields, self->points, self->U, grid.points, U);
    else
        kn_steady_guess(equations, U);
    KN_TRY(kn_broyden_solve(self->solver, &system, U, error));
    memcpy(self->U, U, sizeof U);
    self->points = grid.points;
    return KN_OK;
}

/* Continuation: a step that fails is halved. A factor e in the temperature is as hard as 0.3 in the
 * Mach number. */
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
