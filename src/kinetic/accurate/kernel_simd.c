#include "kinetic/accurate/kernel.h"
#include "kinetic/accurate/upwind.h"

/* A series on the grid: the Gaussian as it was sampled, times these cubics. */
typedef struct {
    const double *gaussian;
    double u, scale;
    double cubic[KN_REDUCED][KN_POWERS];
} fitted;

/* The exponentials come first, in a loop of their own, where many overlap. */
static void sample(const kn_transport *op, size_t first, size_t count) {
    const size_t width = op->lanes.width;
    const double *v = op->lanes.v, *used = op->lanes.used, *weight = op->lanes.weight;
    double scale[KN_POINTS] = {0};
    for (size_t i = 0; i < count; i++)
        scale[i] = 1 / sqrt(op->target[first + i].series.theta);
    for (size_t i = 0; i < count; i++) {
        const double u = op->target[first + i].series.u, decay = -scale[i] * scale[i] / 2;
        double *gaussian = op->gaussian + (first + i) * width;
        for (size_t j = 0; j < width; j += LANES) {
            const vector c = vector_load(v + j) - u;
            vector_store(gaussian + j, vector_exp(decay * c * c) * vector_load(used + j));
        }
    }
    double sum[KN_POINTS][8];
    for (size_t i = 0; i < count; i++) {
        const double u = op->target[first + i].series.u,
                     *gaussian = op->gaussian + (first + i) * width;
        vector sums[8] = {{0}};
        for (size_t j = 0; j < width; j += LANES)
            add_powers(vector_load(gaussian + j) * vector_load(weight + j),
                       (vector_load(v + j) - u) * scale[i], KN_SUMS, sums);
        sum_four(sums, sum[i]);
        sum_four(sums + 4, sum[i] + 4);
    }
    for (size_t i = 0; i < count; i++)
        op->hankel[first + i] = kn_hankel_factor(sum[i], scale[i]);
}

INLINE void fit(const kn_transport *op, size_t point, const kn_series *series, fitted *to) {
    const size_t index = kn_gaussian_index(op, point);
    const kn_hankel *hankel = op->hankel + index;
    to->gaussian = op->gaussian + index * op->lanes.width;
    to->u = series->u;
    to->scale = hankel->scale;
    for (size_t f = 0; f < op->lanes.functions; f++)
        kn_hankel_cubic(hankel, series->b[f], to->cubic[f]);
}

INLINE vector cubic_at(const fitted *of, size_t f, vector v) {
    const double *c = of->cubic[f];
    const vector z = (v - of->u) * of->scale;
    return c[0] + z * (c[1] + z * (c[2] + z * c[3]));
}

/* What the force adds to a function at the value `at` of a field, from those before it. */
INLINE vector forced(const kn_transport *op, size_t f, size_t at, size_t lane) {
    const size_t width = op->lanes.width;
    if (op->force_row)
        return vector_load(op->force_row + f * width + lane);
    vector sum = {0};
    for (const kn_force_term *term = kn_force_terms[f]; term->factor; term++) {
        const size_t from = at + (size_t)term->function * width + lane;
        sum += term->factor *
               (vector_load(op->equilibrium + from) + vector_load(op->deviation + from));
    }
    return op->gas->force * sum;
}

INLINE void solve_half(const kn_transport *op, size_t e, kn_side half, const fitted *target,
                       const double *source, kn_node_range functions) {
    const kn_element *element = &op->element;
    const size_t width = op->lanes.width, length = op->lanes.length, first = e * op->block;
    const double shift = op->shift, per_width = kn_inward(half) / kn_mesh_width(&op->mesh, e);
    const bool force = op->gas->force != 0;
    double *const equilibrium = op->equilibrium, *const deviation = op->deviation;
    double *response = op->response + e * KN_POINTS * width, damping[KN_POINTS];
    double *outflow = op->upwind + (e + (half == KN_LEFT)) * length;
    double *transmission = op->transmission + e * width;
    EACH_POINT(i) {
        damping[i] = shift + op->target[e * KN_POINTS + downstream(half, i)].rate;
    }
    const kn_node_range range = op->lanes.half[half];
    for (size_t j = range.begin; j < range.end; j += LANES) {
        const vector v = vector_load(op->lanes.v + j), crossing = v * per_width;
        const upwind_factors lu = upwind_factor(element, damping, crossing);
        vector E[KN_POINTS], g[KN_POINTS];
        for (size_t f = functions.begin; f < functions.end; f++) {
            EACH_POINT(i) {
                const size_t p = downstream(half, i);
                E[i] = vector_load(target[p].gaussian + j) * cubic_at(&target[p], f, v);
            }
            EACH_POINT(i) {
                const size_t row = first + downstream(half, i) * length, at = row + f * width + j;
                g[i] = shift * (vector_load(source + at) - E[i]) -
                       crossing * weighted(element->derivative.at[i], E);
                if (force)
                    g[i] += forced(op, f, row, j);
                vector_store(equilibrium + at, E[i]);
            }
            upwind_solve(&lu, g);
            EACH_POINT(i) {
                vector_store(deviation + first + downstream(half, i) * length + f * width + j,
                             g[i]);
                E[i] += g[i];
            }
            vector_store(outflow + f * width + j, weighted(element->end[1], E));
        }
        EACH_POINT(i) {
            g[i] = crossing * element->lift[i];
        }
        upwind_solve(&lu, g);
        EACH_POINT(i) {
            vector_store(response + downstream(half, i) * width + j, g[i]);
        }
        vector_store(transmission + j, weighted(element->end[1], g));
    }
}

