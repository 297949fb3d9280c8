#include "fluid/euler.h"

#include "base/error.h"
#include "fluid/flux.h"
#include "fluid/reconstruction.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

kn_status kn_euler_create(kn_euler *euler, const kn_euler_setup *setup, kn_error *error) {
    const size_t cells = setup->cells;
    *euler = (kn_euler){.setup = *setup,
                        .h = kn_length(setup->region) / (double)cells,
                        .U = calloc(cells, sizeof *euler->U),
                        .state = calloc(cells, sizeof *euler->state),
                        .face = calloc(cells, sizeof *euler->face),
                        .flux = calloc(cells + 1, sizeof *euler->flux),
                        .safe = calloc(cells + 1, sizeof *euler->safe)};
    if (setup->gas.linear)
        euler->modes = kn_modes_of(setup->gas.dimension, setup->gas.reference);
    const bool whole = euler->U && euler->state && euler->face && euler->flux && euler->safe;
    return whole ? KN_OK : KN_OUT_OF_MEMORY(error);
}

void kn_euler_destroy(kn_euler *euler) {
    free(euler->U);
    free(euler->state);
    free(euler->face);
    free(euler->flux);
    free(euler->safe);
    *euler = (kn_euler){0};
}

double kn_euler_centre(const kn_euler *euler, size_t cell) {
    const kn_interval region = euler->setup.region;
    return region.from + kn_length(region) * ((double)cell + 0.5) / (double)euler->setup.cells;
}

void kn_euler_set(kn_euler *euler, size_t cell, kn_state state) {
    euler->state[cell] = state;
    euler->U[cell] = kn_gas_conserved(&euler->setup.gas, state);
}

double kn_euler_fastest_wave(const kn_euler *euler) {
    double fastest = 0;
    for (size_t i = 0; i < euler->setup.cells; i++)
        fastest = fmax(fastest, kn_fastest_wave(&euler->setup.gas, euler->state[i]));
    return fastest;
}

static kn_state mirrored(kn_state state) {
    return (kn_state){state.rho, -state.u, state.T};
}

/* Cell i, or its image if i is up to two cells beyond a closed or periodic end. */
static kn_state cell_or_image(const kn_euler *euler, long i) {
    const long cells = (long)euler->setup.cells;
    if (i >= 0 && i < cells)
        return euler->state[i];
    if (euler->setup.end[KN_LEFT] == KN_END_PERIODIC)
        return euler->state[i < 0 ? i + cells : i - cells];
    return mirrored(euler->state[i < 0 ? -1 - i : 2 * cells - 1 - i]);
}

/* The difference across face i. Beyond an open end it repeats the second one inside, so that the
 * last cell gets a limited one-sided slope. */
static kn_state jump_across(const kn_euler *euler, long i) {
    const long cells = (long)euler->setup.cells;
    if (i <= 0 && euler->setup.end[KN_LEFT] == KN_END_OPEN)
        i = 2;
    if (i >= cells && euler->setup.end[KN_RIGHT] == KN_END_OPEN)
        i = cells - 2;
    return kn_state_add(cell_or_image(euler, i), -1, cell_or_image(euler, i - 1));
}

void kn_euler_predict(kn_euler *euler, double dt) {
    kn_state jump[4] = {{0}, jump_across(euler, -1), jump_across(euler, 0), jump_across(euler, 1)};
    for (size_t i = 0; i < euler->setup.cells; i++) {
        euler->face[i][KN_LEFT] = euler->face[i][KN_RIGHT] = euler->state[i];
        if (!euler->setup.second_order)
            continue;
        memmove(jump, jump + 1, 3 * sizeof *jump);
        jump[3] = jump_across(euler, (long)i + 2);
        kn_predict_faces(&euler->setup.gas, euler->state[i], jump, dt / euler->h, euler->face[i]);
    }
}

kn_state kn_euler_end_state(const kn_euler *euler, kn_side side) {
    return euler->face[side == KN_LEFT ? 0 : euler->setup.cells - 1][side];
}

/* The flux through face i, which is not at an open end. A safe one is first order and positive. */
static kn_conserved face_flux(const kn_euler *euler, size_t i, bool safe) {
    const kn_gas *gas = &euler->setup.gas;
    const size_t cells = euler->setup.cells, before = i ? i - 1 : cells - 1;
    const size_t after = i < cells ? i : 0;
    kn_state left = safe ? euler->state[before] : euler->face[before][KN_RIGHT];
    kn_state right = safe ? euler->state[after] : euler->face[after][KN_LEFT];
    const bool left_wall = i == 0 && euler->setup.end[KN_LEFT] == KN_END_CLOSED;
    const bool right_wall = i == cells && euler->setup.end[KN_RIGHT] == KN_END_CLOSED;
    if (left_wall)
        left = mirrored(right);
    if (right_wall)
        right = mirrored(left);
    const kn_conserved flux = gas->linear ? kn_acoustic_flux(gas, &euler->modes, left, right)
                              : safe      ? kn_rusanov_flux(gas, left, right)
                                          : kn_roe_flux(gas, left, right);
    return left_wall || right_wall ? (kn_conserved){0, flux.momentum, 0} : flux;
}

static void set_flux(kn_euler *euler, size_t i, bool safe, const kn_end_flux ends[2]) {
    const size_t cells = euler->setup.cells;
    const kn_side side = i == 0 ? KN_LEFT : KN_RIGHT;
    const bool at_end = i == 0 || i == cells;
    if (at_end && euler->setup.end[side] == KN_END_OPEN)
        euler->flux[i] = safe ? ends[side].fallback : ends[side].flux;
    else
        euler->flux[i] = face_flux(euler, i, safe);
    euler->safe[i] = safe;
    if (at_end && euler->setup.end[side] == KN_END_PERIODIC)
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
    const kn_gas *gas = &euler->setup.gas;
    for (bool changed = !gas->linear; changed;) {
        changed = false;
        for (size_t i = 0; i < euler->setup.cells; i++) {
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
    const kn_gas *gas = &euler->setup.gas;
    const size_t cells = euler->setup.cells;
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
            return kn_gas_breakdown(euler->state[i], t + dt, kn_euler_centre(euler, i), error);
    }
    return KN_OK;
}

kn_state kn_euler_state_at(const kn_euler *euler, double x) {
    const double place = (x - euler->setup.region.from) / euler->h - 0.5;
    const size_t nearest = (size_t)fmin(fmax(round(place), 0), (double)euler->setup.cells - 1);
    if (x == kn_euler_centre(euler, nearest))
        return euler->state[nearest];
    const size_t i = (size_t)fmin(fmax(floor(place), 0), (double)euler->setup.cells - 2);
    const kn_state state = kn_state_add(euler->state[i], place - (double)i,
                                        kn_state_add(euler->state[i + 1], -1, euler->state[i]));
    return kn_gas_admits(&euler->setup.gas, state) ? state : euler->state[nearest];
}

kn_conserved kn_euler_totals(const kn_euler *euler) {
    kn_conserved totals = {0};
    for (size_t i = 0; i < euler->setup.cells; i++)
        totals = kn_conserved_add(totals, euler->h, euler->U[i]);
    return totals;
}
