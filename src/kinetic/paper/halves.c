#include "kinetic/paper/halves.h"

#include "base/error.h"

#include <float.h>
#include <math.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>

enum { CACHE_LINE = 64 };

static const double round_off = DBL_EPSILON / 2;

/* Where node k of the half that enters through `side` lies in a row. */
static size_t row_index(const kn_layout *layout, kn_side side, size_t k) {
    return side == KN_LEFT ? layout->grid->count - layout->nodes + k : layout->nodes - 1 - k;
}

static double largest_magnitude(const double *values, kn_node_range nodes) {
    double largest = 0;
    for (size_t j = nodes.begin; j < nodes.end; j++)
        largest = fabs(values[j]) > largest ? fabs(values[j]) : largest;
    return largest;
}

/* The nodes of a half of the row, without its negligible tail. */
static size_t significant_nodes(const kn_layout *layout, const double *row, kn_side side) {
    const kn_node_range nodes = kn_entering_nodes(layout->grid, side);
    size_t count = 0;
    for (size_t c = 0; c < layout->components; c++) {
        const double *values = row + c * layout->grid->count;
        const double cut = layout->gas->linear ? round_off * largest_magnitude(values, nodes)
                           : c == 0            ? layout->negligible.F
                                               : layout->negligible.G;
        size_t end = layout->nodes;
        while (end > count && fabs(values[row_index(layout, side, end - 1)]) <= cut)
            end--;
        count = end;
    }
    return count;
}

/* Far from its peak, where no equilibrium matters, the unit is kept from underflow. */
static double unit_at(const kn_gas *gas, double v) {
    const kn_state base = gas->reference;
    return gas->linear ? fmax(kn_maxwellian(base, v), 1e-60 * kn_maxwellian(base, base.u)) : 1;
}

/* The equilibrium that reaches furthest is that of a temperature perturbation. */
static kn_status find_reach(kn_layout *layout, kn_error *error) {
    double *row = malloc(kn_row_length(layout->gas, layout->grid) * sizeof *row);
    if (!row)
        return KN_OUT_OF_MEMORY(error);
    kn_row_equilibrium(layout->gas, layout->grid, (kn_state){.T = 1}, row);
    for (kn_side side = KN_LEFT; side <= KN_RIGHT; side++)
        layout->reach[side] = kn_whole_blocks(significant_nodes(layout, row, side));
    free(row);
    return KN_OK;
}

kn_status kn_layout_init(const kn_gas *gas, const kn_velocity_grid *grid, kn_layout *layout,
                         kn_error *error) {
    *layout = (kn_layout){.gas = gas,
                          .grid = grid,
                          .nodes = grid->positive,
                          .capacity = kn_whole_blocks(grid->positive),
                          .components = kn_components(gas->dimension),
                          .slowest = grid->v[grid->negative]};
    const size_t bytes = 5 * layout->capacity * sizeof(double);
    layout->courant = aligned_alloc(CACHE_LINE, bytes);
    if (!layout->courant)
        return KN_OUT_OF_MEMORY(error);
    memset(layout->courant, 0, bytes);
    for (kn_side side = KN_LEFT; side <= KN_RIGHT; side++) {
        layout->unit[side] = layout->courant + (1 + side) * layout->capacity;
        layout->carriage[side] = layout->courant + (3 + side) * layout->capacity;
        for (size_t k = 0; k < layout->nodes; k++)
            layout->unit[side][k] = unit_at(gas, grid->v[row_index(layout, side, k)]);
    }
    return gas->linear ? find_reach(layout, error) : KN_OK;
}

void kn_layout_free(kn_layout *layout) {
    free(layout->courant);
}

void kn_layout_set_step(kn_layout *layout, double dt_h) {
    /* Fluxes are summed with the Courant numbers, which must not underflow. These move nothing. */
    layout->dt_h = fmax(dt_h, 1e-20 / layout->grid->v_max);
    for (size_t k = 0; k < layout->nodes; k++) {
        layout->courant[k] = layout->grid->v[row_index(layout, KN_LEFT, k)] * layout->dt_h;
        layout->carriage[KN_LEFT][k] = layout->courant[k] * layout->unit[KN_LEFT][k];
        layout->carriage[KN_RIGHT][k] = layout->courant[k] * layout->unit[KN_RIGHT][k];
    }
}

