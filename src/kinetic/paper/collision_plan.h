/* A collision in the form that the sweep's loops want, for sweep_simd.c alone.
 *
 * A Maxwellian needs no exponential in the loop. With speeds counted in nodes, its ratio R between
 * one stride and the next changes by a constant factor q. */
#ifndef KN_KINETIC_PAPER_COLLISION_PLAN_H
#define KN_KINETIC_PAPER_COLLISION_PLAN_H

#include "kinetic/paper/sweep.h"
#include "kinetic/vector.h"

#include <float.h>

#define STRIDE (2 * LANES)

/* A recurrence of n strides loses about n^1.5 / 3 ulps, and as many more as its first exponent is
 * large. These bounds keep that below 1e-13. */
enum { LONGEST_RECURRENCE = 128, DEEPEST_START = 80 };

/* Below this, a recurrence's first value could underflow. */
static const double least_height = 1e-270;

/* On a fine grid q is so near 1 that only q - 1 holds enough of its digits. */
typedef enum { FINE, COARSE, LINEAR } recipe;

/* Here M includes the factor 1 - decay. */
typedef struct {
    recipe method;
    double decay;
    double T, heat; /* in equilibrium G = T F, plus `heat` if linear */
    /* Nonlinear: M = height exp(-rate (speed -+ drift)^2), negligible beyond `reach` of its peak */
    double height, rate, drift, reach;
    double q, root; /* q - 1 if FINE; the fourth root of q */
    double p[3];    /* linear: M = p[0] +- p[1] c + p[2] c^2, with c the Courant number */
} cell_plan;

/* The first values of the recurrences that serve the strides [begin, end) of a half. */
typedef struct {
    vector inner_M, outer_M, inner_R, outer_R;
    double peak; /* the node at which M is largest; it may lie outside the half */
    int begin, end;
} start;

/* Within 0.06 of log(a / b): the bits of a positive double, read as an integer, rise by 2^52 in an
 * octave. Their top 52 are read as the fraction of a double from 1 to 2. */
INLINE vector rough_log_ratio(vector a, vector b) {
    const vector_bits one = (vector_bits)broadcast(1);
    return M_LN2 * 4096 *
           ((vector)((vector_bits)a >> 12 | one) - (vector)((vector_bits)b >> 12 | one));
}

/* Plans are made for up to LANES cells at once. A compiler that vectorised a loop over cells by
 * itself might round the last few differently, and the result would depend on the threads. */
typedef struct {
    vector rho, u, T;
} lane_states;

INLINE lane_states spread_over_lanes(size_t count, const kn_collision *collisions) {
    lane_states states = {broadcast(1), broadcast(0), broadcast(1)};
    for (size_t i = 0; i < count; i++) {
        states.rho[i] = collisions[i].equilibrium.rho;
        states.u[i] = collisions[i].equilibrium.u;
        states.T[i] = collisions[i].equilibrium.T;
    }
    return states;
}

INLINE void plan_maxwellians(const kn_layout *layout, size_t count, const kn_collision *collisions,
                             cell_plan *plans) {
    const lane_states state = spread_over_lanes(count, collisions);
    const vector rho = state.rho, T = state.T;
    const double dv = layout->grid->spacing, per_dv = 1 / dv;
    const vector coldness = 1 / (2 * T), rate = coldness * dv * dv;
    const vector peak = rho * vector_sqrt(coldness * M_1_PI);
    /* A cell may have thinned since the negligible value was set, so it has a depth of its own. */
    const vector depth = rough_log_ratio(peak, broadcast(layout->negligible.F));
    const vector reach = vector_sqrt(2 * T * vector_max(depth, broadcast(DBL_MANT_DIG * M_LN2)));
    const vector log_q = -2 * rate * STRIDE * STRIDE;
    const vector q = vector_exp(log_q), q_less_1 = small_expm1(log_q), root = vector_exp(log_q / 4);
    for (size_t i = 0; i < count; i++) {
        cell_plan *plan = &plans[i];
        plan->method = log_q[i] > -0.35 ? FINE : COARSE;
        plan->decay = collisions[i].decay;
        plan->T = T[i];
        plan->height = (1 - plan->decay) * peak[i];
        plan->rate = rate[i];
        plan->drift = collisions[i].equilibrium.u * per_dv;
        plan->reach = reach[i] * per_dv;
        plan->q = plan->method == FINE ? q_less_1[i] : q[i];
        plan->root = root[i];
    }
}

/* rho~/rho* + u~ (v - u*)/T* + T~/(2 T*) ((v - u*)^2/T* - 1), in powers of v dt/h. */
INLINE void plan_perturbations(const kn_layout *layout, size_t count,
                               const kn_collision *collisions, cell_plan *plans) {
    const kn_state base = layout->gas->reference;
    const double coldness = 1 / base.T, h_dt = 1 / layout->dt_h;
    const lane_states state = spread_over_lanes(count, collisions);
    const vector slope = state.u * coldness, curve = state.T * (coldness * coldness / 2);
    const vector constant =
        state.rho / base.rho - slope * base.u + curve * (base.u * base.u - base.T);
    const vector odd = (slope - 2 * base.u * curve) * h_dt, even = curve * h_dt * h_dt;
    for (size_t i = 0; i < count; i++) {
        cell_plan *plan = &plans[i];
        const double relaxed = 1 - collisions[i].decay;
        plan->decay = collisions[i].decay;
        plan->T = base.T;
        plan->heat = relaxed * state.T[i];
        plan->p[0] = relaxed * constant[i];
        plan->p[1] = relaxed * odd[i];
        plan->p[2] = relaxed * even[i];
    }
}

/* The same for G. */
INLINE cell_plan transverse_plan(const cell_plan *plan) {
    return (cell_plan){
        .decay = plan->decay,
        .p = {plan->T * plan->p[0] + plan->heat, plan->T * plan->p[1], plan->T * plan->p[2]}};
}

/* Starts the recurrences in stride end - 1. Deep in the tail, where the outer vector may even
 * underflow, a start serves its own stride alone. */
INLINE void start_at(const cell_plan *plan, double peak, int end, start *made) {
    const double edge = (double)end * STRIDE - peak;
    const bool too_deep =
        (edge > 0 && plan->rate * edge * edge > DEEPEST_START) || plan->height < least_height;
    const vector outer = lane_numbers() + (edge - LANES), inner = outer - LANES;
    made->outer_M = plan->height * vector_exp(-plan->rate * outer * outer);
    if (too_deep) {
        made->inner_M = plan->height * vector_exp(-plan->rate * inner * inner);
        made->inner_R = made->outer_R = broadcast(0);
    } else {
        const vector ratio = vector_exp(LANES * plan->rate * (outer + inner));
        made->inner_M = made->outer_M * ratio;
        made->outer_R = ratio * ratio * plan->root;
        made->inner_R = made->outer_R * (plan->root * plan->root);
    }
    const int span = too_deep ? 1 : LONGEST_RECURRENCE;
    made->peak = peak;
    made->begin = end > span ? end - span : 0;
    made->end = end;
}

/* Starts a half where its Maxwellian stops being negligible. */
INLINE void start_half(const kn_layout *layout, kn_side side, const cell_plan *plan, start *made) {
    const double peak = kn_inward(side) * plan->drift - (layout->slowest > 0 ? 0.5 : 0);
    const double strides = (peak + plan->reach) / STRIDE + 1;
    const int most = (int)(layout->capacity / STRIDE);
    const int end = strides >= most ? most : strides > 0 ? (int)strides : 0;
    start_at(plan, peak, plan->height > 0 ? end : 0, made);
}

#endif
