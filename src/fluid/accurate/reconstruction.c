/* From the cells' means to a limited parabola in each. */
#include "fluid/accurate/cells.h"

#include <math.h>

static const double mirror[PRIMITIVES] = {1, -1, 1, 1};

static bool is_mirror(const kn_accurate_fluid *self, kn_side side) {
    return self->setup.end[side].kind == KN_END_CLOSED && !self->setup.end[side].answer;
}

void kn_fluid_measure_mesh(kn_accurate_fluid *self) {
    kn_fluid_work *work = self->work;
    const size_t n = self->count;
    for (size_t i = 0; i < n; i++)
        work[i].h = self->cell[i].h;
    work[-1].h = work[self->periodic ? n - 1 : 0].h;
    work[n].h = work[self->periodic ? 0 : n - 1].h;
    for (kn_fluid_work *at = work; at <= work + n; at++)
        at->per_distance = 2 / (at[-1].h + at->h);
    for (kn_fluid_work *at = work; at < work + n; at++)
        at->per_span = 1 / (at[-1].h + at->h + at[1].h);
}

static bool decode_linear(const kn_gas *gas, const double *amount, kn_fluid_work *at) {
    const kn_state base = gas->reference;
    const kn_state state =
        kn_gas_state(gas, (kn_conserved){amount[KN_MASS], amount[KN_MOMENTUM], amount[KN_ENERGY]});
    at->V[RHO] = state.rho;
    at->V[U] = state.u;
    at->V[P] = state.rho * base.T + base.rho * state.T;
    at->V[W] = amount[KN_MOMENTUM_Y] / base.rho;
    at->T = state.T;
    return isfinite(at->V[P] + at->V[W]);
}

static inline bool decode(double per_heat, bool cold, const double *amount, kn_fluid_work *at) {
    const double volume = 1 / amount[KN_MASS];
    const double u = amount[KN_MOMENTUM] * volume, w = amount[KN_MOMENTUM_Y] * volume;
    const double motion = (amount[KN_MOMENTUM] * u + amount[KN_MOMENTUM_Y] * w) / 2;
    const double p = per_heat * (cold ? amount[KN_HEAT] : amount[KN_ENERGY] - motion);
    at->V[RHO] = amount[KN_MASS];
    at->V[U] = u;
    at->V[P] = p;
    at->V[W] = w;
    at->T = p * volume;
    return volume > 0 && at->T > 0 && at->T < INFINITY;
}

static size_t decode_all(kn_accurate_fluid *self, bool of_stage) {
    const kn_gas *gas = self->gas;
    const double per_heat = 2 / gas->dimension;
    for (size_t i = 0; i < self->count; i++) {
        const double *amount = of_stage ? self->stage[i].amount : self->cell[i].amount;
        if (!(gas->linear ? decode_linear(gas, amount, &self->work[i])
                          : decode(per_heat, self->cell[i].cold, amount, &self->work[i])))
            return i;
    }
    return self->count;
}

static inline void find_slope(kn_fluid_work *at) {
    for (int k = 0; k < PRIMITIVES; k++)
        at->slope[k] = (at->V[k] - at[-1].V[k]) * at->per_distance;
}

static inline void find_curvature(kn_fluid_work *at) {
    for (int k = 0; k < PRIMITIVES; k++)
        at->curvature[k] = (at[1].slope[k] - at->slope[k]) * (3 * at->per_span);
}

/* The cell beyond an end: its image in a mirror or across the period, else a placeholder. */
static void fill_ghost(kn_accurate_fluid *self, kn_side side) {
    kn_fluid_work *ghost = self->work + (side == KN_LEFT ? -1 : (ptrdiff_t)self->count);
    const kn_fluid_work *source =
        self->work + end_cell(self, self->periodic ? kn_opposite(side) : side);
    for (int k = 0; k < PRIMITIVES; k++) {
        const double sign = is_mirror(self, side) ? mirror[k] : 1;
        ghost->V[k] = sign * source->V[k];
        ghost->curvature[k] = sign * source->curvature[k];
    }
    ghost->T = source->T;
}

/* At any other end the slope continues from the second face inside, so that a jump beside the end
 * is not extrapolated. */
