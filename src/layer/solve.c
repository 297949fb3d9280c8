/* Solving a layer: each kind of inflow becomes nodes, which the method turns into an end state. */
#include "base/error.h"
#include "layer/inside.h"

#include <string.h>

typedef struct {
    const kn_layer *layer;
    kn_inflow inflow;
    void *context;
} laboratory_inflow;

/* The wall's share of a distribution, in the layer's units. */
static kn_pair scale(const kn_layer *layer, kn_distribution given) {
    const double root_e = layer->problem.root_e;
    const double factor = layer->shares.emitted / kn_layer_unit_of_F(layer);
    const double excess =
        root_e > 0 ? given.G / (layer->gas.reference.T * root_e) - root_e * given.F : 0;
    return (kn_pair){{given.F * factor, excess * factor}};
}

static kn_pair scaled_inflow(double v, const void *context) {
    const laboratory_inflow *source = context;
    const kn_layer *layer = source->layer;
    return scale(layer, source->inflow(v * layer->velocity_unit, source->context));
}

/* The part of a perturbation that runs into the wall, scaled. */
static kn_state outgoing_waves(const kn_layer *layer, kn_state interior) {
    const kn_halfspace *problem = &layer->problem;
    double xi[KN_MODES] = {0};
    for (size_t k = problem->incoming; k < problem->waves; k++)
        xi[k] = kn_mode_amplitude(&problem->modes, (int)k, kn_layer_to_scaled(layer, interior));
    return kn_modes_sum(&problem->modes, xi);
}

static kn_status check_solvable(kn_layer *layer, bool has_inflow, kn_state interior,
                                kn_error *error) {
    if (!layer || !layer->prepared)
        return KN_FAIL(error, KN_BAD_INPUT,
                       "the layer has no reference state; call kn_layer_set_reference first");
    layer->solved = false;
    if (!has_inflow)
        return KN_FAIL(error, KN_BAD_INPUT, "the layer's inflow is NULL; for vacuum return F = 0");
    if (!kn_gas_admits(&layer->gas, interior))
        return KN_FAIL(error, KN_BAD_INPUT, "the gas beside the layer is not finite; check it");
    return KN_OK;
}

/* `background` is how many reference Maxwellians the inflow includes: 1 or 0. */
static kn_state known_part(kn_state outgoing, double background) {
    return kn_state_add(outgoing, background, (kn_state){1, 0, 0});
}

/* layer->rest comes as the inflow less its known part. `size` is as in kn_sampled_inflow. */
static kn_status finish(kn_layer *layer, kn_state outgoing, double background, double size,
                        kn_error *error) {
    const kn_halfspace *problem = &layer->problem;
    if (layer->shares.specular > 0 || layer->shares.diffuse > 0)
        KN_TRY(kn_layer_reflect(layer, known_part(outgoing, background), background, error));
    double xi[KN_MODES] = {0};
    KN_TRY(layer->method->solve(layer->work, problem, &(kn_sampled_inflow){layer->rest, size}, xi,
                                error));
    const kn_state incoming = kn_modes_sum(&problem->modes, xi);
    layer->end = kn_state_add(outgoing, 1, incoming);
    if (!kn_gas_admits(&layer->gas, kn_layer_to_laboratory(layer, layer->end)))
        return KN_FAIL(error, KN_FAILED,
                       "the layer's end state overflows; give an inflow nearer to the reference");
    kn_halfspace_subtract(problem, incoming, layer->rest);
    kn_log_table_clear(&layer->transform);
    layer->solved = true;
    return KN_OK;
}

static kn_status solve_sampled(kn_layer *layer, laboratory_inflow inflow, double background,
                               kn_state interior, kn_error *error) {
    KN_TRY(check_solvable(layer, inflow.inflow, interior, error));
    const kn_state outgoing = outgoing_waves(layer, interior);
    const kn_inflow_source source = {scaled_inflow, &inflow, known_part(outgoing, background),
                                     layer->velocity_unit};
    kn_sampled_inflow sampled;
    KN_TRY(kn_sampler_run(layer->sampler, &layer->problem, &source, &sampled, error));
    layer->rest = (kn_nodes){sampled.nodes.count, layer->storage};
    memcpy(layer->storage, sampled.nodes.node, sampled.nodes.count * sizeof *layer->storage);
    return finish(layer, outgoing, background, sampled.size, error);
}

