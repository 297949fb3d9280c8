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

/* The first values of the recurrences that serve the strides [begin, end) of a half. */
typedef struct {
    vector inner_M, outer_M, inner_R, outer_R;
    double peak; /* the node at which M is largest; it may lie outside the half */
    int begin, end;
} start;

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

/* Within 0.06 of log(x): the bits of a positive double, read as an integer, are nearly its log2. */
INLINE double rough_log(double x) {
    const union {
        double value;
        int64_t bits;
    } pun = {x};
    return M_LN2 * ((double)pun.bits * 0x1p-52 - 1023);
}

INLINE void plan_maxwellian(const kn_layout *layout, kn_collision collision, cell_plan *plan) {
    const kn_state state = collision.equilibrium;
    const double dv = layout->grid->spacing, coldness = 1 / (2 * state.T);
    const double peak = state.rho * sqrt(coldness * M_1_PI), rate = coldness * dv * dv;
    const double depth = rough_log(peak) - rough_log(layout->negligible.F),
                 log_q = -2 * rate * STRIDE * STRIDE;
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

/* Starts the recurrences in stride end - 1. M at c nodes beyond the peak is followed by M at
 * c - STRIDE. */
INLINE void start_at(const cell_plan *plan, double peak, int end, start *made) {
    const double edge = (double)end * STRIDE - peak;
    const vector inner = lane_numbers() + (edge - STRIDE), outer = inner + LANES;
    made->inner_M = plan->height * vector_exp(-plan->rate * inner * inner);
    made->outer_M = plan->height * vector_exp(-plan->rate * outer * outer);
    made->inner_R = vector_exp(2 * STRIDE * plan->rate * (inner - LANES));
    made->outer_R = vector_exp(2 * STRIDE * plan->rate * inner);
    const bool too_deep = edge > 0 && plan->rate * edge * edge > DEEPEST_START;
    const int span = too_deep ? 1 : LONGEST_RECURRENCE;
    made->peak = peak;
    made->begin = end > span ? end - span : 0;
    made->end = end;
}

/* Starts where the Maxwellian stops being negligible. */
INLINE void start_half(const kn_layout *layout, kn_side side, const cell_plan *plan, start *made) {
    const double peak = kn_inward(side) * plan->drift - (layout->slowest > 0 ? 0.5 : 0);
    const double strides = (peak + plan->reach) / STRIDE + 1;
    const int most = (int)(layout->capacity / STRIDE);
    const int end = strides >= most ? most : strides > 0 ? (int)strides : 0;
    start_at(plan, peak, plan->height > 0 ? end : 0, made);
}

INLINE void run_maxwellian(pass *at, const cell_plan *plan, start *next, bool has_G,
                           size_t strides) {
    run(at, plan, COARSE, has_G, next->end, strides); /* M is still zero */
    for (;; start_at(plan, next->peak, next->begin, next)) {
        at->inner.M = next->inner_M;
        at->outer.M = next->outer_M;
        at->inner.R = next->inner_R;
        at->outer.R = next->outer_R;
        if (plan->method == FINE)
            run(at, plan, FINE, has_G, next->begin, next->end);
        else
            run(at, plan, COARSE, has_G, next->begin, next->end);
        if (next->begin == 0)
            return;
    }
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

INLINE size_t larger(size_t a, size_t b) {
    return a > b ? a : b;
}

INLINE void sweep_half(const kn_layout *layout, kn_side side, const kn_half *upwind, kn_half *half,
                       const cell_plan *plan, start *first, bool linear, bool has_G) {
    pass at = {.F = (vector *)half->F,
               .G = (vector *)(half->F + layout->capacity),
               .upwind_F = (const vector *)upwind->F,
               .upwind_G = (const vector *)(upwind->F + layout->capacity),
               .courant = (const vector *)layout->courant,
               .reference = (const vector *)layout->reference[side].F,
               .sign = kn_inward(side)};
    const size_t reach = linear ? layout->reference[side].length : first->end * STRIDE;
    const size_t length = larger(larger(half->length, upwind->length), reach);
    if (linear)
        run(&at, plan, LINEAR, has_G, 0, length / STRIDE);
    else
        run_maxwellian(&at, plan, first, has_G, length / STRIDE);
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
    for (kn_side side = KN_LEFT; side <= KN_RIGHT; side++) {
        /* Started together, the exponentials of several cells overlap. */
        start starts[KN_TILE];
        for (size_t i = 0; i < count && !linear; i++)
            start_half(layout, side, &plans[i], &starts[i]);
        for (size_t k = 0; k < count; k++) {
            const size_t i = side == KN_LEFT ? count - 1 - k : k;
            const kn_split_cell *upwind = cells[side == KN_LEFT ? i : i + 2];
            sweep_half(layout, side, &upwind->half[side], &cells[i + 1]->half[side], &plans[i],
                       &starts[i], linear, has_G);
        }
    }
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
