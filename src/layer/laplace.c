#include "layer/laplace.h"

#include "numerics/dense.h"

#include <complex.h>

/* v / (1 - kappa v), without the library's slow guard against overflow. */
static double complex resolvent(double v, double complex kappa) {
    const double real = 1 - creal(kappa) * v, imaginary = cimag(kappa) * v;
    const double factor = v / (real * real + imaginary * imaginary);
    return real * factor + I * (imaginary * factor);
}

/* Rows of Omega, each followed by its right-hand side. */
typedef double complex augmented[KN_MAX_RANK][KN_MAX_RANK + 1];

static void add_omega(const kn_halfspace *problem, kn_nodes rule, double complex kappa,
                      augmented system) {
    for (const kn_node *node = rule.node; node < rule.node + rule.count; node++) {
        const double complex factor = node->M * resolvent(node->v, kappa);
        kn_pair chi[KN_MAX_RANK];
        for (size_t j = 0; j < problem->rank; j++) {
            chi[j] = kn_halfspace_chi(problem, j, node->v);
            for (size_t k = 0; k <= j; k++)
                system[k][j] = system[j][k] += factor * kn_pair_dot(chi[j], chi[k]);
        }
    }
    for (size_t k = problem->waves; k < problem->rank; k++)
        system[k][k] -= (1 / problem->lambda[k] - 1) / kappa;
}

/* The decaying part carries no flux of a wave, so for those 1 / kappa may be traded for a factor v,
 * which cancels less if it is smaller. */
static void add_source(const kn_halfspace *problem, kn_nodes nodes, double complex kappa,
                       augmented system) {
    const size_t traded = cabs(kappa) > 1 ? 0 : problem->waves;
    double complex sum[KN_MAX_RANK] = {0};
    for (const kn_node *node = nodes.node; node < nodes.node + nodes.count; node++) {
        const double complex factor = resolvent(node->v, kappa);
        for (size_t k = 0; k < problem->rank; k++)
            sum[k] += factor * ((k < traded ? node->v : 1) *
                                kn_pair_dot(kn_halfspace_chi(problem, k, node->v), node->g));
    }
    for (size_t k = 0; k < problem->rank; k++)
        system[k][problem->rank] -= k < traded ? sum[k] : sum[k] / kappa;
}

/* As a real system of twice the size. NaN if it is singular. */
static void solve_complex(size_t n, augmented system, double complex a[KN_MAX_RANK]) {
    double matrix[4 * KN_MAX_RANK * KN_MAX_RANK], x[2 * KN_MAX_RANK];
    size_t pivot[2 * KN_MAX_RANK];
    for (size_t j = 0; j < n; j++) {
        double *real = matrix + 2 * n * j, *imaginary = real + 2 * n * n;
        for (size_t k = 0; k < n; k++) {
            real[k] = imaginary[n + k] = creal(system[j][k]);
            real[n + k] = -(imaginary[k] = cimag(system[j][k]));
        }
        x[j] = creal(system[j][n]);
        x[n + j] = cimag(system[j][n]);
    }
    const bool regular = kn_dense_factor(2 * n, matrix, pivot, NULL) == KN_OK;
    if (regular)
        kn_dense_solve(2 * n, matrix, pivot, x);
    for (size_t k = 0; k < n; k++)
        a[k] = regular ? x[k] + I * x[n + k] : NAN;
}

static void transform_at(const kn_halfspace *problem, kn_wall_trace wall, double complex kappa,
                         double complex a[KN_MAX_RANK]) {
    augmented system = {0};
    add_omega(problem, wall.ordinates, kappa, system);
    add_source(problem, wall.ordinates, kappa, system);
    add_source(problem, wall.inflow, kappa, system);
    solve_complex(problem->rank, system, a);
}

/* The midpoint rule on Talbot's contour, with the constants of Weideman (SIAM J. Numer. Anal. 44,
 * 2006). It errs by 3.9^-n and magnifies errors of the transform by exp(0.17 n). */
void kn_laplace_invert(const kn_halfspace *problem, kn_wall_trace wall, double z,
                       double a[KN_MODES]) {
    if (z < 1e-13) { /* a(z) = a(0) + O(z log z) */
        kn_halfspace_moments(problem, wall.ordinates, 0, a);
        kn_halfspace_moments(problem, wall.inflow, 0, a);
        return;
    }
    if (z > 1e30) /* even a mode of speed 1e-16 has decayed */
        return;
    const int n = 20;
    for (int j = 0; j < n / 2; j++) {
        const double theta = M_PI * (2 * j + 1) / n, cotangent = 1 / tan(0.6407 * theta);
        const double complex exponent = n * (theta * (0.5017 * cotangent + 0.2645 * I) - 0.6122);
        const double complex slope =
            0.5017 * (cotangent - 0.6407 * theta * (1 + cotangent * cotangent)) + 0.2645 * I;
        double complex transform[KN_MAX_RANK] = {0};
        transform_at(problem, wall, -exponent / z, transform);
        for (size_t k = 0; k < problem->waves; k++)
            a[k] += 2 * cimag(cexp(exponent) * slope * transform[k]) / z;
    }
}
