/* What callers may ask of a solved layer, in laboratory units. */
#include "base/error.h"
#include "gas/collisions.h"
#include "layer/inside.h"
#include "layer/laplace.h"

static bool is_solved(const kn_layer *layer) {
    return layer && layer->solved;
}

static kn_status check_query(const kn_layer *layer, bool has_arrays, kn_error *error) {
    if (!is_solved(layer))
        return KN_FAIL(error, KN_BAD_INPUT, "the layer has no solution; call kn_layer_solve first");
    if (!has_arrays)
        return KN_FAIL(error, KN_BAD_INPUT, "an argument of the layer is NULL; give it memory");
    return KN_OK;
}

kn_state kn_layer_end_perturbation(const kn_layer *layer) {
    return is_solved(layer) ? kn_layer_to_laboratory(layer, layer->end) : (kn_state){NAN, NAN, NAN};
}

kn_state kn_layer_end_state(const kn_layer *layer) {
    const kn_state perturbation = kn_layer_end_perturbation(layer);
    return is_solved(layer) ? kn_state_add(layer->gas.reference, 1, perturbation) : perturbation;
}

/* The decaying part carries no flux. */
kn_conserved kn_layer_flux(const kn_layer *layer) {
    if (!is_solved(layer))
        return (kn_conserved){NAN, NAN, NAN};
    const kn_gas full = {.dimension = layer->gas.dimension};
    return kn_conserved_add(kn_gas_flux(&full, layer->gas.reference), 1,
                            kn_gas_flux(&layer->gas, kn_layer_end_perturbation(layer)));
}

/* So many velocities cost less one by one than the pieces of the table that they would span. */
enum { FEW_VELOCITIES = 4 * KN_TABLE_NODES };

/* What returns at the scaled velocity v <= 0, over M: the decaying part plus an equilibrium. It is
 * one of `count` velocities that are wanted. */
static kn_pair returning_polynomial(kn_layer *layer, kn_state equilibrium, double v, size_t count) {
    double a[KN_MAX_RANK] = {0};
    (count <= FEW_VELOCITIES ? kn_log_table_compute : kn_log_table_evaluate)(&layer->transform,
                                                                             fabs(v), a);
    return kn_halfspace_returning(&layer->problem, equilibrium, a, v);
}

static kn_status fill_returning(kn_layer *layer, double background, size_t count, const double *v,
                                kn_distribution *returning, kn_error *error) {
    KN_TRY(check_query(layer, count == 0 || (v && returning), error));
    const kn_state end = kn_state_add(layer->end, background, (kn_state){1, 0, 0});
    for (size_t i = 0; i < count; i++) {
        const double scaled = v[i] / layer->velocity_unit;
        if (!(scaled <= 0))
            return KN_FAIL(error, KN_BAD_INPUT, "v = %g does not return to the wall; give v %s 0",
                           v[i], layer->setup.wall == KN_LEFT ? "<=" : ">=");
        const double M =
            kn_layer_unit_of_F(layer) * kn_halfspace_maxwellian(&layer->problem, scaled);
        const kn_pair g = M > 0 ? returning_polynomial(layer, end, scaled, count) : (kn_pair){{0}};
        const double root_e = layer->problem.root_e, G = root_e * (root_e * g.part[0] + g.part[1]);
        returning[i] = (kn_distribution){M * g.part[0], layer->gas.reference.T * M * G};
    }
    return KN_OK;
}

kn_status kn_layer_returning(kn_layer *layer, size_t count, const double *v,
                             kn_distribution *returning, kn_error *error) {
    return fill_returning(layer, 1, count, v, returning, error);
}

kn_status kn_layer_returning_perturbation(kn_layer *layer, size_t count, const double *v,
                                          kn_distribution *returning, kn_error *error) {
    return fill_returning(layer, 0, count, v, returning, error);
}

/* Fine ordinates for v < 0, holding the decaying part plus an equilibrium. Molecules slower than
 * `slowest` take the value at that speed. */
static kn_nodes returning_nodes(kn_layer *layer, kn_state equilibrium, double slowest) {
    kn_nodes rule = {0, layer->fine};
    kn_halfspace_ordinates(&layer->problem, -1, KN_FINE_DENSITY, &rule);
    for (kn_node *node = rule.node; node < rule.node + rule.count; node++)
        node->g = kn_pair_add(
            node->g, node->M,
            returning_polynomial(layer, equilibrium, fmin(node->v, -slowest), rule.count));
    return rule;
}

kn_status kn_layer_profile(kn_layer *layer, size_t count, const double *z, kn_state *states,
                           kn_error *error) {
    KN_TRY(check_query(layer, count == 0 || (z && states), error));
    kn_wall_trace wall = {returning_nodes(layer, (kn_state){0}, 0), layer->rest};
    kn_halfspace_ordinates(&layer->problem, +1, KN_FINE_DENSITY, &wall.ordinates);
    const double path = fabs(layer->velocity_unit) / kn_gas_collision_rate(&layer->setup.gas, 1);
    for (size_t i = 0; i < count; i++) {
        if (!(z[i] >= 0))
            return KN_FAIL(error, KN_BAD_INPUT, "z = %g is not in the layer; give z >= 0", z[i]);
        double a[KN_MODES] = {0};
        if (layer->method->profile)
            layer->method->profile(layer->work, z[i] / path, a);
        else if (layer->method->transform)
            kn_laplace_invert(&layer->problem, wall, z[i] / path, a);
        const kn_state scaled = kn_state_add(layer->end, 1, kn_modes_sum(&layer->problem.modes, a));
        states[i] = kn_state_add(layer->gas.reference, 1, kn_layer_to_laboratory(layer, scaled));
    }
    return KN_OK;
}

kn_status kn_layer_negative_mass(kn_layer *layer, double *share, kn_error *error) {
    KN_TRY(check_query(layer, share, error));
    /* Slower molecules are a thousandth of the gas, and two thirds of the table's cost. */
    const kn_nodes rule =
        returning_nodes(layer, kn_state_add(layer->end, 1, (kn_state){1, 0, 0}), 2.5e-3);
    *share = 0;
    for (size_t i = 0; i < rule.count; i++)
        *share += fmax(-rule.node[i].g.part[0], 0);
    return KN_OK;
}
