#include "layer/laplace.h"

/* v / (1 - kappa v), without the library's slow guard against overflow. */
static double complex resolvent(double v, double complex kappa) {
    const double real = 1 - creal(kappa) * v, imaginary = cimag(kappa) * v;
    const double factor = v / (real * real + imaginary * imaginary);
    return real * factor + I * (imaginary * factor);
}

/* Rows of Omega, each followed by its right-hand side. */
typedef double complex augmented[KN_MODES][KN_MODES + 1];

static void add_omega(const kn_halfspace *problem, kn_nodes rule, double complex kappa,
                      augmented system) {
    for (const kn_node *node = rule.node; node < rule.node + rule.count; node++) {
        const double complex factor = node->M * resolvent(node->v, kappa);
        for (size_t j = 0; j < KN_MODES; j++)
            for (size_t k = 0; k < KN_MODES; k++)
                system[j][k] += factor * kn_pair_dot(kn_halfspace_chi(problem, j, node->v),
                                                     kn_halfspace_chi(problem, k, node->v));
    }
}

/* As the flux vanishes, one factor v may be traded for 1 / kappa, which cancels less if smaller. */
static void add_source(const kn_halfspace *problem, kn_nodes nodes, double complex kappa,
                       augmented system) {
    const bool traded = cabs(kappa) > 1;
    double complex sum[KN_MODES] = {0};
    for (const kn_node *node = nodes.node; node < nodes.node + nodes.count; node++) {
        const double complex factor = resolvent(node->v, kappa) * (traded ? 1 : node->v);
        for (size_t k = 0; k < KN_MODES; k++)
            sum[k] += factor * kn_pair_dot(kn_halfspace_chi(problem, k, node->v), node->g);
    }
    for (size_t k = 0; k < KN_MODES; k++)
        system[k][KN_MODES] -= traded ? sum[k] / kappa : sum[k];
}

/* Gauss-Jordan. The imaginary part of Omega is definite, so no pivot vanishes. */
static void eliminate(augmented system, double complex a[KN_MODES]) {
    for (size_t k = 0; k < KN_MODES; k++)
        for (size_t row = 0; row < KN_MODES; row++) {
            const double complex factor = row == k ? 0 : system[row][k] / system[k][k];
            for (size_t column = k; column <= KN_MODES; column++)
                system[row][column] -= factor * system[k][column];
        }
    for (size_t k = 0; k < KN_MODES; k++)
        a[k] = system[k][KN_MODES] / system[k][k];
}

void kn_laplace_transform(const kn_halfspace *problem, kn_wall_trace wall, double complex kappa,
                          double complex a[KN_MODES]) {
    augmented system = {0};
    add_omega(problem, wall.ordinates, kappa, system);
    add_source(problem, wall.ordinates, kappa, system);
    add_source(problem, wall.inflow, kappa, system);
    eliminate(system, a);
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
        double complex transform[KN_MODES];
        kn_laplace_transform(problem, wall, -exponent / z, transform);
        for (size_t k = 0; k < KN_MODES; k++)
            a[k] += 2 * cimag(cexp(exponent) * slope * transform[k]) / z;
    }
}
