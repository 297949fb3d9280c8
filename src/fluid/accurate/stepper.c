/* Steps in time by a W-method: a Rosenbrock method that keeps second order with any matrix J in
 * place of the Jacobian (Steihaug and Wolfbrandt, Math. Comp. 33 (1979) 521).
 *
 *     (1 - g dt J) k_i = dt f(y + SUM a_ij k_j) + dt J SUM g_ij k_j,      y' = y + SUM b_i k_i
 *
 * With J = 0 it is Shu and Osher's method of third order. With the Jacobian it is of third order
 * and L-stable. Those conditions leave g_21 free; with g_21 = 0 a stiff mode still decays if its
 * true rate is up to 1.8 times that in J. */
#include "fluid/accurate/cells.h"
#include "problem/marks.h"

#include <math.h>
#include <string.h>

/* The root of g^3 - 3 g^2 + 3 g / 2 - 1 / 6 that gives L-stability. */
#define GAMMA 0.43586652150845900
/* Steps are stable up to 1.43, but from here on their error outgrows that of the cells. */
#define COURANT 0.9

enum { STAGES = 3 };

static const struct {
    double time, weight;
    double a[STAGES], g[STAGES]; /* g over GAMMA; `a` leads to the next stage, or to the result */
    double g_sum;
} tableau[STAGES] = {
    {0, 1. / 6, {1}, {0}, 1},
    {1, 1. / 6, {0.25, 0.25}, {0}, 1},
    {0.5, 2. / 3, {1. / 6, 1. / 6, 2. / 3}, {-1.5 * GAMMA, 1.5 * (GAMMA - 1)}, -0.5}};

/* An implicit step costs as much as this many explicit ones. */
#define IMPLICIT_COST 3
/* Every so many explicit steps a longer one is considered, and the mesh is adapted. */
enum { PROBE_PERIOD = 16, ADAPT_PERIOD = 2 };
/* Each failure quarters the step, so this many leave 1e-24 of it. */
enum { MAX_FAILURES = 40 };

typedef struct {
    double from, dt;
    double last;           /* the end, or just before it if the walls' data jump there */
    kn_moments trend[2];   /* of the flux through an implicit end, as its data change */
    kn_moments passed[2];  /* through the ends */
    size_t failed_cell;    /* the cell that lost its gas, or the count */
    double relative_error; /* over what is allowed */
} attempt;

double kn_fluid_crossing_time(const void *fluid) {
    const kn_accurate_fluid *self = fluid;
    double rate = 0;
    for (size_t i = 0; i < self->count; i++)
        if (self->work[i].speed > rate * self->work[i].h)
            rate = greater(rate, self->work[i].speed / kn_fluid_explicit_width(self, i));
    return 1 / rate;
}

/* By a forward difference over a small part of the step. */
static kn_status find_trends(kn_accurate_fluid *self, attempt *step, kn_error *error) {
    const double later = step->from + 1e-3 * step->dt;
    for (kn_side side = KN_LEFT; !self->periodic && side <= KN_RIGHT; side++) {
        if (!self->system.row[end_cell(self, side)].present || !self->setup.end[side].varies ||
            !(later > step->from && later < step->last))
            continue;
        kn_end_answer then;
        KN_TRY(kn_fluid_ask_end(self, side, later, NULL, &then, error));
        for (int k = 0; k < KN_CONSERVED; k++)
            step->trend[side].of[k] =
                (then.flux.of[k] - self->end[side].flux.of[k]) / (later - step->from);
    }
    return KN_OK;
}

/* Adds `sign` times SUM g_ij k_j / g to k_i, which spares the product with J. */
static void add_earlier(kn_accurate_fluid *self, int s, double sign) {
    const double *g = tableau[s].g;
    for (size_t i = 0; self->system.present && g[0] != 0 && i < self->count; i++) {
        double(*k)[KN_AMOUNTS] = self->stage[i].k;
        for (int r = 0; self->system.row[i].present && r < KN_CONSERVED; r++)
            k[s][r] += sign * (g[0] * k[0][r] + g[1] * k[1][r]);
    }
}

static void solve_stage(kn_accurate_fluid *self, attempt *step, int s) {
    const double dt = step->dt;
    for (kn_fluid_stage *at = self->stage; at < self->stage + self->count; at++)
        for (int r = 0; r < KN_AMOUNTS; r++)
            at->k[s][r] = dt * at->rate[r];
    kn_moments gained[2] = {{{0}}};
    for (kn_side side = KN_LEFT; side <= KN_RIGHT; side++) {
        const size_t i = end_cell(self, side);
        const double weight =
            kn_inward(side) * GAMMA * tableau[s].g_sum * dt * dt / self->cell[i].h;
        for (int r = 0; r < KN_CONSERVED; r++)
            self->stage[i].k[s][r] += weight * step->trend[side].of[r];
    }
    add_earlier(self, s, 1);
    kn_fluid_solve(self, s, GAMMA * dt, gained);
    add_earlier(self, s, -1);
    for (kn_side side = KN_LEFT; side <= KN_RIGHT; side++) {
        const kn_moments flux = kn_moments_add(&self->end[side].flux, GAMMA, &gained[side]);
        step->passed[side] = kn_moments_add(&step->passed[side], tableau[s].weight * dt, &flux);
    }
}

