/* The fused kernel: one pass over the distribution a step, in rounds of several steps that threads
 * share by strips. halves.h has the storage, sweep.h the loops and strip.h their order. */
#include "gas/discrete_equilibrium.h"
#include "kinetic/cpu.h"
#include "kinetic/paper/initial.h"
#include "kinetic/paper/sharing.h"

#include <math.h>
#include <omp.h>
#include <stdlib.h>

/* A round this long takes 0.1 ms or more, which pays for waking a thread. */
static const double least_values_per_thread = 2e4;

/* The strips' own cells may take a quarter of the distribution's memory and this much more. */
static const double spare_bytes = 12e6;

/* A tile should stay in the second cache. About half of these bytes are tails, never touched. */
static const double tile_bytes = 850e3;

typedef struct {
    kn_round round;
    size_t most_steps; /* of a round; the same at any thread count, as the results depend on it */
    size_t worker_count;
    kn_worker *workers;
} fused;

static kn_sweep *sweep_for(kn_kernel kernel) {
#ifdef __x86_64__
    if (kernel != KN_KERNEL_BASELINE)
        return kernel == KN_KERNEL_AVX2 ? kn_sweep_avx2 : kn_sweep_avx512;
#endif
    (void)kernel;
    return kn_sweep_baseline;
}

static size_t clamp(double value, double least, double most) {
    return (size_t)fmax(least, fmin(value, most));
}

/* Rounds are short enough for two strips to fit the spare memory. */
static kn_status create_workers(fused *self, kn_error *error) {
    const kn_paper_mesh *mesh = self->round.mesh;
    const kn_layout *layout = &self->round.layout;
    const double N = (double)mesh->cells,
                 values = (double)(2 * layout->components * layout->capacity);
    const double spare_cells = N / 4 + spare_bytes / (values * sizeof(double));
    self->most_steps = clamp(spare_cells / (2 * (double)kn_strip_cells(1)), 1, KN_PAPER_ROUND);
    self->round.tile = (ptrdiff_t)clamp(tile_bytes / (values * sizeof(double)), 4, KN_TILE);
    const double affordable = spare_cells / (double)kn_strip_cells(self->most_steps);
    const double useful =
        fmin(N / (2 * (double)self->most_steps), N * values / least_values_per_thread);
    const size_t count = clamp(fmin(affordable, useful), 1, mesh->threads);
    self->workers = calloc(count, sizeof *self->workers);
    if (!self->workers)
        return KN_OUT_OF_MEMORY(error);
    self->worker_count = count;
    for (size_t w = 0; w < count; w++) {
        self->workers[w].share = 1 / (double)count;
        KN_TRY(kn_strip_init(layout, self->most_steps, &self->workers[w].strip, error));
    }
    return KN_OK;
}

/* Fresh memory is slow to touch, so the threads share that work too. */
static void touch_cells(const fused *self) {
#pragma omp parallel for num_threads(self->worker_count) schedule(static)
    for (size_t i = 0; i < self->round.mesh->cells; i++)
        self->round.cells[i].half[KN_LEFT].F[0] = 0;
}

static kn_status create(const kn_paper_mesh *mesh, void **created, kn_error *error) {
    fused *self = *created = calloc(1, sizeof *self);
    if (!self)
        return KN_OUT_OF_MEMORY(error);
    const kn_gas *gas = &mesh->problem->gas;
    kn_round *round = &self->round;
    *round = (kn_round){.mesh = mesh, .sweep = sweep_for(mesh->kernel), .collides = true};
    for (size_t k = 0; k < KN_COUNT(round->fitted) && gas->linear; k++) {
        const kn_state unit = kn_gas_state(gas, (kn_conserved){k == 0, k == 1, k == 2});
        if (!kn_equilibrium_fit(gas, mesh->grid, unit, &round->fitted[k])) {
            round->fitted[k] = unit;
            round->collides = false;
        }
    }
    KN_TRY(kn_layout_init(gas, mesh->grid, &round->layout, error));
    KN_TRY(create_workers(self, error));
    round->cells = kn_split_cells_new(&round->layout, mesh->cells);
    if (!round->cells)
        return KN_OUT_OF_MEMORY(error);
    touch_cells(self);
    const uint64_t mode = kn_flush_subnormals();
    const kn_status status = kn_sample_cells(round, &self->workers[0].strip, error);
    kn_float_mode_restore(mode);
    return status;
}

