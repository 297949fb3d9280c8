#include "fluid/euler.h"

#include "fluid/fields.h"
#include "fluid/flux.h"
#include "fluid/initial.h"

#include <math.h>
#include <stdlib.h>

struct kn_euler {
    kn_gas gas;
    kn_interval region;
    size_t cells;
    double h;
    kn_end_kind end[2];
    kn_modes modes; /* of a linear gas */
    kn_conserved *U;
    kn_state *state;
    kn_conserved *flux; /* flux[i] passes between cells i - 1 and i */
    bool *safe;         /* whether flux[i] had to fall back in this step */
};

static double centre(const kn_euler *euler, size_t cell) {
    const kn_interval region = euler->region;
    return region.from + kn_length(region) * ((double)cell + 0.5) / (double)euler->cells;
}

static kn_status create(const kn_fluid_setup *setup, void **self, kn_error *error) {
    const kn_gas *gas = &setup->problem->gas;
    const size_t cells = setup->cells;
    kn_euler *euler = *self = calloc(1, sizeof *euler);
    if (!euler)
        return KN_OUT_OF_MEMORY(error);
    *euler = (kn_euler){*gas,
                        setup->problem->fluid,
                        cells,
                        .h = kn_length(setup->problem->fluid) / (double)cells,
                        .end = {setup->end[KN_LEFT].kind, setup->end[KN_RIGHT].kind},
                        .U = calloc(cells, sizeof *euler->U),
                        .state = calloc(cells, sizeof *euler->state),
                        .flux = calloc(cells + 1, sizeof *euler->flux),
                        .safe = calloc(cells + 1, sizeof *euler->safe)};
    if (!euler->U || !euler->state || !euler->flux || !euler->safe)
        return KN_OUT_OF_MEMORY(error);
    if (gas->linear)
        euler->modes = kn_modes_of(gas->dimension, gas->reference);
    for (size_t i = 0; i < cells; i++) {
        KN_TRY(kn_initial_state(setup, centre(euler, i), &euler->state[i], error));
        euler->U[i] = kn_gas_conserved(gas, euler->state[i]);
    }
    return KN_OK;
}

static void destroy(void *self) {
    kn_euler *euler = self;
    free(euler->U);
    free(euler->state);
    free(euler->flux);
    free(euler->safe);
    free(euler);
}

static double crossing_time(const void *self) {
    const kn_euler *euler = self;
    double fastest = 0;
    for (size_t i = 0; i < euler->cells; i++)
        fastest = fmax(fastest, kn_fastest_wave(&euler->gas, euler->state[i]));
    return euler->h / fastest;
}

kn_state kn_euler_end_state(const kn_euler *euler, kn_side side) {
    return euler->state[side == KN_LEFT ? 0 : euler->cells - 1];
}

/* The flux through face i, which is not at an open end. A safe one keeps the gas positive. */
static kn_conserved face_flux(const kn_euler *euler, size_t i, bool safe) {
    const kn_gas *gas = &euler->gas;
    const size_t cells = euler->cells;
    kn_state left = euler->state[i ? i - 1 : cells - 1], right = euler->state[i < cells ? i : 0];
    const bool left_wall = i == 0 && euler->end[KN_LEFT] == KN_END_CLOSED;
    const bool right_wall = i == cells && euler->end[KN_RIGHT] == KN_END_CLOSED;
    if (left_wall)
        left = kn_mirrored(right);
    if (right_wall)
        right = kn_mirrored(left);
    const kn_conserved flux = gas->linear ? kn_acoustic_flux(gas, &euler->modes, left, right)
                              : safe      ? kn_rusanov_flux(gas, left, right)
                                          : kn_roe_flux(gas, left, right);
    return left_wall || right_wall ? (kn_conserved){0, flux.momentum, 0} : flux;
}

