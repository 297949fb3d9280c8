/* Reading the accurate fluid. */
#include "fluid/accurate/cells.h"

#include <math.h>

/* Enough rows that straight lines between them err less than the cell does. */
static size_t rows_in(const kn_accurate_fluid *self, size_t i) {
    const kn_fluid_work *at = self->work + i;
    if (self->setup.cells)
        return 1;
    double weight[PRIMITIVES], bend = 0;
    kn_fluid_weights(self, i, weight);
    for (int k = 0; k < PRIMITIVES; k++)
        bend = greater(bend, weight[k] * fabs(at->curvature[k]) * at->h * at->h);
    const double most = 3 * sqrt(self->setup.fineness);
    return (size_t)ceil(greater(lesser(sqrt(3 * bend / kn_fluid_threshold(self)), most), 1));
}

/* A mesh of the fluid's own choice shows its ends too. */
size_t kn_fluid_places(const void *fluid, double *x) {
    const kn_accurate_fluid *self = fluid;
    const kn_interval region = self->setup.problem->fluid;
    const bool ends = !self->setup.cells;
    size_t count = ends;
    for (size_t i = 0; i < self->count; i++) {
        const size_t rows = rows_in(self, i);
        for (size_t j = 0; x && j < rows; j++)
            x[count + j] = self->cell[i].from + self->cell[i].h * ((double)j + 0.5) / (double)rows;
        count += rows;
    }
    if (x && ends) {
        x[0] = region.from;
        x[count] = region.to;
    }
    return count + ends;
}

static size_t cell_holding(const kn_accurate_fluid *self, double x) {
    size_t low = 0, high = self->count;
    while (high - low > 1) {
        const size_t middle = (low + high) / 2;
        *(self->cell[middle].from <= x ? &low : &high) = middle;
    }
    return low;
}

kn_fields kn_fluid_fields_at(const void *fluid, double x) {
    const kn_accurate_fluid *self = fluid;
    const kn_gas *gas = self->gas;
    const size_t i = cell_holding(self, x);
    const kn_fluid_work *at = self->work + i;
    const double share = lesser(greater((x - self->cell[i].from) / at->h, 0), 1);
    double inside[PRIMITIVES];
    kn_fluid_inside(at, share - 0.5, inside);
    const double *V = gas->linear || (inside[RHO] > 0 && inside[P] > 0) ? inside : at->V;
    const double xx = at->stress_xx + share * (at[1].stress_xx - at->stress_xx);
    return (kn_fields){V[RHO],
                       V[U],
                       temperature_of(gas, V),
                       V[W],
                       .stress_xx = xx,
                       .stress_xy = at->stress_xy + share * (at[1].stress_xy - at->stress_xy),
                       .stress_yy = gas->dimension > 1 ? -xx / (gas->dimension - 1) : 0,
                       .q_x = at->q + share * (at[1].q - at->q)};
}

kn_moments kn_fluid_totals(const void *fluid) {
    const kn_accurate_fluid *self = fluid;
    kn_moments totals = {{0}};
    for (const kn_fluid_cell *cell = self->cell; cell < self->cell + self->count; cell++)
        for (int k = 0; k < KN_CONSERVED; k++)
            totals.of[k] += cell->h * cell->amount[k];
    return totals;
}

static bool is_compressed(const kn_fluid_work *at) {
    return at->slope[U] < 0 && fabs(at->slope[P]) > 0.5 * at->T * fabs(at->slope[RHO]);
}

/* The cells that the tails of a captured jump reach. A shock keeps to a few. Under a scheme of
 * third order, a contact spreads like the fourth root of the number that it has crossed. */
static ptrdiff_t reach_of(const kn_accurate_fluid *self, const kn_fluid_work *at) {
    const double u = self->gas->linear ? self->gas->reference.u : at->V[U];
    const double crossed = is_compressed(at) ? 0 : fabs(u) * self->time / at->h;
    return (ptrdiff_t)greater(5, 3 * sqrt(sqrt(lesser(crossed, (double)self->steps))));
}

/* Whether viscosity and conduction make a front that is wide enough to resolve. */
static bool is_diffuse(const kn_accurate_fluid *self, const kn_fluid_work *at, bool is_shock) {
    if (!self->viscous)
        return false;
    const double nu = at->mu / (self->gas->linear ? self->gas->reference.rho : at->V[RHO]);
    const double reach = kn_fluid_reach(self);
    const double path = nu / self->scales.speed;
    return is_shock && !self->gas->linear
               ? path > KN_THINNEST_RESOLVED_PATH * reach
               : sqrt(nu * self->time) > KN_THINNEST_RESOLVED_FRONT * reach;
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

/* A face across which a field changes far faster than nearby, in a step and not a ripple. */
static bool is_jump(const kn_accurate_fluid *self, ptrdiff_t i) {
    const kn_fluid_work *at = self->work + i;
    if (at->h > 2.01 * self->finest || is_diffuse(self, at, is_compressed(at)))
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