/* layer->rest comes as the inflow, on nodes that need not suit the reference Maxwellian. */
static kn_status solve_nodes(kn_layer *layer, double background, kn_state interior,
                             kn_error *error) {
    const kn_state outgoing = outgoing_waves(layer, interior);
    kn_layer_ordinates(layer, +1, &layer->rest);
    kn_halfspace_subtract(&layer->problem, known_part(outgoing, background), layer->rest);
    return finish(layer, outgoing, background, 0, error);
}

kn_status kn_layer_solve(kn_layer *layer, kn_inflow inflow, void *context, const kn_state *interior,
                         kn_error *error) {
    const kn_state perturbation =
        layer && interior ? kn_state_add(*interior, -1, layer->gas.reference) : (kn_state){0};
    return solve_sampled(layer, (laboratory_inflow){layer, inflow, context}, 1, perturbation,
                         error);
}

kn_status kn_layer_solve_perturbation(kn_layer *layer, kn_inflow inflow, void *context,
                                      kn_state interior, kn_error *error) {
    return solve_sampled(layer, (laboratory_inflow){layer, inflow, context}, 0, interior, error);
}

void kn_layer_append_maxwellian(const kn_layer *layer, kn_state state, kn_nodes *nodes) {
    const double excess = layer->problem.root_e * (state.T - 1);
    kn_node *node = nodes->node + nodes->count;
    kn_maxwellian_ordinates(&layer->standard, state, +1, nodes);
    for (; node < nodes->node + nodes->count; node++) {
        node->g = (kn_pair){{node->M, excess * node->M}};
        node->M = 0;
    }
}

/* Galerkin's basis needs the sampler's finer nodes, so for it the fast inflows are functions. */
typedef struct {
    kn_gas gas;
    kn_state state;
    const kn_velocity_grid *grid;
    const double *row;
} given_inflow;

static kn_distribution given_at(double v, void *context) {
    const given_inflow *given = context;
    return given->row ? kn_row_interpolate(&given->gas, given->grid, given->row, given->state.T, v)
                      : kn_gas_equilibrium(&given->gas, given->state, v);
}

kn_status kn_layer_solve_maxwellian(kn_layer *layer, kn_state emitted, kn_state interior,
                                    kn_error *error) {
    KN_TRY(check_solvable(layer, true, interior, error));
    if (!(emitted.rho >= 0 &&
          kn_state_is_physical((kn_state){1 + emitted.rho, emitted.u, emitted.T})))
        return KN_FAIL(error, KN_BAD_INPUT,
                       "the wall's gas is rho = %g, u = %g, T = %g; it must be finite, with a "
                       "positive temperature and no negative density",
                       emitted.rho, emitted.u, emitted.T);
    if (layer->method == &kn_galerkin_method)
        return kn_layer_solve(layer, given_at, &(given_inflow){{layer->gas.dimension}, emitted},
                              &interior, error);
    layer->rest = (kn_nodes){0, layer->storage};
    emitted.rho *= layer->shares.emitted;
    kn_layer_append_maxwellian(layer, kn_layer_to_scaled(layer, emitted), &layer->rest);
    return solve_nodes(layer, 1, kn_state_add(interior, -1, layer->gas.reference), error);
}

kn_status kn_layer_solve_row(kn_layer *layer, const kn_velocity_grid *grid, const double *row,
                             kn_state interior, kn_error *error) {
    KN_TRY(check_solvable(layer, row, interior, error));
    const kn_node_range nodes = kn_entering_nodes(grid, layer->setup.wall);
    if (layer->method == &kn_galerkin_method || nodes.end - nodes.begin > KN_MAX_SAMPLED_NODES) {
        given_inflow given = {{layer->gas.dimension}, layer->gas.reference, grid, row};
        return kn_layer_solve_perturbation(layer, given_at, &given, interior, error);
    }
    layer->rest = (kn_nodes){0, layer->storage};
    for (size_t j = nodes.begin; j < nodes.end; j++) {
        const kn_pair g = scale(layer, kn_row_get(&layer->gas, grid, row, j));
        const double weight = grid->weight[j] / fabs(layer->velocity_unit);
        layer->storage[layer->rest.count++] =
            (kn_node){grid->v[j] / layer->velocity_unit, 0, kn_pair_add((kn_pair){{0}}, weight, g)};
    }
    return solve_nodes(layer, 0, interior, error);
}
