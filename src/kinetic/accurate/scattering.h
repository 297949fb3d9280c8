/* For the Jacobian's kernel: how one element answers a change of its unknowns and of its inflow. */
#ifndef KN_KINETIC_ACCURATE_SCATTERING_H
#define KN_KINETIC_ACCURATE_SCATTERING_H

#include "kinetic/accurate/blocks.h"
#include "kinetic/accurate/upwind.h"

#include <string.h>

/* An element's answer to a change of one function: the integrals of v^k at each point, then the
 * flux modes that leave in each half, KN_POWERS values each. */
enum { PLACES = KN_POINTS + 2, ANSWER = PLACES * KN_POWERS };

/* Rows of the work space. For a change of the target at a point, or of the inflow (point 4): what
 * the gas lacks of it at each point, and what leaves. Then the shape of the inflow's change. */
#define ANSWER_ROW(changed, place) ((changed) * (KN_POINTS + 1) + (place))
#define INFLOW_SHAPE ANSWER_ROW(KN_POINTS + 1, 0)

/* With A the element's matrix, a change dE of the target gives dE - A^-1 (A - nu) dE. This form has
 * no cancellation when collisions are stiff. */
INLINE void answer_half(const kn_transport *op, size_t e, kn_side half, double *work) {
    const kn_element *element = &op->element;
    const size_t width = op->lanes.width;
    double damping[KN_POINTS];
    EACH_POINT(i) {
        damping[i] = op->shift + op->target[e * KN_POINTS + downstream(half, i)].rate;
    }
    const double per_width = kn_inward(half) / kn_mesh_width(&op->mesh, e);
    for (size_t j = op->lanes.half[half].begin; j < op->lanes.half[half].end; j += LANES) {
        const vector v = vector_load(op->lanes.v + j), crossing = v * per_width;
        const upwind_factors lu = upwind_factor(element, damping, crossing);
        _Pragma("GCC unroll 5") for (size_t k = 0; k <= KN_POINTS; k++) {
            const bool inflow = k == KN_POINTS;
            const size_t changed = inflow ? k : downstream(half, k);
            vector x[KN_POINTS];
            EACH_POINT(i) {
                x[i] = inflow ? -crossing * element->lift[i]
                              : crossing * element->derivative.at[i][k] + (i == k ? op->shift : 0);
            }
            upwind_solve(&lu, x);
            const double *of =
                inflow ? work + INFLOW_SHAPE * width
                       : op->gaussian + kn_gaussian_index(op, e * KN_POINTS + changed) * width;
            const vector shape = vector_load(of + j) * vector_load(op->lanes.weight + j);
            EACH_POINT(i) {
                vector_store(work + ANSWER_ROW(changed, downstream(half, i)) * width + j,
                             shape * x[i]);
            }
            const vector leaving = (inflow ? 0 : element->end[1][k]) - weighted(element->end[1], x);
            vector_store(work + ANSWER_ROW(changed, KN_POINTS) * width + j, shape * v * leaving);
        }
    }
}

/* The variable z = (v - centre) / spread, in which a shape's polynomials are well conditioned. */
typedef struct {
    double centre, spread;
} frame;

/* table[n][k] = SUM row z^n v^k over the lanes, with rows of the table ANSWER apart. */
INLINE void mixed_moments(const kn_lanes *lanes, kn_node_range range, const double *row, frame in,
                          double *table) {
    const double scale = 1 / in.spread;
    vector sums[8] = {{0}};
    for (size_t j = range.begin; j < range.end; j += LANES)
        add_powers(vector_load(row + j), (vector_load(lanes->v + j) - in.centre) * scale, KN_SUMS,
                   sums);
    double sum[8];
    sum_four(sums, sum);
    sum_four(sums + 4, sum + 4);
    EACH_SUM(k, KN_POWERS) {
        EACH_SUM(n, KN_POWERS) {
            table[n * ANSWER + k] = sum[n];
        }
        EACH_SUM(n, KN_SUMS - 1) {
            sum[n] = in.centre * sum[n] + in.spread * sum[n + 1];
        }
    }
}

/* Adds one function's answer to a row of the element's equations: the unknowns that the gas lacks,
 * then the modes that leave. */
INLINE void add_answer(const kn_jacobian *jacobian, size_t function, const double *answer,
                       double *row) {
    const kn_collider *collider = &jacobian->op->collider;
    for (size_t k = 0; k < collider->count; k++) {
        const kn_moment_term *terms = kn_moment_terms[collider->moment[k]];
        for (const kn_moment_term *term = terms; term < terms + 2; term++)
            if ((size_t)term->function == function && term->factor) {
                EACH_POINT(i) {
                    row[i * collider->count + k] +=
                        term->factor * answer[i * KN_POWERS + term->power];
                }
            }
    }
    for (size_t half = 0; half < 2; half++)
        memcpy(row + jacobian->local_width + half * jacobian->mode_width + function * KN_FLUX_MODES,
               answer + (KN_POINTS + half) * KN_POWERS, KN_FLUX_MODES * sizeof *row);
}

