/* How wide the cells may be. All widths are inversely proportional to the fineness. */
#include "fluid/accurate/cells.h"

#include <math.h>

/* At fineness 1: cells across the distance that the waves travel, at a discontinuity. Start-up
 * errors, which are of first order, are then as large as those of the smooth flow. */
#define CELLS_AT_JUMPS 96
/* Short features of the data may ask for up to this many. */
#define CELLS_AT_FEATURES 1024
/* Widths grow by this much per unit distance, which leaves three cells of each size around a front:
 * more than it crosses between two adaptations. */
#define GRADING (1.0 / 3)

/* As shares of the distance that the waves travel. Resolving these takes some thousands of steps at
 * the default tolerance, and anything thinner would cost more than the kinetic equation does. */
#define THINNEST_SHOCK 4e-4
#define THINNEST_FRONT 1.5e-3

/* A flow is young for this share of the run, or of the time in which a wave crosses the domain. Its
 * first cells are a sixteenth as wide as the later ones. */
#define YOUTH (1.0 / 16)
#define BIRTH (YOUTH / (16 * 16))

/* How far the waves spread during the run, within the domain. */
static double reach_of_waves(const kn_accurate_fluid *self) {
    const kn_problem *problem = self->setup.problem;
    const double travel = problem->steady ? INFINITY : 2 * self->expected_speed * problem->end_time;
    return lesser(kn_length(problem->domain), travel);
}

/* A shock is as thin as it is strong, and none is stronger than the range of velocities. */
double kn_fluid_shock_thickness(const kn_accurate_fluid *self, double nu) {
    const double thickness = nu / self->scales.velocity_range;
    return thickness > THINNEST_SHOCK * reach_of_waves(self) ? thickness : 0;
}

double kn_fluid_front_thickness(const kn_accurate_fluid *self, double nu, double t) {
    const double thickness = sqrt(nu * t);
    return thickness > THINNEST_FRONT * reach_of_waves(self) ? thickness : 0;
}

/* The narrowest cell at fineness 1 once the flow is old: finer for short features of the data, and
 * for fronts that are resolved. A fast flow carries those across many cells. The factors here and
 * for shocks are the cheapest for a shock tube and a heated wall at eps = 1e-3 and 1e-4. */
static double finest_when_old(const kn_accurate_fluid *self) {
    const kn_survey *survey = self->setup.survey;
    const kn_fluid_scales *scales = &self->scales;
    const double reach = reach_of_waves(self);
    const double timed = self->walls_vary ? self->expected_speed * survey->time : INFINITY;
    const double feature = greater(lesser(survey->length, timed) / 4, reach / CELLS_AT_FEATURES);
    const double front =
        kn_fluid_front_thickness(self, scales->least_diffusivity, self->setup.problem->end_time);
    const double mach = scales->velocity_range / scales->speed;
    return lesser(lesser(reach / CELLS_AT_JUMPS, feature),
                  front > 0 ? front / (3 + 2 * mach) : INFINITY);
}

/* The waves from a jump in the data are close together at first, so the cells start narrow, and
 * grow like the root of the age. They do so only while the flow is young: a captured shock whose
 * cells merge sheds a pulse of some per cent of its jump, however narrow they are. */
static void update_finest(kn_accurate_fluid *self, double growth) {
    const double shock = kn_fluid_shock_thickness(self, self->scales.least_diffusivity);
    const double wanted =
        lesser(finest_when_old(self) * growth, shock > 0 ? 1.5 * shock : INFINITY) / self->fineness;
    self->finest = ldexp(self->coarsest, (int)lesser(round(log2(wanted / self->coarsest)), 0));
}

/* A boundary layer grows like sqrt(nu t) until suction holds it at nu / u. Suction at over a
 * quarter of the thermal speed leaves only a Knudsen layer. The floor keeps the cells' places
 * exact. */
static double layer_thickness(const kn_accurate_fluid *self, kn_side side, double age) {
    const kn_fluid_end *end = &self->setup.end[side];
    if (!self->viscous || !end->has_boundary_layer)
        return INFINITY;
    const kn_fluid_work *at = self->work + end_cell(self, side);
    const double nu = diffusivity_in(self, at),
                 outwards = -kn_inward(side) * base_of(self, at->V)[U];
    const double suction =
        end->kind == KN_END_OPEN ? lesser(greater(outwards, 0), self->scales.speed / 4) : 0;
    return greater(lesser(sqrt(nu * age), nu / suction),
                   1e-7 * kn_length(self->setup.problem->domain));
}

void kn_fluid_update_limits(kn_accurate_fluid *self) {
    kn_fluid_update_scales(self);
    if (self->setup.cells)
        return;
    const kn_problem *problem = self->setup.problem;
    const double span =
        lesser(problem->end_time, kn_length(problem->domain) / self->expected_speed);
    const double age =
        problem->steady ? INFINITY : greater(self->time - self->last_jump, BIRTH * span);
    update_finest(self, sqrt(lesser(age / (YOUTH * span), 1)));
    for (kn_side side = KN_LEFT; side <= KN_RIGHT; side++)
        self->layer[side] = layer_thickness(self, side, age);
}

static inline double distance_to(const kn_accurate_fluid *self, kn_side side, size_t i) {
    const kn_interval region = self->setup.problem->fluid;
    const kn_fluid_cell *cell = self->cell + i;
    return side == KN_LEFT ? cell->from - region.from : region.to - cell->from - cell->h;
}

/* In a boundary layer cells are narrower than the waves need, and grow with the distance beyond
 * `margin`. At fineness 2, five of them span the layer. */
static inline double narrowest(const kn_accurate_fluid *self, size_t i, double margin) {
    const double from_left = greater(distance_to(self, KN_LEFT, i) - margin, self->layer[KN_LEFT]);
    const double from_right =
        greater(distance_to(self, KN_RIGHT, i) - margin, self->layer[KN_RIGHT]);
    return lesser(self->finest, lesser(from_left, from_right) * (0.4 / self->fineness));
}

/* The margin holds the cells by which a layer's widths are graded up to the finest. */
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

/* Across a period, the second round spreads what the first passed from end to end. */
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
 * and forth. A jump in the data finds narrow cells at the ends. A width is wanted a little over a
 * power of two, so that round-off does not decide. */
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
