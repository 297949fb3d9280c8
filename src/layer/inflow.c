/* Gauss panels cover v > 0, and the worst is halved until all are resolved. A panel's error is how
 * far its polynomial misses the inflow at the two ends, so a jump cannot hide beside an end. */
#include "layer/inflow.h"

#include "base/error.h"
#include "gas/legendre.h"

#include <stdlib.h>

/* Shares of the inflow's size. Gauss quadrature is far more exact than the interpolation that the
 * estimate measures, except across a jump. */
static const double RESOLVED = 1e-11, UNUSABLE = 1e-3, NEGLIGIBLE = 1e-17;

/* An inflow this far below the reference may be the round-off of a difference: never refuse it. */
static const double NOISE = 1e-9;

static const double FIRST_EDGE = 0x1p-24, LAST_EDGE = 0x1p14; /* in units of sqrt(T*) */
static const double BULK = 10;     /* M is below 1e-22 this far from the drift */
static const double FAR_TAIL = 40; /* M underflows from here on */

typedef struct {
    double from, to;
    double size, error;
    kn_node node[KN_PANEL_NODES];
} panel;

struct kn_sampler {
    double x[KN_PANEL_NODES], weight[KN_PANEL_NODES]; /* on [0, 1] */
    double to_start[KN_PANEL_NODES];                  /* extrapolate to x = INSET */
    const kn_halfspace *problem;
    const kn_inflow_source *source;
    size_t count;
    panel panels[KN_MAX_PANELS];
    kn_node nodes[KN_MAX_SAMPLED_NODES];
};

/* The ends are probed from just inside: v = 0 does not enter, and a jump on an end is harmless. */
static const double INSET = 1e-12;

kn_status kn_sampler_new(kn_sampler **sampler, kn_error *error) {
    kn_sampler *self = *sampler = malloc(sizeof *self);
    if (!self)
        return KN_OUT_OF_MEMORY(error);
    KN_TRY(kn_gauss_legendre(KN_PANEL_NODES, 0, 1, self->x, self->weight, error));
    for (size_t i = 0; i < KN_PANEL_NODES; i++) {
        self->to_start[i] = 1;
        for (size_t j = 0; j < KN_PANEL_NODES; j++)
            if (j != i)
                self->to_start[i] *= (INSET - self->x[j]) / (self->x[i] - self->x[j]);
    }
    return KN_OK;
}

void kn_sampler_free(kn_sampler *sampler) {
    free(sampler);
}

static double magnitude(kn_pair g) {
    return fabs(g.part[0]) + fabs(g.part[1]);
}

static kn_status evaluate(const kn_sampler *self, double v, kn_pair *g, kn_error *error) {
    *g = self->source->value(v, self->source->context);
    if (!isfinite(magnitude(*g)))
        return KN_FAIL(error, KN_BAD_INPUT,
                       "the inflow is not finite at v = %.6g; give one that is finite at every "
                       "entering velocity",
                       v * self->source->velocity_unit);
    return KN_OK;
}

/* How much an error at v matters to the fluxes. */
static double importance(const kn_sampler *self, double v) {
    const double c = v - self->problem->drift;
    return v * (1 + c * c);
}

static kn_status fill(const kn_sampler *self, double from, double to, panel *out, kn_error *error) {
    const double width = to - from;
    kn_pair start, end;
    KN_TRY(evaluate(self, from + INSET * width, &start, error));
    KN_TRY(evaluate(self, to - INSET * width, &end, error));
    out->from = from;
    out->to = to;
    out->size = 0;
    for (size_t i = 0; i < KN_PANEL_NODES; i++) {
        const double v = from + width * self->x[i], weight = width * self->weight[i];
        const double M = weight * kn_halfspace_maxwellian(self->problem, v);
        kn_pair g;
        KN_TRY(evaluate(self, v, &g, error));
        start = kn_pair_add(start, -self->to_start[i], g);
        end = kn_pair_add(end, -self->to_start[KN_PANEL_NODES - 1 - i], g);
        out->node[i] = (kn_node){v, M, kn_pair_add((kn_pair){{0}}, weight, g)};
        const kn_pair known = kn_halfspace_polynomial(self->problem, self->source->subtracted, v);
        out->size += importance(self, v) * (weight * magnitude(g) + M * magnitude(known));
    }
    out->error = (magnitude(start) + magnitude(end)) * width * importance(self, to);
    return KN_OK;
}

