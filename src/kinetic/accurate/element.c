#include "kinetic/accurate/element.h"

#include <math.h>

void kn_element_basis(const kn_element *element, double x, double basis[KN_POINTS]) {
    for (size_t i = 0; i < KN_POINTS; i++) {
        double numerator = 1, denominator = 1;
        for (size_t k = 0; k < KN_POINTS; k++) {
            numerator *= k == i ? 1 : x - element->x[k];
            denominator *= k == i ? 1 : element->x[i] - element->x[k];
        }
        basis[i] = numerator / denominator;
    }
}

void kn_element_combine(const double weight[KN_POINTS], size_t length, const double *rows,
                        double *sum) {
#pragma omp simd
    for (size_t j = 0; j < length; j++)
        sum[j] = weight[0] * rows[j] + weight[1] * rows[length + j] +
                 weight[2] * rows[2 * length + j] + weight[3] * rows[3 * length + j];
}

/* The slope at point j of the cubic that is 1 at point i and 0 at the others. */
static double basis_slope(const kn_element *element, size_t i, size_t j) {
    const double *x = element->x;
    double slope = i == j ? 0 : 1 / (x[i] - x[j]);
    for (size_t k = 0; k < KN_POINTS; k++) {
        if (i == j && k != i)
            slope += 1 / (x[i] - x[k]);
        else if (k != i && k != j)
            slope *= (x[j] - x[k]) / (x[i] - x[k]);
    }
    return slope;
}

static void fill_point(kn_element *element, size_t i) {
    const double *weight = element->weight, *right = element->end[1];
    const double s = 2 * element->x[i] - 1;
    const double legendre[] = {1, s, (3 * s * s - 1) / 2, s * (5 * s * s - 3) / 2};
    element->lift[i] = element->end[0][i] / weight[i];
    for (size_t j = 0; j < KN_POINTS; j++) {
        element->derivative.at[i][j] =
            (right[i] * right[j] - weight[j] * basis_slope(element, i, j)) / weight[i];
        element->to_legendre.at[j][i] = (2 * (double)j + 1) * weight[i] * legendre[j];
    }
    for (int half = 0; half < 2; half++) {
        double *basis = element->to_half[half].at[i];
        kn_element_basis(element, (half + element->x[i]) / 2, basis);
        for (size_t j = 0; j < KN_POINTS; j++)
            element->from_half[half].at[j][i] = basis[j] * weight[i] / (2 * weight[j]);
    }
}

kn_element kn_reference_element(void) {
    kn_element element = {{0}};
    for (size_t i = 0; i < 2; i++) {
        const double sign = i ? -1 : 1, offset = sqrt(3. / 7 + sign * 2 / 7 * sqrt(1.2)) / 2;
        element.x[i] = 0.5 - offset;
        element.x[3 - i] = 0.5 + offset;
        element.weight[i] = element.weight[3 - i] = (18 - sign * sqrt(30)) / 72;
    }
    kn_element_basis(&element, 0, element.end[0]);
    kn_element_basis(&element, 1, element.end[1]);
    for (size_t i = 0; i < KN_POINTS; i++)
        fill_point(&element, i);
    return element;
}
