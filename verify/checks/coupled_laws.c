/* What any right coupling obeys: a uniform gas stays uniform, nothing is lost at an interface, and
 * left and right are alike. */
#include "verify/checks/support/balance.h"
#include "verify/exact/data.h"

#include "base/names.h"

#include <math.h>

#define SMALL_GRID GRID(VELOCITIES(64, 10) "cells = 20\nfluid_cells = 20")

/* ---- A uniform gas */

#define SUBSONIC GAS("1.5", "0.3", "0.8")
#define SUPERSONIC GAS("1.5", "-2", "0.8")
#define AT_REST GAS("1.5", "0", "0.8")
#define SHIFT GAS("0.5", "-0.2", "0.3")
#define UNIFORM(model, fluid, gas, walls)                                                          \
    model SPACE("fluid = " fluid) INITIAL(gas) walls SMALL_GRID
#define FULL NONLINEAR("0.012", "0.1")
#define FED(gas) WALLS(INFLOW(gas), INFLOW(gas))

static const balance_case uniform_cases[] = {
    {"fluid on the right", UNIFORM(FULL, "0.5, 1", SUBSONIC, FED(SUBSONIC))},
    {"fluid on the left, supersonic", UNIFORM(FULL, "0, 0.5", SUPERSONIC, FED(SUPERSONIC))},
    {"fluid in the middle, at rest",
     UNIFORM(FULL, "0.3, 0.7", AT_REST, WALLS(DIFFUSE("0.8"), SPECULAR))},
    {"fluid everywhere", UNIFORM(FULL, "0, 1", SUBSONIC, FED(SUBSONIC))},
    {"periodic", UNIFORM(FULL, "0.3, 0.7", SUBSONIC, PERIODIC)},
    {"linear, fluid on the right",
     UNIFORM(LINEAR("0.012", "0.1", SUBSONIC), "0.5, 1", SHIFT, FED(SHIFT))},
    {"linear, periodic", UNIFORM(LINEAR("0.012", "0.1", SUBSONIC), "0, 0.5", SHIFT, PERIODIC)},
};

static kn_status initial_gas(const kn_problem *problem, kn_profile *profile, kn_error *error) {
    (void)error;
    for (size_t i = 0; i < profile->rows; i++)
        exact_set_row(profile, i, exact_data_state(&problem->initial, profile->column[KN_X][i]), 0);
    return KN_OK;
}

static void check_uniform(check_list *list, kn_run_options options) {
    check change = {.tolerance = 1e-11,
                    .reason = "an equilibrium raises no layer: round-off, times the condition "
                              "number of the layer's equations"};
    kn_error error;
    for (size_t k = 0; k < KN_COUNT(uniform_cases); k++) {
        trial_distance distance;
        const kn_status status =
            trial_error(uniform_cases[k].source, options, initial_gas, &distance, &error);
        if (check_ran(list, status, &error, uniform_cases[k].name))
            change.value = check_worst(change.value, distance.largest);
    }
    check_add(list, change, "Uniform gas, %s, %s, d = %d: largest change in %zu layouts",
              kn_scheme_names[options.scheme], kn_closure_names[options.closure], options.dimension,
              KN_COUNT(uniform_cases));
}

/* ---- Conservation */

#define WAVE GAS("1 + 0.2*sin(2*pi*x)", "0.2 + 0.2*cos(2*pi*x)", "1 + 0.2*sin(2*pi*x + 1)")
#define WAVY(model, fluid, walls) UNIFORM(model, fluid, WAVE, walls)
#define RAMP INFLOW(GAS("1 + 5*t", "0.3", "1"))

static const balance_case balances[] = {
    {"fluid on the right", WAVY(FULL, "0.5, 1", WALLS(DIFFUSE("1.2"), RAMP))},
    {"fluid on the left", WAVY(FULL, "0, 0.5", WALLS(DIFFUSE("1.2"), RAMP))},
    {"fluid in the middle", WAVY(FULL, "0.3, 0.7", WALLS(SPECULAR, SPECULAR))},
    {"fluid everywhere", WAVY(FULL, "0, 1", WALLS(RAMP, SPECULAR))},
    {"fluid in a periodic domain", WAVY(FULL, "0.3, 0.7", PERIODIC)},
    {"linear, fluid in the middle",
     WAVY(LINEAR("0.012", "0.1", SUBSONIC), "0.3, 0.7", WALLS(RAMP, VACUUM))},
    {"linear, fluid in a periodic domain",
     WAVY(LINEAR("0.012", "0.1", SUBSONIC), "0.5, 1", PERIODIC)},
    {NULL}};

/* ---- Test 6 and its mirror image */

static const char mirrored_test6[] =
    NONLINEAR("0.1", "1/32") "scheme = paper\n" SPACE("knudsen = x > 0.5 ? 1 : eps\nfluid = 0, 0.5")
        INITIAL(GAS("x > 0.5 ? 1 : 2", "x > 0.5 ? -0.1 : -0.2", "x > 0.5 ? 1 : 2"))
            WALLS(INFLOW(GAS("2", "-0.2", "2")), INFLOW(GAS("1", "-0.1", "1")))
                GRID(VELOCITIES(3201, 16) "cells = 1000\ntime_step = 1e-3/20\n"
                                          "fluid_cells = 200\nfluid_time_step = 1e-3");

static void check_mirror(check_list *list, kn_run_options options) {
    options.cells = options.scheme == KN_SCHEME_PAPER ? 100 : 8;
    options.velocities = 65;
    options.end_time = 0.02;
    double gap = NAN;
    kn_error error;
    if (check_ran(list, trial_mirror_gap("test6", mirrored_test6, options, &gap, &error), &error,
                  "Test 6 mirrored"))
        check_add(list,
                  (check){gap, 0, 1e-11,
                          .reason = "only the order of sums differs: round-off, times the "
                                    "condition number of the layer's equations"},
                  "Test 6 mirrored, %s, %s, d = %d: largest difference",
                  kn_scheme_names[options.scheme], kn_closure_names[options.closure],
                  options.dimension);
}

static void run(check_list *list) {
    for (size_t k = 0; k < KN_COUNT(trial_methods); k++) {
        kn_run_options options = trial_methods[k];
        options.solver = KN_SOLVER_COUPLED;
        for (options.closure = KN_CLOSURE_GALERKIN; options.closure <= KN_CLOSURE_MARSHAK;
             options.closure++) {
            check_uniform(list, options);
            check_mirror(list, options);
        }
        options.closure = options.dimension == 1 ? KN_CLOSURE_EXACT : KN_CLOSURE_MARSHAK;
        check_balances(list, options, balances);
    }
}

const check_group coupled_laws_checks = {SECTION_COUPLED,
                                         "Uniform states, conservation and symmetry", run};
