/* Every benchmark, in the order in which they run. */
#include "bench/accurate_cases.h"
#include "bench/benchmark.h"
#include "verify/checks/support/steady_cases.h"

#define LINEAR_TEST "test1"          /* of the paper's linear cases, the one with the widest gas */
#define NONLINEAR_TEST "test5-small" /* of the nonlinear ones, nearly the narrowest */

/* Test 1 scaled down until most of its products are subnormal. */
#define SUBNORMAL                                                                                  \
    "[case]\nmodel = linear\nscheme = paper\nend_time = 0.1\neps = 1/32\n"                         \
    "[reference]\nrho = 1\nu = 1\nT = 1\n"                                                         \
    "[initial]\nrho = 1e-306*sin(2*pi*x)\nu = 0\nT = 0\n"                                          \
    "[left]\ntype = inflow\nF = 0\n[right]\ntype = inflow\nF = 0\n"                                \
    "[grid]\ncells = 1000\nvelocities = 3201\nv_max = 16\n"

/* For the coupled solver against the kinetic one, both at the default tolerance. */
#define DENSE(end_time, eps) "[case]\ndimension = 3\nend_time = " end_time "\neps = " eps "\n"
#define TUBE(eps)                                                                                  \
    DENSE("0.2", eps)                                                                              \
    "[initial]\nrho = x < 0.5 ? 1 : 0.125\nT = x < 0.5 ? 1 : 0.8\n[left]\ntype = "                 \
    "specular\n[right]\ntype = specular\n"
#define HEATED                                                                                     \
    "[initial]\nrho = 1\nT = 1\n[left]\ntype = diffuse\nT = 1.5\n[right]\ntype = diffuse\nT = 1\n"
#define WAVE(eps)                                                                                  \
    DENSE("0.3", eps)                                                                              \
    "[initial]\nrho = 1 + 0.1*sin(2*pi*x)\nT = 1\n[left]\ntype = periodic\n[right]\ntype = "       \
    "periodic\n"
#define CONDENSATION(eps)                                                                          \
    DENSE("0.3", eps)                                                                              \
    "closure = nonlinear\n[initial]\nrho = 1\nu = -1.6\nT = 1\n[left]\nrho = 1\nT = "              \
    "1\n[right]\ntype = outflow\n"
#define EVAPORATION(eps)                                                                           \
    DENSE("0.3", eps)                                                                              \
    "[initial]\nrho = 1\nT = 1\n[left]\nrho = 2\nT = 1.1\n[right]\ntype = outflow\n"

// clang-format off
#define BY_MODEL(name, source)                                                                     \
    {"coupling/" name "/kinetic", &whole_run, source, {KN_SOLVER_KINETIC}},                        \
    {"coupling/" name "/euler", &whole_run, source, {KN_SOLVER_COUPLED}},                          \
    {"coupling/" name "/navier-stokes", &whole_run, source,                                        \
     {KN_SOLVER_COUPLED, .fluid_model = KN_FLUID_NAVIER_STOKES}}

#define SWEEP(name, work, gas, initial, elements)                                                  \
    {"sweep/" name, &(work), SOUND_WAVE(gas, initial),                                             \
     {.cells = (elements), .velocities = 64, .time_step = 4e-3}}

/* Each tolerance is the loosest, in steps of 1, 2, 3, 5, 7, that gives those decimals. */
#define SOD(knudsen, decimals, loosest)                                                            \
    {"answer/sod/eps-" #knudsen "-to-1e-" #decimals, &confirmed_answer, SOD_TUBE,                  \
     {.eps = (knudsen), .tolerance = (loosest)}, decimals}

#define LONG_RUN(name, count)                                                                      \
    {"answer/" name, &repeated_answer, SOD_TUBE,                                                   \
     {.eps = 1e-3, .tolerance = 2e-5, .threads = (count)}}

#define STEPS(name, source, ...) {name, &kinetic_steps, source, {__VA_ARGS__}}

