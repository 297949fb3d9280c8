/* Making a layer of any closure: this checks the gas, the wall and the reference state, and maps
 * them to the problem of halfspace.h. */
#include "base/error.h"
#include "gas/collisions.h"
#include "gas/hermite.h"
#include "layer/gas_options.h"
#include "layer/inside.h"

#include <float.h>
#include <stdlib.h>

/* Of Galerkin's method. The answer hardly depends on the damping within these limits. */
enum { DEFAULT_MODES = 32, MIN_MODES = 4 };
static const double DEFAULT_DAMPING = 0.1, MIN_DAMPING = 1e-3, MAX_DAMPING = 10;
static const double MAX_DRIFT = 1e4; /* round-off in v - s grows with it */

static kn_status check_setup(const kn_layer_setup *options, kn_error *error) {
    if (options->wall != KN_LEFT && options->wall != KN_RIGHT)
        return KN_FAIL(error, KN_BAD_INPUT, "unknown wall %d; use KN_LEFT or KN_RIGHT",
                       (int)options->wall);
    if (options->closure == KN_CLOSURE_NONLINEAR)
        return KN_FAIL(error, KN_BAD_INPUT,
                       "the closure 'nonlinear' has no reference state and takes only a wall that "
                       "emits a Maxwellian; use `knudsen evaporation` or kn_nonlinear_layer_flux, "
                       "or the closure 'exact'");
    if ((unsigned)options->closure > KN_CLOSURE_MARSHAK)
        return KN_FAIL(error, KN_BAD_INPUT, "unknown closure %d; use galerkin, exact or marshak",
                       (int)options->closure);
    const double d = options->gas.dimension;
    if (options->closure == KN_CLOSURE_GALERKIN &&
        ((d != 1 && d != 3) || options->shear || kn_gas_model(&options->gas) != &kn_bgk))
        return KN_FAIL(error, KN_BAD_INPUT,
                       "the closure 'galerkin' takes only the BGK gas of dimension 1 or 3, without "
                       "motion along the wall; use the closure 'exact'");
    if (options->modes < MIN_MODES || options->modes > KN_HERMITE_MAX_DEGREE)
        return KN_FAIL(error, KN_BAD_INPUT, "the number of modes is %d; it must be from %d to %d",
                       options->modes, MIN_MODES, KN_HERMITE_MAX_DEGREE);
    if (!(options->damping >= MIN_DAMPING && options->damping <= MAX_DAMPING))
        return KN_FAIL(error, KN_BAD_INPUT, "the damping is %g; it must be from %g to %g",
                       options->damping, MIN_DAMPING, MAX_DAMPING);
    return KN_OK;
}

static const kn_layer_method *method_of(const kn_layer_setup *setup) {
    switch (setup->closure) {
    case KN_CLOSURE_GALERKIN:
        return &kn_galerkin_method;
    case KN_CLOSURE_MARSHAK:
        return &kn_marshak_method;
    default:
        return setup->gas.dimension == 1 && !setup->moving && !setup->shear ? &kn_wiener_hopf_method
                                                                            : &kn_ordinates_method;
    }
}

static void tabulate_transform(double mu, void *context, double *a) {
    kn_layer *layer = context;
    if (layer->method->transform)
        layer->method->transform(layer->work, &layer->problem, layer->rest, mu, a);
}

kn_status kn_layer_create(const kn_layer_setup *setup, kn_layer **layer, kn_error *error) {
    *layer = NULL;
    kn_layer_setup chosen = *setup;
    chosen.modes = chosen.modes ? chosen.modes : DEFAULT_MODES;
    chosen.damping = chosen.damping != 0 ? chosen.damping : DEFAULT_DAMPING;
    KN_TRY(check_setup(&chosen, error));
    kn_layer *self = calloc(1, sizeof *self);
    if (!self)
        return KN_OUT_OF_MEMORY(error);
    self->setup = chosen;
    self->collisions = kn_layer_gas_of(&chosen.gas, chosen.shear);
    self->shares.emitted = 1;
    kn_standard_ordinates_init(&self->standard);
    self->method = method_of(&chosen);
    const kn_method_options options = {self->collisions, chosen.moving, chosen.modes,
                                       chosen.damping};
    kn_log_table_init(&self->transform, tabulate_transform, self, KN_MAX_RANK);
    kn_status status = kn_sampler_new(&self->sampler, error);
    if (status == KN_OK && self->method->create)
        status = self->method->create(&options, &self->work, error);
    if (status == KN_OK)
        *layer = self;
    else
        kn_layer_free(self);
    return status;
}