static void set_flux(kn_euler *euler, size_t i, bool safe, const kn_end_flux ends[2]) {
    const size_t cells = euler->cells;
    const kn_side side = i == 0 ? KN_LEFT : KN_RIGHT;
    const bool at_end = i == 0 || i == cells;
    if (at_end && euler->end[side] == KN_END_OPEN)
        euler->flux[i] = safe ? ends[side].fallback : ends[side].flux;
    else
        euler->flux[i] = face_flux(euler, i, safe);
    euler->safe[i] = safe;
    if (at_end && euler->end[side] == KN_END_PERIODIC)
        euler->flux[cells - i] = euler->flux[i];
}

/* U_i - dt / h (F_(i+1/2) - F_(i-1/2)) */
static kn_conserved updated(const kn_euler *euler, size_t i, double dt) {
    return kn_conserved_add(euler->U[i], -dt / euler->h,
                            kn_conserved_add(euler->flux[i + 1], -1, euler->flux[i]));
}

/* Roe's linearisation can empty a cell in a strong expansion. Such cells get safe fluxes, until
 * none is left that this could help. */
static void keep_positive(kn_euler *euler, double dt, const kn_end_flux ends[2]) {
    const kn_gas *gas = &euler->gas;
    for (bool changed = !gas->linear; changed;) {
        changed = false;
        for (size_t i = 0; i < euler->cells; i++) {
            if ((euler->safe[i] && euler->safe[i + 1]) ||
                kn_gas_admits(gas, kn_gas_state(gas, updated(euler, i, dt))))
                continue;
            set_flux(euler, i, true, ends);
            set_flux(euler, i + 1, true, ends);
            changed = true;
        }
    }
}

kn_status kn_euler_update(kn_euler *euler, double t, double dt, kn_end_flux ends[2],
                          kn_error *error) {
    const kn_gas *gas = &euler->gas;
    const size_t cells = euler->cells;
    for (size_t i = 0; i <= cells; i++)
        set_flux(euler, i, false, ends);
    keep_positive(euler, dt, ends);
    for (kn_side side = KN_LEFT; side <= KN_RIGHT; side++) {
        const size_t face = side == KN_LEFT ? 0 : cells;
        ends[side].flux = euler->flux[face];
        ends[side].fell_back = euler->safe[face];
    }
    for (size_t i = 0; i < cells; i++) {
        euler->U[i] = updated(euler, i, dt);
        euler->state[i] = kn_gas_state(gas, euler->U[i]);
        if (!kn_gas_admits(gas, euler->state[i]))
            return kn_gas_breakdown(euler->state[i], t + dt, centre(euler, i), error);
    }
    return KN_OK;
}

static size_t places(const void *self, double *x) {
    const kn_euler *euler = self;
    for (size_t i = 0; x && i < euler->cells; i++)
        x[i] = centre(euler, i);
    return euler->cells;
}

/* Straight lines through the cell centres. */
static kn_fields fields_at(const void *self, double x) {
    const kn_euler *euler = self;
    const double place = (x - euler->region.from) / euler->h - 0.5;
    const size_t nearest = (size_t)fmin(fmax(round(place), 0), (double)euler->cells - 1);
    if (x == centre(euler, nearest))
        return kn_fields_of(euler->state[nearest]);
    const size_t i = (size_t)fmin(fmax(floor(place), 0), (double)euler->cells - 2);
    const kn_state state = kn_state_add(euler->state[i], place - (double)i,
                                        kn_state_add(euler->state[i + 1], -1, euler->state[i]));
    return kn_fields_of(kn_gas_admits(&euler->gas, state) ? state : euler->state[nearest]);
}

static kn_moments totals(const void *self) {
    const kn_euler *euler = self;
    kn_conserved sum = {0};
    for (size_t i = 0; i < euler->cells; i++)
        sum = kn_conserved_add(sum, euler->h, euler->U[i]);
    return kn_moments_of(sum, 0);
}

static void describe(const void *self, kn_text *text) {
    kn_text_printf(text, "%zu cells", ((const kn_euler *)self)->cells);
}

const kn_fluid_method kn_euler_method = {create, destroy,   crossing_time, NULL,
                                         places, fields_at, totals,        describe};