static void destroy(void *kernel) {
    fused *self = kernel;
    if (!self)
        return;
    for (size_t w = 0; w < self->worker_count; w++)
        kn_strip_free(&self->workers[w].strip);
    free(self->workers);
    free(self->round.cells);
    kn_layout_free(&self->round.layout);
    free(self);
}

static void run_workers(fused *self) {
#pragma omp parallel num_threads(self->worker_count)
    {
        const uint64_t mode = kn_flush_subnormals();
#pragma omp for schedule(static)
        for (size_t w = 0; w < self->worker_count; w++)
            kn_strip_copy_neighbours(&self->round, &self->workers[w].strip);
#pragma omp for schedule(static) nowait
        for (size_t w = 0; w < self->worker_count; w++) {
            const double start = omp_get_wtime();
            kn_strip_advance(&self->round, &self->workers[w].strip);
            self->workers[w].seconds = omp_get_wtime() - start;
        }
        kn_float_mode_restore(mode);
    }
}

static kn_status take_round(fused *self, kn_conserved passed[2], kn_error *error) {
    kn_round *round = &self->round;
    kn_layout_set_negligible(&round->layout, round->cells, round->mesh->cells);
    kn_cut_strips(self->worker_count, self->workers, round->mesh->cells, self->most_steps);
    run_workers(self);
    kn_balance_shares(self->worker_count, self->workers);
    kn_strip *first = &self->workers[0].strip;
    const kn_strip *last = &self->workers[self->worker_count - 1].strip;
    passed[KN_LEFT] = kn_conserved_add(passed[KN_LEFT], 1, first->passed[KN_LEFT]);
    passed[KN_RIGHT] = kn_conserved_add(passed[KN_RIGHT], 1, last->passed[KN_RIGHT]);
    for (size_t w = 1; w < self->worker_count; w++)
        kn_failure_keep(&first->failure, &self->workers[w].strip.failure);
    if (first->failure.status != KN_OK && error)
        *error = first->failure.error;
    return first->failure.status;
}

static kn_status advance(void *kernel, double t, double dt, size_t steps, kn_conserved passed[2],
                         kn_error *error) {
    fused *self = kernel;
    kn_round *round = &self->round;
    const double *eps = round->mesh->eps;
    for (size_t i = 0; i < round->mesh->cells; i++)
        round->cells[i].decay =
            i > 0 && eps[i] == eps[i - 1] ? round->cells[i - 1].decay : exp(-dt / eps[i]);
    kn_layout_set_step(&round->layout, dt / round->mesh->h);
    round->t = t;
    round->dt = dt;
    for (round->first = 0; round->first < steps; round->first += round->steps) {
        const size_t left = steps - round->first;
        round->steps = left < self->most_steps ? left : self->most_steps;
        KN_TRY(take_round(self, passed, error));
    }
    return KN_OK;
}

static kn_conserved mean(const void *kernel, size_t cell) {
    const fused *self = kernel;
    return self->round.cells[cell].mean;
}

static void copy_row(const void *kernel, size_t cell, double *row) {
    const fused *self = kernel;
    kn_split_cell_unpack(&self->round.layout, &self->round.cells[cell], row);
}

static double values_swept(const void *kernel) {
    const fused *self = kernel;
    double values = 0;
    for (size_t w = 0; w < self->worker_count; w++)
        values += self->workers[w].strip.values;
    return values;
}

const kn_paper_kernel kn_fused_kernel = {.create = create,
                                         .destroy = destroy,
                                         .advance = advance,
                                         .mean = mean,
                                         .row = copy_row,
                                         .values_swept = values_swept};