kn_status kn_layer_new_for_gas(const kn_gas_options *gas, const kn_layer_options *options,
                               kn_layer **layer, kn_error *error) {
    if (!layer)
        return KN_FAIL(error, KN_BAD_INPUT, "kn_layer_new needs a place for the layer, not NULL");
    *layer = NULL;
    const kn_layer_options given = options ? *options : (kn_layer_options){0};
    kn_layer_setup setup = {.wall = given.wall,
                            .closure = given.closure,
                            .moving = given.moving,
                            .modes = given.modes,
                            .damping = given.damping};
    KN_TRY(kn_gas_from_options(gas, given.dimension, &setup.gas, error));
    return kn_layer_create(&setup, layer, error);
}

kn_status kn_layer_new(const kn_layer_options *options, kn_layer **layer, kn_error *error) {
    kn_layer_options given = options ? *options : (kn_layer_options){0};
    given.dimension = given.dimension ? given.dimension : 1;
    return kn_layer_new_for_gas(NULL, &given, layer, error);
}

void kn_layer_free(kn_layer *layer) {
    if (!layer)
        return;
    if (layer->method->destroy)
        layer->method->destroy(layer->work);
    kn_sampler_free(layer->sampler);
    free(layer);
}

kn_status kn_layer_set_reference(kn_layer *layer, kn_state reference, kn_error *error) {
    if (!layer)
        return KN_FAIL(error, KN_BAD_INPUT, "the layer is NULL; make one with kn_layer_new");
    const bool was_prepared = layer->prepared;
    layer->prepared = layer->solved = false;
    if (!kn_state_is_physical(reference))
        return KN_FAIL(error, KN_BAD_INPUT,
                       "the layer's reference state is rho = %g, u = %g, T = %g; it must be finite "
                       "with positive density and temperature",
                       reference.rho, reference.u, reference.T);
    layer->gas = (kn_gas){layer->setup.gas.dimension, true, reference};
    layer->velocity_unit = kn_inward(layer->setup.wall) * sqrt(reference.T);
    const double drift = reference.u / layer->velocity_unit;
    if (!(fabs(drift) <= MAX_DRIFT))
        return KN_FAIL(error, KN_BAD_INPUT,
                       "the layer's drift |u|/sqrt(T) is %.3g, over the limit of %g; check the "
                       "units of u and T",
                       fabs(drift), MAX_DRIFT);
    if (!was_prepared || drift != layer->problem.drift) {
        layer->problem = kn_halfspace_for(layer->collisions, drift);
        if (layer->method->prepare)
            KN_TRY(layer->method->prepare(layer->work, &layer->problem, error));
    }
    layer->prepared = true;
    return KN_OK;
}

void kn_layer_set_wall(kn_layer *layer, kn_wall_shares shares, double T) {
    layer->shares = shares;
    layer->wall_T = T;
    if (layer->setup.shear)
        layer->shares.diffuse = 0;
}

kn_status kn_layer_set_reflection(kn_layer *layer, double specular, double diffuse, double T,
                                  kn_error *error) {
    if (!layer)
        return KN_FAIL(error, KN_BAD_INPUT, "the layer is NULL; make one with kn_layer_new");
    if (!(specular >= 0 && specular < 1 && diffuse >= 0 && specular + diffuse <= 1 + DBL_EPSILON))
        return KN_FAIL(error, KN_BAD_INPUT,
                       "the wall's specular and diffuse shares are %g and %g; neither may be "
                       "negative, the first must be below 1, and their sum at most 1",
                       specular, diffuse);
    if (diffuse > 0 && !(T > 0 && isfinite(T)))
        return KN_FAIL(error, KN_BAD_INPUT, "the wall's temperature is %g; it must be positive", T);
    kn_layer_set_wall(layer, (kn_wall_shares){specular, diffuse, 1}, T);
    return KN_OK;
}
