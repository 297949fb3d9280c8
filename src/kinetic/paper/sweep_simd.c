/* A half is swept from its tail towards v = 0, a stride of two vectors at a time. The two have
 * recurrences of their own, so that neither waits for its last result. */
#include "kinetic/paper/sweep.h"

#include "kinetic/vector.h"

#define STRIDE (2 * LANES)

/* A recurrence of n strides loses n^1.5 / 3 ulps, and as many more as its first exponent is large.
 * These bounds keep that below 1e-13. */
enum { LONGEST_RECURRENCE = 128, DEEPEST_START = 80 };

/* How M follows from the stride before. A Maxwellian's ratio R between strides changes by a
 * constant factor q. On a fine grid q is so near 1 that only q - 1 holds enough of its digits. */
typedef enum { FINE, COARSE, LINEAR } recipe;

/* A collision as the loops want it. Speeds are counted in nodes, and M includes 1 - decay. */
typedef struct {
    recipe method;
    double decay;
    double T, heat; /* G = T F + heat M* in equilibrium */
    /* Nonlinear: M = height exp(-rate (speed -+ drift)^2), negligible beyond `reach` of its peak */
    double height, rate, drift, reach, q;
    double p[3]; /* linear: M = (p[0] +- p[1] c + p[2] c^2) M*, with c the Courant number */
} cell_plan;

/* What one vector of a stride carries on to the next. With t = c F in stride b, repeated running
 * sums give SUM t, SUM b t and SUM b (b - 1)/2 t by additions alone. */
typedef struct {
    vector M, R;
    vector t, bt, bbt;
    vector transverse; /* SUM c G */
} chain;

typedef struct {
    chain inner, outer;
    vector *F, *G;
    const vector *upwind_F, *upwind_G, *courant, *reference;
    double sign; /* of the velocities */
} pass;

INLINE void plan_maxwellian(const kn_layout *layout, kn_collision collision, cell_plan *plan) {
    const kn_state state = collision.equilibrium;
    const double dv = layout->grid->spacing, coldness = 1 / (2 * state.T);
    const double peak = state.rho * sqrt(coldness * M_1_PI), rate = coldness * dv * dv;
    const double depth = log(peak / layout->negligible.F), log_q = -2 * rate * STRIDE * STRIDE;
    plan->method = log_q > -0.35 ? FINE : COARSE;
    plan->decay = collision.decay;
    plan->T = state.T;
    plan->height = (1 - collision.decay) * peak;
    plan->rate = rate;
    plan->drift = state.u / dv;
    plan->reach = depth > 0 ? sqrt(depth / rate) : 0;
    plan->q = plan->method == FINE ? small_expm1(broadcast(log_q))[0] : exp(log_q);
}

/* rho~/rho* + u~ (v - u*)/T* + T~/(2 T*) ((v - u*)^2/T* - 1), in powers of v dt/h. */
INLINE void plan_perturbation(const kn_layout *layout, kn_collision collision, cell_plan *plan) {
    const kn_state base = layout->gas->reference;
    const kn_state state = kn_state_add((kn_state){0}, 1 - collision.decay, collision.equilibrium);
    const double coldness = 1 / base.T, h_dt = 1 / layout->dt_h;
    const double slope = state.u * coldness, curve = state.T / 2 * coldness * coldness;
    plan->method = LINEAR;
    plan->decay = collision.decay;
    plan->T = base.T;
    plan->heat = state.T;
    plan->p[0] = state.rho / base.rho - slope * base.u + curve * (base.u * base.u - base.T);
    plan->p[1] = (slope - 2 * curve * base.u) * h_dt;
    plan->p[2] = curve * h_dt * h_dt;
}

/* Transport, relaxation and flux sums of vector j. */
INLINE void update(const pass *at, size_t j, const cell_plan *plan, recipe method, bool has_G,
                   chain *carried) {
    const vector c = at->courant[j];
    vector M = carried->M;
    if (method == LINEAR) {
        M = (plan->p[0] + c * (at->sign * plan->p[1] + c * plan->p[2])) * at->reference[j];
    } else {
        carried->M *= carried->R;
        carried->R = method == FINE ? carried->R + carried->R * plan->q : carried->R * plan->q;
    }
    const vector F = M + plan->decay * (at->F[j] + c * (at->upwind_F[j] - at->F[j]));
    at->F[j] = F;
    carried->bbt += carried->bt;
    carried->bt += carried->t;
    carried->t += c * F;
    if (has_G) {
        const vector N =
            method == LINEAR ? plan->T * M + plan->heat * at->reference[j] : plan->T * M;
        const vector G = N + plan->decay * (at->G[j] + c * (at->upwind_G[j] - at->G[j]));
        at->G[j] = G;
        carried->transverse += c * G;
    }
}

/* The hot loop, over the strides [begin, end). */
INLINE void run(pass *at, const cell_plan *plan, recipe method, bool has_G, size_t begin,
                size_t end) {
    const cell_plan in_registers = *plan;
    for (size_t j = 2 * end; j > 2 * begin; j -= 2) {
        update(at, j - 1, &in_registers, method, has_G, &at->outer);
        update(at, j - 2, &in_registers, method, has_G, &at->inner);
    }
}

/* Starts a recurrence at nodes that lie `c` beyond the Maxwellian's peak. */
INLINE void start_chain(const cell_plan *plan, vector c, chain *carried) {
    carried->M = plan->height * vector_exp(-plan->rate * c * c);
    carried->R = vector_exp(2 * STRIDE * plan->rate * (c - LANES));
}

