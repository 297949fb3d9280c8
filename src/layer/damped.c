#include "layer/damped.h"

#include "base/error.h"
#include "numerics/eigen.h"

#include <gsl/gsl_cblas.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

kn_status kn_damped_init(kn_damped *damped, size_t N, double dimension, double alpha,
                         kn_error *error) {
    damped->N = N;
    damped->components = kn_components(dimension);
    damped->decaying = damped->components * N;
    damped->alpha = alpha;
    const size_t size = damped->size = damped->components * (2 * N + 1);
    damped->A = calloc(size * size, sizeof *damped->A);
    damped->B = calloc(size * size, sizeof *damped->B);
    damped->X = calloc(size * size, sizeof *damped->X);
    damped->nu = calloc(size, sizeof *damped->nu);
    if (!damped->A || !damped->B || !damped->X || !damped->nu)
        return KN_OUT_OF_MEMORY(error);
    return kn_hermite_build(N, 0, &damped->family, error);
}

void kn_damped_release(kn_damped *damped) {
    free(damped->A);
    free(damped->B);
    free(damped->X);
    free(damped->nu);
}

/* Adds value times the basis functions at one v, whose sign is `side`. */
static void add_basis(const kn_damped *damped, const double *b, double side, kn_pair value,
                      double *coefficients) {
    const size_t N = damped->N;
    for (size_t part = 0; part < damped->components; part++) {
        double *even = coefficients + part * (2 * N + 1), *odd = even + N;
        for (size_t n = 0; n < N; n++)
            even[n] += value.part[part] * b[n];
        for (size_t n = 0; n <= N; n++)
            odd[n] += side * value.part[part] * b[n];
    }
}

/* exp(-v^2/4) sqrt(M) is a Gaussian about s/2, so its half-range Gauss rule is exact. */
static kn_status project_half(kn_damped *damped, const kn_halfspace *problem, double side,
                              kn_error *error) {
    const double s = problem->drift, factor = exp(-s * s / 8) / pow(2 * M_PI, 0.25) / M_SQRT2;
    const size_t count = damped->N / 2 + 3;
    double node[KN_HERMITE_MAX_DEGREE], weight[KN_HERMITE_MAX_DEGREE], b[KN_HERMITE_MAX_DEGREE + 1];
    KN_TRY(kn_hermite_rule(count, side * s / 2, node, weight, error));
    for (size_t i = 0; i < count; i++) {
        const double v = side * node[i];
        kn_hermite_values(&damped->family, node[i], factor * weight[i], b);
        for (size_t k = 0; k < KN_MODES; k++) {
            kn_pair value = kn_halfspace_chi(problem, k, v);
            for (size_t power = 0; power < KN_DAMPED_POWERS; power++) {
                add_basis(damped, b, side, value, damped->projection[power][k]);
                value = kn_pair_add((kn_pair){{0}}, v, value);
            }
        }
    }
    return KN_OK;
}

/* The largest share of a mode's square norm that lies outside the basis. */
static double unresolved(const kn_damped *damped) {
    double worst = 0;
    for (size_t k = 0; k < KN_MODES; k++) {
        const double *chi = damped->projection[0][k];
        worst = fmax(worst, 1 - cblas_ddot((int)damped->size, chi, 1, chi, 1));
    }
    return worst;
}

static kn_status project_modes(kn_damped *damped, const kn_halfspace *problem, kn_error *error) {
    memset(damped->projection, 0, sizeof damped->projection);
    if (fabs(problem->drift) <= KN_HERMITE_MAX_SHIFT) {
        KN_TRY(project_half(damped, problem, +1, error));
        KN_TRY(project_half(damped, problem, -1, error));
    }
    if (unresolved(damped) > 1e-6) /* its root, 1e-3, is the error of the answer */
        return KN_FAIL(error, KN_FAILED,
                       "the Galerkin closure cannot converge: %zu modes are too few for the drift "
                       "|u|/sqrt(T) = %.3g; use the closure 'exact', or more modes",
                       damped->N, fabs(problem->drift));
    return KN_OK;
}

/* A = <v P_i, P_j> joins even with odd functions by the three-term recurrence. */
static void assemble_transport(kn_damped *damped) {
    const size_t N = damped->N, size = damped->size;
    memset(damped->A, 0, size * size * sizeof *damped->A);
    for (size_t part = 0; part < damped->components; part++)
        for (size_t n = 0; n < N; n++)
            for (size_t m = n > 0 ? n - 1 : 0; m <= n + 1; m++) {
                const size_t even = part * (2 * N + 1) + n, odd = part * (2 * N + 1) + N + m;
                const double entry =
                    m == n ? damped->family.alpha[n] : damped->family.root_beta[m > n ? m : n];
                damped->A[even * size + odd] = damped->A[odd * size + even] = entry;
            }
}

static void add_outer_product(kn_damped *damped, double factor, const double *coefficients) {
    const int size = (int)damped->size;
    cblas_dger(CblasRowMajor, size, size, factor, coefficients, 1, coefficients, 1, damped->B,
               size);
}

/* B = I - P + alpha SUM v chi <v chi, .>, and alpha v^2 chi <v^2 chi, .> for a zero speed. Without
 * the last, the least eigenvalue of B is about speed^2 alpha / (1 + alpha). A speed too small to
 * stand out from round-off or from the error of the basis counts as zero, which costs an error of
 * the size of that speed. */
static void assemble_collisions(kn_damped *damped, const kn_halfspace *problem) {
    const double alpha = damped->alpha;
    const double noise = fmax(1e-11 * (1 + alpha) / alpha, unresolved(damped));
    for (size_t i = 0; i < damped->size * damped->size; i++)
        damped->B[i] = i % (damped->size + 1) == 0;
    for (size_t k = 0; k < KN_MODES; k++) {
        const double speed = problem->modes.speed[k];
        damped->standing[k] = speed * speed < noise;
        add_outer_product(damped, -1, damped->projection[0][k]);
        add_outer_product(damped, alpha, damped->projection[1][k]);
        if (damped->standing[k])
            add_outer_product(damped, alpha, damped->projection[2][k]);
    }
}

kn_status kn_damped_diagonalise(kn_damped *damped, const kn_halfspace *problem, kn_error *error) {
    KN_TRY(project_modes(damped, problem, error));
    assemble_transport(damped);
    assemble_collisions(damped, problem);
    return kn_eigen_generalised(damped->size, damped->A, damped->B, damped->nu, damped->X, error);
}

double kn_damped_moment(const kn_damped *damped, const double *coefficients, size_t j) {
    return cblas_ddot((int)damped->size, coefficients, 1, damped->X + j, (int)damped->size);
}
