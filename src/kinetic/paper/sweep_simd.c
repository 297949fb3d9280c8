/* A half is swept from its tail towards v = 0, a stride of two vectors at a time. The two have
 * recurrences of their own, so that neither waits for its last result. */
#include "kinetic/paper/sweep.h"

#include "kinetic/paper/collision_plan.h"

enum { DOUBLES_PER_LINE = 8 };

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
    const vector *upwind_F, *upwind_G, *courant, *carriage;
    const double *ahead; /* the half that the next pass will fetch */
    double sign;         /* of the velocities */
} pass;

/* Left to itself, gcc loads a value again for each use, and loads are what these loops lack. */
INLINE vector load_once(const vector *from) {
    vector value = *from;
#ifdef __AVX__
    __asm__("" : "+v"(value));
#endif
    return value;
}

INLINE vector transported(const vector *own, const vector *upwind, vector c) {
    const vector F = load_once(own);
    return F + c * (*upwind - F);
}

/* Transport, relaxation and flux sums of vector j. */
INLINE void update(const pass *at, size_t j, const cell_plan *plan, recipe method, bool has_G,
                   chain *carried) {
    const vector c = load_once(&at->courant[j]);
    const vector carriage = method == LINEAR ? load_once(&at->carriage[j]) : c;
    vector M = carried->M;
    if (method == LINEAR) {
        M = plan->p[0] + c * (at->sign * plan->p[1] + c * plan->p[2]);
    } else {
        carried->M *= carried->R;
        carried->R = method == FINE ? carried->R + carried->R * plan->q : carried->R * plan->q;
    }
    const vector F = M + plan->decay * transported(&at->F[j], &at->upwind_F[j], c);
    at->F[j] = F;
    carried->bbt += carried->bt;
    carried->bt += carried->t;
    carried->t += carriage * F;
    if (has_G) {
        const vector N = method == LINEAR ? plan->T * M + plan->heat : plan->T * M;
        const vector G = N + plan->decay * transported(&at->G[j], &at->upwind_G[j], c);
        at->G[j] = G;
        carried->transverse += carriage * G;
    }
}

/* The hot loop, over the strides [begin, end). */
INLINE void run(pass *at, const cell_plan *plan, recipe method, bool has_G, size_t begin,
                size_t end) {
    const cell_plan in_registers = *plan;
    for (size_t j = 2 * end; j > 2 * begin; j -= 2) {
        for (size_t node = 0; node < STRIDE; node += DOUBLES_PER_LINE)
            __builtin_prefetch(at->ahead + (j - 2) * LANES + node);
        update(at, j - 1, &in_registers, method, has_G, &at->outer);
        update(at, j - 2, &in_registers, method, has_G, &at->inner);
    }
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

/* halves[0] is swept, halves[1] is upwind of it and halves[2] comes next. */
INLINE void sweep_half(const kn_layout *layout, kn_side side, kn_half *const halves[3],
                       const cell_plan *plan, start *first, bool linear, bool has_G) {
    kn_half *half = halves[0];
    const kn_half *upwind = halves[1];
    pass at = {.F = (vector *)half->F,
               .G = (vector *)(half->F + layout->capacity),
               .upwind_F = (const vector *)upwind->F,
               .upwind_G = (const vector *)(upwind->F + layout->capacity),
               .courant = (const vector *)layout->courant,
               .carriage = (const vector *)layout->carriage[side],
               .ahead = halves[2]->F,
               .sign = kn_inward(side)};
    const size_t reach = linear ? layout->reach[side] : first->end * STRIDE;
    const size_t length = larger(larger(half->length, upwind->length), reach);
    if (linear)
        run(&at, plan, LINEAR, has_G, 0, length / STRIDE);
    else
        run_maxwellian(&at, plan, first, has_G, length / STRIDE);
    half->length = kn_whole_blocks(length);
    half->flux = flux_of(layout, &at);
}

/* Going against the wind leaves each neighbour unchanged until it has been used, and in the
 * nearest cache for its own turn. */
INLINE void sweep_tile(const kn_layout *layout, size_t count, kn_split_cell *const *cells,
                       const kn_collision *collisions, bool linear, bool has_G) {
    cell_plan plans[KN_TILE];
    if (linear)
        plan_perturbations(layout, count, collisions, plans);
    for (size_t i = 0; i < count && !linear; i += LANES)
        plan_maxwellians(layout, count - i < LANES ? count - i : LANES, collisions + i, plans + i);
    for (kn_side side = KN_LEFT; side <= KN_RIGHT; side++) {
        kn_half *halves[KN_TILE + 2]; /* against the wind */
        for (size_t k = 0; k <= count; k++)
            halves[k] = &cells[side == KN_LEFT ? count - k : k + 1]->half[side];
        halves[count + 1] = &cells[1]->half[KN_RIGHT];
        start starts[KN_TILE]; /* made together, so that their exponentials overlap */
        for (size_t i = 0; i < count && !linear; i++)
            start_half(layout, side, &plans[i], &starts[i]);
        for (size_t k = 0; k < count; k++) {
            const size_t i = side == KN_LEFT ? count - 1 - k : k;
            sweep_half(layout, side, &halves[k], &plans[i], &starts[i], linear, has_G);
        }
    }
}

/* Constant arguments give each gas loops without branches. */
void WITH_ISA(kn_sweep, KN_ISA)(const kn_layout *layout, size_t count, kn_split_cell *const *cells,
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
