/* The paper's spectral method: solve the damped problem for the inflow and for each incoming mode,
 * then recover the undamped solution as the combination on which the damping vanishes. */
#include "base/error.h"
#include "layer/damped.h"
#include "layer/method.h"
#include "numerics/dense.h"

#include <gsl/gsl_cblas.h>
#include <stdlib.h>
#include <string.h>

enum { MAX_DECAYING = 2 * KN_HERMITE_MAX_DEGREE };

/* One exponential of the layer: a(z) = amplitude exp(-z / length). */
typedef struct {
    double length, amplitude[KN_MODES];
} term;

/* A solution of the damped problem is a vector of weights for its decaying solutions. */
typedef struct {
    kn_damped damped;
    double *boundary; /* LU factors of the boundary condition */
    size_t boundary_pivot[MAX_DECAYING];
    size_t recovered;                      /* modes that are incoming or standing */
    double moment[KN_MODES][MAX_DECAYING]; /* <chi_k, .> of each decaying solution */
    double flux[KN_MODES][MAX_DECAYING];   /* <v chi_k, .> */
    double g[KN_MODES][MAX_DECAYING];      /* the damped solutions with inflow chi_k */
    double C[KN_MODES * KN_MODES];         /* LU factors of <v chi_j, g_k> */
    size_t C_pivot[KN_MODES];
    size_t term_count;
    term terms[MAX_DECAYING + 1];
} galerkin;

static kn_status create(const kn_method_options *options, void **work, kn_error *error) {
    galerkin *self = *work = calloc(1, sizeof *self);
    if (!self)
        return KN_OUT_OF_MEMORY(error);
    KN_TRY(kn_damped_init(&self->damped, (size_t)options->modes, options->gas.dimension,
                          options->damping, error));
    self->boundary = malloc(self->damped.decaying * self->damped.decaying * sizeof(double));
    return self->boundary ? KN_OK : KN_OUT_OF_MEMORY(error);
}

static void destroy(void *work) {
    galerkin *self = work;
    if (!self)
        return;
    kn_damped_release(&self->damped);
    free(self->boundary);
    free(self);
}

static double dot(const galerkin *self, const double *a, const double *b) {
    return cblas_ddot((int)self->damped.decaying, a, 1, b, 1);
}

/* INT_(v>0) b_n f dv for the function with these coefficients, n <= N. */
static double entering(const kn_damped *damped, const double *f, size_t stride, size_t part,
                       size_t n) {
    const size_t N = damped->N, even = part * (2 * N + 1) + n;
    return ((n < N ? f[even * stride] : 0) + f[(even + N) * stride]) / M_SQRT2;
}

/* The boundary condition prescribes INT_(v>0) v b_n f dv for n < N. */
static kn_status factor_boundary(galerkin *self, kn_error *error) {
    const kn_damped *damped = &self->damped;
    const double *alpha = damped->family.alpha, *root_beta = damped->family.root_beta;
    const size_t count = damped->decaying, stride = damped->size;
    for (size_t row = 0; row < count; row++)
        for (size_t j = 0; j < count; j++) {
            const size_t part = row / damped->N, n = row % damped->N;
            const double *f = damped->X + j;
            self->boundary[row * count + j] =
                (n > 0 ? root_beta[n] * entering(damped, f, stride, part, n - 1) : 0) +
                alpha[n] * entering(damped, f, stride, part, n) +
                root_beta[n + 1] * entering(damped, f, stride, part, n + 1);
        }
    return kn_dense_factor(count, self->boundary, self->boundary_pivot, error);
}

static kn_status prepare(void *work, const kn_halfspace *problem, kn_error *error) {
    galerkin *self = work;
    const kn_damped *damped = &self->damped;
    KN_TRY(kn_damped_diagonalise(&self->damped, problem, error));
    KN_TRY(factor_boundary(self, error));
    for (size_t k = 0; k < KN_MODES; k++) {
        for (size_t j = 0; j < damped->decaying; j++) {
            self->moment[k][j] = kn_damped_moment(damped, damped->projection[0][k], j);
            self->flux[k][j] = kn_damped_moment(damped, damped->projection[1][k], j);
            self->g[k][j] =
                entering(damped, damped->projection[1][k], 1, j / damped->N, j % damped->N);
        }
        kn_dense_solve(damped->decaying, self->boundary, self->boundary_pivot, self->g[k]);
    }
    const size_t n = self->recovered =
        problem->incoming + (problem->incoming < KN_MODES && damped->standing[problem->incoming]);
    for (size_t j = 0; j < n; j++)
        for (size_t k = 0; k < n; k++)
            self->C[j * n + k] = dot(self, self->flux[j], self->g[k]);
    return kn_dense_factor(n, self->C, self->C_pivot, error);
}

/* data = INT v b_n f dv with f = g / sqrt(M). */
static void project_inflow(const kn_damped *damped, double s, kn_nodes inflow, double *data) {
    double b[KN_HERMITE_MAX_DEGREE + 1];
    for (const kn_node *node = inflow.node; node < inflow.node + inflow.count; node++) {
        const double factor = node->v * pow(2 * M_PI, 0.25) * exp(s * (s - 2 * node->v) / 4);
        kn_hermite_values(&damped->family, node->v, factor, b);
        for (size_t part = 0; part < damped->components; part++)
            for (size_t n = 0; n < damped->N; n++)
                data[part * damped->N + n] += b[n] * node->g.part[part];
    }
}

