/* The distribution on the mesh: for each element, a row at each of its points. */
#ifndef KN_KINETIC_ACCURATE_FIELD_H
#define KN_KINETIC_ACCURATE_FIELD_H

#include "kinetic/accurate/element.h"
#include "kinetic/accurate/lanes.h"
#include "kinetic/accurate/mesh.h"
#include "kinetic/accurate/tableau.h"

#include <math.h>

/* The equilibria near one state: its Maxwellian times a quadratic in xi = (v - u) / sqrt(T). The
 * quadratic is fitted to the wanted moments on the grid itself, so collisions conserve exactly. */
typedef struct {
    double u, per_sigma;
    double per_pivot[3], below[3]; /* L D L^T of the moments of 1, xi and xi^2 / 2 */
    double *maxwellian;            /* one component's lanes */
} kn_shape;

typedef struct kn_accurate_kernel kn_accurate_kernel;

typedef struct {
    const kn_gas *gas;
    const kn_accurate_kernel *kernel;
    kn_element element;
    kn_lanes lanes;
    kn_mesh mesh;
    double *f;                    /* the latest stage */
    double *predictor[KN_STAGES]; /* of each stage as far as it is known; the first is f */
    double *faces[2];             /* the upwind rows; stage s reads s % 2 and writes the other */
    double (*eps)[KN_POINTS];     /* by element */
    kn_conserved (*U)[KN_POINTS]; /* the moments of f between steps */
    kn_conserved (*U_before)[KN_POINTS]; /* and before the latest step */
    double *f_before;                    /* if that was tentative */
    double *strictness;                  /* of the limiter, by element: from 0, off, to 1 */
    kn_shape reference;             /* of a linear gas; of a typical state of a nonlinear one */
    double density, speed, fastest; /* typical of the gas, and the largest on the grid */
} kn_field;

/* The first lays out the mesh, and the second allocates and samples the gas at t = 0. Free the
 * field after a failure too. */
kn_status kn_field_init(const kn_kinetic_setup *setup, const kn_velocity_grid *grid, bool periodic,
                        kn_field *field, kn_error *error);
kn_status kn_field_sample(const kn_kinetic_setup *setup, kn_field *field, kn_error *error);
void kn_field_free(kn_field *field);

/* Doubles in an element. */
static inline size_t kn_field_stride(const kn_field *field) {
    return KN_POINTS * field->lanes.length;
}

/* And all that the field holds for one: the predictors, f before the step, and two faces. */
static inline double kn_field_values(const kn_field *field) {
    return (double)((KN_STAGES + 1) * kn_field_stride(field) + 2 * field->lanes.length);
}

static inline double *kn_field_face(const kn_field *field, int parity, size_t e, kn_side side) {
    return field->faces[parity % 2] + kn_mesh_face(&field->mesh, e, side) * field->lanes.length;
}

static inline kn_conserved kn_times(double factor, kn_conserved U) {
    return (kn_conserved){factor * U.mass, factor * U.momentum, factor * U.energy};
}

/* SUM factor[i] U[i] over an element's points. */
static inline kn_conserved kn_combine(const double factor[KN_POINTS],
                                      const kn_conserved U[KN_POINTS]) {
    kn_conserved sum = {0};
    for (int i = 0; i < KN_POINTS; i++)
        sum = kn_conserved_add(sum, factor[i], U[i]);
    return sum;
}

static inline kn_conserved kn_field_mean(const kn_field *field, size_t e) {
    return kn_combine(field->element.weight, field->U[e]);
}

/* The size of some moments, as a density. */
static inline double kn_field_norm(const kn_field *field, kn_conserved U) {
    const double per_speed = 1 / field->speed;
    return fabs(U.mass) + (fabs(U.momentum) + fabs(U.energy) * per_speed) * per_speed;
}

/* How far an element's mean has moved from before the step, to `mean`. */
static inline double kn_field_change(const kn_field *field, size_t e, kn_conserved mean) {
    const kn_conserved before = kn_combine(field->element.weight, field->U_before[e]);
    return kn_field_norm(field, kn_conserved_add(mean, -1, before));
}

/* Before a step, and after a tentative one that is given up. */
void kn_field_remember(kn_field *field, bool tentative);
void kn_field_go_back(kn_field *field);

/* Between steps, after f has changed in an element: limits it, and renews its moments and faces. */
void kn_field_refresh(kn_field *field, size_t e);

/* Between steps: multiplies an element's Legendre modes by factors. */
void kn_field_scale_modes(kn_field *field, size_t e, const double factor[KN_POINTS]);

/* A row of the velocity grid at x. */
void kn_field_row_at(const kn_field *field, double x, double *row);

#endif
