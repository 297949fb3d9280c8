/* A half is swept from its tail towards v = 0, a stride of two vectors at a time. Each vector of a
 * stride has recurrences of its own, so that neither waits for its last result. */
#include "kinetic/paper/sweep.h"

#include "kinetic/vector.h"

#define STRIDE (2 * LANES)
#define FOR_BOTH(k) _Pragma("GCC unroll 2") for (size_t k = 0; k < 2; k++)

/* A recurrence of n strides loses n^1.5 / 3 ulps, and as many more as its first exponent is large.
 * These bounds keep that below 1e-13. */
enum { LONGEST_RECURRENCE = 128, DEEPEST_START = 80 };

/* How M follows from the stride before. A Maxwellian's ratio R between strides changes by a
 * constant factor q. On a fine grid q is so near 1 that only q - 1 holds enough of its digits. */
typedef enum { FINE, COARSE, LINEAR } recipe;

/* A collision as the loops want it. Speeds are counted in nodes, and M includes 1 - decay. */
typedef struct {
    double decay;
    double T; /* G = T F + heat M* in equilibrium */
    /* Nonlinear: M = height exp(-rate (speed -+ drift)^2), negligible beyond `reach` of its peak */
    double height, rate, drift, reach, q;
    /* Linear: M = (p[0] +- p[1] c + p[2] c^2) M*, where c is the Courant number */
    double p[3], heat;
    recipe method;
} cell_plan;

/* What a pass carries from stride to stride. With t = c F in stride b, repeated running sums give
 * SUM t, SUM b t and SUM b (b - 1)/2 t by additions alone. */
typedef struct {
    vector M[2], R[2];
    vector sum[3][2];
    vector transverse[2]; /* SUM c G */
} pass;

typedef struct {
    vector *F, *G;
    const vector *upwind_F, *upwind_G, *courant, *reference;
    double sign; /* of the velocities */
} streams;

INLINE cell_plan plan_maxwellian(const kn_layout *layout, kn_collision collision) {
    const kn_state state = collision.equilibrium;
    const double dv = layout->grid->spacing, coldness = 1 / (2 * state.T);
    const double peak = state.rho * sqrt(coldness * M_1_PI), rate = coldness * dv * dv;
    const double depth = log(peak / layout->negligible.F), log_q = -2 * rate * STRIDE * STRIDE;
    const bool fine = log_q > -0.35;
    return (cell_plan){.decay = collision.decay,
                       .T = state.T,
                       .height = (1 - collision.decay) * peak,
                       .rate = rate,
                       .drift = state.u / dv,
                       .reach = depth > 0 ? sqrt(depth / rate) : 0,
                       .q = fine ? small_expm1(broadcast(log_q))[0] : exp(log_q),
                       .method = fine ? FINE : COARSE};
}

/* rho~/rho* + u~ (v - u*)/T* + T~/(2 T*) ((v - u*)^2/T* - 1), in powers of v dt/h. */
INLINE cell_plan plan_perturbation(const kn_layout *layout, kn_collision collision) {
    const kn_state base = layout->gas->reference;
    const kn_state state = kn_state_add((kn_state){0}, 1 - collision.decay, collision.equilibrium);
    const double coldness = 1 / base.T, h_dt = 1 / layout->dt_h;
    const double slope = state.u * coldness, curve = state.T / 2 * coldness * coldness;
    return (cell_plan){
        .decay = collision.decay,
        .T = base.T,
        .p = {state.rho / base.rho - slope * base.u + curve * (base.u * base.u - base.T),
              (slope - 2 * curve * base.u) * h_dt, curve * h_dt * h_dt},
        .heat = state.T,
        .method = LINEAR};
}

/* The hot loop: transport, relaxation and flux sums over the strides [begin, end). */
INLINE void run(streams at, const cell_plan *given, recipe method, bool has_G, size_t begin,
                size_t end, pass *carried) {
    const cell_plan plan = *given;
    const double odd = at.sign * plan.p[1];
    for (size_t stride = end; stride-- > begin;) {
        FOR_BOTH(k) {
            const size_t j = 2 * stride + k;
            const vector c = at.courant[j];
            vector M = carried->M[k];
            if (method == LINEAR) {
                M = (plan.p[0] + c * (odd + c * plan.p[2])) * at.reference[j];
            } else {
                const vector R = carried->R[k];
                carried->M[k] = M * R;
                carried->R[k] = method == FINE ? R + R * plan.q : R * plan.q;
            }
            const vector F = M + plan.decay * (at.F[j] + c * (at.upwind_F[j] - at.F[j]));
            at.F[j] = F;
            carried->sum[2][k] += carried->sum[1][k];
            carried->sum[1][k] += carried->sum[0][k];
            carried->sum[0][k] += c * F;
            if (has_G) {
                const vector N =
                    method == LINEAR ? plan.T * M + plan.heat * at.reference[j] : plan.T * M;
                const vector G = N + plan.decay * (at.G[j] + c * (at.upwind_G[j] - at.G[j]));
                at.G[j] = G;
                carried->transverse[k] += c * G;
            }
        }
    }
}