static void solve(const kn_transport *op, size_t e, const double *source, kn_node_range functions) {
    fitted target[KN_POINTS];
    for (size_t i = 0, point = e * KN_POINTS; i < KN_POINTS; i++, point++)
        fit(op, point, &op->target[point].series, &target[i]);
    solve_half(op, e, KN_LEFT, target, source, functions);
    solve_half(op, e, KN_RIGHT, target, source, functions);
}

static void admit(const kn_transport *op, size_t e, kn_node_range functions,
                  kn_integrals integrals[KN_POINTS]) {
    const kn_lanes lanes = op->lanes;
    const double *response = op->response + e * KN_POINTS * lanes.width;
    for (size_t f = functions.begin; f < functions.end; f++) {
        double *deviation = op->deviation + e * op->block + f * lanes.width;
        const double *faces = op->upwind + e * lanes.length + f * lanes.width;
        vector sums[KN_POINTS][KN_POWERS] = {{{0}}};
        for (size_t j = 0; j < lanes.width; j += LANES) {
            const size_t face = j < lanes.half[KN_LEFT].end ? 0 : lanes.length;
            const vector inflow = vector_load(faces + face + j), v = vector_load(lanes.v + j);
            const vector w0 = vector_load(lanes.weight + j), w1 = w0 * v, w2 = w1 * v, w3 = w2 * v;
            EACH_POINT(i) {
                double *at = deviation + i * lanes.length + j;
                const vector g =
                    vector_load(at) + inflow * vector_load(response + i * lanes.width + j);
                vector_store(at, g);
                sums[i][0] += w0 * g, sums[i][1] += w1 * g, sums[i][2] += w2 * g,
                    sums[i][3] += w3 * g;
            }
        }
        EACH_POINT(i) {
            sum_four(sums[i], integrals[i].of[f]);
        }
    }
}

static void correct(const kn_transport *op, size_t e, const kn_series change[KN_POINTS]) {
    const kn_lanes lanes = op->lanes;
    fitted added[KN_POINTS];
    for (size_t i = 0; i < KN_POINTS; i++)
        fit(op, e * KN_POINTS + i, &change[i], &added[i]);
    for (size_t i = 0; i < KN_POINTS; i++) {
        const double *gaussian = added[i].gaussian, u = added[i].u, scale = added[i].scale;
        for (size_t f = 0; f < lanes.functions; f++) {
            const size_t first = e * op->block + i * lanes.length + f * lanes.width;
            const double *g = op->deviation + first, *c = added[i].cubic[f];
            const double c0 = c[0], c1 = c[1], c2 = c[2], c3 = c[3];
            double *E = op->equilibrium + first;
            for (size_t j = 0; j < lanes.width; j += LANES) {
                const vector z = (vector_load(lanes.v + j) - u) * scale;
                const vector cubic = c0 + z * (c1 + z * (c2 + z * c3));
                vector_store(E + j, vector_load(E + j) +
                                        (vector_load(g + j) + vector_load(gaussian + j) * cubic));
            }
        }
    }
}

static void integrate(const kn_lanes *lanes, kn_node_range range, const double *row,
                      kn_integrals *integrals) {
    for (size_t f = 0; f < lanes->functions; f++, row += lanes->width) {
        vector sums[KN_POWERS] = {{0}};
        for (size_t j = range.begin; j < range.end; j += LANES)
            add_powers(vector_load(row + j) * vector_load(lanes->weight + j),
                       vector_load(lanes->v + j), KN_POWERS, sums);
        sum_four(sums, integrals->of[f]);
    }
}

INLINE void combine_these(size_t count, const double *weight, const double *const *terms,
                          size_t length, double *sum) {
    double by[KN_MOST_TERMS] = {0};
    const double *term[KN_MOST_TERMS] = {0};
    _Pragma("GCC unroll 6") for (size_t k = 0; k < count; k++) by[k] = weight[k],
                                                               term[k] = terms[k];
    for (size_t j = 0; j < length; j += LANES) {
        vector total = {0};
        _Pragma("GCC unroll 6") for (size_t k = 0; k < count; k++) total +=
            by[k] * vector_load(term[k] + j);
        vector_store(sum + j, total);
    }
}

/* A loop for each count, which keeps the weights in registers. */
static void combine(size_t count, const double *weight, const double *const *terms, size_t length,
                    double *sum) {
    _Pragma("GCC unroll 6") for (size_t known = 1; known <= KN_MOST_TERMS; known++) {
        if (count == known)
            combine_these(known, weight, terms, length, sum);
    }
}

const kn_accurate_kernel WITH_ISA(kn_accurate_kernel, KN_ISA) = {sample,  solve,     admit,
                                                                 correct, integrate, combine};