/* The equations' rows for the unknowns of point i. */
static void answer_unknowns(const kn_jacobian *jacobian, size_t e, size_t i, const double *unknowns,
                            const double *work, block equations) {
    const kn_transport *op = jacobian->op;
    const kn_lanes *lanes = &op->lanes;
    const kn_collider *collider = &op->collider;
    const size_t point = e * KN_POINTS + i, count = collider->count;
    const kn_target *target = &op->target[point];
    const frame in = {target->series.u, sqrt(target->series.theta)};
    double table[KN_POWERS * ANSWER], answer[ANSWER], cubic[KN_POWERS];
    for (size_t place = 0; place < PLACES; place++)
        mixed_moments(lanes,
                      place < KN_POINTS ? (kn_node_range){0, lanes->width}
                                        : lanes->half[place - KN_POINTS],
                      work + ANSWER_ROW(i, place < KN_POINTS ? place : KN_POINTS) * lanes->width,
                      in, table + place * KN_POWERS);
    for (size_t k = 0; k < count; k++) {
        const kn_series slope = kn_collider_slope(collider, unknowns + point * count, target, k);
        double *row = block_row(equations, i * count + k);
        for (size_t f = 0; f < lanes->functions; f++) {
            kn_hankel_cubic(op->hankel + kn_gaussian_index(op, point), slope.b[f], cubic);
            row_times(NULL, cubic, (block){table, KN_POWERS, ANSWER, ANSWER}, answer);
            add_answer(jacobian, f, answer, row);
        }
        if (count == collider->conserved)
            continue;
        const kn_moments kept = kn_series_moments(&slope, lanes->functions);
        for (size_t n = collider->conserved; n < count; n++)
            row[i * count + n] += (n == k) - kept.of[collider->moment[n]];
    }
}

/* A change of the inflow is taken as a quadratic times this shape: the inflow itself, or for a
 * linear gas its Maxwellian. It may fall by at most 100 from lane to lane, so that three count. */
static frame shape_inflow(const kn_transport *op, size_t e, kn_side half, double *work) {
    const kn_lanes *lanes = &op->lanes;
    const double *gas =
        op->gas->linear ? op->gaussian : op->upwind + (e + (half == KN_RIGHT)) * lanes->length;
    double *shape = work + INFLOW_SHAPE * lanes->width, least = 1e-150;
    const kn_node_range range = lanes->half[half];
    for (size_t j = range.begin; j < range.end; j++) {
        shape[j] = fabs(gas[j]) > least ? fabs(gas[j]) : least;
        least = 0.01 * shape[j];
    }
    double flux = 0, first = 0;
    least = 0;
    for (size_t j = range.end; j-- > range.begin;) {
        shape[j] = shape[j] > least ? shape[j] : least;
        least = 0.01 * shape[j];
        flux += lanes->weight[j] * lanes->v[j] * shape[j];
        first += lanes->weight[j] * lanes->v[j] * lanes->v[j] * shape[j];
    }
    for (size_t j = range.begin; j < range.end; j += LANES)
        vector_store(shape + j, vector_load(shape + j) * (1 / fabs(flux)));
    return (frame){first / flux, fabs(first / flux)};
}

/* Row k of `dual` is the quadratic in z whose flux mode k is 1, and whose others are 0. */
static void dual_quadratics(const kn_lanes *lanes, kn_side half, const double *shape, frame in,
                            double dual[KN_FLUX_MODES][KN_FLUX_MODES]) {
    vector sums[5] = {{0}};
    for (size_t j = lanes->half[half].begin; j < lanes->half[half].end; j += LANES) {
        const vector v = vector_load(lanes->v + j);
        add_powers(vector_load(shape + j) * vector_load(lanes->weight + j) * v,
                   (v - in.centre) * (1 / in.spread), 5, sums);
    }
    double s[5];
    sum_four(sums, s);
    s[4] = lane_sum(sums[4]);
    /* The inverse of the matrix s[i + j]. The frame is centred, so s[1] is zero. */
    const double cofactor[3][3] = {{s[2] * s[4] - s[3] * s[3], s[2] * s[3], -s[2] * s[2]},
                                   {s[2] * s[3], s[0] * s[4] - s[2] * s[2], -s[0] * s[3]},
                                   {-s[2] * s[2], -s[0] * s[3], s[0] * s[2]}};
    const double over = 1 / (s[0] * cofactor[0][0] + s[2] * cofactor[0][2]);
    const double scale = 1 / in.spread, offset = -in.centre * scale; /* z = offset + scale v */
    for (size_t n = 0; n < KN_FLUX_MODES; n++) {
        dual[0][n] = over * (cofactor[0][n] + offset * (cofactor[1][n] + offset * cofactor[2][n]));
        dual[1][n] = over * scale * (cofactor[1][n] + 2 * offset * cofactor[2][n]);
        dual[2][n] = over * scale * scale * cofactor[2][n];
    }
}

