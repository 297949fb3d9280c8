/* One Runge-Kutta stage of one element, with velocity as the vector index. */
#include "kinetic/accurate/collision.h"
#include "kinetic/accurate/kernel.h"

#include <float.h>

/* ---- Transport ---- */

static kn_conserved flux(const kn_field *field, const double *row) {
    const kn_lanes lanes = field->lanes;
    vector mass = {0}, momentum = {0}, energy = {0};
    for (size_t j = 0; j < lanes.length; j += LANES) {
        const vector carried = vector_load(lanes.v + j) * vector_load(row + j);
        mass += vector_load(lanes.mass + j) * carried;
        momentum += vector_load(lanes.momentum + j) * carried;
        energy += vector_load(lanes.energy + j) * carried;
    }
    return (kn_conserved){lane_sum(mass), lane_sum(momentum), lane_sum(energy)};
}

/* streamed = -dt v df/dx for the lanes that enter through `side`, and with it the predictor. */
INLINE void stream(const kn_field *field, kn_stage stage, size_t e, kn_side side, double *streamed,
                   double *predictor) {
    const kn_lanes lanes = field->lanes;
    const kn_node_range range = kn_entering_lanes(&lanes, side);
    const kn_point_matrix transport = field->element.transport;
    const double *f = field->f + e * kn_field_stride(field);
    const double *known = field->predictor[stage.index] + e * kn_field_stride(field);
    const double *inflow = kn_field_face(field, stage.index, e, side);
    const double courant = kn_inward(side) * stage.dt / kn_mesh_width(&field->mesh, e);
    const double newest = kn_tableau.explicit_part[stage.index][stage.index];
    for (size_t start = 0; start < lanes.length; start += lanes.width)
        for (size_t j = start + range.begin; j < start + range.end; j += LANES) {
            const vector speed = courant * vector_load(lanes.v + j),
                         entering = vector_load(inflow + j);
            vector rise[KN_POINTS];
            FOR_POINTS(i) {
                rise[i] = vector_load(f + kn_downstream(side, i) * lanes.length + j) - entering;
            }
            FOR_POINTS(i) {
                const size_t at = kn_downstream(side, i) * lanes.length + j;
                const vector change = speed * dot(transport.at[i], rise);
                vector_store(streamed + at, change);
                vector_store(predictor + at, vector_load(known + at) + newest * change);
            }
        }
}

/* Shrinks a cubic towards its mean until it is positive everywhere (Zhang and Shu, J. Comput. Phys.
 * 229 (2010) 3091). The margin keeps round-off from deciding a sign. */
INLINE void limit(const kn_element *element, double strictness, vector y[KN_POINTS]) {
    const double margin = 1e-10;
    const vector zero = {0}, mean = dot(element->weight, y);
    vector dip = -dot(element->to_bernstein.at[0], y);
#pragma GCC unroll 5
    for (int i = 1; i < KN_POINTS; i++) {
        dip = vector_max(dip, -dot(element->to_bernstein.at[i], y));
    }
    const vector excess = vector_max(dip + margin * mean, zero);
    const vector cut =
        strictness * excess / (excess + vector_max((1 - margin) * mean, broadcast(DBL_MIN)));
    FOR_POINTS(i) {
        y[i] -= cut * (y[i] - mean);
    }
}

INLINE void publish_side(kn_field *field, size_t e, kn_side side, const double *value, int parity) {
    const kn_lanes lanes = field->lanes;
    const kn_node_range range = kn_entering_lanes(&lanes, side);
    const kn_element *restrict element = &field->element;
    const double strictness = field->strictness[e];
    double *f = field->f + e * kn_field_stride(field);
    double *outflow = kn_field_face(field, parity, e, kn_opposite(side));
    for (size_t start = 0; start < lanes.length; start += lanes.width)
        for (size_t j = start + range.begin; j < start + range.end; j += LANES) {
            vector y[KN_POINTS];
            FOR_POINTS(i) {
                y[i] = vector_load(value + kn_downstream(side, i) * lanes.length + j);
            }
            if (strictness > 0)
                limit(element, strictness, y);
            vector_store(outflow + j, dot(element->outflow, y));
            FOR_POINTS(i) {
                vector_store(f + kn_downstream(side, i) * lanes.length + j, y[i]);
            }
        }
}

static void publish(kn_field *field, size_t e, const double *value, int parity) {
    publish_side(field, e, KN_LEFT, value, parity);
    publish_side(field, e, KN_RIGHT, value, parity);
}

/* ---- Stages ---- */

/* Adds this stage's terms to the predictors of the later ones, and publishes it. */
INLINE void finish(kn_field *field, int stage, size_t e, const double *streamed,
                   const double *predictor, const double *value) {
    const size_t stride = kn_field_stride(field);
    for (int later = stage + 1; later < KN_STAGES; later++) {
        const double by_explicit = kn_tableau.explicit_part[later][stage];
        const double by_implicit = kn_tableau.implicit_part[later][stage] / kn_tableau.diagonal;
        const double *known = field->predictor[stage ? later : 0] + e * stride;
        double *sum = field->predictor[later] + e * stride;
        for (size_t j = 0; j < stride; j += LANES) {
            vector term = by_implicit * (vector_load(value + j) - vector_load(predictor + j));
            if (streamed)
                term += by_explicit * vector_load(streamed + j);
            vector_store(sum + j, vector_load(known + j) + term);
        }
    }
    publish(field, e, value, stage + 1);
    if (stage == KN_LAST_STAGE)
        moments(field, field->f + e * stride, field->U[e]);
}

static void explicit_stage(kn_field *field, kn_stage stage, size_t e, double *scratch) {
    const size_t stride = kn_field_stride(field);
    double *streamed = scratch, *predictor = scratch + stride, *value = scratch + 2 * stride;
    stream(field, stage, e, KN_LEFT, streamed, predictor);
    stream(field, stage, e, KN_RIGHT, streamed, predictor);
    relax(field, e, kn_tableau.diagonal * stage.dt, predictor, scratch + 3 * stride, value);
    finish(field, stage.index, e, streamed, predictor, value);
}

static void implicit_stage(kn_field *field, kn_stage stage, size_t e, const double *value) {
    const double *predictor = field->predictor[stage.index] + e * kn_field_stride(field);
    finish(field, stage.index, e, NULL, predictor, value);
}

const kn_accurate_kernel WITH_ISA(kn_accurate_kernel,
                                  KN_ISA) = {.explicit_stage = explicit_stage,
                                             .implicit_stage = implicit_stage,
                                             .publish = publish,
                                             .moments = moments,
                                             .flux = flux,
                                             .shape = make_shape,
                                             .blend = blend,
                                             .implicit = &WITH_ISA(kn_implicit_kernel, KN_ISA)};