static void continue_slope(kn_accurate_fluid *self, kn_side side) {
    const ptrdiff_t in = side == KN_LEFT ? 1 : -1;
    kn_fluid_work *cell = self->work + end_cell(self, side);
    kn_fluid_work *face = self->work + end_face(self, side);
    const double reach = (double)in * (1 / cell->per_span + 1 / cell[in].per_span) / 3;
    for (int k = 0; k < PRIMITIVES; k++)
        face->slope[k] = face[2 * in].slope[k] -
                         reach * minmod(cell[in].curvature[k], cell[2 * in].curvature[k]);
    find_curvature(cell);
}

static void find_derivatives(kn_accurate_fluid *self) {
    kn_fluid_work *work = self->work, *end = work + self->count;
    fill_ghost(self, KN_LEFT);
    fill_ghost(self, KN_RIGHT);
    for (kn_fluid_work *at = work; at <= end; at++)
        find_slope(at);
    for (kn_fluid_work *at = work; at < end; at++)
        find_curvature(at);
    for (kn_side side = KN_LEFT; side <= KN_RIGHT; side++) {
        if (!self->periodic && !is_mirror(self, side))
            continue_slope(self, side);
        fill_ghost(self, side);
    }
}

/* Curvatures of one sign and within a factor of two mark a smooth extremum, which a limiter would
 * clip (the idea of Colella and Sekora, J. Comput. Phys. 227 (2008) 7069). This much is allowed. */
static inline double allowance(const kn_fluid_work *at, int k) {
    const double before = at[-1].curvature[k], own = at->curvature[k], after = at[1].curvature[k];
    const double low = lesser(lesser(before, after), own);
    const double high = greater(greater(before, after), own);
    return greater(greater(2 * low - high, low - 2 * high), 0) * (at->h * at->h);
}

/* The values at a cell's ends: those of the parabola through three means, and a term in the change
 * of curvature that makes them of fifth order among equal cells. As with Koren's limiter, they may
 * depart from the mean by the lesser of the two differences to the neighbours. */
static inline void find_sides(kn_fluid_work *at) {
    const double h = at->h, left = at[-1].h, right = at[1].h, quintic = h * h * (1. / 60);
#pragma omp simd
    for (int k = 0; k < PRIMITIVES; k++) {
        const double before = at->slope[k], after = at[1].slope[k];
        const double bend = at->curvature[k] * (h * (1. / 6)), room = allowance(at, k);
        const double behind = (at[-1].curvature[k] - at->curvature[k]) * quintic;
        const double ahead = (at[1].curvature[k] - at->curvature[k]) * quintic;
        const double fall = h / 2 * before + bend * left - (2 * ahead - 3 * behind);
        const double rise = h / 2 * after - bend * right + (2 * behind - 3 * ahead);
        const double bound = minmod(before * ((left + h) / 2), after * ((h + right) / 2));
        const double low = lesser(bound, 0) - room, high = greater(bound, 0) + room;
        at->side[KN_LEFT][k] = at->V[k] - lesser(greater(fall, low), high);
        at->side[KN_RIGHT][k] = at->V[k] + lesser(greater(rise, low), high);
    }
}

/* The change across a cell, which fades to nothing as a side nears the neighbour's mean. There the
 * limiter has left no room, and a correction would make a new extremum. */
static inline double unlimited_change(const kn_fluid_work *at, int k) {
    const double fall = at->V[k] - at->side[KN_LEFT][k], rise = at->side[KN_RIGHT][k] - at->V[k];
    const double before = at->slope[k] * ((at[-1].h + at->h) / 2);
    const double after = at[1].slope[k] * ((at->h + at[1].h) / 2);
    return minmod(fall + rise, 4 * minmod(before - fall, after - rise));
}

/* The V of the means differ in second order from the means of V: u and w are weighted by the
 * density, and p holds the energy of their variation within the cell. */
static inline void correct_sides(kn_fluid_work *at, double per_dimension, bool cold) {
    double *left = at->side[KN_LEFT], *right = at->side[KN_RIGHT];
    const double du = unlimited_change(at, U), dw = unlimited_change(at, W), rho = at->V[RHO];
    const double weighting = (right[RHO] - left[RHO]) / (12 * rho);
    const double motion = rho * (du * du + dw * dw) * (per_dimension * (1. / 12));
    const double dp = cold ? 0 : lesser(motion, lesser(left[P], right[P]) / 4);
    for (kn_side side = KN_LEFT; side <= KN_RIGHT; side++) {
        at->side[side][U] -= weighting * du;
        at->side[side][P] -= dp;
        at->side[side][W] -= weighting * dw;
    }
}

