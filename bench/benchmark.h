/* A benchmark is a row of data: a workload and its settings. */
#ifndef BENCH_BENCHMARK_H
#define BENCH_BENCHMARK_H

#include "base/error.h"

#include <stdbool.h>

typedef struct benchmark benchmark;

/* What one call of a workload did. Flops and bytes count work really done, and may stay zero. */
typedef struct {
    double units; /* of the workload */
    double flops;
    double cache_bytes, memory_bytes; /* read and written beyond the first cache, and the last */
    double reading;                   /* if it is not zero, it is the result in place of the time */
} work_done;

typedef struct {
    const benchmark *row;
    const char *folder; /* for files that the work writes */
    void *state;        /* state_size bytes, zero at first */
} workplace;

typedef struct {
    const char *unit; /* of the result: "ns/update" */
    double scale;     /* from seconds per unit of work to that */
    size_t state_size;
    enum { SAMPLE_OFTEN, SAMPLE_EACH_PASS, SAMPLE_ONCE } sampling; /* the last two lack warm-up */

    /* Only `run` is timed. The others may be NULL; `close` is called after a failure too. */
    kn_status (*open)(const workplace *at, kn_error *error);
    kn_status (*run)(const workplace *at, work_done *done, kn_error *error);
    void (*close)(const workplace *at);
} workload;

struct benchmark {
    const char *name; /* NULL ends the table; programs that read the results rely on it */
    const workload *work;
    const char *source; /* a built-in case, or the text of one */

    /* With threads = 0 the work takes one thread and is timed by that thread's processor time,
     * which a busy machine disturbs less. Otherwise it is timed by the wall clock. */
    kn_run_options options;
    int size; /* bytes, modes, nodes, or correct decimals */
};

extern const benchmark benchmarks[];

extern const workload fma_peak, bandwidth;                               /* machine.c */
extern const workload kinetic_steps;                                     /* kinetic.c */
extern const workload roe_flux, layer_set_up, layer_solve, hermite_rule; /* small_loops.c */
extern const workload moving_layer, moving_maxwellian;                   /* small_loops.c */
extern const workload nonlinear_flux, nonlinear_set_up;                  /* nonlinear_layer.c */
extern const workload whole_run, peak_memory, paper_runs, verification;  /* whole_runs.c */
extern const workload confirmed_answer, repeated_answer, single_answer,
    single_attempt;                                                               /* answers.c */
extern const workload implicit_steps, bare_sweeps, gas_storage, jacobian_storage; /* sweeps.c */

#endif
