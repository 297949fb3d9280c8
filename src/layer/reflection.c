/* A wall that sends back some of the gas that reaches it. What arrives, x, is the mass flux and,
 * at a partly specular wall, the distribution at the returning ordinates. The layer is linear, so
 * x = b + A x, where b arrives from the wall's own inflow and column j of A from a unit of x_j. */
#include "base/error.h"
#include "layer/inside.h"
#include "numerics/dense.h"

#include <stdlib.h>

enum { MAX_UNKNOWNS = 1 + 2 * KN_MAX_ORDINATES };

typedef struct {
    kn_layer *layer;
    size_t unknowns;
    kn_nodes mirrored; /* the returning ordinates; none unless the wall is specular */
    kn_nodes diffuse;  /* the wall's Maxwellian, of unit flux */
    kn_node storage[2 * KN_MAX_ORDINATES];
} reflection;

/* What arrives when the inflow is `nodes` plus the equilibrium `known`. The nodes are restored. */
static kn_status find_arriving(const reflection *self, kn_nodes nodes, kn_state known, double *x,
                               kn_error *error) {
    const kn_layer *layer = self->layer;
    const kn_halfspace *problem = &layer->problem;
    double xi[KN_MODES] = {0};
    KN_TRY(layer->method->solve(layer->work, problem, &(kn_sampled_inflow){nodes}, xi, error));
    const kn_state incoming = kn_modes_sum(&problem->modes, xi);
    const kn_state end = kn_state_add(known, 1, incoming);
    *x = -(problem->drift * end.rho + end.u);
    for (const kn_node *node = nodes.node; node < nodes.node + nodes.count; node++)
        *x += node->v * (node->g.part[0] +
                         node->M * kn_halfspace_polynomial(problem, known, node->v).part[0]);
    kn_halfspace_subtract(problem, incoming, nodes);
    for (size_t i = 0; i < self->mirrored.count; i++) {
        const kn_node node = self->mirrored.node[i];
        double a[KN_MAX_RANK] = {0};
        if (layer->method->transform)
            layer->method->transform(layer->work, problem, nodes, -node.v, a);
        const kn_pair g = kn_halfspace_returning(problem, end, a, node.v);
        for (size_t part = 0; part < problem->components; part++)
            *++x = node.M * g.part[part];
    }
    kn_halfspace_subtract(problem, kn_state_add((kn_state){0}, -1, incoming), nodes);
    return KN_OK;
}

static void append_returned(const reflection *self, const double *x, kn_nodes *nodes) {
    const kn_wall_shares shares = self->layer->shares;
    for (size_t i = 0; i < self->diffuse.count && *x != 0; i++) {
        const kn_node unit = self->diffuse.node[i];
        nodes->node[nodes->count++] = (kn_node){
            unit.v, 0, kn_pair_add((kn_pair){{0}}, shares.diffuse * *x, unit.g), unit.standard};
    }
    for (size_t i = 0; i < self->mirrored.count; i++) {
        kn_node node = {-self->mirrored.node[i].v, .standard = self->mirrored.node[i].standard};
        for (size_t part = 0; part < self->layer->problem.components; part++)
            node.g.part[part] = shares.specular * *++x;
        if (node.g.part[0] != 0 || node.g.part[1] != 0)
            nodes->node[nodes->count++] = node;
    }
}

/* The matrix I - A. */
static kn_status assemble(const reflection *self, double *matrix, kn_error *error) {
    const size_t n = self->unknowns;
    kn_node storage[3 * KN_MAX_ORDINATES];
    kn_nodes reference = {0, storage};
    kn_layer_ordinates(self->layer, +1, &reference);
    for (size_t j = 0; j < n; j++) {
        double x[MAX_UNKNOWNS] = {0};
        kn_nodes nodes = reference;
        x[j] = 1;
        append_returned(self, x, &nodes);
        KN_TRY(find_arriving(self, nodes, (kn_state){0}, x, error));
        for (size_t i = 0; i < n; i++)
            matrix[i * n + j] = (i == j) - x[i];
    }
    return KN_OK;
}

/* A perturbation of the wall's temperature changes what it makes of the reference's own flux. */
static void append_warming(const reflection *self, kn_nodes *nodes) {
    const kn_layer *layer = self->layer;
    const kn_state reference = {1, layer->problem.drift, 1};
    const double flux = -kn_half_range_flux(1, reference, KN_RIGHT).mass;
    const double size = layer->shares.diffuse * flux * layer->wall_T / layer->gas.reference.T;
    for (size_t i = 0; i < self->diffuse.count; i++) {
        const double v = self->diffuse.node[i].v, F = size * self->diffuse.node[i].g.part[0];
        nodes->node[nodes->count++] = (kn_node){v,
                                                0,
                                                {{(v * v / 2 - 1) * F, layer->problem.root_e * F}},
                                                self->diffuse.node[i].standard};
    }
}

static kn_status close_loop(const reflection *self, kn_state known, double *matrix,
                            kn_error *error) {
    kn_layer *layer = self->layer;
    double x[MAX_UNKNOWNS] = {0};
    size_t pivot[MAX_UNKNOWNS];
    KN_TRY(assemble(self, matrix, error));
    KN_TRY(kn_dense_factor(self->unknowns, matrix, pivot, error));
    KN_TRY(find_arriving(self, layer->rest, known, x, error));
    kn_dense_solve(self->unknowns, matrix, pivot, x);
    append_returned(self, x, &layer->rest);
    return KN_OK;
}

kn_status kn_layer_reflect(kn_layer *layer, kn_state known, double background, kn_error *error) {
    const kn_halfspace *problem = &layer->problem;
    if (layer->method != &kn_ordinates_method && layer->method != &kn_wiener_hopf_method)
        return KN_FAIL(error, KN_BAD_INPUT,
                       "the closures 'galerkin' and 'marshak' take no accommodation or evaporation "
                       "coefficient; use the closure 'exact'");
    reflection self;
    self.layer = layer;
    self.mirrored = (kn_nodes){0, self.storage};
    self.diffuse = (kn_nodes){0, self.storage + KN_MAX_ORDINATES};
    if (layer->shares.specular > 0)
        kn_layer_ordinates(layer, -1, &self.mirrored);
    const double T = background ? layer->wall_T / layer->gas.reference.T : 1;
    if (layer->shares.diffuse > 0)
        kn_layer_append_maxwellian(layer, (kn_state){sqrt(2 * M_PI / T), 0, T}, &self.diffuse);
    if (!background)
        append_warming(&self, &layer->rest);
    self.unknowns = 1 + self.mirrored.count * problem->components;
    double *matrix = malloc(self.unknowns * self.unknowns * sizeof *matrix);
    const kn_status status =
        matrix ? close_loop(&self, known, matrix, error) : KN_OUT_OF_MEMORY(error);
    free(matrix);
    return status;
}
