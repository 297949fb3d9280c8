/* The reference element: cubics on [0, 1], held by their values at the four Gauss points. */
#ifndef KN_KINETIC_ACCURATE_ELEMENT_H
#define KN_KINETIC_ACCURATE_ELEMENT_H

#include <stddef.h>

#define KN_POINTS ((size_t)4)

typedef struct {
    double at[KN_POINTS][KN_POINTS];
} kn_point_matrix;

typedef struct {
    double x[KN_POINTS], weight[KN_POINTS];
    double end[2][KN_POINTS]; /* give the values at x = 0 and at x = 1 */

    /* The upwind Galerkin form of df/dx for flow towards +x is derivative f - lift f_inflow. */
    kn_point_matrix derivative;
    double lift[KN_POINTS];

    kn_point_matrix to_legendre;
    kn_point_matrix to_half[2];   /* give the values on the left and the right half */
    kn_point_matrix from_half[2]; /* their sum projects the two halves onto one cubic */
} kn_element;

kn_element kn_reference_element(void);

/* The weights that give the value at x. */
void kn_element_basis(const kn_element *element, double x, double basis[KN_POINTS]);

/* sum = SUM weight[i] rows[i], over the four points' rows of `length` values. */
void kn_element_combine(const double weight[KN_POINTS], size_t length, const double *rows,
                        double *sum);

#endif
