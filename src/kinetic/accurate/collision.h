/* Moments, equilibria and the implicit collision of one element. It is a part of stage_simd.c, and
 * a header so that it is inlined there. */
#ifndef KN_KINETIC_ACCURATE_COLLISION_H
#define KN_KINETIC_ACCURATE_COLLISION_H

#include "kinetic/accurate/field.h"
#include "kinetic/accurate/points.h"

#include <string.h>

enum { POWERS = 5 };

static inline void moments(const kn_field *field, const double *block, kn_conserved U[KN_POINTS]) {
    const kn_lanes lanes = field->lanes;
    vector mass[KN_POINTS] = {0}, momentum[KN_POINTS] = {0}, energy[KN_POINTS] = {0};
    for (size_t j = 0; j < lanes.length; j += LANES)
        FOR_POINTS(i) {
            const vector f = vector_load(block + i * lanes.length + j);
            mass[i] += vector_load(lanes.mass + j) * f;
            momentum[i] += vector_load(lanes.momentum + j) * f;
            energy[i] += vector_load(lanes.energy + j) * f;
        }
    FOR_POINTS(i) {
        U[i] = (kn_conserved){lane_sum(mass[i]), lane_sum(momentum[i]), lane_sum(energy[i])};
    }
}

/* The transverse energy in equilibrium, over T. */
INLINE double transverse(const kn_field *field) {
    return (field->gas->dimension - 1) / 2.0;
}

/* For some shapes at once, samples exp(-xi^2 / 2) and sums it with xi^0 to xi^4. */
INLINE void sample_maxwellians(const kn_field *field, size_t count, const kn_shape *shapes,
                               double m[][POWERS]) {
    const kn_lanes lanes = field->lanes;
    vector sum[KN_POINTS][POWERS] = {0};
    for (size_t j = 0; j < lanes.width; j += LANES) {
#pragma GCC unroll 4
        for (size_t i = 0; i < count; i++) {
            const vector xi = (vector_load(lanes.v + j) - shapes[i].u) * shapes[i].per_sigma;
            const vector square = xi * xi, M = vector_exp(-0.5 * square);
            const vector weighted = M * vector_load(lanes.weight + j), second = weighted * square;
            vector_store(shapes[i].maxwellian + j, M);
            sum[i][0] += weighted;
            sum[i][1] += weighted * xi;
            sum[i][2] += second;
            sum[i][3] += second * xi;
            sum[i][4] += second * square;
        }
    }
#pragma GCC unroll 20
    for (size_t k = 0; k < count * POWERS; k++)
        m[k / POWERS][k % POWERS] = lane_sum(sum[k / POWERS][k % POWERS]);
}

/* On a fine, wide grid the pivots over m[0] are 1, 1 and d / 2. Where they are far off, the fitted
 * quadratic would be negative over much of the Maxwellian. */
INLINE bool factor_moments(const kn_field *field, const double m[POWERS], kn_shape *shape) {
    const double first = 1 / m[0], l10 = m[1] * first, l20 = m[2] / 2 * first;
    const double variance = m[2] - l10 * m[1], second = 1 / variance;
    const double skew = m[3] / 2 - l20 * m[1], l21 = skew * second;
    const double spread = m[4] / 4 - l20 * m[2] / 2 - l21 * skew;
    shape->per_pivot[0] = first;
    shape->per_pivot[1] = second;
    shape->per_pivot[2] = 1 / (spread + transverse(field) * m[0]);
    shape->below[0] = l10;
    shape->below[1] = l20;
    shape->below[2] = l21;
    return fabs(l10) < 0.5 && fabs(variance * first - 1) < 0.5 && spread * first > 0.1;
}

static inline bool make_shape(const kn_field *field, kn_state state, kn_shape *shape) {
    if (!(state.T > 0))
        return false;
    double m[POWERS];
    shape->u = state.u;
    shape->per_sigma = 1 / sqrt(state.T);
    sample_maxwellians(field, 1, shape, &m);
    return factor_moments(field, m, shape);
}

/* F = M (a + b xi + c xi^2 / 2), and G = T (F + c M) for d = 3. */
static inline void blend(const kn_field *field, const kn_shape *shape, kn_conserved U, double keep,
                         const double *base, double *row) {
    const double u = shape->u, per_sigma = shape->per_sigma, *below = shape->below;
    const double drift = U.momentum - u * U.mass;
    const double heat = (U.energy - u * (drift + u * U.mass / 2)) * per_sigma * per_sigma;
    const double y1 = drift * per_sigma - below[0] * U.mass;
    const double y2 = heat - (transverse(field) + below[1]) * U.mass - below[2] * y1;
    const double c = y2 * shape->per_pivot[2], b = y1 * shape->per_pivot[1] - below[2] * c;
    const double a = U.mass * shape->per_pivot[0] - below[0] * b - below[1] * c;

    const kn_lanes lanes = field->lanes;
    const double *maxwellian = shape->maxwellian, T = 1 / (per_sigma * per_sigma);
    for (size_t j = 0; j < lanes.width; j += LANES) {
        const vector xi = (vector_load(lanes.v + j) - u) * per_sigma,
                     M = vector_load(maxwellian + j);
        const vector F = M * (a + xi * (b + xi * (c / 2)));
        vector_store(row + j, keep * vector_load(base + j) + F);
        if (lanes.length > lanes.width)
            vector_store(row + lanes.width + j,
                         keep * vector_load(base + lanes.width + j) + T * (F + c * M));
    }
}

/* The shapes of an element's points, in phases so that their divisions overlap. */
INLINE void make_shapes(const kn_field *field, const kn_conserved U[KN_POINTS], double *scratch,
                        kn_shape shapes[KN_POINTS], bool held[KN_POINTS]) {
    const double per_dimension = 1.0 / field->gas->dimension;
    double m[KN_POINTS][POWERS];
    FOR_POINTS(i) {
        const double per_mass = 1 / U[i].mass, u = U[i].momentum * per_mass;
        const double T = (2 * U[i].energy * per_mass - u * u) * per_dimension;
        held[i] = U[i].mass > 0 && T > 0;
        shapes[i].u = held[i] ? u : 0;
        shapes[i].per_sigma = held[i] ? 1 / sqrt(T) : 0;
        shapes[i].maxwellian = scratch + i * field->lanes.width;
    }
    sample_maxwellians(field, KN_POINTS, shapes, m);
    FOR_POINTS(i) {
        held[i] &= factor_moments(field, m[i], &shapes[i]);
    }
}

/* value = predictor + tau (M - value) / eps. Collisions keep the moments, so M is the predictor's.
 * A point whose gas the grid cannot hold does not collide, which conserves too. */
INLINE void relax(const kn_field *field, size_t e, double tau, const double *predictor,
                  double *scratch, double *value) {
    const size_t length = field->lanes.length;
    const bool linear = field->gas->linear;
    kn_conserved U[KN_POINTS];
    kn_shape shapes[KN_POINTS];
    bool held[KN_POINTS];
    moments(field, predictor, U);
    if (!linear)
        make_shapes(field, U, scratch, shapes, held);
    for (size_t i = 0; i < KN_POINTS; i++) {
        const double share = tau / (field->eps[e][i] + tau);
        if (linear || held[i])
            blend(field, linear ? &field->reference : &shapes[i], kn_times(share, U[i]), 1 - share,
                  predictor + i * length, value + i * length);
        else
            memcpy(value + i * length, predictor + i * length, length * sizeof *value);
    }
}

#endif
