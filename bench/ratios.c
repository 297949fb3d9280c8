#include "bench/ratios.h"

#include "output/catalog.h"
#include "verify/suite/case_runs.h"

#include <math.h>

/* What a program needs besides its distribution, in MB. */
static const double memory_allowance = 20;

static double copies(const result_list *list, const result *peak, const result *same) {
    (void)list, (void)same;
    return (peak->median - memory_allowance) / peak->done.units;
}

static double reading(const result_list *list, const result *measured, const result *same) {
    (void)list, (void)same;
    return measured->median;
}

static double share_of_peak(const result_list *list, const result *kernel, const result *peak) {
    (void)list;
    return flop_rate(kernel) / flop_rate(peak);
}

/* The kinetic updates of all a case's runs; a coupled run has only its kinetic region's. */
static double updates_of(const case_runs *opened) {
    const kn_problem *problem = &opened->problem;
    const kn_grid_request *grid = &problem->grid;
    const double kinetic_share = 1 - kn_length(problem->fluid) / kn_length(problem->domain);
    const double runs = (double)opened->kinetic_count +
                        (double)(opened->run_count - opened->kinetic_count) * kinetic_share;
    return runs * grid->cells * grid->velocities * problem->end_time / grid->time_step;
}

/* The plain kernel's time for the paper's runs alone, extrapolated from its time per update. */
static double plain_over_verify(const result_list *list, const result *nonlinear,
                                const result *verify) {
    const result *linear = find_result(list, "paper/linear/plain");
    double seconds = linear ? 0 : NAN;
    for (const char *const *name = paper_case_names; *name && linear; name++) {
        case_runs opened;
        if (case_runs_open(&opened, *name, KN_SOLVER_DEFAULT, NULL) == KN_OK)
            seconds += updates_of(&opened) *
                       (opened.problem.gas.linear ? linear : nonlinear)->median /
                       kinetic_steps.scale;
        else
            seconds = NAN;
        case_runs_close(&opened);
    }
    return seconds / verify->median;
}

/* Milliseconds over nanoseconds an update are millions of updates. */
#define ANSWER(title, name, most)                                                                  \
    {title ", in 1e6 plain updates", "answer/" name, "paper/nonlinear/plain", AT_MOST, most}

// clang-format off
#define ALL_FLUID(title, name)                                                                     \
    {title " at eps = 1e-4, kinetic over Euler", "coupling/" name "/kinetic",                      \
     "coupling/" name "/euler", AT_LEAST, 10},                                                     \
    {title " at eps = 1e-4, kinetic over Navier-Stokes", "coupling/" name "/kinetic",              \
     "coupling/" name "/navier-stokes", AT_LEAST, 10}
// clang-format on