/* The equations' rows for the modes that enter from one side. */
static void answer_inflow(const kn_jacobian *jacobian, kn_side half, frame in, const double *work,
                          block equations) {
    const kn_lanes *lanes = &jacobian->op->lanes;
    double table[KN_POWERS * ANSWER] = {0}, answer[ANSWER], dual[KN_FLUX_MODES][KN_FLUX_MODES];
    for (size_t place = 0; place <= KN_POINTS; place++)
        mixed_moments(lanes, lanes->half[half], work + ANSWER_ROW(KN_POINTS, place) * lanes->width,
                      in, table + (place < KN_POINTS ? place : place + half) * KN_POWERS);
    dual_quadratics(lanes, half, work + INFLOW_SHAPE * lanes->width, in, dual);
    for (size_t k = 0; k < KN_FLUX_MODES; k++) {
        row_times(NULL, dual[k], (block){table, KN_FLUX_MODES, ANSWER, ANSWER}, answer);
        for (size_t n = 0; n < KN_POINTS * KN_POWERS; n++)
            answer[n] = -answer[n]; /* what the gas gains, which goes to the right-hand side */
        for (size_t f = 0; f < lanes->functions; f++)
            add_answer(jacobian, f, answer,
                       block_row(equations,
                                 jacobian->local + half * jacobian->modes + f * KN_FLUX_MODES + k));
    }
}

static block scattering_of(const kn_jacobian *jacobian, size_t e) {
    const size_t width = kn_scattering_width(jacobian);
    return (block){jacobian->scattering + e * kn_scattering_size(jacobian),
                   jacobian->local + 2 * jacobian->modes, width, width};
}

/* The equations say: unknowns M = residual + entering B, and leaving = unknowns O + entering T.
 * They come as the blocks [M O; B T]. */
static void eliminate_unknowns(const kn_jacobian *jacobian, block equations, block scattering) {
    const kn_collider *collider = &jacobian->op->collider;
    const size_t local = jacobian->local, split = jacobian->local_width;
    const size_t modes = 2 * jacobian->modes, sides = 2 * jacobian->mode_width;
    const double speed = jacobian->speed,
                 power[] = {1, speed, speed * speed, speed * speed * speed};
    double unit[KN_MOST_LOCAL] = {0};
    for (size_t k = 0; k < collider->count; k++)
        EACH_POINT(i) {
            unit[i * collider->count + k] = power[kn_moment_order(collider->moment[k])];
        }
    const block inverse = block_part(scattering, 0, local, 0, split);
    const block by_residual = block_part(scattering, 0, local, 0, split + sides);
    const block by_inflow = block_part(scattering, local, modes, 0, split + sides);
    block_invert(block_part(equations, 0, local, 0, split), unit, inverse);
    block_times(inverse, block_part(equations, 0, local, split, sides), false,
                block_part(scattering, 0, local, split, sides));
    block_times(block_part(equations, local, modes, 0, split), by_residual, false, by_inflow);
    for (size_t i = 0; i < modes; i++)
        for (size_t j = split; j < split + sides; j += LANES)
            vector_store(block_row(by_inflow, i) + j,
                         vector_load(block_row(by_inflow, i) + j) +
                             vector_load(block_row(equations, local + i) + j));
}

static void linearise_element(const kn_jacobian *jacobian, size_t e, const double *unknowns,
                              double *work) {
    const kn_transport *op = jacobian->op;
    for (size_t point = e * KN_POINTS; point < (e + 1) * KN_POINTS; point++)
        jacobian->rate[point] = op->target[point].rate;
    const frame entering[2] = {shape_inflow(op, e, KN_LEFT, work),
                               shape_inflow(op, e, KN_RIGHT, work)};
    answer_half(op, e, KN_LEFT, work);
    answer_half(op, e, KN_RIGHT, work);
    enum { MOST = KN_MOST_LOCAL + 2 * KN_MOST_MODES };
    double storage[MOST * MOST] __attribute__((aligned(64)));
    block equations = scattering_of(jacobian, e);
    equations.at = memset(storage, 0, kn_scattering_size(jacobian) * sizeof *storage);
    for (size_t i = 0; i < KN_POINTS; i++)
        answer_unknowns(jacobian, e, i, unknowns, work, equations);
    for (kn_side half = KN_LEFT; half <= KN_RIGHT; half++)
        answer_inflow(jacobian, half, entering[half], work, equations);
    eliminate_unknowns(jacobian, equations, scattering_of(jacobian, e));
}

#endif
