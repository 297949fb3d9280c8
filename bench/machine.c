/* The two roofs of the roofline: one core's arithmetic and its bandwidth. */
#include "bench/machine.h"

#include "bench/benchmark.h"
#include "kinetic/cpu.h"

#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>

enum { HUGE_PAGE = 2 << 20, REPEATS = 100000, LEAST_BYTES = 32 << 20 };

typedef struct {
    const machine_loops *loops;
    double *values;
} arena;

static kn_status open_arena(const workplace *at, kn_error *error) {
    arena *self = at->state;
    kn_kernel kernel;
    KN_TRY(kn_kernel_choose(at->row->options.kernel, &kernel, error));
    self->loops = &machine_loops_baseline;
#ifdef __x86_64__
    if (kernel != KN_KERNEL_BASELINE)
        self->loops = kernel == KN_KERNEL_AVX2 ? &machine_loops_avx2 : &machine_loops_avx512;
#endif
    const size_t bytes = ((size_t)at->row->size / HUGE_PAGE + 1) * HUGE_PAGE;
    self->values = aligned_alloc(HUGE_PAGE, bytes);
    if (!self->values)
        return KN_OUT_OF_MEMORY(error);
#ifdef MADV_HUGEPAGE
    madvise(self->values, bytes, MADV_HUGEPAGE); /* as the fused kernel does */
#endif
    memset(self->values, 0, bytes);
    return KN_OK;
}

static void close_arena(const workplace *at) {
    free(((arena *)at->state)->values);
}

static kn_status multiply_add(const workplace *at, work_done *done, kn_error *error) {
    (void)error;
    const arena *self = at->state;
    done->units = done->flops = self->loops->multiply_add(self->values, REPEATS);
    return KN_OK;
}

static kn_status stream(const workplace *at, work_done *done, kn_error *error) {
    (void)error;
    const arena *self = at->state;
    const size_t bytes = (size_t)at->row->size;
    for (size_t moved = 0; moved < LEAST_BYTES; moved += bytes) {
        self->loops->stream(self->values, bytes / sizeof(double));
        done->units += 2 * (double)bytes;
    }
    return KN_OK;
}

const workload fma_peak = {"ps/flop",  1e12,         sizeof(arena), SAMPLE_OFTEN,
                           open_arena, multiply_add, close_arena};
const workload bandwidth = {"ps/byte",  1e12,   sizeof(arena), SAMPLE_OFTEN,
                            open_arena, stream, close_arena};