const ratio ratios[] = {
    {"nonlinear kernel, plain over AVX-512", "paper/nonlinear/plain", "paper/nonlinear/avx512",
     AT_LEAST, 30},
    {"nonlinear kernel, plain over AVX2", "paper/nonlinear/plain", "paper/nonlinear/avx2", AT_LEAST,
     15},
    {"nonlinear kernel, plain over baseline", "paper/nonlinear/plain", "paper/nonlinear/baseline"},
    {"linear kernel over nonlinear", "paper/auto/linear", "paper/auto/nonlinear", AT_MOST, 1},
    {"subnormal data over normal", "paper/auto/subnormal", "paper/auto/linear"},
    {"d = 3 over d = 1, nonlinear", "paper/auto/nonlinear-3d", "paper/auto/nonlinear", AT_MOST,
     2.5},
    {"d = 3 over d = 1, linear", "paper/auto/linear-3d", "paper/auto/linear", AT_MOST, 2.5},
    {"d = 3 over d = 1, accurate scheme", "accurate/auto/nonlinear-3d", "accurate/auto/nonlinear",
     AT_MOST, 2.5},
    {"update of a sweep, Shakhov over BGK", "sweep/shakhov", "sweep/bgk", AT_MOST, 1.5},
    {"update of a sweep, ES-BGK over BGK", "sweep/es-bgk", "sweep/bgk", AT_MOST, 1.5},
    {"update of a sweep, shear over none", "sweep/shear", "sweep/bgk", AT_MOST, 2.5},
    {"update of a sweep, 640 elements over 64", "sweep/ten-times", "sweep/bgk", AT_MOST, 1.5},
    {"copies in memory beside the Jacobian", "sweep/memory/gas", "sweep/memory/gas", AT_MOST, 8,
     reading},
    /* A second-order code (UGKS) needs 55, 90 and 800 for these three. */
    ANSWER("Sod 1e-2 to 1e-4", "sod/eps-1e-2-to-1e-4", 55.0 / 3),
    ANSWER("Sod 1e-3 to 1e-3", "sod/eps-1e-3-to-1e-3", 90.0 / 3),
    ANSWER("Sod 1e-3 to 1e-4", "sod/eps-1e-3-to-1e-4", 800.0 / 10),
    ANSWER("blast waves, TOLERANCE MISSED", "slow/blast-waves", 10000),
    ANSWER("dense gap", "slow/dense-gap", 3000),
    ANSWER("laser plume", "slow/laser-plume", 3000),
    ANSWER("narrow pulse", "slow/narrow-pulse", 3000),
    ANSWER("smooth pulse", "slow/smooth-pulse", 3000),
    ANSWER("vacuum gauge", "slow/vacuum-gauge", 3000),
    {"accurate scheme, one thread over two", "answer/one-thread", "answer/two-threads", AT_LEAST,
     1.6},
    {"one run, one thread over two", "run/test6/one-thread", "run/test6/two-threads", AT_LEAST,
     1.7},
    {"the paper's runs, one thread over two", "ladder/one-thread", "ladder/two-threads", AT_LEAST,
     1.7},
    {"those runs in the plain kernel over all of verify", "paper/nonlinear/plain",
     "verify/two-threads", AT_LEAST, 40, plain_over_verify},
    {"new reference, Galerkin N = 32 over exact", "layer/galerkin-32/set-up", "layer/exact/set-up",
     AT_LEAST, 10},
    {"new reference, d = 3, solved over interpolated", "layer/exact-3d/set-up",
     "layer/moving-3d/maxwellian"},
    {"nonlinear wall flux over Roe's", "layer/nonlinear/flux", "fluid/roe", AT_MOST, 30},
    {"nonlinear closure's set-up, in 1e6 plain updates", "layer/nonlinear/set-up",
     "paper/nonlinear/plain", AT_MOST, 300},
    {"Couette at delta = 1, in 1e6 plain updates", "steady/couette", "paper/nonlinear/plain",
     AT_MOST, 100},
    {"Poiseuille at delta = 1e-3, in 1e6 plain updates", "steady/poiseuille-rarefied",
     "paper/nonlinear/plain", AT_MOST, 100},
    {"Poiseuille at delta = 1e4, in 1e6 plain updates", "steady/poiseuille-dense",
     "paper/nonlinear/plain", AT_MOST, 100},
    {"copies in memory beyond 20 MB, 1000 cells", "memory/cells-1000", "memory/cells-1000", AT_MOST,
     1.3, copies},
    {"copies in memory beyond 20 MB, 10000 cells", "memory/cells-10000", "memory/cells-10000",
     AT_MOST, 1.3, copies},
    {"time per update, 10000 cells over 1000", "scaling/cells/10000", "scaling/cells/1000", AT_MOST,
     1.3},
    {"share of FMA peak, AVX-512", "paper/nonlinear/avx512", "machine/fma/avx512",
     .measure = share_of_peak},
    {"share of FMA peak, AVX2", "paper/nonlinear/avx2", "machine/fma/avx2",
     .measure = share_of_peak},
    {"share of peak, baseline", "paper/nonlinear/baseline", "machine/fma/baseline",
     .measure = share_of_peak},
    ALL_FLUID("shock tube", "tube"),
    ALL_FLUID("heated wall", "heated-wall"),
    ALL_FLUID("smooth wave", "wave"),
    ALL_FLUID("condensation", "condensation"),
    ALL_FLUID("evaporation", "evaporation"),
    {"fluid core, Euler over kinetic", "coupling/fluid-core/euler", "coupling/fluid-core/kinetic",
     AT_MOST, 1.1},
    {"fluid core, Navier-Stokes over kinetic", "coupling/fluid-core/navier-stokes",
     "coupling/fluid-core/kinetic", AT_MOST, 1.1},
    {"Test 1, full BGK over coupled", "run/test1/kinetic", "run/test1/coupled"},
    {"Test 5, full BGK over coupled", "run/test5-small/kinetic", "run/test5-small/coupled"},
    {"Test 6, full BGK over coupled", "run/test6/kinetic", "run/test6/coupled"},
    {NULL}};

double ratio_value(const ratio *row, const result_list *list) {
    const result *above = find_result(list, row->above), *below = find_result(list, row->below);
    if (!above || !below)
        return NAN;
    return row->measure ? row->measure(list, above, below) : above->median / below->median;
}

bool ratio_is_met(const ratio *row, double value) {
    return row->relation == AT_LEAST ? value >= row->target : value <= row->target;
}
