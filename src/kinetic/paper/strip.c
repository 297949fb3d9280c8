#include "kinetic/paper/strip.h"

#include "gas/discrete_equilibrium.h"
#include "kinetic/paper/data.h"

#include <math.h>
#include <stdlib.h>

/* A mean keeps the round-off of its largest value, so it is summed afresh once it has fallen by
 * this factor. */
static const double deepest_fall = 8;

kn_status kn_strip_init(const kn_layout *layout, size_t most_steps, kn_strip *strip,
                        kn_error *error) {
    kn_split_cell *cells = kn_split_cells_new(layout, kn_strip_cells(most_steps));
    strip->walls = cells;
    strip->row = calloc(kn_row_length(layout->gas, layout->grid), sizeof *strip->row);
    if (!cells || !strip->row)
        return KN_OUT_OF_MEMORY(error);
    strip->copies[KN_LEFT] = cells + 2;
    strip->copies[KN_RIGHT] = strip->copies[KN_LEFT] + most_steps;
    strip->trailing = strip->copies[KN_RIGHT] + most_steps;
    return KN_OK;
}

void kn_strip_free(kn_strip *strip) {
    free(strip->walls);
    free(strip->row);
}

void kn_failure_keep(kn_failure *first, const kn_failure *other) {
    if (other->status != KN_OK && (first->status == KN_OK || other->step < first->step ||
                                   (other->step == first->step && other->place < first->place)))
        *first = *other;
}

static bool holds_end(const kn_round *round, const kn_strip *strip, kn_side side) {
    return side == KN_LEFT ? strip->begin == 0 : strip->end == (ptrdiff_t)round->mesh->cells;
}

static bool has_wall(const kn_round *round, const kn_strip *strip, kn_side side) {
    return round->mesh->ends[side] && holds_end(round, strip, side);
}

void kn_strip_copy_neighbours(const kn_round *round, kn_strip *strip) {
    const ptrdiff_t N = (ptrdiff_t)round->mesh->cells;
    for (kn_side side = KN_LEFT; side <= KN_RIGHT; side++) {
        for (ptrdiff_t k = 0; k < (ptrdiff_t)round->steps && !has_wall(round, strip, side); k++) {
            const ptrdiff_t i = side == KN_LEFT ? strip->begin - 1 - k : strip->end + k;
            kn_split_cell_copy(&round->layout, &round->cells[(i % N + N) % N],
                               &strip->copies[side][k]);
        }
    }
}

static kn_split_cell *cell_at(const kn_round *round, const kn_strip *strip, ptrdiff_t i) {
    if (i < strip->begin)
        return &strip->copies[KN_LEFT][strip->begin - 1 - i];
    return i < strip->end ? &round->cells[i] : &strip->copies[KN_RIGHT][i - strip->end];
}

static double start_of(const kn_round *round, size_t step) {
    return round->t + (double)(round->first + step) * round->dt;
}

/* The gas beyond a wall at the start of a step. */
static kn_split_cell *beyond_wall(const kn_round *round, kn_strip *strip, kn_side side, size_t step,
                                  const kn_split_cell *inside) {
    kn_boundary *wall = round->mesh->ends[side];
    kn_split_cell *beyond = &strip->walls[side];
    const bool reflects = kn_boundary_reflects(wall);
    if (step > 0 && !reflects && !kn_boundary_varies(wall))
        return beyond;
    if (reflects)
        kn_half_unpack(&round->layout, &inside->half[kn_opposite(side)], kn_opposite(side),
                       strip->row);
    kn_failure failure;
    failure.status = kn_paper_let_in(round->mesh, side, start_of(round, step), round->dt,
                                     strip->row, &failure.error);
    failure.step = step;
    failure.place = side;
    kn_failure_keep(&strip->failure, &failure);
    kn_half_pack(&round->layout, strip->row, side, &beyond->half[side]);
    return beyond;
}

static kn_conserved flux_between(const kn_split_cell *left, const kn_split_cell *right) {
    return kn_conserved_add(left->half[KN_LEFT].flux, 1, right->half[KN_RIGHT].flux);
}

/* Keeps the mean of a cell that is emptying as accurate as its distribution. */
static void refresh_mean(const kn_layout *layout, kn_split_cell *cell, double *row) {
    if (deepest_fall * cell->mean.mass < cell->most.mass ||
        deepest_fall * cell->mean.energy < cell->most.energy) {
        kn_split_cell_unpack(layout, cell, row);
        cell->most = cell->mean = kn_row_moments(layout->gas, layout->grid, row);
    }
    cell->most.mass = cell->mean.mass > cell->most.mass ? cell->mean.mass : cell->most.mass;
    cell->most.energy =
        cell->mean.energy > cell->most.energy ? cell->mean.energy : cell->most.energy;
}

static void note_breakdown(const kn_round *round, kn_strip *strip, size_t step, ptrdiff_t i,
                           kn_state state) {
    const bool is_later = strip->failure.status != KN_OK && step > strip->failure.step;
    if (i < strip->begin || i >= strip->end || is_later)
        return;
    kn_failure failure = {.step = step, .place = 2 + (size_t)i};
    failure.status = kn_paper_breakdown(round->mesh, state, start_of(round, step) + round->dt,
                                        (size_t)i, &failure.error);
    kn_failure_keep(&strip->failure, &failure);
}