#define BY_KERNEL(prefix, source, ...)                                                             \
    STEPS(prefix "/plain", source, .kernel = KN_KERNEL_PLAIN, __VA_ARGS__),                        \
    BY_ISA(prefix, source, __VA_ARGS__)

#define BY_ISA(prefix, source, ...)                                                                \
    STEPS(prefix "/baseline", source, .kernel = KN_KERNEL_BASELINE, __VA_ARGS__),                  \
    STEPS(prefix "/avx2", source, .kernel = KN_KERNEL_AVX2, __VA_ARGS__),                          \
    STEPS(prefix "/avx512", source, .kernel = KN_KERNEL_AVX512, __VA_ARGS__)

#define CELLS(count) STEPS("scaling/cells/" #count, NONLINEAR_TEST, .cells = (count))
#define NODES(count) STEPS("scaling/velocities/" #count, NONLINEAR_TEST, .velocities = (count))

#define LAYER(prefix, modes, ...)                                                                  \
    {prefix "/set-up", &layer_set_up, NULL, {__VA_ARGS__}, modes},                                 \
    {prefix "/solve", &layer_solve, NULL, {__VA_ARGS__}, modes}

#define GALERKIN(modes) LAYER("layer/galerkin-" #modes, modes, .closure = KN_CLOSURE_GALERKIN)

#define SETTLE(name, source) {"steady/" name, &whole_run, source, {.tolerance = 1e-6}}

#define BY_SOLVER(source)                                                                          \
    {"run/" source "/kinetic", &whole_run, source, {.solver = KN_SOLVER_KINETIC}},                 \
    {"run/" source "/coupled", &whole_run, source, {.solver = KN_SOLVER_COUPLED}}
// clang-format on

