/* A half is swept from its tail towards v = 0, a stride of two vectors at a time. The two have
 * recurrences of their own, so that neither waits for its last result. G is swept like F, in
 * passes of its own: together they would not fit the first cache. */
#include "kinetic/paper/sweep.h"

#include "kinetic/paper/collision_plan.h"

enum { DOUBLES_PER_LINE = 8 };

/* What one vector of a stride carries on to the next. With t = c F in stride b, repeated running
 * sums give SUM t, SUM b t and SUM b (b - 1)/2 t by additions alone. */
typedef struct {
    vector M, R;
    vector t, bt, bbt;
} chain;

typedef struct {
    chain inner, outer;
    vector *F;
    const vector *upwind, *courant, *carriage;
    const double *ahead; /* what the next pass will need */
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

/* Transport, relaxation and flux sums of vector j. */
INLINE void update(const pass *at, size_t j, const cell_plan *plan, recipe method, chain *carried) {
    const vector c = load_once(&at->courant[j]), before = load_once(&at->F[j]);
    vector M = carried->M;
    if (method == LINEAR) {
        M = plan->p[0] + c * (at->sign * plan->p[1] + c * plan->p[2]);
    } else {
        carried->M *= carried->R;
        carried->R = method == FINE ? carried->R + carried->R * plan->q : carried->R * plan->q;
    }
    const vector F = M + plan->decay * (before + c * (at->upwind[j] - before));
    at->F[j] = F;
    carried->bbt += carried->bt;
    carried->bt += carried->t;
    carried->t += (method == LINEAR ? at->carriage[j] : c) * F;
}

/* The hot loop, over the strides [begin, end). */
INLINE void run(pass *at, const cell_plan *plan, recipe method, size_t begin, size_t end) {
    const cell_plan in_registers = *plan;
    for (size_t j = 2 * end; j > 2 * begin; j -= 2) {
        for (size_t node = 0; node < STRIDE; node += DOUBLES_PER_LINE)
            __builtin_prefetch(at->ahead + (j - 2) * LANES + node);
        update(at, j - 1, &in_registers, method, &at->outer);
        update(at, j - 2, &in_registers, method, &at->inner);
    }
}

INLINE void run_maxwellian(pass *at, const cell_plan *plan, const start *first, double factor,
                           size_t strides) {
    run(at, plan, COARSE, first->end, strides); /* M is still zero */
    start later;
    for (const start *next = first;; next = &later) {
        at->inner.M = factor * next->inner_M;
        at->outer.M = factor * next->outer_M;
        at->inner.R = next->inner_R;
        at->outer.R = next->outer_R;
        if (plan->method == FINE)
            run(at, plan, FINE, next->begin, next->end);
        else
            run(at, plan, COARSE, next->begin, next->end);
        if (next->begin == 0)
            return;
        start_at(plan, next->peak, next->begin, &later);
    }
}

/* INT v (1, v, v^2/2) F dv from the running sums. In stride b, a lane of the inner vector has the
 * speed s + n step with n = 2b, and one of the outer vector with n = 2b + 1. */
INLINE kn_conserved flux_of(const kn_layout *layout, const pass *at) {
    const double dv = layout->grid->spacing, step = LANES * dv, weight = dv / layout->dt_h;
    const chain *inner = &at->inner, *outer = &at->outer;
    const vector s = layout->slowest + lane_numbers() * dv;
    const vector t = inner->t + outer->t, bt = inner->bt + outer->bt;
    const vector nt = 2 * bt + outer->t;
    const vector nnt = 8 * (inner->bbt + outer->bbt) + 4 * (bt + outer->bt) + outer->t;
    const vector st = s * t + step * nt, sst = s * st + step * (s * nt + step * nnt);
    return (kn_conserved){at->sign * weight * lane_sum(t), weight * lane_sum(st),
                          at->sign * weight / 2 * lane_sum(sst)};
}

INLINE size_t larger(size_t a, size_t b) {
    return a > b ? a : b;
}

/* halves[0] is swept, halves[1] is upwind of it and halves[2] comes next. The pass over G follows
 * that over F, and adds to its energy flux. */
INLINE void sweep_half(const kn_layout *layout, kn_side side, kn_half *const halves[3],
                       const cell_plan *plan, const start *first, bool linear, bool is_G) {
    kn_half *half = halves[0];
    const size_t offset = is_G ? layout->capacity : 0;
    pass at = {.F = (vector *)(half->F + offset),
               .upwind = (const vector *)(halves[1]->F + offset),
               .courant = (const vector *)layout->courant,
               .carriage = (const vector *)layout->carriage[side],
               .ahead = halves[2]->F + offset,
               .sign = kn_inward(side)};
    if (!is_G) {
        const size_t reach = linear ? layout->reach[side] : kn_whole_blocks(first->end * STRIDE);
        half->length = larger(larger(half->length, halves[1]->length), reach);
    }
    if (linear) {
        const cell_plan own = is_G ? transverse_plan(plan) : *plan;
        run(&at, &own, LINEAR, 0, half->length / STRIDE);
    } else {
        run_maxwellian(&at, plan, first, is_G ? plan->T : 1, half->length / STRIDE);
    }
    if (is_G)
        half->flux.energy += flux_of(layout, &at).mass;
    else
        half->flux = flux_of(layout, &at);
}

/* Going against the wind leaves each neighbour unchanged until it has been used, and in the
 * first cache for its own turn. */
INLINE void sweep_side(const kn_layout *layout, kn_side side, size_t count,
                       kn_split_cell *const *cells, const cell_plan *plans, bool linear) {
    kn_half *halves[KN_TILE + 2];
    for (size_t k = 0; k <= count; k++)
        halves[k] = &cells[side == KN_LEFT ? count - k : k + 1]->half[side];
    halves[count + 1] = &cells[1]->half[KN_RIGHT];
    const cell_plan *first_plan = side == KN_LEFT ? &plans[count - 1] : plans;
    const ptrdiff_t onward = side == KN_LEFT ? -1 : 1, n = (ptrdiff_t)count;
    start starts[KN_TILE]; /* made together, so that their exponentials overlap */
    for (ptrdiff_t k = 0; k < n && !linear; k++)
        start_half(layout, side, first_plan + k * onward, &starts[k]);
    for (ptrdiff_t k = 0; k < n; k++)
        sweep_half(layout, side, &halves[k], first_plan + k * onward, &starts[k], linear, false);
    for (ptrdiff_t k = 0; k < n && layout->components == 2; k++)
        sweep_half(layout, side, &halves[k], first_plan + k * onward, &starts[k], linear, true);
}

/* Constant arguments give each gas loops without branches. */
void WITH_ISA(kn_sweep, KN_ISA)(const kn_layout *layout, size_t count, kn_split_cell *const *cells,
                                const kn_collision *collisions) {
    cell_plan plans[KN_TILE];
    const bool linear = layout->gas->linear;
    for (size_t i = 0; i < count; i += LANES) {
        const size_t some = count - i < LANES ? count - i : LANES;
        if (linear)
            plan_perturbations(layout, some, collisions + i, plans + i);
        else
            plan_maxwellians(layout, some, collisions + i, plans + i);
    }
    for (kn_side side = KN_LEFT; side <= KN_RIGHT; side++) {
        if (linear)
            sweep_side(layout, side, count, cells, plans, true);
        else
            sweep_side(layout, side, count, cells, plans, false);
    }
}