static inline void combine_stages(kn_accurate_fluid *self, int s) {
    const double *a = tableau[s].a;
    for (size_t i = 0; i < self->count; i++) {
        kn_fluid_stage *at = self->stage + i;
#pragma GCC unroll 5
        for (int r = 0; r < KN_AMOUNTS; r++) {
            const double more = s == 0   ? at->k[0][r]
                                : s == 1 ? a[0] * (at->k[0][r] + at->k[1][r])
                                         : a[0] * (at->k[0][r] + at->k[1][r]) + a[2] * at->k[2][r];
            at->amount[r] = self->cell[i].amount[r] + more;
        }
    }
}

/* Leaves the result in the stages' amounts, and its reconstruction. */
static kn_status run_stages(kn_accurate_fluid *self, attempt *step, bool estimate,
                            kn_error *error) {
    for (int s = 0; s < STAGES; s++) {
        KN_TRY(kn_fluid_rates(self, lesser(step->from + tableau[s].time * step->dt, step->last),
                              error));
        if (s == 0) {
            for (size_t i = 0; estimate && i < self->count; i++)
                memcpy(self->stage[i].first_rate, self->stage[i].rate, sizeof self->stage->rate);
            KN_TRY(kn_fluid_linearise(self, step->from, step->dt, GAMMA * step->dt, error));
            KN_TRY(find_trends(self, step, error));
        }
        solve_stage(self, step, s);
        combine_stages(self, s);
        step->failed_cell = kn_fluid_reconstruct(self, true);
        if (step->failed_cell < self->count)
            break;
    }
    return KN_OK;
}

/* Of a change of the amounts in cell i: the largest relative change of V. */
static double relative_size(const kn_accurate_fluid *self, size_t i, const double *change) {
    const kn_gas *gas = self->gas;
    const double *V = base_of(self, self->work[i].V), rho = V[RHO], u = V[U], w = V[W];
    const double mass = change[KN_MASS], x = change[KN_MOMENTUM], y = change[KN_MOMENTUM_Y];
    const double heat = change[KN_ENERGY] - u * x - w * y + (u * u + w * w) / 2 * mass;
    const double dV[PRIMITIVES] = {mass, (x - u * mass) / rho, 2 * heat / gas->dimension,
                                   (y - w * mass) / rho};
    double weight[PRIMITIVES], size = 0;
    kn_fluid_weights(self, i, weight);
    for (int k = 0; k < PRIMITIVES; k++)
        size = greater(size, weight[k] * fabs(dV[k]));
    return size;
}

/* Where an error does not last, it is only kept small enough to stay on the way. Most steady states
 * are found within this many long steps. If J is too rough for that, as for the place of a standing
 * shock, the iteration circles at the error allowed, which therefore shrinks from then on. */
enum { USUAL_LONG_STEPS = 40 };

static double allowed_error(const kn_accurate_fluid *self) {
    const double loosest = 0.05 * greater(self->scales.disturbance, 1e-9 * self->scales.magnitude);
    const double lasting =
        kn_fluid_threshold(self) * pow(self->fineness / self->setup.fineness, 3) / 12;
    if (!self->setup.problem->steady)
        return lesser(loosest, lasting / self->decay);
    const double overdue = greater((double)self->long_steps - USUAL_LONG_STEPS, 0);
    return greater(loosest * pow(0.9, overdue), lesser(lasting, loosest));
}

/* The defect in the trapezoidal rule, dt^3 y''' / 12, with its stiff part damped. A wave that moves
 * a cell a step has a twelfth of its third difference. */
static kn_status estimate_error(kn_accurate_fluid *self, attempt *step, kn_error *error) {
    KN_TRY(kn_fluid_rates(self, step->last, error));
    for (size_t i = 0; i < self->count; i++) {
        kn_fluid_stage *at = self->stage + i;
        for (int r = 0; r < KN_CONSERVED; r++)
            at->k[0][r] = at->amount[r] - self->cell[i].amount[r] -
                          step->dt / 2 * (at->first_rate[r] + at->rate[r]);
    }
    kn_fluid_solve(self, 0, GAMMA * step->dt, (kn_moments[2]){{{0}}});
    double largest = 0;
    for (size_t i = 0; i < self->count; i++)
        largest = greater(largest, relative_size(self, i, self->stage[i].k[0]));
    step->relative_error = largest / allowed_error(self);
    return KN_OK;
}

