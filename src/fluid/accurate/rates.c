/* The fluxes through the faces, and the rates of change that they give. */
#include "fluid/accurate/cells.h"

#include <math.h>
#include <string.h>

/* The HLLC flux (Toro, Spruce and Speares, Shock Waves 4 (1994) 25), which holds a contact at rest
 * exactly. Returns the volume of upwind gas that crosses in unit time. */
static inline double hllc_flux(double d, const double *left, const double *right,
                               const double sound[2], double flux[KN_AMOUNTS]) {
    const double slowest = lesser(left[U] - sound[KN_LEFT], right[U] - sound[KN_RIGHT]);
    const double fastest = greater(left[U] + sound[KN_LEFT], right[U] + sound[KN_RIGHT]);
    const double m_left = left[RHO] * (slowest - left[U]);
    const double m_right = right[RHO] * (fastest - right[U]);
    const double push = right[P] - left[P] + (m_left * left[U] - m_right * right[U]);

    const bool from_left = push < 0; /* the contact moves to the right */
    const double *V = from_left ? left : right, wave = from_left ? slowest : fastest;
    const bool supersonic = from_left ? wave >= 0 : wave <= 0;
    const double u = supersonic ? V[U] : push / (m_left - m_right);
    const double p = V[P] + (from_left ? m_left : m_right) * (u - V[U]);
    const double per_gap = 1 / (wave - u), swept = u * ((wave - V[U]) * per_gap);
    const double heat = d / 2 * V[P], energy = heat + V[RHO] * (V[U] * V[U] + V[W] * V[W]) / 2;
    const double mass = V[RHO] * swept;
    flux[KN_MASS] = mass;
    flux[KN_MOMENTUM] = mass * u + p;
    flux[KN_ENERGY] = energy * swept + u * (p + (p * u - V[P] * V[U]) * per_gap);
    flux[KN_MOMENTUM_Y] = mass * V[W];
    flux[KN_HEAT] = heat * swept;
    return swept;
}

static void acoustic_flux(const kn_accurate_fluid *self, const double *left, const double *right,
                          double flux[KN_AMOUNTS]) {
    memset(flux, 0, KN_AMOUNTS * sizeof *flux);
    kn_block_apply(&self->upwind[KN_LEFT], 1, left, flux);
    kn_block_apply(&self->upwind[KN_RIGHT], 1, right, flux);
}

/* Through the faces from `first` to before `end`. The roots have a loop of their own, since all
 * else would wait for them. */
static void find_convective_fluxes(const kn_accurate_fluid *self, kn_fluid_work *first,
                                   kn_fluid_work *end) {
    if (self->gas->linear) {
        for (kn_fluid_work *at = first; at < end; at++)
            acoustic_flux(self, at[-1].side[KN_RIGHT], at->side[KN_LEFT], at->flux);
        return;
    }
    const double d = self->gas->dimension, gamma = kn_gamma(d);
    for (kn_fluid_work *at = first; at < end; at++) {
        const double *left = at[-1].side[KN_RIGHT], *right = at->side[KN_LEFT];
        at->sound[KN_LEFT] = sqrt(gamma * left[P] / left[RHO]);
        at->sound[KN_RIGHT] = sqrt(gamma * right[P] / right[RHO]);
    }
    for (kn_fluid_work *at = first; at < end; at++)
        at->swept = hllc_flux(d, at[-1].side[KN_RIGHT], at->side[KN_LEFT], at->sound, at->flux);
}

static inline void add_viscous_flux(const kn_accurate_fluid *self, kn_fluid_work *at) {
    const double work = self->gas->linear ? self->reference[U] * at->stress_xx
                                          : at->face_u * at->stress_xx + at->face_w * at->stress_xy;
    at->flux[KN_MOMENTUM] += at->stress_xx;
    at->flux[KN_ENERGY] += at->q + work;
    at->flux[KN_MOMENTUM_Y] += at->stress_xy;
    at->flux[KN_HEAT] += at->q;
}

/* The values at the end cell's centre on the tangents of its parabolas at the end. Where T is not
 * resolved, it is kept within a quarter of the mean. */
static kn_fields on_tangents(const kn_accurate_fluid *self, const kn_fluid_work *cell,
                             const double *shift) {
    const kn_gas *gas = self->gas;
    double V[PRIMITIVES];
    for (int k = 0; k < PRIMITIVES; k++)
        V[k] = cell->V[k] + shift[k];
    const double T = temperature_of(gas, V), depth = cell->h * cell->h / 6;
    const double bend = depth * kn_fluid_curvature_of_T(gas, cell);
    return (kn_fields){V[RHO], V[U] - depth * cell->curvature[U],
                       T - (gas->linear ? bend : minmod(bend, copysign(T / 4, bend))),
                       V[W] - depth * cell->curvature[W]};
}

static kn_contact contact_at(const kn_accurate_fluid *self, kn_side side, const double *shift,
                             double V[PRIMITIVES]) {
    const size_t i = end_cell(self, side);
    const kn_fluid_work *cell = self->work + i, *inside = cell + (side == KN_LEFT);
    for (int k = 0; k < PRIMITIVES; k++)
        V[k] = cell->side[side][k] + shift[k];
    kn_contact contact = {fields_of(self->gas, V), .distance = cell->h / 2,
                          .eps = self->cell[i].eps, .cautious = self->cautious};
    if (!self->viscous)
        return contact;
    const kn_fluid_work *further = inside + (side == KN_LEFT ? 1 : -1);
    const double reach = cell->h / (side == KN_LEFT ? inside : further)->h;
    contact.pressure_slope = inside->slope[P];
    contact.inner = on_tangents(self, cell, shift);
    contact.face.stress_xx = inside->stress_xx + reach * (inside->stress_xx - further->stress_xx);
    contact.face.stress_xy = inside->stress_xy + reach * (inside->stress_xy - further->stress_xy);
    contact.face.q_x = inside->q + reach * (inside->q - further->q);
    return contact;
}