static kn_state linear_equilibrium(const kn_round *round, kn_conserved mean) {
    const kn_state by_mass = kn_state_add((kn_state){0}, mean.mass, round->fitted[0]);
    return kn_state_add(kn_state_add(by_mass, mean.momentum, round->fitted[1]), mean.energy,
                        round->fitted[2]);
}

/* Transports the mean of cell i, which is around[1], and finds the parameters of its equilibrium.
 * False if it has none. */
static bool transport_mean(const kn_round *round, kn_strip *strip, size_t step, ptrdiff_t i,
                           kn_split_cell *const around[3], kn_state *equilibrium) {
    const kn_layout *layout = &round->layout;
    const kn_gas *gas = layout->gas;
    kn_split_cell *cell = around[1];
    if (!gas->linear)
        refresh_mean(layout, cell, strip->row);
    const kn_conserved gain =
        kn_conserved_add(flux_between(around[0], cell), -1, flux_between(cell, around[2]));
    cell->mean = kn_conserved_add(cell->mean, layout->dt_h, gain);
    if (gas->linear) {
        *equilibrium = linear_equilibrium(round, cell->mean);
        if (isfinite(equilibrium->rho + equilibrium->u + equilibrium->T))
            return round->collides;
    } else {
        const kn_state state = kn_gas_state(gas, cell->mean);
        if (kn_state_is_physical(state))
            return kn_equilibrium_fit(gas, layout->grid, state, equilibrium);
    }
    note_breakdown(round, strip, step, i, kn_gas_state(gas, cell->mean));
    return false;
}

/* Lists the tile's cells and one on each side as they are before a step, with a wall's gas beyond
 * an end of the region, and counts what crosses that end. If the tile `follows` another, the cell
 * before it has taken the step already. */
static void gather_tile(const kn_round *round, kn_strip *strip, size_t step, ptrdiff_t from,
                        size_t count, bool follows, kn_split_cell **cells) {
    cells[0] = follows ? &strip->trailing[step] : cell_at(round, strip, from - 1);
    for (size_t k = 0; k < count; k++)
        cells[k + 1] = cell_at(round, strip, from + (ptrdiff_t)k);
    const ptrdiff_t to = from + (ptrdiff_t)count;
    cells[count + 1] = cell_at(round, strip, to);
    const ptrdiff_t ends[2] = {0, (ptrdiff_t)round->mesh->cells};
    for (kn_side side = KN_LEFT; side <= KN_RIGHT; side++) {
        const ptrdiff_t inside = ends[side] - side;
        if (!holds_end(round, strip, side) || inside < from || inside >= to)
            continue;
        kn_split_cell **face = &cells[ends[side] - from];
        if (round->mesh->ends[side])
            face[side] = beyond_wall(round, strip, side, step, face[kn_opposite(side)]);
        strip->passed[side] =
            kn_conserved_add(strip->passed[side], round->dt, flux_between(face[0], face[1]));
    }
}

/* Takes one step on `count` cells, starting at `from`. */
static void step_tile(const kn_round *round, kn_strip *strip, size_t step, ptrdiff_t from,
                      size_t count, bool follows) {
    const kn_layout *layout = &round->layout;
    kn_split_cell *cells[KN_TILE + 2];
    gather_tile(round, strip, step, from, count, follows, cells);

    kn_collision collisions[KN_TILE];
    for (size_t k = 0; k < count; k++) {
        collisions[k].decay = cells[k + 1]->decay;
        if (!transport_mean(round, strip, step, from + (ptrdiff_t)k, &cells[k],
                            &collisions[k].equilibrium))
            collisions[k] = (kn_collision){.decay = 1, .equilibrium = {.T = 1}}; /* none */
    }

    /* The next tile needs what the last cell sends it before this step. */
    kn_half *spare = &strip->trailing[round->steps].half[KN_LEFT];
    kn_half_copy(layout, &cells[count]->half[KN_LEFT], spare);
    round->sweep(layout, count, cells, collisions);
    const kn_half used = strip->trailing[step].half[KN_LEFT];
    strip->trailing[step].half[KN_LEFT] = *spare;
    *spare = used;

    size_t nodes = 0;
    for (size_t k = 1; k <= count; k++)
        nodes += cells[k]->half[KN_LEFT].length + cells[k]->half[KN_RIGHT].length;
    strip->values += (double)(nodes * layout->components);
}

void kn_strip_advance(const kn_round *round, kn_strip *strip) {
    const ptrdiff_t steps = (ptrdiff_t)round->steps;
    const ptrdiff_t left = !has_wall(round, strip, KN_LEFT);
    const ptrdiff_t right = !has_wall(round, strip, KN_RIGHT);
    strip->passed[KN_LEFT] = strip->passed[KN_RIGHT] = (kn_conserved){0};
    for (ptrdiff_t tile = strip->begin - left * (steps - 1); tile < strip->end + steps;
         tile += round->tile) {
        for (ptrdiff_t step = 0; step < steps; step++) {
            const ptrdiff_t margin = steps - 1 - step; /* copies that later steps still need */
            const ptrdiff_t first = strip->begin - left * margin;
            const ptrdiff_t last = strip->end + right * margin;
            const ptrdiff_t from = tile - step > first ? tile - step : first;
            const ptrdiff_t to =
                tile - step + round->tile < last ? tile - step + round->tile : last;
            if (from < to)
                step_tile(round, strip, (size_t)step, from, (size_t)(to - from), from > first);
        }
    }
}