/* The strides up to node `edge`, but at most `limit`. */
INLINE size_t strides_to(double edge, size_t limit) {
    const double strides = edge / STRIDE + 1;
    return strides >= (double)limit ? limit : strides > 0 ? (size_t)(int)strides : 0;
}

/* Returns the strides swept: `strides`, or more if the Maxwellian reaches further. */
INLINE size_t run_maxwellian(const kn_layout *layout, pass *at, const cell_plan *plan, bool has_G,
                             size_t strides) {
    const double peak = at->sign * plan->drift - layout->slowest / layout->grid->spacing;
    size_t end = plan->height > 0 ? strides_to(peak + plan->reach, layout->capacity / STRIDE) : 0;
    const size_t swept = end > strides ? end : strides;
    run(at, plan, COARSE, has_G, end, swept); /* M is still zero */
    while (end > 0) {
        const double edge = (double)(int)(end * STRIDE) - peak;
        start_chain(plan, lane_numbers() + (edge - STRIDE), &at->inner);
        start_chain(plan, lane_numbers() + (edge - LANES), &at->outer);
        const bool too_deep = edge > 0 && plan->rate * edge * edge > DEEPEST_START;
        const size_t span = too_deep ? 1 : LONGEST_RECURRENCE, begin = end > span ? end - span : 0;
        if (plan->method == FINE)
            run(at, plan, FINE, has_G, begin, end);
        else
            run(at, plan, COARSE, has_G, begin, end);
        end = begin;
    }
    return swept;
}

/* INT v (F, v F, v^2/2 F + G) dv from the running sums. In stride b, a lane of the inner vector has
 * the speed s + n step with n = 2b, and one of the outer vector with n = 2b + 1. */
INLINE kn_conserved flux_of(const kn_layout *layout, const pass *at) {
    const double dv = layout->grid->spacing, step = LANES * dv, weight = dv / layout->dt_h;
    const chain *inner = &at->inner, *outer = &at->outer;
    const vector s = layout->slowest + lane_numbers() * dv;
    const vector t = inner->t + outer->t, bt = inner->bt + outer->bt;
    const vector nt = 2 * bt + outer->t;
    const vector nnt = 8 * (inner->bbt + outer->bbt) + 4 * (bt + outer->bt) + outer->t;
    const vector st = s * t + step * nt, sst = s * st + step * (s * nt + step * nnt);
    return (kn_conserved){at->sign * weight * lane_sum(t), weight * lane_sum(st),
                          at->sign * weight *
                              lane_sum(sst / 2 + inner->transverse + outer->transverse)};
}

INLINE void sweep_half(const kn_layout *layout, kn_side side, const kn_half *upwind, kn_half *half,
                       const cell_plan *plan, bool linear, bool has_G) {
    pass at = {.F = (vector *)half->F,
               .G = (vector *)(half->F + layout->capacity),
               .upwind_F = (const vector *)upwind->F,
               .upwind_G = (const vector *)(upwind->F + layout->capacity),
               .courant = (const vector *)layout->courant,
               .reference = (const vector *)layout->reference[side].F,
               .sign = kn_inward(side)};
    size_t length = half->length > upwind->length ? half->length : upwind->length;
    if (linear) {
        length = length > layout->reference[side].length ? length : layout->reference[side].length;
        run(&at, plan, LINEAR, has_G, 0, length / STRIDE);
    } else {
        length = STRIDE * run_maxwellian(layout, &at, plan, has_G, length / STRIDE);
    }
    half->length = (length + KN_BLOCK - 1) / KN_BLOCK * KN_BLOCK;
    half->flux = flux_of(layout, &at);
}

/* Going against the wind leaves each neighbour unchanged until it has been used, and in the
 * nearest cache for its own turn. */
INLINE void sweep_tile(const kn_layout *layout, size_t count, kn_split_cell *const *cells,
                       const kn_collision *collisions, bool linear, bool has_G) {
    cell_plan plans[KN_TILE];
    for (size_t i = 0; i < count; i++) {
        if (linear)
            plan_perturbation(layout, collisions[i], &plans[i]);
        else
            plan_maxwellian(layout, collisions[i], &plans[i]);
    }
    for (size_t i = count; i >= 1; i--)
        sweep_half(layout, KN_LEFT, &cells[i - 1]->half[KN_LEFT], &cells[i]->half[KN_LEFT],
                   &plans[i - 1], linear, has_G);
    for (size_t i = 1; i <= count; i++)
        sweep_half(layout, KN_RIGHT, &cells[i + 1]->half[KN_RIGHT], &cells[i]->half[KN_RIGHT],
                   &plans[i - 1], linear, has_G);
}

#define JOIN(a, b) a##b
#define SWEEP_FOR(isa) JOIN(kn_sweep_, isa)

/* Constant arguments give each gas loops without branches. */
void SWEEP_FOR(KN_ISA)(const kn_layout *layout, size_t count, kn_split_cell *const *cells,
                       const kn_collision *collisions) {
    const bool linear = layout->gas->linear, has_G = layout->components == 2;
    if (linear && has_G)
        sweep_tile(layout, count, cells, collisions, true, true);
    else if (linear)
        sweep_tile(layout, count, cells, collisions, true, false);
    else if (has_G)
        sweep_tile(layout, count, cells, collisions, false, true);
    else
        sweep_tile(layout, count, cells, collisions, false, false);
}
