/* The front of every closure: it checks the input and maps it to the problem of halfspace.h. */
#include "layer/layer.h"

#include "base/error.h"
#include "gas/hermite.h"
#include "layer/front.h"

#include <stdlib.h>

enum { DEFAULT_MODES = 32, MIN_MODES = 4 };
static const double DEFAULT_DAMPING = 0.1, MIN_DAMPING = 1e-3, MAX_DAMPING = 10;
static const double MAX_DRIFT = 1e4;

static kn_status check_options(const kn_layer_options *options, kn_error *error) {
    if (options->wall != KN_LEFT && options->wall != KN_RIGHT)
        return KN_FAIL(error, KN_BAD_INPUT, "unknown wall %d; use KN_LEFT or KN_RIGHT",
                       (int)options->wall);
    if ((unsigned)options->closure > KN_CLOSURE_MARSHAK)
        return KN_FAIL(error, KN_BAD_INPUT, "unknown closure %d; use galerkin, exact or marshak",
                       (int)options->closure);
    if (options->dimension != 1 && options->dimension != 3)
        return KN_FAIL(error, KN_BAD_INPUT, "the dimension is %d; it must be 1 or 3",
                       options->dimension);
    if (options->modes < MIN_MODES || options->modes > KN_HERMITE_MAX_DEGREE)
        return KN_FAIL(error, KN_BAD_INPUT, "the number of modes is %d; it must be from %d to %d",
                       options->modes, MIN_MODES, KN_HERMITE_MAX_DEGREE);
    if (!(options->damping >= MIN_DAMPING && options->damping <= MAX_DAMPING))
        return KN_FAIL(error, KN_BAD_INPUT, "the damping is %g; it must be from %g to %g",
                       options->damping, MIN_DAMPING, MAX_DAMPING);
    return KN_OK;
}

static kn_layer_options with_defaults(const kn_layer_options *given) {
    kn_layer_options options = given ? *given : (kn_layer_options){0};
    options.dimension = options.dimension ? options.dimension : 1;
    options.modes = options.modes ? options.modes : DEFAULT_MODES;
    options.damping = options.damping != 0 ? options.damping : DEFAULT_DAMPING;
    return options;
}

static const kn_layer_method *method_of(const kn_layer_options *options) {
    switch (options->closure) {
    case KN_CLOSURE_GALERKIN:
        return &kn_galerkin_method;
    case KN_CLOSURE_MARSHAK:
        return &kn_marshak_method;
    default:
        return options->dimension == 1 ? &kn_wiener_hopf_method : &kn_ordinates_method;
    }
}

static void tabulate_transform(double mu, void *context, double *a) {
    kn_layer *layer = context;
    if (layer->method->transform)
        layer->method->transform(layer->work, &layer->problem, layer->rest, mu, a);
}

kn_status kn_layer_new(const kn_layer_options *options, kn_layer **layer, kn_error *error) {
    if (!layer)
        return KN_FAIL(error, KN_BAD_INPUT, "kn_layer_new needs a place for the layer, not NULL");
    *layer = NULL;
    const kn_layer_options chosen = with_defaults(options);
    KN_TRY(check_options(&chosen, error));
    kn_layer *self = calloc(1, sizeof *self);
    if (!self)
        return KN_OUT_OF_MEMORY(error);
    self->options = chosen;
    self->method = method_of(&chosen);
    kn_log_table_init(&self->transform, tabulate_transform, self, KN_MODES);
    kn_status status = kn_sampler_new(&self->sampler, error);
    if (status == KN_OK && self->method->create)
        status = self->method->create(&chosen, &self->work, error);
    if (status == KN_OK)
        *layer = self;
    else
        kn_layer_free(self);
    return status;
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
    layer->gas = (kn_gas){layer->options.dimension, true, reference};
    layer->velocity_unit = kn_inward(layer->options.wall) * sqrt(reference.T);
    const double drift = reference.u / layer->velocity_unit;
    if (!(fabs(drift) <= MAX_DRIFT))
        return KN_FAIL(error, KN_BAD_INPUT,
                       "the layer's drift |u|/sqrt(T) is %.3g, over the limit of %g; check the "
                       "units of u and T",
                       fabs(drift), MAX_DRIFT);
    if (!was_prepared || drift != layer->problem.drift) {
        layer->problem = kn_halfspace_of(layer->options.dimension, drift);
        if (layer->method->prepare)
            KN_TRY(layer->method->prepare(layer->work, &layer->problem, error));
    }
    layer->prepared = true;
    return KN_OK;
}

