#include "gas/velocity.h"

#include "base/error.h"
#include "base/limits.h"

#include <gsl/gsl_interp.h>
#include <stdlib.h>
#include <string.h>

static kn_status allocate(size_t count, kn_velocity_grid *grid, kn_error *error) {
    *grid = (kn_velocity_grid){0};
    if (count < 4 || count > KN_MAX_VELOCITIES)
        return KN_FAIL(error, KN_BAD_INPUT,
                       "a grid of %zu velocities is outside the limits; set velocities in [grid] "
                       "between 4 and %d",
                       count, KN_MAX_VELOCITIES);
    grid->v = calloc(2 * count, sizeof *grid->v);
    if (!grid->v)
        return KN_OUT_OF_MEMORY(error);
    grid->weight = grid->v + count;
    grid->count = count;
    return KN_OK;
}

static void find_halves(kn_velocity_grid *grid) {
    for (size_t j = 0; j < grid->count; j++) {
        grid->negative += grid->v[j] < 0;
        grid->positive += grid->v[j] <= 0;
    }
}

kn_status kn_velocity_grid_uniform(size_t count, double v_max, kn_velocity_grid *grid,
                                   kn_error *error) {
    KN_TRY(allocate(count, grid, error));
    const double middle = (double)(count - 1) / 2;
    grid->v_min = -v_max;
    grid->v_max = v_max;
    grid->spacing = v_max / middle;
    for (size_t j = 0; j < count; j++) {
        grid->v[j] = ((double)j - middle) * grid->spacing;
        grid->weight[j] = grid->spacing;
    }
    find_halves(grid);
    return KN_OK;
}

kn_status kn_velocity_grid_from_rule(size_t count, const double *v, const double *weight,
                                     double v_min, double v_max, kn_velocity_grid *grid,
                                     kn_error *error) {
    KN_TRY(allocate(count, grid, error));
    memcpy(grid->v, v, count * sizeof *v);
    memcpy(grid->weight, weight, count * sizeof *weight);
    grid->v_min = v_min;
    grid->v_max = v_max;
    find_halves(grid);
    return KN_OK;
}

void kn_velocity_grid_free(kn_velocity_grid *grid) {
    free(grid->v);
    *grid = (kn_velocity_grid){0};
}

kn_node_range kn_entering_nodes(const kn_velocity_grid *grid, kn_side side) {
    return side == KN_LEFT ? (kn_node_range){grid->positive, grid->count}
                           : (kn_node_range){0, grid->negative};
}

kn_node_range kn_leaving_nodes(const kn_velocity_grid *grid, kn_side side) {
    return kn_entering_nodes(grid, kn_opposite(side));
}

/* What node j adds to the moments: w (F, v F, v^2/2 F + G). */
static kn_conserved node_moments(const kn_gas *gas, const kn_velocity_grid *grid, const double *row,
                                 size_t j) {
    const kn_distribution at = kn_row_get(gas, grid, row, j);
    const double v = grid->v[j], w = grid->weight[j];
    return (kn_conserved){w * at.F, w * v * at.F, w * (v * v / 2 * at.F + at.G)};
}

kn_conserved kn_row_moments(const kn_gas *gas, const kn_velocity_grid *grid, const double *row) {
    kn_conserved sum = {0};
    for (size_t j = 0; j < grid->count; j++)
        sum = kn_conserved_add(sum, 1, node_moments(gas, grid, row, j));
    return sum;
}

kn_conserved kn_row_flux(const kn_gas *gas, const kn_velocity_grid *grid, const double *row,
                         kn_node_range nodes) {
    kn_conserved sum = {0};
    for (size_t j = nodes.begin; j < nodes.end; j++)
        sum = kn_conserved_add(sum, grid->v[j], node_moments(gas, grid, row, j));
    return sum;
}

void kn_row_equilibrium(const kn_gas *gas, const kn_velocity_grid *grid, kn_state state,
                        double *row) {
    for (size_t j = 0; j < grid->count; j++)
        kn_row_set(gas, grid, row, j, kn_gas_equilibrium(gas, state, grid->v[j]));
}

/* The nodes around v on its side of zero. Gauss nodes need a high degree, but a stencil wider than
 * a few thermal speeds would carry the core's values out into the tail. */
static kn_node_range stencil_at(const kn_velocity_grid *grid, double T, double v) {
    const kn_node_range half = kn_entering_nodes(grid, v > 0 ? KN_LEFT : KN_RIGHT);
    const size_t most = grid->spacing > 0 ? 4 : 8;
    const size_t below = gsl_interp_bsearch(grid->v, v, half.begin, half.end - 1);
    kn_node_range stencil = {below, below + 2};
    while (stencil.end - stencil.begin < most) {
        const kn_node_range wider = {stencil.begin - (stencil.begin > half.begin),
                                     stencil.end + (stencil.end < half.end)};
        const double span = grid->v[wider.end - 1] - grid->v[wider.begin];
        if (span * span > 9 * T || wider.end - wider.begin == stencil.end - stencil.begin)
            break;
        stencil = wider;
    }
    return stencil;
}

kn_distribution kn_row_interpolate(const kn_gas *gas, const kn_velocity_grid *grid,
                                   const double *row, double T, double v) {
    kn_distribution sum = {0};
    if (v < grid->v[0] || v > grid->v[grid->count - 1])
        return sum;
    const kn_node_range stencil = stencil_at(grid, T, v);
    for (size_t j = stencil.begin; j < stencil.end; j++) {
        double numerator = 1, denominator = 1;
        for (size_t k = stencil.begin; k < stencil.end; k++) {
            numerator *= k == j ? 1 : v - grid->v[k];
            denominator *= k == j ? 1 : grid->v[j] - grid->v[k];
        }
        sum = kn_distribution_add(sum, numerator / denominator, kn_row_get(gas, grid, row, j));
    }
    return sum;
}
