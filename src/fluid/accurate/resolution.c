/* How wide the cells may be. All widths are inversely proportional to the setup's fineness. */
#include "fluid/accurate/cells.h"
#include "gas/collisions.h"

#include <float.h>
#include <math.h>

/* At fineness 1: cells across the distance that the waves travel, at a discontinuity. Start-up
 * errors, which are of first order, are then as large as those of the smooth flow. */
#define CELLS_AT_JUMPS 48
/* Widths grow by this much per unit distance, which leaves three cells of each size around a front:
 * more than it crosses between two adaptations. */
#define GRADING (1.0 / 3)

typedef struct {
    double low[PRIMITIVES], high[PRIMITIVES]; /* with T in place of p */
} ranges;

static ranges find_ranges(kn_accurate_fluid *self) {
    const kn_gas *gas = self->gas;
    const double gamma = kn_gamma(gas->dimension);
    const double linear_speed = fabs(gas->reference.u) + sqrt(gamma * gas->reference.T);
    ranges found = {{INFINITY, INFINITY, INFINITY, INFINITY},
                    {-INFINITY, -INFINITY, -INFINITY, -INFINITY}};
    for (kn_fluid_work *at = self->work; at < self->work + self->count; at++) {
        const double value[PRIMITIVES] = {at->V[RHO], at->V[U], at->T, at->V[W]};
        for (int k = 0; k < PRIMITIVES; k++) {
            found.low[k] = lesser(found.low[k], value[k]);
            found.high[k] = greater(found.high[k], value[k]);
        }
        at->speed = gas->linear ? linear_speed : fabs(at->V[U]) + sqrt(gamma * at->T);
    }
    return found;
}

static void update_scales(kn_accurate_fluid *self) {
    const kn_gas *gas = self->gas;
    const ranges of = find_ranges(self);
    kn_fluid_scales *scales = &self->scales;
    scales->rho = gas->linear ? gas->reference.rho : of.high[RHO];
    scales->T = gas->linear ? gas->reference.T : of.high[P];
    scales->least_T = of.low[P];
    scales->spread = greater(of.high[U] - of.low[U], of.high[W] - of.low[W]);
    scales->speed = greater(sqrt(scales->T), gas->linear ? 0 : scales->spread);
    const double unit[PRIMITIVES] = {scales->rho, scales->speed, scales->T, scales->speed};
    double range = 0;
    scales->magnitude = DBL_MIN;
    for (int k = 0; k < PRIMITIVES; k++) {
        range = greater(range, (of.high[k] - of.low[k]) / unit[k]);
        scales->magnitude = greater(scales->magnitude, greater(of.high[k], -of.low[k]) / unit[k]);
    }
    /* A flow that dies away is not followed down to its round-off. */
    scales->peak_disturbance = greater(scales->peak_disturbance, range);
    scales->disturbance = greater(range, scales->peak_disturbance / 4);
}

static double diffusivity_in(const kn_accurate_fluid *self, size_t i) {
    const kn_gas *gas = self->gas;
    return self->work[i].mu / (gas->linear ? gas->reference.rho : self->work[i].V[RHO]);
}

/* The narrowest cell once the flow is old: finer for short features of the data, and for shocks,
 * contacts and fronts of sound that viscosity makes thick enough to resolve. */
static double finest_in_the_end(const kn_accurate_fluid *self, double reach, double speed) {
    const kn_survey *survey = self->setup.survey;
    const double timed = self->walls_vary ? speed * survey->time : INFINITY;
    const double feature = greater(lesser(survey->length, timed) / 2, reach / 512);
    const double path = self->scales.least_diffusivity / self->scales.speed;
    /* A shock is as thin as it is strong, and a fast flow carries its fronts across many cells. The
     * factors are the cheapest for a shock tube and a heated wall at eps = 1e-3 and 1e-4. */
    const double mach = self->gas->linear ? 0 : self->scales.spread / self->scales.speed;
    const double shock = path > KN_THINNEST_RESOLVED_PATH * reach ? 1.5 * path / mach : INFINITY;
    const double spread = sqrt(self->scales.least_diffusivity * self->setup.problem->end_time);
    const double front =
        spread > KN_THINNEST_RESOLVED_FRONT * reach ? spread / (1 + 2 * mach) : INFINITY;
    return lesser(lesser(reach / CELLS_AT_JUMPS, feature), lesser(shock, front)) / self->now_fine;
}

