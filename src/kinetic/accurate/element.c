#include "kinetic/accurate/element.h"

#include <math.h>

/* The k-th Taylor coefficient at x of the Legendre polynomial of degree m on [0, 1]. */
static double legendre(int m, int k, double x) {
    const double s = 2 * x - 1;
    const double taylor[KN_POINTS][KN_POINTS] = {
        {1},
        {s, 2},
        {(3 * s * s - 1) / 2, 6 * s, 6},
        {s * (5 * s * s - 3) / 2, 15 * s * s - 3, 30 * s, 20}};
    return taylor[m][k];
}

/* The same of the cubic that is 1 at point j and 0 at the others. */
static double lagrange(const kn_element *element, int j, int k, double x) {
    double sum = 0;
    for (int m = 0; m < KN_POINTS; m++)
        sum += element->to_modes.at[m][j] * legendre(m, k, x);
    return sum;
}

void kn_element_basis(const kn_element *element, double x, double basis[KN_POINTS]) {
    for (int j = 0; j < KN_POINTS; j++)
        basis[j] = lagrange(element, j, 0, x);
}

kn_element kn_reference_element(void) {
    const double inner = sqrt((3 - 2 * sqrt(1.2)) / 7), outer = sqrt((3 + 2 * sqrt(1.2)) / 7);
    const double heavy = (18 + sqrt(30)) / 72, light = 0.5 - heavy;
    kn_element e = {.x = {(1 - outer) / 2, (1 - inner) / 2, (1 + inner) / 2, (1 + outer) / 2},
                    .weight = {light, heavy, heavy, light}};
    for (int m = 0; m < KN_POINTS; m++)
        for (int j = 0; j < KN_POINTS; j++) {
            e.from_modes.at[j][m] = legendre(m, 0, e.x[j]);
            e.to_modes.at[m][j] = (2 * m + 1) * e.weight[j] * legendre(m, 0, e.x[j]);
        }
    kn_element_basis(&e, 1, e.outflow);
    for (int j = 0; j < KN_POINTS; j++) {
        const double left = lagrange(&e, j, 0, 0), right = e.outflow[j];
        e.to_bernstein.at[0][j] = left;
        e.to_bernstein.at[1][j] = left + lagrange(&e, j, 1, 0) / 3;
        e.to_bernstein.at[2][j] = right - lagrange(&e, j, 1, 1) / 3;
        e.to_bernstein.at[3][j] = right;
        for (int k = 0; k < KN_POINTS; k++) {
            e.to_taylor[0].at[k][j] = lagrange(&e, j, k, 0);
            e.to_taylor[1].at[k][j] = lagrange(&e, j, k, 1);
        }
        for (int i = 0; i < KN_POINTS; i++) /* the slope, and the jump at x = 0 lifted inside */
            e.transport.at[i][j] =
                -lagrange(&e, j, 1, e.x[i]) - lagrange(&e, i, 0, 0) * left / e.weight[i];
    }
    return e;
}