void kn_layout_set_negligible(kn_layout *layout, const kn_split_cell *cells, size_t count) {
    if (layout->gas->linear)
        return;
    double thinnest = INFINITY;                                     /* by pressure */
    double hottest = layout->grid->spacing * layout->grid->spacing; /* no peak is narrower */
    for (size_t i = 0; i < count; i++) {
        const kn_state state = kn_gas_state(layout->gas, cells[i].mean);
        thinnest = state.rho * state.T < thinnest ? state.rho * state.T : thinnest;
        hottest = state.T > hottest ? state.T : hottest;
    }
    /* The peak of the hottest Maxwellian, thinned to that pressure. */
    const double G = round_off * thinnest / sqrt(2 * M_PI * hottest);
    layout->negligible = (kn_distribution){fmax(G / hottest, DBL_MIN), fmax(G, DBL_MIN)};
}

/* Faulting in a distribution page by page can cost as much as a hundred steps. */
static void ask_for_huge_pages(char *memory, size_t bytes) {
#ifdef MADV_HUGEPAGE
    const size_t huge = (size_t)2 << 20, before = -(uintptr_t)memory % huge;
    if (bytes >= before + huge)
        madvise(memory + before, (bytes - before) / huge * huge, MADV_HUGEPAGE);
#else
    (void)memory, (void)bytes;
#endif
}

kn_split_cell *kn_split_cells_new(const kn_layout *layout, size_t count) {
    const size_t values = layout->components * layout->capacity;
    const size_t bytes = count * (sizeof(kn_split_cell) + 2 * values * sizeof(double));
    kn_split_cell *cells = calloc(1, bytes + CACHE_LINE);
    if (!cells)
        return NULL;
    ask_for_huge_pages((char *)cells, bytes);
    char *start = (char *)(cells + count);
    double *storage = (double *)(start + -(uintptr_t)start % CACHE_LINE);
    for (size_t k = 0; k < 2 * count; k++)
        cells[k / 2].half[k % 2].F = storage + k * values;
    return cells;
}

void kn_half_copy(const kn_layout *layout, const kn_half *from, kn_half *to) {
    const size_t length = from->length > to->length ? from->length : to->length;
    for (size_t c = 0; c < layout->components; c++)
        memcpy(to->F + c * layout->capacity, from->F + c * layout->capacity,
               length * sizeof(double));
    to->length = from->length;
    to->flux = from->flux;
}

void kn_split_cell_copy(const kn_layout *layout, const kn_split_cell *from, kn_split_cell *to) {
    kn_half_copy(layout, &from->half[KN_LEFT], &to->half[KN_LEFT]);
    kn_half_copy(layout, &from->half[KN_RIGHT], &to->half[KN_RIGHT]);
    to->mean = from->mean;
    to->most = from->most;
    to->decay = from->decay;
}

void kn_half_pack(const kn_layout *layout, const double *row, kn_side side, kn_half *half) {
    const kn_velocity_grid *grid = layout->grid;
    const size_t count = significant_nodes(layout, row, side);
    for (size_t c = 0; c < layout->components; c++) {
        double *values = half->F + c * layout->capacity;
        for (size_t k = 0; k < count; k++)
            values[k] = row[c * grid->count + row_index(layout, side, k)] / layout->unit[side][k];
        for (size_t k = count; k < half->length; k++)
            values[k] = 0;
    }
    half->length = kn_whole_blocks(count);
    const size_t begin = side == KN_LEFT ? grid->count - layout->nodes : layout->nodes - count;
    half->flux = kn_row_flux(layout->gas, grid, row, (kn_node_range){begin, begin + count});
}

void kn_half_unpack(const kn_layout *layout, const kn_half *half, kn_side side, double *row) {
    const ptrdiff_t nodes = (ptrdiff_t)layout->nodes, onward = side == KN_LEFT ? 1 : -1;
    const ptrdiff_t stored = half->length < layout->nodes ? (ptrdiff_t)half->length : nodes;
    const double *unit = layout->unit[side];
    for (size_t c = 0; c < layout->components; c++) {
        const double *values = half->F + c * layout->capacity;
        double *slowest = row + c * layout->grid->count + row_index(layout, side, 0);
        for (ptrdiff_t k = 0; k < stored; k++)
            slowest[onward * k] = values[k] * unit[k];
        for (ptrdiff_t k = stored; k < nodes; k++)
            slowest[onward * k] = 0;
    }
}

void kn_split_cell_pack(const kn_layout *layout, const double *row, kn_split_cell *cell) {
    kn_half_pack(layout, row, KN_LEFT, &cell->half[KN_LEFT]);
    kn_half_pack(layout, row, KN_RIGHT, &cell->half[KN_RIGHT]);
}

void kn_split_cell_unpack(const kn_layout *layout, const kn_split_cell *cell, double *row) {
    kn_half_unpack(layout, &cell->half[KN_RIGHT], KN_RIGHT, row);
    kn_half_unpack(layout, &cell->half[KN_LEFT], KN_LEFT, row);
}
