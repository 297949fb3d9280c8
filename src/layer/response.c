/* By discrete ordinates. At the wall the decaying part of the layer is orthogonal, with weight v,
 * to every equilibrium and every growing mode. That fixes the end state and the values at the
 * returning ordinates. The inflow enters only through integrals against smooth functions, so it
 * keeps its own nodes, however hot or rough it is. */
#include "layer/response.h"

#include "base/error.h"
#include "numerics/dense.h"

#include <stdlib.h>
#include <string.h>

static size_t tests(const kn_response *self) {
    return self->growing + self->problem.waves;
}

/* Rounded up to whole vector registers. */
static size_t outputs(const kn_response *self) {
    return (self->problem.rank + self->problem.waves + 3) / 4 * 4;
}

/* Test `row` integrates g against v times this function, at a v that is the ordinate `index` if
 * there is one: chi, or psi / (1 - kappa v). As kappa -> 0 the second merges with the first, so it
 * is replaced by their difference over kappa. */
static inline kn_pair test_function(const kn_response *self, size_t row, double v, size_t index) {
    if (row >= self->growing)
        return kn_halfspace_chi(&self->problem, row - self->growing, v);
    const kn_growing_mode *mode = &self->modes[row];
    const double pole = self->rule.node[mode->pole].v, c = v - self->problem.drift;
    const kn_pair base = pole < -1 ? kn_polynomial_at(&mode->excess, c) : (kn_pair){{0}};
    const double factor = pole < -1 ? v : 1;
    if (index == mode->pole)
        return kn_pair_add(base, factor / v, mode->at_pole);
    return kn_pair_add(base, factor * pole / (pole - v - mode->offset * v * pole),
                       kn_polynomial_at(&mode->psi, c));
}

/* v M chi_k at the entering nodes, by wave: each part's value at each node in turn. */
typedef double wave_fluxes[KN_MODES][2 * KN_ORDINATES(KN_RESPONSE_DENSITY)];

static void find_wave_fluxes(const kn_response *self, wave_fluxes flux) {
    for (size_t k = 0; k < self->problem.incoming; k++)
        for (size_t i = 0; i < self->entering_count; i++) {
            const kn_node node = self->entering[i];
            const kn_pair chi = kn_halfspace_chi(&self->problem, k, node.v);
            flux[k][2 * i] = node.v * node.M * chi.part[0];
            flux[k][2 * i + 1] = node.v * node.M * chi.part[1];
        }
}

/* The unknowns are g / sqrt(M) by returning ordinate and component, then xi. Writes the test as a
 * column of the matrix, scaled to unit size, and returns the scale. */
static double assemble_test(const kn_response *self, size_t row, wave_fluxes flux, double *matrix) {
    const kn_halfspace *problem = &self->problem;
    double entry[KN_RESPONSE_TESTS] = {0}, entering[KN_COUNT(flux[0])], largest = 0;
    double *of_wave = entry + self->negative * problem->components;
    for (size_t i = 0; i < self->negative; i++) {
        const kn_node node = self->rule.node[i];
        const kn_pair test = test_function(self, row, node.v, i);
        for (size_t part = 0; part < problem->components; part++)
            entry[i * problem->components + part] = node.v * sqrt(node.M) * test.part[part];
    }
    for (size_t i = 0; i < self->entering_count; i++) {
        const kn_pair test = test_function(self, row, self->entering[i].v, self->negative);
        memcpy(entering + 2 * i, test.part, sizeof test.part);
    }
    for (size_t k = 0; k < problem->incoming; k++)
        of_wave[k] = -kn_dense_dot(2 * self->entering_count, flux[k], entering);
    for (size_t j = 0; j < tests(self); j++)
        largest = fabs(entry[j]) > largest ? fabs(entry[j]) : largest;
    for (size_t j = 0; j < tests(self); j++)
        matrix[j * tests(self) + row] = entry[j] / largest;
    return largest;
}

/* What each unknown adds to the moments of the returning gas, and to the end state. */
static void assemble_outputs(const kn_response *self, double *by_unknown) {
    const kn_halfspace *problem = &self->problem;
    const size_t width = outputs(self), parts = problem->components;
    double *of_wave = by_unknown + self->negative * parts * width;
    memset(by_unknown, 0, tests(self) * width * sizeof *by_unknown);
    for (size_t i = 0; i < self->negative; i++)
        for (size_t j = 0; j < problem->rank; j++) {
            const kn_node node = self->rule.node[i];
            const kn_pair chi = kn_halfspace_chi(problem, j, node.v);
            for (size_t part = 0; part < parts; part++)
                by_unknown[(i * parts + part) * width + j] = sqrt(node.M) * chi.part[part];
            for (size_t k = 0; k < problem->incoming; k++)
                of_wave[k * width + j] +=
                    node.M * kn_pair_dot(chi, kn_halfspace_chi(problem, k, node.v));
        }
    for (size_t k = 0; k < problem->incoming; k++)
        of_wave[k * width + problem->rank + k] = 1;
}