/* The next jump or narrow feature of the walls' data, which no step crosses, and the longest step
 * that follows those data until then. */
static double next_mark(const kn_accurate_fluid *self, bool *is_jump, double *longest) {
    const kn_marks *marks = &self->setup.survey->in_t;
    const double end = self->setup.problem->end_time;
    const size_t next = kn_marks_before(marks, self->time);
    *is_jump = self->walls_vary && next < marks->count && marks->jump[next];
    *longest = INFINITY;
    if (!self->walls_vary)
        return INFINITY;
    const double gap = kn_length(kn_marks_gap(marks, (kn_interval){0, end}, next));
    *longest = lesser(gap, 2 * KN_SMOOTH_SHARE * end) / greater(self->setup.fineness, 1);
    return next < marks->count ? marks->at[next] : INFINITY;
}

static kn_status accept(kn_accurate_fluid *self, double time, bool at_jump, kn_error *error) {
    for (size_t i = 0; i < self->count; i++)
        memcpy(self->cell[i].amount, self->stage[i].amount, sizeof self->cell->amount);
    self->time = time;
    if (at_jump) {
        self->last_jump = time;
        self->long_step = 0;
    }
    const bool was_cautious = self->cautious;
    self->cautious = false;
    kn_fluid_update_limits(self);
    if (kn_fluid_mark_cold(self) || was_cautious) {
        kn_fluid_reconstruct(self, false);
        kn_fluid_update_limits(self);
    }
    const bool due = ++self->steps % ADAPT_PERIOD == 0 || at_jump || self->long_step > 0;
    return due ? kn_fluid_adapt(self, error) : KN_OK;
}

/* Either the step is set by the fastest wave, and explicit but for diffusion and boundary layers,
 * or it is far longer, implicit, and set by its error. */
static kn_status try_step(kn_accurate_fluid *self, attempt *step, double explicit_step, bool *good,
                          kn_error *error) {
    const bool is_long = !self->setup.time_step && step->dt > 1.01 * explicit_step;
    const bool probe = !self->setup.time_step && !self->any_cold &&
                       (self->long_step > 0 || self->steps % PROBE_PERIOD == PROBE_PERIOD - 1);
    KN_TRY(run_stages(self, step, is_long || probe, error));
    *good = step->failed_cell == self->count;
    if (!*good)
        self->safe_step = step->dt / 4;
    if (!*good || !(is_long || probe))
        return KN_OK;
    KN_TRY(estimate_error(self, step, error));
    /* The usual control: aim at 0.85^3 of the error allowed, and grow fourfold at most. */
    const double accurate = step->dt * 0.85 / cbrt(step->relative_error);
    const double next = lesser(accurate, 4 * greater(step->dt, self->long_step));
    self->long_step = next > IMPLICIT_COST * explicit_step && !self->any_cold ? next : 0;
    self->long_steps += is_long;
    *good = !is_long || step->relative_error < 2;
    return KN_OK;
}

/* Equal steps of at most dt lead to the target. The walls' data are not read at a mark itself. */
static attempt plan_step(double from, double dt, double target, double mark) {
    const double left = target - from;
    attempt step = {from, left / greater(ceil(left / dt - 1e-9), 1)};
    step.last = step.dt < left ? from + step.dt : target < mark ? target : nextafter(mark, 0);
    return step;
}

kn_status kn_fluid_step(void *fluid, double *t, double until, kn_moments passed[2],
                        kn_error *error) {
    kn_accurate_fluid *self = fluid;
    bool is_jump = false, good = false;
    double longest = 0;
    const double mark = next_mark(self, &is_jump, &longest), target = lesser(until, mark);
    const double explicit_step = COURANT * kn_fluid_crossing_time(self);
    attempt step;
    self->next_output = until;
    for (int failures = 0;; failures++) {
        const double chosen = lesser(greater(explicit_step, self->long_step), longest);
        const double dt = self->setup.time_step ? self->setup.time_step : chosen;
        step = plan_step(*t, lesser(dt, self->safe_step), target, mark);
        KN_TRY(try_step(self, &step, explicit_step, &good, error));
        if (good)
            break;
        if (failures == MAX_FAILURES || !(*t + self->safe_step > *t))
            return kn_fluid_breakdown(self, step.failed_cell % self->count, *t, error);
        /* First order is for a step that fails again although it is short. */
        self->cautious = self->safe_step < explicit_step / 8 && failures > 0;
        kn_fluid_reconstruct(self, false);
    }
    self->safe_step *= 1.5; /* back to the usual step within about four */
    for (kn_side side = KN_LEFT; side <= KN_RIGHT; side++)
        passed[side] = kn_moments_add(&passed[side], 1, &step.passed[side]);
    *t = step.dt < target - *t ? step.last : target;
    KN_TRY(accept(self, *t, is_jump && *t == mark, error));
    return kn_fluid_ask_ends(self, step.last, error);
}