double kn_fluid_reach(const kn_accurate_fluid *self) {
    const kn_problem *problem = self->setup.problem;
    const double travel = problem->steady ? INFINITY : 2 * self->expected_speed * problem->end_time;
    return lesser(kn_length(problem->domain), travel);
}

/* A captured shock whose cells merge takes a new shape, and sheds a pulse of some per cent of its
 * jump, however narrow they are. Only a young shock's pulses stay with the start-up error. */
#define YOUNG_SHOCK (1.0 / 16) /* of the flow's span */

static bool shock_would_shed(const kn_accurate_fluid *self) {
    const double spread = sqrt(self->scales.least_diffusivity * self->setup.problem->end_time);
    if (self->gas->linear || spread > KN_THINNEST_RESOLVED_FRONT * kn_fluid_reach(self))
        return false; /* diffusion that is resolved wipes the pulses out */
    for (const kn_fluid_work *at = self->work + 1; at < self->work + self->count; at++)
        if (at[-1].V[U] - at->V[U] > 0.03 * self->scales.speed) /* weaker ones shed little */
            return true;
    return false;
}

/* The waves from a jump in the data are close together while they are young, so the cells start
 * narrow. Widths that grow like the root of the age double the number of steps. */
static void update_finest(kn_accurate_fluid *self) {
    const kn_problem *problem = self->setup.problem;
    const double length = kn_length(problem->domain), speed = self->expected_speed;
    const double span =
        problem->steady ? length / speed : lesser(problem->end_time, length / speed);
    const double age =
        problem->steady ? INFINITY : greater(self->time - self->last_jump, span / 1024);
    const double wanted =
        finest_in_the_end(self, kn_fluid_reach(self), speed) * sqrt(lesser(age / span, 1));
    const double finest =
        ldexp(self->coarsest, (int)lesser(round(log2(wanted / self->coarsest)), 0));
    const bool held = !problem->steady && age > YOUNG_SHOCK * span && finest > self->finest &&
                      shock_would_shed(self);
    self->finest = held ? self->finest : finest;
    for (kn_side side = KN_LEFT; side <= KN_RIGHT; side++) {
        self->layer[side] = INFINITY;
        if (!self->viscous || !self->setup.end[side].has_boundary_layer)
            continue;
        /* Suction keeps a layer thin. */
        const size_t i = end_cell(self, side);
        const double nu = diffusivity_in(self, i), c = self->scales.speed;
        const double u = self->gas->linear ? self->gas->reference.u : self->work[i].V[U];
        const bool open = self->setup.end[side].kind == KN_END_OPEN;
        const double suction = open ? lesser(greater(-kn_inward(side) * u, 0), c / 4) : 0;
        self->layer[side] = greater(lesser(sqrt(nu * age), nu / suction), 1e-7 * length);
    }
}

/* In a viscous fluid every error decays, at least like the longest wave with the least diffusivity.
 * That is half a wave across the domain, or a quarter between a wall that conducts and a mirror. */
static void allow_for_decay(kn_accurate_fluid *self) {
    double least = self->viscous ? INFINITY : 0;
    for (size_t i = 0; self->viscous && i < self->count; i++)
        if (self->work[i].mu <
            least * (self->gas->linear ? self->scales.rho : self->work[i].V[RHO]))
            least = diffusivity_in(self, i);
    self->scales.least_diffusivity = least;
    const kn_fluid_end *end = self->setup.end;
    const bool alike = end[KN_LEFT].has_boundary_layer == end[KN_RIGHT].has_boundary_layer;
    const double k = (alike ? M_PI : M_PI / 2) / kn_length(self->setup.problem->domain);
    const double rate = least * lesser(1 / kn_gas_prandtl(self->gas), 1) * k * k;
    const bool all_counts = self->setup.keeps_history || self->setup.problem->steady;
    const double left = all_counts ? 0 : greater(self->aim - self->time, 0);
    self->decay = exp(-lesser(rate * left, 100));
    self->now_fine =
        greater(self->setup.fineness * cbrt(self->decay), lesser(self->setup.fineness, 0.5));
}

void kn_fluid_take_stock(kn_accurate_fluid *self) {
    update_scales(self);
    allow_for_decay(self);
    if (!self->setup.cells)
        update_finest(self);
}

