/* Finding the shocks and contacts that are too thin to resolve. Their error does not fall with the
 * cells' width, so the error estimate leaves them out. */
#include "fluid/accurate/cells.h"

#include <math.h>

/* As in sound or a shock, and unlike in a contact, p changes along with the density. */
static bool is_compressed(const kn_fluid_work *at) {
    return at->slope[U] < 0 && fabs(at->slope[P]) > 0.5 * at->T * fabs(at->slope[RHO]);
}

/* The cells that the tails of a captured jump reach. A shock keeps to a few. Under steps of
 * third order, a contact spreads like the fourth root of the number that it has crossed. */
static ptrdiff_t reach_of(const kn_accurate_fluid *self, const kn_fluid_work *at) {
    const double u = base_of(self, at->V)[U];
    const double crossed = is_compressed(at) ? 0 : fabs(u) * self->time / at->h;
    return (ptrdiff_t)greater(5, 3 * sqrt(sqrt(lesser(crossed, (double)self->steps))));
}

/* Whether viscosity and conduction make a front that is wide enough to resolve. */
static bool is_diffuse(const kn_accurate_fluid *self, const kn_fluid_work *at) {
    const double nu = diffusivity_in(self, at);
    return kn_fluid_front_thickness(self, nu, self->time) > 0 &&
           (!is_compressed(at) || kn_fluid_shock_thickness(self, nu) > 0);
}

/* Cell i, round a period or held at an end. */
static const kn_fluid_work *cell_or_end(const kn_accurate_fluid *self, ptrdiff_t i) {
    const ptrdiff_t n = (ptrdiff_t)self->count;
    return self->work + (self->periodic ? (i % n + n) % n : i < 0 ? 0 : i < n ? i : n - 1);
}

static double slope_beside(const kn_accurate_fluid *self, ptrdiff_t face, int k) {
    const bool outside = !self->periodic && (face < 1 || face >= (ptrdiff_t)self->count);
    return outside ? 0 : fabs(cell_or_end(self, face)->slope[k]);
}

/* A face across which a field changes three times faster than nearby, in a step and not a ripple. A
 * step of under 2 % of the disturbance is left to the error estimate. */
static bool is_jump(const kn_accurate_fluid *self, ptrdiff_t i) {
    const kn_fluid_work *at = self->work + i;
    if (at->h > 2.01 * self->finest || is_diffuse(self, at))
        return false;
    const ptrdiff_t reach = reach_of(self, at);
    double weight[PRIMITIVES];
    kn_fluid_weights(self, (size_t)i, weight);
    const double least = greater(kn_fluid_threshold(self), 0.02 * self->scales.disturbance);
    for (int k = 0; k < PRIMITIVES; k++) {
        const double slope = fabs(at->slope[k]);
        const double step =
            fabs(cell_or_end(self, i + reach - 1)->V[k] - cell_or_end(self, i - reach)->V[k]);
        if (weight[k] * step > least && step > slope * at->h / 2 &&
            slope * at->h > step / (double)(2 * reach) &&
            slope > 3 * greater(slope_beside(self, i - reach, k), slope_beside(self, i + reach, k)))
            return true;
    }
    return false;
}

size_t kn_fluid_captured(const void *fluid, kn_interval *intervals, size_t room) {
    const kn_accurate_fluid *self = fluid;
    const kn_interval region = self->setup.problem->fluid;
    size_t count = 0;
    for (size_t i = !self->periodic; i < self->count + self->periodic; i++) {
        if (!is_jump(self, (ptrdiff_t)(i % self->count)))
            continue;
        const double x = i < self->count ? self->cell[i].from : region.to;
        const double reach = (double)(reach_of(self, self->work + i) - 1) * self->work[i].h;
        const kn_interval around = {greater(x - reach, region.from), lesser(x + reach, region.to)};
        if (count > 0 && (around.from <= intervals[count - 1].to || count == room))
            intervals[count - 1].to = greater(intervals[count - 1].to, around.to);
        else if (count < room)
            intervals[count++] = around;
    }
    return count;
}
