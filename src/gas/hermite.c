/* The paper's closed recurrence for alpha and beta loses a digit at every degree, so they come
 * from Stieltjes' procedure on a fine discrete copy of the weight instead. */
#include "gas/hermite.h"

#include "base/error.h"
#include "gas/legendre.h"
#include "numerics/eigen.h"

#include <math.h>
#include <stdbool.h>
#include <stdlib.h>

enum { PANEL_NODES = 24 };

typedef struct {
    double v;
    double current, previous; /* B_n and B_(n-1), times the root of the node's weight */
} point;

/* Panels widen like the spacing of the zeros, which crowd towards v = 0. */
static kn_status discretise(size_t panels, double reach, double shift, point *points,
                            kn_error *error) {
    double x[PANEL_NODES], w[PANEL_NODES];
    KN_TRY(kn_gauss_legendre(PANEL_NODES, 0, 1, x, w, error));
    const double unit = reach / (double)(panels * panels);
    for (size_t p = 0; p < panels; p++) {
        const double from = unit * (double)(p * p), width = unit * (double)(2 * p + 1);
        for (size_t i = 0; i < PANEL_NODES; i++) {
            const double v = from + width * x[i], c = v - shift;
            points[p * PANEL_NODES + i] = (point){v, sqrt(width * w[i]) * exp(-c * c / 4), 0};
        }
    }
    return KN_OK;
}

static void stieltjes(size_t count, point *points, kn_hermite *family) {
    for (size_t n = 0; n <= family->degree; n++) {
        double square = 0, moment = 0;
        for (const point *p = points; p < points + count; p++) {
            square += p->current * p->current;
            moment += p->v * p->current * p->current;
        }
        const double alpha = moment / square, norm = sqrt(square), inverse = 1 / norm;
        if (n == 0)
            family->mass = square;
        family->alpha[n] = alpha;
        family->root_beta[n] = n == 0 ? 0 : norm;
        for (point *p = points; p < points + count; p++) {
            const double unit = p->current * inverse;
            *p = (point){p->v, (p->v - alpha) * unit - norm * p->previous, unit};
        }
    }
}

kn_status kn_hermite_build(size_t degree, double shift, kn_hermite *family, kn_error *error) {
    if (degree > KN_HERMITE_MAX_DEGREE || !(fabs(shift) <= KN_HERMITE_MAX_SHIFT))
        return KN_FAIL(error, KN_BAD_INPUT,
                       "half-range Hermite polynomials of degree %zu and shift %g are out of "
                       "range; the limits are %d and %d",
                       degree, shift, KN_HERMITE_MAX_DEGREE, KN_HERMITE_MAX_SHIFT);
    /* Without a shift the largest zero is near sqrt(16 n / 3); the weight dies within 9 more. */
    const double reach = fmax(shift, 0) + sqrt(16.0 * (double)degree / 3) + 9;
    const size_t panels = 8 + degree / 3 + (size_t)fabs(shift);
    point *points = malloc(panels * PANEL_NODES * sizeof *points);
    if (!points)
        return KN_OUT_OF_MEMORY(error);
    family->degree = degree;
    const kn_status status = discretise(panels, reach, shift, points, error);
    if (status == KN_OK)
        stieltjes(panels * PANEL_NODES, points, family);
    free(points);
    return status;
}

void kn_hermite_values(const kn_hermite *family, double v, double factor, double *values) {
    double previous = 0, current = factor / sqrt(family->mass);
    values[0] = current;
    for (size_t n = 0; n < family->degree; n++) {
        const double next = ((v - family->alpha[n]) * current - family->root_beta[n] * previous) *
                            (1 / family->root_beta[n + 1]);
        previous = current;
        values[n + 1] = current = next;
    }
}

/* The zeros of B_count are the eigenvalues of the Jacobi matrix. */
static kn_status zeros(const kn_hermite *family, size_t count, double *node, kn_error *error) {
    double *jacobi = calloc(count * count, sizeof *jacobi);
    if (!jacobi)
        return KN_OUT_OF_MEMORY(error);
    for (size_t n = 0; n < count; n++) {
        jacobi[n * count + n] = family->alpha[n];
        if (n > 0)
            jacobi[n * count + n - 1] = family->root_beta[n];
    }
    const kn_status status = kn_eigen_symmetric(count, jacobi, node, NULL, error);
    free(jacobi);
    return status;
}

kn_status kn_hermite_rule(size_t count, double shift, double *node, double *weight,
                          kn_error *error) {
    if (count == 0)
        return KN_FAIL(error, KN_BAD_INPUT, "a quadrature rule needs at least one node");
    kn_hermite family;
    KN_TRY(kn_hermite_build(count - 1, shift, &family, error));
    KN_TRY(zeros(&family, count, node, error));
    for (size_t i = 0; i < count; i++) {
        /* Christoffel's 1 / SUM B_n^2, unlike an eigenvector, gives tiny weights every digit. */
        const double c = node[i] - shift, root = exp(-c * c / 4);
        double values[KN_HERMITE_MAX_DEGREE + 1], sum = 0;
        kn_hermite_values(&family, node[i], root, values);
        for (size_t n = 0; n <= family.degree; n++)
            sum += values[n] * values[n];
        weight[i] = root * root / sum;
    }
    return KN_OK;
}