/* Graded towards v = 0, narrow under the Maxwellian, and growing beyond it. */
static double next_edge(double v, double drift) {
    if (v < 0.125)
        return v == 0 ? FIRST_EDGE : 8 * v;
    if (v < 1)
        return v < 0.5 ? 0.5 : 1;
    if (v < 12 || (v >= drift - BULK && v < drift + BULK))
        return v + (v < 6 ? 1 : 2);
    const double edge = v < FAR_TAIL ? 1.5 * v : 2 * v;
    return v < drift ? fmin(edge, drift - BULK) : edge;
}

static kn_status cover(kn_sampler *self, kn_error *error) {
    const double drift = self->problem->drift, last = LAST_EDGE + 2 * fabs(drift);
    self->count = 0;
    double from = 0;
    while (from < last) {
        panel *next = &self->panels[self->count];
        const kn_status status = fill(self, from, next_edge(from, drift), next, error);
        /* A formula such as exp(v) * exp(-v^2) overflows long after it has vanished. */
        if (status != KN_OK)
            return from > FAR_TAIL + fmax(drift, 0) && next[-1].size == 0 ? KN_OK : status;
        from = next->to;
        self->count++;
    }
    return KN_OK;
}

typedef struct {
    double size, error;
    panel *worst;
} totals;

static totals add_up(kn_sampler *self) {
    /* When nearly all the gas runs into the wall, an inflow far thinner than it needs no digits. */
    const kn_state known = self->source->subtracted;
    totals total = {1e-3 * (fabs(known.rho) + fabs(known.u) + fabs(known.T)), 0, self->panels};
    for (panel *p = self->panels; p < self->panels + self->count; p++) {
        total.size += p->size;
        total.error += p->error;
        if (p->error > total.worst->error)
            total.worst = p;
    }
    return total;
}

static kn_status refine(kn_sampler *self, totals *total, kn_error *error) {
    for (*total = add_up(self);
         total->error > RESOLVED * total->size && self->count < KN_MAX_PANELS;
         *total = add_up(self)) {
        const double from = total->worst->from, to = total->worst->to, middle = (from + to) / 2;
        KN_TRY(fill(self, from, middle, total->worst, error));
        KN_TRY(fill(self, middle, to, &self->panels[self->count++], error));
    }
    if (!(total->error <= UNUSABLE * (total->size + NOISE)))
        return KN_FAIL(error, KN_BAD_INPUT,
                       "the inflow is too rough or too large to integrate near v = %.6g; give a "
                       "bounded one with fewer jumps or wiggles",
                       total->worst->from * self->source->velocity_unit);
    return KN_OK;
}

/* Keeps the panels where the inflow or M matters, and all those near v = 0. */
static kn_nodes gather(kn_sampler *self, double size) {
    kn_nodes nodes = {0, self->nodes};
    for (const panel *p = self->panels; p < self->panels + self->count; p++)
        if (p->from < 1 || p->size > NEGLIGIBLE * size ||
            (p->from < self->problem->drift + BULK && p->to > self->problem->drift - BULK))
            for (size_t i = 0; i < KN_PANEL_NODES; i++)
                nodes.node[nodes.count++] = p->node[i];
    return nodes;
}

kn_status kn_sampler_run(kn_sampler *sampler, const kn_halfspace *problem,
                         const kn_inflow_source *source, kn_sampled_inflow *inflow,
                         kn_error *error) {
    sampler->problem = problem;
    sampler->source = source;
    KN_TRY(cover(sampler, error));
    const panel *last = &sampler->panels[sampler->count - 1];
    if (!(last->size <= 1e-9 * add_up(sampler).size))
        return KN_FAIL(error, KN_BAD_INPUT,
                       "the inflow has not died away by v = %.3g; give one that decays like a "
                       "Maxwellian, or a reference state nearer to its temperature",
                       last->from * source->velocity_unit);
    totals total;
    KN_TRY(refine(sampler, &total, error));
    *inflow = (kn_sampled_inflow){gather(sampler, total.size), total.size + NOISE};
    kn_halfspace_subtract(problem, source->subtracted, inflow->nodes);
    return KN_OK;
}