/* ---- Solving */

typedef struct {
    const kn_layer *layer;
    kn_inflow inflow;
    void *context;
} laboratory_inflow;

static kn_pair scaled_inflow(double v, const void *context) {
    const laboratory_inflow *source = context;
    const kn_layer *layer = source->layer;
    const kn_distribution given = source->inflow(v * layer->velocity_unit, source->context);
    const double unit = kn_layer_unit_of_F(layer);
    const double excess =
        layer->gas.dimension == 3 ? given.G / layer->gas.reference.T - given.F : 0;
    return (kn_pair){{given.F / unit, excess / unit}};
}

/* The part of a scaled perturbation that runs into the wall. */
static kn_state outgoing_waves(const kn_halfspace *problem, kn_state interior) {
    double xi[KN_MODES] = {0};
    for (size_t k = problem->incoming; k < KN_MODES; k++)
        xi[k] = kn_mode_amplitude(&problem->modes, (int)k, interior);
    return kn_modes_sum(&problem->modes, xi);
}

static kn_status check_solvable(kn_layer *layer, kn_inflow inflow, kn_error *error) {
    if (!layer || !layer->prepared)
        return KN_FAIL(error, KN_BAD_INPUT,
                       "the layer has no reference state; call kn_layer_set_reference first");
    layer->solved = false;
    if (!inflow)
        return KN_FAIL(error, KN_BAD_INPUT, "the layer's inflow is NULL; for vacuum return F = 0");
    return KN_OK;
}

/* `background` is how many reference Maxwellians the inflow includes: 1 or 0. */
static kn_status solve(kn_layer *layer, laboratory_inflow inflow, double background,
                       kn_state interior, kn_error *error) {
    if (!kn_gas_admits(&layer->gas, interior))
        return KN_FAIL(error, KN_BAD_INPUT, "the gas beside the layer is not finite; check it");
    const kn_halfspace *problem = &layer->problem;
    const kn_state outgoing = outgoing_waves(problem, kn_layer_to_scaled(layer, interior));
    const kn_inflow_source source = {scaled_inflow, &inflow,
                                     kn_state_add(outgoing, background, (kn_state){1, 0, 0}),
                                     layer->velocity_unit};
    kn_sampled_inflow sampled;
    KN_TRY(kn_sampler_run(layer->sampler, problem, &source, &sampled, error));

    double xi[KN_MODES] = {0};
    KN_TRY(layer->method->solve(layer->work, problem, &sampled, xi, error));
    const kn_state incoming = kn_modes_sum(&problem->modes, xi);
    layer->end = kn_state_add(outgoing, 1, incoming);
    if (!kn_gas_admits(&layer->gas, kn_layer_to_laboratory(layer, layer->end)))
        return KN_FAIL(error, KN_FAILED,
                       "the layer's end state overflows; give an inflow nearer to the reference");
    layer->rest = sampled.nodes;
    kn_halfspace_subtract(problem, incoming, layer->rest);
    kn_log_table_clear(&layer->transform);
    layer->solved = true;
    return KN_OK;
}

kn_status kn_layer_solve(kn_layer *layer, kn_inflow inflow, void *context, const kn_state *interior,
                         kn_error *error) {
    KN_TRY(check_solvable(layer, inflow, error));
    const kn_state perturbation =
        interior ? kn_state_add(*interior, -1, layer->gas.reference) : (kn_state){0};
    return solve(layer, (laboratory_inflow){layer, inflow, context}, 1, perturbation, error);
}

kn_status kn_layer_solve_perturbation(kn_layer *layer, kn_inflow inflow, void *context,
                                      kn_state interior, kn_error *error) {
    KN_TRY(check_solvable(layer, inflow, error));
    return solve(layer, (laboratory_inflow){layer, inflow, context}, 0, interior, error);
}
