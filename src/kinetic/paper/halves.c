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

static size_t whole_blocks(size_t nodes) {
    return (nodes + KN_BLOCK - 1) / KN_BLOCK * KN_BLOCK;
}

/* Where node k of the half that enters through `side` lies in a row. */
static size_t row_index(const kn_layout *layout, kn_side side, size_t k) {
    return side == KN_LEFT ? layout->grid->count - layout->nodes + k : layout->nodes - 1 - k;
}

/* The equilibrium that reaches furthest is that of a temperature perturbation. */
static kn_status tabulate_reference(kn_layout *layout, kn_error *error) {
    const kn_velocity_grid *grid = layout->grid;
    double *row = malloc(kn_row_length(layout->gas, grid) * sizeof *row);
    if (!row)
        return KN_OUT_OF_MEMORY(error);
    kn_row_equilibrium(layout->gas, grid, (kn_state){.T = 1}, row);
    for (kn_side side = KN_LEFT; side <= KN_RIGHT; side++) {
        kn_half *half = &layout->reference[side];
        half->F = layout->courant + (1 + side * layout->components) * layout->capacity;
        kn_half_pack(layout, row, side, half);
        kn_half_trim(layout, half);
        for (size_t k = 0; k < layout->nodes; k++)
            half->F[k] = kn_maxwellian(layout->gas->reference, grid->v[row_index(layout, side, k)]);
    }
    free(row);
    return KN_OK;
}

kn_status kn_layout_init(const kn_gas *gas, const kn_velocity_grid *grid, kn_layout *layout,
                         kn_error *error) {
    *layout = (kn_layout){.gas = gas,
                          .grid = grid,
                          .nodes = grid->positive,
                          .capacity = whole_blocks(grid->positive),
                          .components = kn_components(gas->dimension),
                          .slowest = grid->v[grid->negative]};
    const size_t bytes = (1 + 2 * layout->components) * layout->capacity * sizeof(double);
    layout->courant = aligned_alloc(CACHE_LINE, bytes);
    if (!layout->courant)
        return KN_OUT_OF_MEMORY(error);
    memset(layout->courant, 0, bytes);
    return gas->linear ? tabulate_reference(layout, error) : KN_OK;
}

void kn_layout_free(kn_layout *layout) {
    free(layout->courant);
}

void kn_layout_set_step(kn_layout *layout, double dt_h) {
    layout->dt_h = dt_h;
    for (size_t k = 0; k < layout->nodes; k++)
        layout->courant[k] = layout->grid->v[row_index(layout, KN_LEFT, k)] * dt_h;
}

void kn_layout_set_negligible(kn_layout *layout, const kn_split_cell *cells, size_t count) {
    if (layout->gas->linear)
        return;
    double thinnest = INFINITY, hottest = 0; /* by pressure */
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
    for (size_t c = 0; c < layout->components; c++)
        for (size_t k = 0; k < layout->nodes; k++)
            half->F[c * layout->capacity + k] = row[c * grid->count + row_index(layout, side, k)];
    half->length = layout->capacity;
    half->flux = kn_row_flux(layout->gas, grid, row, kn_entering_nodes(grid, side));
}

void kn_half_unpack(const kn_layout *layout, const kn_half *half, kn_side side, double *row) {
    for (size_t c = 0; c < layout->components; c++)
        for (size_t k = 0; k < layout->nodes; k++)
            row[c * layout->grid->count + row_index(layout, side, k)] =
                k < half->length ? half->F[c * layout->capacity + k] : 0;
}

void kn_split_cell_unpack(const kn_layout *layout, const kn_split_cell *cell, double *row) {
    kn_half_unpack(layout, &cell->half[KN_RIGHT], KN_RIGHT, row);
    kn_half_unpack(layout, &cell->half[KN_LEFT], KN_LEFT, row);
}

static double largest_magnitude(const double *values, size_t count) {
    double largest = 0;
    for (size_t k = 0; k < count; k++)
        largest = fabs(values[k]) > largest ? fabs(values[k]) : largest;
    return largest;
}

void kn_half_trim(const kn_layout *layout, kn_half *half) {
    size_t length = 0;
    for (size_t c = 0; c < layout->components; c++) {
        const double *values = half->F + c * layout->capacity;
        const double cut = layout->gas->linear ? round_off * largest_magnitude(values, half->length)
                           : c == 0            ? layout->negligible.F
                                               : layout->negligible.G;
        size_t end = half->length;
        while (end > length && fabs(values[end - 1]) <= cut)
            end--;
        length = whole_blocks(end);
    }
    for (size_t c = 0; c < layout->components; c++)
        memset(half->F + c * layout->capacity + length, 0,
               (half->length - length) * sizeof(double));
    half->length = length;
}
