/* The fluid at its walls and interfaces, against the kinetic equation at small eps. */
#include "verify/check.h"
#include "verify/checks/support/case_text.h"
#include "verify/checks/support/trial.h"

#include "gas/moments.h"

#include <math.h>

#define AT_REST GAS("1", "0", "1")

/* A uniform stream meets a wall that emits rho = T = 1, and is compared between the layer and the
 * first wave. */
#define STREAM(gas, wall) SPATIAL("0.2", "1e-3") INITIAL(gas) WALLS(INFLOW(AT_REST wall), OUTFLOW)
static const char plateau[] =
    "the waves started a few eps late, and their tails decay like a power of "
    "eps / t = 0.005";

static const char knudsen_squared[] = "Navier-Stokes lacks terms of the squared Knudsen number, "
                                      "and Knudsen layers that have decayed to "
                                      "a few per cent of the jumps";

static const struct {
    const char *name, *source;
    kn_fluid_model model;
    double x, tolerance; /* of rho, u, T and w there, relative to the gas */
    const char *reason;
} cases[] = {
    {"Evaporation", STREAM(GAS("0.5", "0.6", "0.8"), ""), KN_FLUID_EULER, 0.04, 5e-3, plateau},
    {"Sonic evaporation", STREAM(GAS("0.02", "2", "0.5"), ""), KN_FLUID_EULER, 0.12, 5e-2,
     "in the fan, which starts at the wall a few free paths late: 5 eps / x"},
    {"Subsonic condensation, coefficient 0.5", STREAM(GAS("3", "-0.5", "1"), "evaporation = 0.5\n"),
     KN_FLUID_EULER, 0.08, 5e-3, plateau},
    {"Supersonic condensation that sends a shock", STREAM(GAS("1", "-1.6", "1"), ""),
     KN_FLUID_EULER, 0.035, 5e-3, plateau},
    {"Supersonic condensation that does not", STREAM(GAS("20", "-2", "1"), ""), KN_FLUID_EULER,
     0.05, 5e-3, plateau},
    {"Weak condensation on a colder wall",
     SPATIAL("1", "5e-3") INITIAL(GAS("1", "0", "1.05")) WALLS(INFLOW(AT_REST), OUTFLOW),
     KN_FLUID_NAVIER_STOKES, 0.06, 5e-4, knudsen_squared},
    {"A heated, sliding wall",
     SPATIAL("0.4", "2e-3") "[gas]\ncollisions = shakhov\n" INITIAL(AT_REST)
         WALLS(DIFFUSE("1.2") "w = 0.2\naccommodation = 0.7\n", OUTFLOW),
     KN_FLUID_NAVIER_STOKES, 0.03, 2e-3, knudsen_squared},
    {"Heat and friction through an interface",
     SPATIAL("0.4", "5e-3") SPACE("fluid = 0.04, 1") INITIAL(AT_REST)
         WALLS(DIFFUSE("1.2") "w = 0.2\n", OUTFLOW),
     KN_FLUID_NAVIER_STOKES, 0.06, 2e-3, knudsen_squared},
    {"A reflected shock through an interface",
     SPATIAL("0.4", "3e-3") SPACE("fluid = 0.2, 1") INITIAL(GAS("1", "-2", "1"))
         WALLS(SPECULAR, OUTFLOW),
     KN_FLUID_NAVIER_STOKES, 0.33, 7.5e-3,
     "the shock changes its inner structure at the interface, and sheds waves of eps / t"},
};

static kn_status gas_at(size_t k, kn_solver solver, kn_fields *gas, kn_error *error) {
    kn_run_options options = {solver, .tolerance = 1e-2};
    if (solver == KN_SOLVER_COUPLED) {
        options.closure =
            cases[k].model == KN_FLUID_EULER ? KN_CLOSURE_NONLINEAR : KN_CLOSURE_EXACT;
        options.space_refinement = cases[k].model == KN_FLUID_EULER ? 4 : 0;
        options.fluid_model = cases[k].model;
    }
    kn_simulation *simulation = NULL;
    kn_profile *profile = NULL;
    KN_TRY(trial_finish(cases[k].source, options, &simulation, error));
    const kn_status status = kn_simulation_sample(simulation, 1, &cases[k].x, &profile, error);
    if (status == KN_OK)
        *gas = (kn_fields){*profile->column[KN_RHO], *profile->column[KN_U], *profile->column[KN_T],
                           profile->column[KN_W] ? *profile->column[KN_W] : 0};
    kn_profile_free(profile);
    kn_simulation_free(simulation);
    return status;
}

static void run(check_list *list) {
    for (size_t k = 0; k < KN_COUNT(cases); k++) {
        kn_fields kinetic = {0}, fluid = {0};
        kn_error error;
        kn_status status = gas_at(k, KN_SOLVER_KINETIC, &kinetic, &error);
        if (status == KN_OK)
            status = gas_at(k, KN_SOLVER_COUPLED, &fluid, &error);
        if (!check_ran(list, status, &error, cases[k].name))
            continue;
        const double speed =
            check_worst(fluid.u - kinetic.u, fluid.w - kinetic.w) / sqrt(kinetic.T);
        const double gap =
            check_worst(check_worst(fluid.rho / kinetic.rho - 1, fluid.T / kinetic.T - 1), speed);
        check_add(list, (check){gap, 0, cases[k].tolerance, .reason = cases[k].reason},
                  "%s, %s: distance from the kinetic gas at x = %g", cases[k].name,
                  cases[k].model == KN_FLUID_EULER ? "nonlinear closure" : "Navier-Stokes",
                  cases[k].x);
    }
}

const check_group coupled_walls_checks = {SECTION_COUPLED,
                                          "Walls and interfaces against the kinetic equation", run};