static kn_status solve_adjoint(kn_response *self, double *matrix, kn_error *error) {
    const size_t n = tests(self), width = outputs(self);
    double scale[KN_RESPONSE_TESTS];
    size_t pivot[KN_RESPONSE_TESTS];
    wave_fluxes flux;
    find_wave_fluxes(self, flux);
    for (size_t row = 0; row < n; row++)
        scale[row] = assemble_test(self, row, flux, matrix);
    assemble_outputs(self, self->adjoint);
    KN_TRY(kn_dense_factor(n, matrix, pivot, error));
    kn_dense_solve_columns(n, matrix, pivot, width, self->adjoint);
    for (size_t row = 0; row < n; row++)
        for (size_t k = 0; k < width; k++)
            self->adjoint[row * width + k] /= -scale[row];
    return KN_OK;
}

kn_status kn_response_prepare(kn_response *response, const kn_halfspace *problem, kn_error *error) {
    kn_response *self = response;
    kn_nodes entering = {0, self->entering};
    kn_halfspace_ordinates(problem, +1, KN_RESPONSE_DENSITY, &entering);
    self->entering_count = entering.count;
    self->has_products = false;
    self->problem = *problem;
    self->rule = (kn_nodes){0, self->storage};
    kn_halfspace_ordinates(problem, -1, KN_ORDINATE_DENSITY, &self->rule);
    self->negative = self->rule.count;
    kn_halfspace_ordinates(problem, +1, KN_ORDINATE_DENSITY, &self->rule);
    self->growing = kn_growing_modes(problem, self->rule, self->negative, self->modes);
    if (tests(self) != self->negative * problem->components + problem->incoming)
        return KN_FAIL(error, KN_FAILED,
                       "the discrete ordinates lost a mode at the drift u/sqrt(T) = %g; try "
                       "another closure",
                       problem->drift);
    double *matrix = malloc(tests(self) * tests(self) * sizeof *matrix);
    const kn_status status = matrix ? solve_adjoint(self, matrix, error) : KN_OUT_OF_MEMORY(error);
    free(matrix);
    return status;
}

void kn_response_to_beam(const kn_response *response, double t, kn_pair out[KN_RESPONSE_OUTPUTS]) {
    const kn_halfspace *problem = &response->problem;
    const size_t n = tests(response), width = outputs(response);
    double test[2][KN_RESPONSE_TESTS], sum[2][KN_RESPONSE_OUTPUTS] = {{0}};
    for (size_t row = 0; row < n; row++) {
        const kn_pair value = test_function(response, row, t, response->negative);
        test[0][row] = value.part[0];
        test[1][row] = value.part[1];
    }
    for (size_t part = 0; part < problem->components; part++)
        kn_dense_combine((kn_dense_rows){response->adjoint, n, width, width}, 1, test[part],
                         sum[part]);
    for (size_t k = 0; k < width; k++) {
        const kn_pair scattered = {{sum[0][k], sum[1][k]}};
        out[k] = k < problem->rank ? kn_pair_add(kn_halfspace_chi(problem, k, t), t, scattered)
                                   : scattered;
    }
}

static void find_products(kn_response *self) {
    const size_t rank = self->problem.rank;
    for (size_t i = 0; i < self->entering_count; i++) {
        const kn_node node = self->entering[i];
        kn_pair X[KN_RESPONSE_OUTPUTS];
        kn_response_to_beam(self, node.v, X);
        for (size_t j = 0; j < rank; j++)
            for (size_t k = 0; k < rank; k++)
                self->products[i][j * rank + k] =
                    node.M * kn_pair_dot(X[j], kn_halfspace_chi(&self->problem, k, node.v));
    }
    self->has_products = true;
}

void kn_response_returning(kn_response *response, double mu, double *H) {
    const size_t rank = response->problem.rank, count = response->entering_count;
    double inverse[KN_MAX_RANK * KN_MAX_RANK] = {0}, weight[KN_COUNT(response->entering)];
    size_t pivot[KN_MAX_RANK];
    if (!response->has_products)
        find_products(response);
    for (size_t i = 0; i < count; i++)
        weight[i] = mu / (response->entering[i].v + mu);
    kn_dense_combine((kn_dense_rows){response->products[0], count, rank * rank, KN_COUNT(inverse)},
                     -1, weight, inverse);
    for (size_t k = 0; k < rank; k++)
        inverse[k * rank + k] += 1 / response->problem.lambda[k];
    const bool regular = kn_dense_factor(rank, inverse, pivot, NULL) == KN_OK;
    for (size_t k = 0; k < rank * rank; k++)
        H[k] = regular ? (double)(k % (rank + 1) == 0) : NAN;
    if (regular)
        kn_dense_solve_columns(rank, inverse, pivot, rank, H);
}
