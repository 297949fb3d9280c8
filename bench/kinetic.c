/* The steps of a kinetic scheme. An update is one velocity at one place in one step; for d = 3 it
 * covers both F and G. */
#include "bench/benchmark.h"
#include "bench/rig.h"
#include "kinetic/accurate/stepper.h"
#include "kinetic/paper/kernel.h"
#include "kinetic/paper/work.h"
#include "verify/checks/support/trial.h"

/* Of the inner loops, for each value swept at d = 1. A fused multiply-add is two, an exponential
 * one. By whether the gas is linear. */
static const double fused_flops[] = {12, 13}, plain_flops[] = {17, 17};

/* The accurate scheme chooses its own grids. The paper's keeps the Courant number. */
static void apply_options(const kn_run_options *options, kn_problem *problem) {
    kn_grid_request *grid = &problem->grid;
    if (options->scheme == KN_SCHEME_ACCURATE) {
        problem->scheme = options->scheme;
        *grid = (kn_grid_request){0};
    }
    grid->cells = options->cells ? options->cells : grid->cells;
    grid->velocities = options->velocities ? options->velocities : grid->velocities;
    grid->time_step = 0;
}

static kn_status open_steps(const workplace *at, kn_error *error) {
    const kn_run_options *options = &at->row->options;
    kn_problem problem;
    KN_TRY(trial_problem(at->row->source, *options, &problem, error));
    apply_options(options, &problem);
    return rig_open(at->state, &problem, options->kernel, options->threads ? options->threads : 1,
                    error);
}

static void close_steps(const workplace *at) {
    rig_close(at->state);
}

/* The plain kernel reads and writes each value twice a step, once to transport it and once to relax
 * it. The fused one does so once, and fetches it from memory once a round. */
static kn_status run_paper(rig *self, work_done *done, kn_error *error) {
    const void *scheme = self->region.self;
    const bool plain = self->region.setup.kernel == KN_KERNEL_PLAIN;
    const double steps = plain ? 1 : KN_PAPER_ROUND, before = kn_paper_values_swept(scheme);
    KN_TRY(rig_advance(self, kn_paper_scheme.stride(scheme) * steps / KN_PAPER_ROUND, error));
    done->units = steps * (double)(kn_paper_scheme.cell_count(scheme) * self->grid.count);
    if (self->problem.gas.dimension == 1) {
        const double values = kn_paper_values_swept(scheme) - before;
        done->flops = values * (plain ? plain_flops : fused_flops)[self->problem.gas.linear];
        done->cache_bytes = values * (plain ? 4 : 2) * sizeof(double);
        done->memory_bytes = done->cache_bytes / steps;
    }
    return KN_OK;
}

static kn_status run_accurate(rig *self, work_done *done, kn_error *error) {
    const kn_stepper *stepper = self->region.self;
    const double span = kn_accurate_scheme.stride(stepper);
    const size_t points = KN_POINTS * kn_accurate_scheme.cell_count(stepper);
    done->units = (double)(points * self->grid.count);
    return rig_advance(self, span, error);
}

static kn_status run_steps(const workplace *at, work_done *done, kn_error *error) {
    rig *self = at->state;
    return (self->region.scheme == &kn_paper_scheme ? run_paper : run_accurate)(self, done, error);
}

const workload kinetic_steps = {"ns/update", 1e9,       sizeof(rig), SAMPLE_OFTEN,
                                open_steps,  run_steps, close_steps};