void kn_fluid_weights(const kn_accurate_fluid *self, size_t i, double weight[PRIMITIVES]) {
    const kn_fluid_scales *scales = &self->scales;
    const kn_fluid_work *at = self->work + i;
    /* T counts in a thin gas too, short of a vacuum. */
    const double rho = self->gas->linear ? scales->rho : greater(at->V[RHO], 1e-3 * scales->rho);
    weight[P] = 1 / (rho * scales->T);
    weight[RHO] = greater(1 / scales->rho, self->gas->linear ? 0 : at->T * weight[P]);
    weight[U] = weight[W] = 1 / scales->speed;
}

/* A sine wave on 16 cells has the third difference of fineness 1, and after a period an error of
 * half that. */
double kn_fluid_threshold(const kn_accurate_fluid *self) {
    const double tolerance = 0.02 / (self->now_fine * self->now_fine * self->now_fine);
    return greater(tolerance * self->scales.disturbance, 1e-12 * self->scales.magnitude);
}

static inline double distance_to(const kn_accurate_fluid *self, kn_side side, size_t i) {
    const kn_interval region = self->setup.problem->fluid;
    const kn_fluid_cell *cell = self->cell + i;
    return side == KN_LEFT ? cell->from - region.from : region.to - cell->from - cell->h;
}

/* In a boundary layer cells are narrower than the waves need, and grow with the distance. */
static inline double narrowest(const kn_accurate_fluid *self, size_t i, double margin) {
    const double from_left = greater(distance_to(self, KN_LEFT, i) - margin, self->layer[KN_LEFT]);
    const double from_right =
        greater(distance_to(self, KN_RIGHT, i) - margin, self->layer[KN_RIGHT]);
    return lesser(self->finest, lesser(from_left, from_right) * (0.4 / self->now_fine));
}

double kn_fluid_explicit_width(const kn_accurate_fluid *self, size_t i) {
    const double h = self->cell[i].h;
    return h < self->finest && narrowest(self, i, 4 * self->finest) < self->finest ? self->finest
                                                                                   : h;
}

static double third_difference(const kn_accurate_fluid *self, size_t i) {
    const kn_fluid_work *at = self->work + i;
    double weight[PRIMITIVES], largest = 0;
    kn_fluid_weights(self, i, weight);
    for (int k = 0; k < PRIMITIVES; k++) {
        const double before = fabs(at->curvature[k] - at[-1].curvature[k]) * at->per_distance;
        const double after = fabs(at[1].curvature[k] - at->curvature[k]) * at[1].per_distance;
        largest = greater(largest, weight[k] * greater(before, after));
    }
    return largest * (at->h * at->h * at->h);
}

static void grade(kn_accurate_fluid *self) {
    kn_fluid_work *work = self->work, *last = work + self->count - 1;
    for (int round = 0; round <= self->periodic; round++) {
        for (kn_fluid_work *at = work + 1; at <= last; at++)
            at->wanted = lesser(at->wanted, at[-1].wanted + GRADING / 2 * (at[-1].h + at->h));
        for (kn_fluid_work *at = last - 1; at >= work; at--)
            at->wanted = lesser(at->wanted, at[1].wanted + GRADING / 2 * (at[1].h + at->h));
        const double across = GRADING / 2 * (work->h + last->h);
        if (self->periodic) {
            work->wanted = lesser(work->wanted, last->wanted + across);
            last->wanted = lesser(last->wanted, work->wanted + across);
        }
    }
}

/* Merging multiplies a third difference by 8, and another factor of 2 keeps cells from going back
 * and forth. A jump in the data finds narrow cells at the ends. */
void kn_fluid_choose_widths(kn_accurate_fluid *self) {
    const double threshold = kn_fluid_threshold(self);
    const bool fresh = self->time == self->last_jump && !self->periodic;
    for (size_t i = 0; i < self->count; i++) {
        const double detail = third_difference(self, i), h = self->cell[i].h;
        const bool at_end = fresh && (i == 0 || i + 1 == self->count);
        const double wanted = detail > threshold || at_end ? 0.51 * h
                              : 16 * detail > threshold    ? 1.01 * h
                                                           : 2.02 * h;
        /* The power of two that is allowed, from a half to the whole of `narrowest`. */
        const double least = 0.6 * narrowest(self, i, 0);
        self->work[i].wanted = wanted >= least ? wanted : h >= least ? 1.01 * h : 2.02 * h;
    }
    grade(self);
}
