#include "fluid/acoustic.h"

#include "base/error.h"

#include <math.h>
#include <stdlib.h>

kn_status kn_acoustic_create(kn_acoustic *acoustic, const kn_gas *gas, kn_interval region,
                             size_t cells, kn_error *error) {
    *acoustic = (kn_acoustic){.gas = *gas,
                              .modes = kn_modes_of(gas->dimension, gas->reference),
                              .region = region,
                              .cells = cells,
                              .h = kn_length(region) / (double)cells,
                              .xi = calloc(cells + 1, sizeof *acoustic->xi)};
    return acoustic->xi ? KN_OK : KN_OUT_OF_MEMORY(error);
}

void kn_acoustic_destroy(kn_acoustic *acoustic) {
    free(acoustic->xi);
    *acoustic = (kn_acoustic){0};
}

double kn_acoustic_node(const kn_acoustic *acoustic, size_t j) {
    const kn_interval region = acoustic->region;
    return region.from + kn_length(region) * (double)j / (double)acoustic->cells;
}

void kn_acoustic_set(kn_acoustic *acoustic, size_t j, kn_state perturbation) {
    for (int k = 0; k < KN_MODES; k++)
        acoustic->xi[j][k] = kn_mode_amplitude(&acoustic->modes, k, perturbation);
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

kn_state kn_acoustic_state_at(const kn_acoustic *acoustic, double x) {
    const double place = (x - acoustic->region.from) / acoustic->h;
    const size_t j = (size_t)fmin(fmax(floor(place), 0), (double)acoustic->cells - 1);
    const double *before = acoustic->xi[j], *after = acoustic->xi[j + 1];
    double xi[KN_MODES];
    for (int k = 0; k < KN_MODES; k++)
        xi[k] = before[k] + (place - (double)j) * (after[k] - before[k]);
    return kn_modes_sum(&acoustic->modes, xi);
}

kn_conserved kn_acoustic_totals(const kn_acoustic *acoustic) {
    double total[KN_MODES] = {0};
    for (int k = 0; k < KN_MODES; k++)
        for (size_t j = 0; j < acoustic->cells; j++)
            total[k] += acoustic->h * acoustic->xi[j + (acoustic->modes.speed[k] > 0)][k];
    return kn_gas_conserved(&acoustic->gas, kn_modes_sum(&acoustic->modes, total));
}