const benchmark benchmarks[] = {
    /* A process's peak never falls, so these come first, the smallest first. */
    {"memory/cells-1000", &peak_memory, "test6", {.threads = 2}},
    {"memory/cells-10000", &peak_memory, "test6", {.threads = 2, .cells = 10000}},

    {"machine/fma/baseline", &fma_peak, NULL, {.kernel = KN_KERNEL_BASELINE}},
    {"machine/fma/avx2", &fma_peak, NULL, {.kernel = KN_KERNEL_AVX2}},
    {"machine/fma/avx512", &fma_peak, NULL, {.kernel = KN_KERNEL_AVX512}},
    {"machine/cache", &bandwidth, .size = 192 << 10},
    {"machine/memory", &bandwidth, .size = 512 << 20},

    BY_KERNEL("paper/nonlinear", NONLINEAR_TEST, .dimension = 1),
    BY_KERNEL("paper/linear", LINEAR_TEST, .dimension = 1),
    BY_ISA("paper/two-threads", NONLINEAR_TEST, .threads = 2),
    STEPS("paper/auto/nonlinear", NONLINEAR_TEST, .dimension = 1),
    STEPS("paper/auto/linear", LINEAR_TEST, .dimension = 1),
    STEPS("paper/auto/subnormal", SUBNORMAL, .dimension = 1),
    STEPS("paper/auto/nonlinear-3d", NONLINEAR_TEST, .dimension = 3),
    STEPS("paper/auto/linear-3d", LINEAR_TEST, .dimension = 3),

    BY_ISA("accurate/nonlinear", NONLINEAR_TEST, .scheme = KN_SCHEME_ACCURATE),
    BY_ISA("accurate/linear", LINEAR_TEST, .scheme = KN_SCHEME_ACCURATE),
    STEPS("accurate/auto/nonlinear", NONLINEAR_TEST, .scheme = KN_SCHEME_ACCURATE),
    STEPS("accurate/auto/nonlinear-3d", NONLINEAR_TEST, .scheme = KN_SCHEME_ACCURATE,
          .dimension = 3),
    STEPS("accurate/auto/two-threads", NONLINEAR_TEST, .scheme = KN_SCHEME_ACCURATE, .threads = 2),

    SWEEP("bgk", implicit_steps, "", "", 64),
    SWEEP("shakhov", implicit_steps, "collisions = shakhov", "", 64),
    SWEEP("es-bgk", implicit_steps, "collisions = es-bgk", "", 64),
    SWEEP("shear", implicit_steps, "", "w = 0.2*cos(2*pi*x)", 64),
    SWEEP("ten-times", implicit_steps, "", "", 640),
    SWEEP("alone", bare_sweeps, "", "", 64),
    SWEEP("memory/gas", gas_storage, "", "", 640),
    SWEEP("memory/jacobian", jacobian_storage, "", "", 640),

    SOD(1e-2, 4, 1e-3),
    SOD(1e-3, 3, 1e-2),
    SOD(1e-3, 4, 7e-4),
    {"answer/slow/blast-waves", &single_attempt, BLAST_WAVES},
    {"answer/slow/dense-gap", &single_answer, DENSE_GAP},
    {"answer/slow/laser-plume", &single_answer, LASER_PLUME},
    {"answer/slow/narrow-pulse", &single_answer, NARROW_PULSE},
    {"answer/slow/smooth-pulse", &single_answer, SMOOTH_PULSE},
    {"answer/slow/vacuum-gauge", &single_answer, VACUUM_GAUGE},
    LONG_RUN("one-thread", 1),
    LONG_RUN("two-threads", 2),

    CELLS(100),
    CELLS(300),
    CELLS(1000),
    CELLS(3000),
    CELLS(10000),
    NODES(101),
    NODES(201),
    NODES(401),
    NODES(801),
    NODES(1601),
    NODES(3201),
    NODES(6401),
    NODES(12801),

    {"fluid/roe", &roe_flux},
    LAYER("layer/exact", 0, .closure = KN_CLOSURE_EXACT),
    LAYER("layer/exact-3d", 0, .closure = KN_CLOSURE_EXACT, .dimension = 3),
    {"layer/moving-3d/sampled", &moving_layer, NULL, {.dimension = 3}},
    {"layer/moving-3d/maxwellian", &moving_maxwellian, NULL, {.dimension = 3}},
    {"layer/nonlinear/set-up", &nonlinear_set_up},
    {"layer/nonlinear/flux", &nonlinear_flux},
    LAYER("layer/marshak", 0, .closure = KN_CLOSURE_MARSHAK),
    GALERKIN(8),
    GALERKIN(16),
    GALERKIN(32),
    GALERKIN(64),
    GALERKIN(128),
    {"quadrature/hermite-32", &hermite_rule, .size = 32},
    {"quadrature/hermite-128", &hermite_rule, .size = 128},

    BY_MODEL("tube", TUBE("1e-4")),
    BY_MODEL("heated-wall", DENSE("0.4", "1e-4") HEATED),
    BY_MODEL("wave", WAVE("1e-4")),
    BY_MODEL("condensation", CONDENSATION("1e-4")),
    BY_MODEL("evaporation", EVAPORATION("1e-4")),
    BY_MODEL("fluid-core", DENSE("3", "1e-2") "[domain]\nfluid = 0.2, 0.8\n" HEATED),

    SETTLE("couette", COUETTE_FLOW("1", "", "")),
    SETTLE("poiseuille-rarefied", POISEUILLE_FLOW("1e3", "collisions = shakhov", "")),
    SETTLE("poiseuille-dense", POISEUILLE_FLOW("1e-4", "collisions = shakhov", "")),
    SETTLE("shock", STANDING_SHOCK("10", "shakhov")),

    BY_SOLVER("test1"),
    BY_SOLVER("test5-small"),
    BY_SOLVER("test6"),
    {"run/test6/one-thread", &whole_run, "test6", {.threads = 1}},
    {"run/test6/two-threads", &whole_run, "test6", {.threads = 2}},
    {"ladder/one-thread", &paper_runs, NULL, {.threads = 1}},
    {"ladder/two-threads", &paper_runs, NULL, {.threads = 2}},
    {"verify/two-threads", &verification, NULL, {.threads = 2}},
    {NULL}};
