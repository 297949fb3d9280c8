#include "fluid/acoustic.h"

#include "fluid/fields.h"
#include "fluid/flux.h"
#include "fluid/initial.h"

#include <math.h>
#include <stdlib.h>

static double node(const kn_acoustic *acoustic, size_t j) {
    const kn_interval region = acoustic->region;
    return region.from + kn_length(region) * (double)j / (double)acoustic->cells;
}

static kn_status create(const kn_fluid_setup *setup, void **self, kn_error *error) {
    const kn_gas *gas = &setup->problem->gas;
    const kn_interval region = setup->problem->fluid;
    kn_acoustic *acoustic = *self =
        calloc(1, sizeof *acoustic + (setup->cells + 1) * sizeof *acoustic->xi);
    if (!acoustic)
        return KN_OUT_OF_MEMORY(error);
    *acoustic = (kn_acoustic){.gas = *gas,
                              .modes = kn_modes_of(gas->dimension, gas->reference),
                              .region = region,
                              .cells = setup->cells,
                              .h = kn_length(region) / (double)setup->cells};
    for (size_t j = 0; j <= setup->cells; j++) {
        kn_state state;
        KN_TRY(kn_initial_state(setup, node(acoustic, j), &state, error));
        for (int k = 0; k < KN_MODES; k++)
            acoustic->xi[j][k] = kn_mode_amplitude(&acoustic->modes, k, state);
    }
    return KN_OK;
}

static double crossing_time(const void *self) {
    const kn_acoustic *acoustic = self;
    return acoustic->h / kn_fastest_wave(&acoustic->gas, acoustic->gas.reference);
}

void kn_acoustic_advect(kn_acoustic *acoustic, double dt) {
    double(*xi)[KN_MODES] = acoustic->xi;
    for (int k = 0; k < KN_MODES; k++) {
        const double courant = acoustic->modes.speed[k] * dt / acoustic->h;
        if (courant > 0)
            for (size_t j = acoustic->cells; j >= 1; j--)
                xi[j][k] -= courant * (xi[j][k] - xi[j - 1][k]);
        else
            for (size_t j = 0; j < acoustic->cells; j++)
                xi[j][k] -= courant * (xi[j + 1][k] - xi[j][k]);
    }
}

static size_t wall_node(const kn_acoustic *acoustic, kn_side side) {
    return side == KN_LEFT ? 0 : acoustic->cells;
}

kn_state kn_acoustic_wall_state(const kn_acoustic *acoustic, kn_side side) {
    return kn_modes_sum(&acoustic->modes, acoustic->xi[wall_node(acoustic, side)]);
}

void kn_acoustic_impose(kn_acoustic *acoustic, kn_side side, kn_state perturbation) {
    for (int k = 0; k < KN_MODES; k++)
        if (kn_inward(side) * acoustic->modes.speed[k] > 0)
            acoustic->xi[wall_node(acoustic, side)][k] =
                kn_mode_amplitude(&acoustic->modes, k, perturbation);
}

static size_t places(const void *self, double *x) {
    const kn_acoustic *acoustic = self;
    for (size_t j = 0; x && j <= acoustic->cells; j++)
        x[j] = node(acoustic, j);
    return acoustic->cells + 1;
}

/* Straight lines through the nodes. */
static kn_fields fields_at(const void *self, double x) {
    const kn_acoustic *acoustic = self;
    const double place = (x - acoustic->region.from) / acoustic->h;
    const size_t j = (size_t)fmin(fmax(floor(place), 0), (double)acoustic->cells - 1);
    const double *before = acoustic->xi[j], *after = acoustic->xi[j + 1];
    double xi[KN_MODES];
    for (int k = 0; k < KN_MODES; k++)
        xi[k] = before[k] + (place - (double)j) * (after[k] - before[k]);
    return kn_fields_of(kn_modes_sum(&acoustic->modes, xi));
}

/* The sum that the scheme conserves: each wave without the node at which it enters. */
static kn_moments totals(const void *self) {
    const kn_acoustic *acoustic = self;
    double total[KN_MODES] = {0};
    for (int k = 0; k < KN_MODES; k++)
        for (size_t j = 0; j < acoustic->cells; j++)
            total[k] += acoustic->h * acoustic->xi[j + (acoustic->modes.speed[k] > 0)][k];
    return kn_moments_of(kn_gas_conserved(&acoustic->gas, kn_modes_sum(&acoustic->modes, total)),
                         0);
}

static void describe(const void *self, kn_text *text) {
    kn_text_printf(text, "%zu cells", ((const kn_acoustic *)self)->cells);
}

const kn_fluid_method kn_acoustic_method = {create, free,      crossing_time, NULL,
                                            places, fields_at, totals,        describe};