/* The paper's recovery: C xi = <v chi, f_d>, and the layer is f_d - SUM xi_k g_k. The boundary
 * data in f are replaced by that layer. */
static void recover(const galerkin *self, double *f, double xi[KN_MODES]) {
    kn_dense_solve(self->damped.decaying, self->boundary, self->boundary_pivot, f);
    for (size_t k = 0; k < self->recovered; k++)
        xi[k] = dot(self, self->flux[k], f);
    kn_dense_solve(self->recovered, self->C, self->C_pivot, xi);
    for (size_t k = 0; k < self->recovered; k++)
        cblas_daxpy((int)self->damped.decaying, -xi[k], self->g[k], 1, f, 1);
}

/* How much one boundary datum moves the end state, and the gas a mean free path from the wall. */
static double influence(const galerkin *self, size_t index, double datum) {
    double f[MAX_DECAYING] = {0}, xi[KN_MODES] = {0}, total = 0;
    f[index] = datum;
    recover(self, f, xi);
    for (size_t j = 0; j < self->damped.decaying; j++)
        f[j] *= exp(-1 / self->damped.nu[j]);
    for (size_t k = 0; k < KN_MODES; k++)
        total += fmax(fabs(xi[k]), fabs(xi[k] + dot(self, self->moment[k], f)));
    return total;
}

/* Two signs of an inflow that the basis cannot hold: its expansion carries other fluxes than it
 * does itself, or the last two terms still matter. */
static double error_estimate(const galerkin *self, const kn_halfspace *problem, kn_nodes inflow,
                             const double *data) {
    const kn_damped *damped = &self->damped;
    double defect[KN_MODES] = {0}, estimate = 0;
    kn_halfspace_moments(problem, inflow, 1, defect);
    for (size_t j = 0; j < damped->decaying; j++) {
        const size_t part = j / damped->N, n = j % damped->N;
        for (size_t k = 0; k < KN_MODES; k++)
            defect[k] -= data[j] * entering(damped, damped->projection[0][k], 1, part, n);
        if (n + 2 >= damped->N)
            estimate += influence(self, j, data[j]);
    }
    return estimate + fabs(defect[0]) + fabs(defect[1]) + fabs(defect[2]);
}

/* A standing mode that in truth creeps towards the wall is no part of the end state. It decays by
 * diffusion against its own motion, over the length <(v chi)^2> / |speed|. */
static term creeping_mode(const galerkin *self, const kn_halfspace *problem, double xi[KN_MODES]) {
    const size_t k = problem->incoming;
    const double *v_chi = self->damped.projection[1][k];
    const double diffusivity = cblas_ddot((int)self->damped.size, v_chi, 1, v_chi, 1);
    term slow = {.length = diffusivity / fabs(problem->modes.speed[k])};
    slow.amplitude[k] = xi[k];
    xi[k] = 0;
    return slow;
}

static kn_status solve(void *work, const kn_halfspace *problem, const kn_sampled_inflow *inflow,
                       double xi[KN_MODES], kn_error *error) {
    galerkin *self = work;
    double f[MAX_DECAYING] = {0};
    project_inflow(&self->damped, problem->drift, inflow->nodes, f);
    /* The estimate is some ten times the error. Who asks for few modes expects a larger one. */
    const double allowed = 4e-3 * pow(fmax(32.0 / (double)self->damped.N, 1), 2);
    if (!(error_estimate(self, problem, inflow->nodes, f) <= allowed * inflow->size))
        return KN_FAIL(error, KN_FAILED,
                       "the Galerkin closure cannot converge: the inflow is too hot, too fast or "
                       "too narrow for %zu modes about this reference state (it diverges beyond "
                       "twice the reference temperature); use the closure 'exact'",
                       self->damped.N);
    recover(self, f, xi);
    self->term_count = self->damped.decaying;
    for (size_t j = 0; j < self->term_count; j++) {
        self->terms[j].length = self->damped.nu[j];
        for (size_t k = 0; k < KN_MODES; k++)
            self->terms[j].amplitude[k] = f[j] * self->moment[k][j];
    }
    if (self->recovered > problem->incoming)
        self->terms[self->term_count++] = creeping_mode(self, problem, xi);
    return KN_OK;
}

/* Integrating the moments along characteristics is more exact than summing the series in v. */
static void transform(void *work, const kn_halfspace *problem, kn_nodes rest, double mu,
                      double a[KN_MAX_RANK]) {
    (void)problem, (void)rest;
    const galerkin *self = work;
    for (const term *t = self->terms; t < self->terms + self->term_count; t++)
        for (size_t k = 0; k < KN_MODES; k++)
            a[k] += t->amplitude[k] / (1 + mu / t->length);
}

static void profile(const void *work, double z, double a[KN_MODES]) {
    const galerkin *self = work;
    for (const term *t = self->terms; t < self->terms + self->term_count; t++)
        for (size_t k = 0; k < KN_MODES; k++)
            a[k] += t->amplitude[k] * exp(-z / t->length);
}

const kn_layer_method kn_galerkin_method = {create, destroy, prepare, solve, transform, profile};
