/* The mesh: cells that are halved and merged again, conserving what they hold. */
#include "base/limits.h"
#include "fluid/accurate/cells.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* Across the domain at fineness 1; a small fluid region has half as many. The slope at an end is
 * continued from a stencil of cells. */
enum { FEWEST_CELLS = 8, STENCIL = 4 };

static bool resize(void **array, size_t count, size_t size) {
    void *grown = realloc(*array, count * size);
    *array = grown ? grown : *array;
    return grown;
}

/* Keeps the cells and their work. */
static kn_status make_room(kn_accurate_fluid *self, size_t count, kn_error *error) {
    if (count <= self->room)
        return KN_OK;
    const size_t bytes = sizeof *self->cell + sizeof *self->spare + sizeof *self->work +
                         sizeof *self->stage + sizeof *self->system.row;
    KN_TRY(kn_limits_check((double)count * (double)bytes / sizeof(double), 1, error));
    const size_t room = self->setup.cells ? count : 2 * count;
    const size_t used = self->room ? self->room + 2 : 0; /* with the two ghosts */
    void *work = self->work ? self->work - 1 : NULL;
    if (!resize(&work, room + 2, sizeof *self->work))
        return KN_OUT_OF_MEMORY(error);
    memset((kn_fluid_work *)work + used, 0, (room + 2 - used) * sizeof *self->work);
    self->work = (kn_fluid_work *)work + 1;
    if (!resize((void **)&self->cell, room, sizeof *self->cell) ||
        !resize((void **)&self->spare, room, sizeof *self->spare) ||
        !resize((void **)&self->stage, room, sizeof *self->stage) ||
        !resize((void **)&self->system.row, room, sizeof *self->system.row))
        return KN_OUT_OF_MEMORY(error);
    self->room = room;
    return KN_OK;
}

static kn_status place(const kn_accurate_fluid *self, int depth, int64_t index, kn_fluid_cell *cell,
                       kn_error *error) {
    const kn_problem *problem = self->setup.problem;
    cell->depth = depth;
    cell->index = index;
    cell->h = self->coarsest / (double)((int64_t)1 << depth);
    cell->from = problem->fluid.from + cell->h * (double)index;
    if (cell->eps > 0 && !problem->knudsen.varies)
        return KN_OK;
    return kn_problem_knudsen(problem, cell->from + cell->h / 2, &cell->eps, error);
}

static kn_status fill_from_data(const kn_accurate_fluid *self, kn_fluid_cell *cell,
                                kn_error *error) {
    const double end = self->setup.problem->fluid.to;
    cell->cold = !self->gas->linear;
    return kn_initial_mean(&self->setup,
                           (kn_interval){cell->from, lesser(cell->from + cell->h, end)},
                           cell->amount, error);
}

/* Whether a half keeps a quarter of the whole cell's density and internal energy. */
static bool is_sound(const kn_accurate_fluid *self, const kn_fluid_cell *half, const double *V) {
    const double *a = half->amount, heat = half->cold ? a[KN_HEAT] : energy_less_motion(a);
    return self->gas->linear || (a[KN_MASS] > V[RHO] / 4 && heat > self->gas->dimension * V[P] / 8);
}

/* The means of a parabola over the halves differ by half its rise over the whole. */
static void share_out(const kn_accurate_fluid *self, size_t i, kn_fluid_cell half[2]) {
    double side[2][KN_AMOUNTS];
    for (kn_side s = KN_LEFT; s <= KN_RIGHT; s++) {
        const kn_fields fields = fields_of(self->gas, self->work[i].side[s]);
        kn_amounts_of(self->gas, &fields, side[s]);
    }
    for (int k = 0; k < KN_AMOUNTS; k++) {
        half[KN_LEFT].amount[k] -= (side[KN_RIGHT][k] - side[KN_LEFT][k]) / 4;
        half[KN_RIGHT].amount[k] += (side[KN_RIGHT][k] - side[KN_LEFT][k]) / 4;
    }
    if (!is_sound(self, half, self->work[i].V) || !is_sound(self, half + 1, self->work[i].V))
        for (kn_side s = KN_LEFT; s <= KN_RIGHT; s++)
            memcpy(half[s].amount, self->cell[i].amount, sizeof half->amount);
}

