/* Discrete ordinates, for either dimension. At the wall the decaying part of the layer is
 * orthogonal, with weight v, to every equilibrium and every growing mode. That fixes the end state
 * and the values at the returning ordinates. The inflow enters only through integrals against
 * smooth functions, so it keeps its own nodes, however hot or rough it is. */
#include "base/error.h"
#include "layer/dense.h"
#include "layer/laplace.h"
#include "layer/method.h"
#include "layer/secular.h"

#include <stdlib.h>
#include <string.h>

enum { MAX_UNKNOWNS = KN_MAX_GROWING + KN_MODES };

/* The unknowns are g / sqrt(M) by returning ordinate and component, then xi. */
typedef struct {
    kn_node storage[2 * KN_MAX_ORDINATES];
    kn_nodes rule;
    size_t negative, values, unknowns;
    size_t growing;
    kn_growing_mode modes[KN_MAX_GROWING];
    double matrix[MAX_UNKNOWNS * MAX_UNKNOWNS], x[MAX_UNKNOWNS];
    size_t pivot[MAX_UNKNOWNS];
} ordinates;

static kn_status create(const kn_layer_options *options, void **work, kn_error *error) {
    (void)options;
    *work = malloc(sizeof(ordinates));
    return *work ? KN_OK : KN_OUT_OF_MEMORY(error);
}

static kn_status prepare(void *work, const kn_halfspace *problem, kn_error *error) {
    ordinates *self = work;
    self->rule = (kn_nodes){0, self->storage};
    kn_halfspace_ordinates(problem, -1, KN_ORDINATE_DENSITY, &self->rule);
    self->negative = self->rule.count;
    kn_halfspace_ordinates(problem, +1, KN_ORDINATE_DENSITY, &self->rule);
    self->values = self->negative * problem->components;
    self->unknowns = self->values + problem->incoming;
    self->growing = kn_growing_modes(problem, self->rule, self->negative, self->modes);
    if (self->growing + KN_MODES != self->unknowns)
        return KN_FAIL(error, KN_FAILED,
                       "the discrete ordinates lost a mode at the drift u/sqrt(T) = %g; try "
                       "another closure",
                       problem->drift);
    return KN_OK;
}

/* The function that equation `row` integrates g against, at v, which is the ordinate `index` if
 * there is one: v chi, or v psi / (1 - kappa v). As kappa -> 0 the second merges with the first,
 * so it is replaced by their difference over kappa, which is one more factor v. */
static inline kn_pair test_function(const ordinates *self, const kn_halfspace *problem, size_t row,
                                    double v, size_t index) {
    if (row >= self->growing)
        return kn_pair_add((kn_pair){{0}}, v, kn_halfspace_chi(problem, row - self->growing, v));
    const kn_growing_mode *mode = &self->modes[row];
    const double pole = self->rule.node[mode->pole].v, factor = pole < -1 ? v : 1;
    if (index == mode->pole)
        return kn_pair_add((kn_pair){{0}}, factor, mode->at_pole);
    return kn_pair_add((kn_pair){{0}}, factor * v * pole / (pole - v - mode->offset * v * pole),
                       kn_halfspace_polynomial(problem, mode->psi, v));
}

static void assemble_row(ordinates *self, const kn_halfspace *problem, kn_nodes inflow,
                         size_t row) {
    double *entry = self->matrix + row * self->unknowns, source = 0, largest = 0;
    for (size_t i = 0; i < self->negative; i++) {
        const kn_node node = self->rule.node[i];
        const kn_pair test = test_function(self, problem, row, node.v, i);
        for (size_t part = 0; part < problem->components; part++)
            entry[i * problem->components + part] = sqrt(node.M) * test.part[part];
    }
    double of_mode[KN_MODES] = {0};
    for (const kn_node *node = inflow.node; node < inflow.node + inflow.count; node++) {
        const kn_pair test = test_function(self, problem, row, node->v, self->negative);
        source -= kn_pair_dot(test, node->g);
        for (size_t k = 0; k < KN_MODES; k++)
            of_mode[k] -= node->M * kn_pair_dot(test, kn_halfspace_chi(problem, k, node->v));
    }
    memcpy(entry + self->values, of_mode, problem->incoming * sizeof *entry);
    for (size_t j = 0; j < self->unknowns; j++)
        largest = fmax(largest, fabs(entry[j]));
    for (size_t j = 0; j < self->unknowns; j++)
        entry[j] /= largest;
    self->x[row] = source / largest;
}

static kn_status solve(void *work, const kn_halfspace *problem, const kn_sampled_inflow *inflow,
                       double xi[KN_MODES], kn_error *error) {
    ordinates *self = work;
    for (size_t row = 0; row < self->unknowns; row++)
        assemble_row(self, problem, inflow->nodes, row);
    KN_TRY(kn_dense_factor(self->unknowns, self->matrix, self->pivot, error));
    kn_dense_solve(self->unknowns, self->matrix, self->pivot, self->x);
    for (size_t j = 0; j < self->values; j++) {
        kn_node *node = &self->rule.node[j / problem->components];
        node->g.part[j % problem->components] = sqrt(node->M) * self->x[j];
    }
    memcpy(xi, self->x + self->values, problem->incoming * sizeof *xi);
    return KN_OK;
}

/* On the real axis the transform is 0 / 0 at every pole and root. A step of 3e-6 off the axis
 * changes its real part by the square of that, and leaves eleven digits. */
static void transform(void *work, const kn_halfspace *problem, kn_nodes rest, double mu,
                      double a[KN_MODES]) {
    const ordinates *self = work;
    const double complex kappa = -(1 + 3e-6 * I) / mu;
    double complex laplace[KN_MODES];
    kn_laplace_transform(problem, (kn_wall_trace){self->rule, rest}, kappa, laplace);
    for (size_t k = 0; k < KN_MODES; k++)
        a[k] = creal(-kappa * laplace[k]);
}

const kn_layer_method kn_ordinates_method = {
    .create = create, .destroy = free, .prepare = prepare, .solve = solve, .transform = transform};