/* The pressure and the normal stress on an impermeable wall. */
static void close_end(const kn_accurate_fluid *self, kn_side side, const kn_contact *contact,
                      const double V[PRIMITIVES], kn_end_answer *answer) {
    const double image[PRIMITIVES] = {V[RHO], -V[U], V[P], V[W]};
    const double *left = side == KN_LEFT ? image : V, *right = side == KN_LEFT ? V : image;
    double flux[KN_AMOUNTS];
    if (self->gas->linear) {
        acoustic_flux(self, left, right, flux);
    } else {
        const double c = kn_sound_speed(self->gas->dimension, contact->face.T);
        hllc_flux(self->gas->dimension, left, right, (double[]){c, c}, flux);
    }
    if (!self->setup.end[side].answer)
        answer->gas.stress_xy = answer->gas.q_x = 0;
    if (self->viscous)
        answer->gas.stress_xx = -kn_inward(side) * self->transport.normal *
                                self->work[end_cell(self, side)].mu * contact->inner.u /
                                contact->distance;
    answer->flux.of[KN_MOMENTUM] = flux[KN_MOMENTUM] + answer->gas.stress_xx;
}

kn_status kn_fluid_ask_end(const kn_accurate_fluid *self, kn_side side, double t,
                           const double *shift, kn_end_answer *answer, kn_error *error) {
    static const double none[PRIMITIVES];
    const kn_fluid_end *end = &self->setup.end[side];
    double V[PRIMITIVES];
    const kn_contact contact = contact_at(self, side, shift ? shift : none, V);
    *answer = (kn_end_answer){.gas = contact.face};
    if (end->answer)
        KN_TRY(end->answer(end->context, t, &contact, answer, error));
    if (end->kind == KN_END_CLOSED)
        close_end(self, side, &contact, V, answer);
    return KN_OK;
}

kn_status kn_fluid_ask_ends(kn_accurate_fluid *self, double t, kn_error *error) {
    for (kn_side side = KN_LEFT; !self->periodic && side <= KN_RIGHT; side++) {
        kn_end_answer *answer = &self->end[side];
        KN_TRY(kn_fluid_ask_end(self, side, t, NULL, answer, error));
        kn_fluid_work *face = self->work + end_face(self, side);
        const double *V = self->work[end_cell(self, side)].side[side];
        memcpy(face->flux, answer->flux.of, KN_CONSERVED * sizeof(double));
        face->stress_xx = answer->gas.stress_xx;
        face->stress_xy = answer->gas.stress_xy;
        face->q = answer->gas.q_x;
        face->swept = self->any_cold ? face->flux[KN_MASS] / V[RHO] : 0;
        face->flux[KN_HEAT] = self->gas->dimension / 2 * V[P] * face->swept + face->q;
    }
    return KN_OK;
}

/* What compression and friction add to the internal energy. */
static double heating(const kn_fluid_work *at) {
    const double normal = at->V[P] + (at->stress_xx + at[1].stress_xx) / 2;
    const double shear = (at->stress_xy + at[1].stress_xy) / 2;
    return -normal * (at[1].swept - at->swept) -
           shear * (at->side[KN_RIGHT][W] - at->side[KN_LEFT][W]);
}

static void add_force(kn_accurate_fluid *self) {
    const kn_gas *gas = self->gas;
    for (size_t i = 0; i < self->count; i++) {
        const double *V = self->work[i].V;
        double *rate = self->stage[i].rate;
        rate[KN_MOMENTUM_Y] += gas->force * base_of(self, V)[RHO];
        rate[KN_ENERGY] += gas->linear ? 0 : gas->force * V[RHO] * V[W];
    }
}

/* Through all faces but those at an open or closed end. */
static void find_fluxes(kn_accurate_fluid *self) {
    kn_fluid_work *work = self->work, *first = work + !self->periodic, *end = work + self->count;
    if (self->periodic)
        memcpy(work[-1].side, end[-1].side, sizeof work->side);
    find_convective_fluxes(self, first, end);
    for (kn_fluid_work *at = first; self->viscous && at < end; at++)
        add_viscous_flux(self, at);
    if (self->periodic) {
        memcpy(end->flux, work->flux, sizeof work->flux);
        end->swept = work->swept;
    }
}

kn_status kn_fluid_rates(kn_accurate_fluid *self, double t, kn_error *error) {
    const kn_fluid_work *work = self->work;
    const size_t n = self->count;
    find_fluxes(self);
    KN_TRY(kn_fluid_ask_ends(self, t, error));
    for (size_t i = 0; i < n; i++) {
        double *rate = self->stage[i].rate;
        const double per_width = 1 / work[i].h;
        for (int k = 0; k < KN_CONSERVED; k++)
            rate[k] = (work[i].flux[k] - work[i + 1].flux[k]) * per_width;
        rate[KN_HEAT] =
            self->cell[i].cold
                ? (work[i].flux[KN_HEAT] - work[i + 1].flux[KN_HEAT] + heating(work + i)) *
                      per_width
                : 0;
    }
    if (self->gas->force)
        add_force(self);
    return KN_OK;
}