static kn_status split(const kn_accurate_fluid *self, size_t i, kn_fluid_cell half[2],
                       kn_error *error) {
    const kn_fluid_cell *whole = self->cell + i;
    for (kn_side side = KN_LEFT; side <= KN_RIGHT; side++) {
        half[side] = *whole;
        KN_TRY(place(self, whole->depth + 1, 2 * whole->index + side, half + side, error));
        if (self->time == 0)
            KN_TRY(fill_from_data(self, half + side, error));
    }
    if (self->time > 0)
        share_out(self, i, half);
    return KN_OK;
}

static kn_status merge(const kn_accurate_fluid *self, size_t i, kn_fluid_cell *whole,
                       kn_error *error) {
    const kn_fluid_cell *half = self->cell + i;
    *whole = *half;
    for (int k = 0; k < KN_AMOUNTS; k++)
        whole->amount[k] = (half[0].amount[k] + half[1].amount[k]) / 2;
    return place(self, half->depth - 1, half->index / 2, whole, error);
}

static bool should_merge(const kn_accurate_fluid *self, size_t i) {
    const kn_fluid_cell *cell = self->cell + i;
    return !self->keeps_cells && self->time > self->last_jump && cell->depth > 0 &&
           cell->index % 2 == 0 && cell[1].depth == cell->depth && cell[1].cold == cell->cold &&
           2 * cell->h <= lesser(self->work[i].wanted, self->work[i + 1].wanted);
}

static kn_status renew(kn_accurate_fluid *self, kn_error *error) {
    kn_fluid_measure_mesh(self);
    const size_t sound = kn_fluid_reconstruct(self, false);
    if (sound < self->count)
        return kn_fluid_breakdown(self, sound, self->time, error);
    kn_fluid_update_limits(self);
    return KN_OK;
}

/* Changes each cell by one halving at most. */
static kn_status adapt_once(kn_accurate_fluid *self, bool *changed, kn_error *error) {
    KN_TRY(make_room(self, 2 * self->count, error));
    kn_fluid_choose_widths(self);
    size_t count = 0;
    *changed = false;
    for (size_t i = 0; i < self->count; i++) {
        if (self->cell[i].h > self->work[i].wanted) {
            KN_TRY(split(self, i, self->spare + count, error));
            count += 2;
            *changed = true;
        } else if (should_merge(self, i)) {
            KN_TRY(merge(self, i++, self->spare + count++, error));
            *changed = true;
        } else {
            self->spare[count++] = self->cell[i];
        }
    }
    kn_fluid_cell *old = self->cell;
    self->cell = self->spare;
    self->spare = old;
    self->count = count;
    return *changed ? renew(self, error) : KN_OK;
}

/* Just after a jump in the data, the cells are halved as often as it takes. */
kn_status kn_fluid_adapt(kn_accurate_fluid *self, kn_error *error) {
    for (bool changed = !self->setup.cells; changed; changed &= self->time == self->last_jump)
        KN_TRY(adapt_once(self, &changed, error));
    return KN_OK;
}

kn_status kn_fluid_first_mesh(kn_accurate_fluid *self, kn_error *error) {
    const kn_fluid_setup *setup = &self->setup;
    const double length = kn_length(setup->problem->fluid);
    const double whole = kn_length(setup->problem->domain);
    const double own = ceil(FEWEST_CELLS * setup->fineness * greater(length / whole, 0.5));
    const size_t fewest = setup->cells ? setup->cells : (size_t)greater(own, STENCIL);
    self->coarsest = self->finest = length / (double)fewest;
    /* The first cells are narrow enough for their means to show every wave of the data. Cells
     * at narrower features are halved later, since the means hold those too. */
    const double first = lesser(whole / 32, greater(setup->survey->length, whole / 256));
    const int depth = setup->cells ? 0 : (int)greater(ceil(log2(self->coarsest / first) - 1e-9), 0);
    const size_t count = fewest << depth;
    KN_TRY(make_room(self, count, error));
    for (self->count = 0; self->count < count; self->count++) {
        kn_fluid_cell *cell = self->cell + self->count;
        cell->eps = 0;
        KN_TRY(place(self, depth, (int64_t)self->count, cell, error));
        KN_TRY(fill_from_data(self, cell, error));
    }
    self->any_cold = !self->gas->linear;
    KN_TRY(renew(self, error));
    KN_TRY(kn_fluid_adapt(self, error));
    return kn_fluid_mark_cold(self) ? renew(self, error) : KN_OK;
}