/* A strong shock that is too sharp sheds waves as it crosses cells. Its parabolas and those just
 * behind it are flattened, from a pressure ratio of 4/3 between a cell's neighbours on (Colella and
 * Woodward, J. Comput. Phys. 54 (1984) 174). */
static inline double steepness(const kn_fluid_work *at) {
    const double low = lesser(at[-1].V[P], at[1].V[P]), high = greater(at[-1].V[P], at[1].V[P]);
    return 3 * high > 4 * low && at[1].V[U] < at[-1].V[U] ? lesser(high / low - 4. / 3, 1) : 0;
}

static inline void flatten(kn_fluid_work *at, double share) {
    for (kn_side side = KN_LEFT; side <= KN_RIGHT; side++)
        for (int k = 0; k < PRIMITIVES; k++)
            at->side[side][k] += share * (at->V[k] - at->side[side][k]);
}

/* A side with under 1 % of the mean's density or pressure would have too fast a sound. */
static inline bool has_sound_sides(const kn_fluid_work *at) {
    const double rho = lesser(at->side[KN_LEFT][RHO], at->side[KN_RIGHT][RHO]);
    const double p = lesser(at->side[KN_LEFT][P], at->side[KN_RIGHT][P]);
    return rho > 0.01 * at->V[RHO] && p > 0.01 * at->V[P];
}

static void flatten_shocks(kn_accurate_fluid *self) {
    kn_fluid_work *work = self->work, *end = work + self->count;
    for (kn_fluid_work *at = work; at < end; at++)
        at->steepness = steepness(at);
    work[-1].steepness = self->periodic ? end[-1].steepness : 0;
    end->steepness = self->periodic ? work->steepness : 0;
    for (kn_fluid_work *at = work; at < end; at++) {
        const double steep =
            greater(at->steepness, at[at[1].V[P] < at[-1].V[P] ? 1 : -1].steepness);
        const double share = self->cautious || !has_sound_sides(at) ? 1 : steep;
        if (share > 0)
            flatten(at, share);
    }
}

/* Short loops let the processor work on several cells at once. */
static void find_all_sides(kn_accurate_fluid *self) {
    for (size_t i = 0; i < self->count; i++)
        find_sides(self->work + i);
    if (self->gas->linear)
        return;
    flatten_shocks(self);
    const double per_dimension = 1 / self->gas->dimension;
    for (size_t i = 0; i < self->count; i++)
        correct_sides(self->work + i, per_dimension, self->cell[i].cold);
}

size_t kn_fluid_reconstruct(kn_accurate_fluid *self, bool of_stage) {
    const size_t sound = decode_all(self, of_stage);
    if (sound < self->count)
        return sound;
    find_derivatives(self);
    find_all_sides(self);
    if (self->viscous)
        kn_fluid_find_stresses(self);
    self->work_done += (double)self->count * (self->viscous ? 80 : 60); /* with the fluxes */
    return sound;
}

void kn_fluid_inside(const kn_fluid_work *cell, double place, double V[PRIMITIVES]) {
    for (int k = 0; k < PRIMITIVES; k++) {
        const double left = cell->side[KN_LEFT][k], right = cell->side[KN_RIGHT][k];
        const double h = cell->h, room = allowance(cell, k);
        /* The corrected mean is not kept, so the bend is that of the parabola before limiting. */
        const double bend = minmod(cell->curvature[k] * h * h / 2,
                                   copysign(fabs(right - left) + room, cell->curvature[k]));
        V[k] = (left + right) / 2 + place * (right - left) + bend * (place * place - 0.25);
    }
}

kn_status kn_fluid_breakdown(const kn_accurate_fluid *self, size_t i, double t, kn_error *error) {
    const kn_fluid_work *at = self->work + i;
    return kn_gas_breakdown((kn_state){at->V[RHO], at->V[U], at->T}, t,
                            self->cell[i].from + at->h / 2, error);
}
