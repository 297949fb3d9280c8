/* Loops that show what the processor can do, once for each instruction set. */
#ifndef BENCH_MACHINE_H
#define BENCH_MACHINE_H

#include <stddef.h>

/* Both leave their results in `values`, so that no compiler can drop the work. They are aligned to
 * a cache line. */
typedef struct {
    /* Independent multiply-adds in registers, on the first 96 values. Returns their flops. */
    double (*multiply_add)(double *values, size_t repeats);

    /* Reads and writes back `count` values, a multiple of 32, as the kinetic kernels do. */
    void (*stream)(double *values, size_t count);
} machine_loops;

extern const machine_loops machine_loops_baseline, machine_loops_avx2, machine_loops_avx512;

#endif
