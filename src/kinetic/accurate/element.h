/* The reference element: cubics on [0, 1], held by their values at the four Gauss points. */
#ifndef KN_KINETIC_ACCURATE_ELEMENT_H
#define KN_KINETIC_ACCURATE_ELEMENT_H

enum { KN_POINTS = 4 };

typedef struct {
    double at[KN_POINTS][KN_POINTS];
} kn_point_matrix;

typedef struct {
    double x[KN_POINTS], weight[KN_POINTS];
    double outflow[KN_POINTS]; /* gives the value at x = 1 */
    /* Upwind Galerkin form of -df/dx for flow towards +x; it acts on f minus the inflow value. */
    kn_point_matrix transport;
    kn_point_matrix to_modes;     /* gives the Legendre coefficients */
    kn_point_matrix from_modes;   /* and back */
    kn_point_matrix to_bernstein; /* gives the control values, whose range holds the cubic's */
    kn_point_matrix to_taylor[2]; /* give the Taylor coefficients at x = 0 and at x = 1 */
} kn_element;

kn_element kn_reference_element(void);

/* The weights that give the value at x. */
void kn_element_basis(const kn_element *element, double x, double basis[KN_POINTS]);

#endif