/* Starts the recurrence in stride end - 1, where node `peak` has the Maxwellian's maximum. Returns
 * the first stride that it is good for. */
INLINE size_t start_recurrence(const cell_plan *plan, double peak, size_t end, pass *carried) {
    const double offset = (double)((end - 1) * STRIDE) - peak, outermost = offset + STRIDE;
    FOR_BOTH(k) {
        const vector c = lane_numbers() + (offset + (double)(k * LANES));
        carried->M[k] = plan->height * vector_exp(-plan->rate * c * c);
        carried->R[k] = vector_exp(2 * STRIDE * plan->rate * (c - LANES));
    }
    const bool too_deep = outermost > 0 && plan->rate * outermost * outermost > DEEPEST_START;
    return too_deep ? end - 1 : end > LONGEST_RECURRENCE ? end - LONGEST_RECURRENCE : 0;
}

/* The strides up to node `edge`, but at most `limit`. */
INLINE size_t strides_to(double edge, size_t limit) {
    const double strides = edge / STRIDE + 1;
    return strides >= (double)limit ? limit : strides > 0 ? (size_t)(int)strides : 0;
}

/* Returns the strides swept: `strides`, or more if the Maxwellian reaches further. */
INLINE size_t run_maxwellian(const kn_layout *layout, streams at, const cell_plan *plan, bool has_G,
                             size_t strides, pass *carried) {
    const double peak = at.sign * plan->drift - layout->slowest / layout->grid->spacing;
    size_t end = plan->height > 0 ? strides_to(peak + plan->reach, layout->capacity / STRIDE) : 0;
    const size_t swept = end > strides ? end : strides;
    run(at, plan, COARSE, has_G, end, swept, carried); /* M is still zero */
    while (end > 0) {
        const size_t begin = start_recurrence(plan, peak, end, carried);
        if (plan->method == FINE)
            run(at, plan, FINE, has_G, begin, end, carried);
        else
            run(at, plan, COARSE, has_G, begin, end, carried);
        end = begin;
    }
    return swept;
}

/* INT v (F, v F, v^2/2 F + G) dv from the running sums: a lane's speed is s + b step. */
INLINE kn_conserved flux_of(const kn_layout *layout, double sign, const pass *carried) {
    const double dv = layout->grid->spacing, step = STRIDE * dv, weight = dv / layout->dt_h;
    vector mass = {0}, momentum = {0}, energy = {0};
    FOR_BOTH(k) {
        const vector s = layout->slowest + (lane_numbers() + (double)(k * LANES)) * dv;
        const vector t = carried->sum[0][k], bt = carried->sum[1][k];
        const vector bbt = 2 * carried->sum[2][k] + bt, st = s * t + step * bt;
        mass += t;
        momentum += st;
        energy += (s * st + step * (s * bt + step * bbt)) / 2 + carried->transverse[k];
    }
    return (kn_conserved){sign * weight * lane_sum(mass), weight * lane_sum(momentum),
                          sign * weight * lane_sum(energy)};
}

INLINE void sweep_half(const kn_layout *layout, kn_side side, const kn_half *upwind, kn_half *half,
                       const cell_plan *plan, bool linear, bool has_G) {
    const streams at = {.F = (vector *)half->F,
                        .G = (vector *)(half->F + layout->capacity),
                        .upwind_F = (const vector *)upwind->F,
                        .upwind_G = (const vector *)(upwind->F + layout->capacity),
                        .courant = (const vector *)layout->courant,
                        .reference = (const vector *)layout->reference[side].F,
                        .sign = kn_inward(side)};
    size_t length = half->length > upwind->length ? half->length : upwind->length;
    pass carried = {0};
    if (linear) {
        length = length > layout->reference[side].length ? length : layout->reference[side].length;
        run(at, plan, LINEAR, has_G, 0, length / STRIDE, &carried);
    } else {
        length = STRIDE * run_maxwellian(layout, at, plan, has_G, length / STRIDE, &carried);
    }
    half->length = (length + KN_BLOCK - 1) / KN_BLOCK * KN_BLOCK;
    half->flux = flux_of(layout, at.sign, &carried);
}

/* Going against the wind leaves each neighbour unchanged until it has been used, and in the
 * nearest cache for its own turn. */
INLINE void sweep_tile(const kn_layout *layout, size_t count, kn_split_cell *const *cells,
                       const kn_collision *collisions, bool linear, bool has_G) {
    cell_plan plans[KN_TILE];
    for (size_t i = 0; i < count; i++)
        plans[i] = linear ? plan_perturbation(layout, collisions[i])
                          : plan_maxwellian(layout, collisions[i]);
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
