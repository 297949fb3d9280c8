/* The coupled solver is the limit eps -> 0 of the BGK equation in its fluid region. */
#include "verify/checks/support/approach.h"

#include "base/names.h"

#include <math.h>

/* ---- A dense gas on both sides: an interface must let a wave through unchanged. */

#define DRIFTING GAS("1.5", "0.4", "0.8")
#define WAVE GAS("sin(2*pi*x)", "0.5*cos(2*pi*x)", "0.1 + sin(2*pi*x + 1)")
#define STANDING_WAVE GAS("1 + 0.05*cos(pi*x)", "0.2*sin(pi*x)", "(1 + 0.05*cos(pi*x))^2")
#define SOUND(fluid)                                                                               \
    LINEAR("0.1", "1e-7", DRIFTING)                                                                \
    SPACE("fluid = " fluid) INITIAL(WAVE) PERIODIC GRID(VELOCITIES(96, 9))
#define SLOSHING(fluid)                                                                            \
    NONLINEAR("0.1", "1e-7")                                                                       \
    SPACE("fluid = " fluid)                                                                        \
    INITIAL(STANDING_WAVE) WALLS(SPECULAR, SPECULAR) GRID(VELOCITIES(48, 11))

static const char diffusion[] =
    "upwinding diffuses by s h / 2: t k^2 A s h / 2 with speeds s <= 2, and k^2 A = 40 or 2";
static const char dispersion[] = "the fluid's slopes lag by t k^3 A s h^2 / 12 with s <= 2, and "
                                 "k^3 A = 250 or 6; as much again from the interfaces";

static const approach_case paper_sound[] = {
    {"linear, periodic", SOUND("0.25, 0.75"), 80, 0.05, diffusion, 1}, {NULL}};
static const approach_case paper_sloshing[] = {
    {"fluid on the left", SLOSHING("0, 0.25"), 80, 2.5e-3, diffusion, 1}, {NULL}};
static const approach_case accurate_sound[] = {
    {"linear, periodic", SOUND("0.25, 0.75"), 16, 2e-3, dispersion, 1}, {NULL}};
static const approach_case accurate_sloshing[] = {
    {"fluid on the right", SLOSHING("0.25, 1"), 16, 4.9e-5, dispersion, 1}, {NULL}};

/* No exact solution: a pulse streams from a rarefied gas into the fluid, whose layer returns it. */
static const approach_case accurate_rarefied[] = {
    {"linear",
     LINEAR("0.1", "1", GAS("1.5", "0", "0.8")) SPACE("fluid = 0.25, 1")
         INITIAL(GAS("x < 0.25 ? cos(2*pi*x)^6 : 0", "0", "0")) WALLS(SPECULAR, SPECULAR)
             GRID(VELOCITIES(48, 7)),
     32, .dimension = 1},
    {NULL}};

static const approach approaches[] = {
    {"Wave through interfaces", KN_SCHEME_PAPER, exact_acoustic, &first_order, paper_sound},
    {"Wave through interfaces", KN_SCHEME_PAPER, exact_isentropic, &first_order, paper_sloshing},
    {"Wave through interfaces", KN_SCHEME_ACCURATE, exact_acoustic, &second_order, accurate_sound},
    {"Wave through interfaces", KN_SCHEME_ACCURATE, exact_isentropic, &second_order,
     accurate_sloshing},
    {"Pulse from a rarefied gas", KN_SCHEME_ACCURATE, NULL, &second_order, accurate_rarefied},
    {NULL}};

/* ---- A kinetic slab about a mean free path thick, between an inflow wall and the fluid. Once it
 * is steady, the slab and the layer at its interface are two parts of one half-space solution. */

#define FAST GAS("1.5", "0.7", "0.8")
#define BEAM "(v - 0.7)^3*maxwellian(v, 1.5, 0.7, 0.8)\n"
#define SLAB(model, gas, inflow)                                                                   \
    model SPACE("fluid = 0.05, 1") INITIAL(gas) WALLS(INFLOW(inflow), INFLOW(gas))                 \
        GRID(VELOCITIES(96, 9) "fluid_cells = 20")
#define LINEAR_SLAB(inflow) SLAB(LINEAR("0.7", "0.05", FAST), GAS("0", "0", "0"), inflow)

#define WEAK_BEAM "F = maxwellian(v, 1.5, 0.7, 0.8) + 1e-3*" BEAM

typedef struct {
    const char *name, *source;
    kn_run_options options;
    double tolerance;
    const char *reason;
} slab_case;

static const char upwind[] = "first order: h / 2 = 0.01 mean free paths, times a layer of height "
                             "0.5 per unit amplitude; Marshak's closure would be off by 0.1";

static const slab_case slabs[] = {
    {"linear",
     LINEAR_SLAB("F = " BEAM),
     {KN_SOLVER_COUPLED, KN_SCHEME_PAPER, KN_CLOSURE_GALERKIN, .dimension = 1, .cells = 1000},
     5e-3,
     upwind},
    {"linear",
     LINEAR_SLAB(GAS("1", "0", "-0.5")),
     {KN_SOLVER_COUPLED, KN_SCHEME_PAPER, KN_CLOSURE_EXACT, .dimension = 3, .cells = 1000},
     5e-3,
     upwind},
    {"nonlinear, amplitude 1e-3",
     SLAB(NONLINEAR("0.7", "0.05"), FAST, WEAK_BEAM),
     {KN_SOLVER_COUPLED, KN_SCHEME_PAPER, KN_CLOSURE_EXACT, .dimension = 1, .cells = 1000},
     5e-6,
     upwind},
    {"linear",
     LINEAR_SLAB("F = " BEAM),
     {KN_SOLVER_COUPLED, KN_SCHEME_ACCURATE, KN_CLOSURE_EXACT, .dimension = 1, .cells = 4},
     1.8e-3,
     "what is left of the start after 14 collision times, two for each factor e: 2 exp(-7)"},
};

/* The largest error of rho, u and T in the slab. */
static kn_status slab_error(const slab_case *slab, double *largest, kn_error *error) {
    const double x[] = {0.0055, 0.0155, 0.0255, 0.0355, 0.0455};
    kn_simulation *simulation = NULL;
    kn_profile *computed = NULL, *exact = NULL;
    KN_TRY(trial_finish(slab->source, slab->options, &simulation, error));
    kn_status status = kn_simulation_sample(simulation, KN_COUNT(x), x, &computed, error);
    if (status == KN_OK)
        status = trial_exact(exact_steady_layer, kn_simulation_problem(simulation), INFINITY,
                             KN_COUNT(x), x, &exact, error);
    *largest = 0;
    for (kn_column c = KN_RHO; status == KN_OK && c <= KN_T; c++)
        for (size_t i = 0; i < KN_COUNT(x); i++)
            *largest = check_worst(*largest, computed->column[c][i] - exact->column[c][i]);
    kn_profile_free(computed);
    kn_profile_free(exact);
    kn_simulation_free(simulation);
    return status;
}

static void run(check_list *list) {
    check_approaches(list, KN_SOLVER_COUPLED, approaches);
    for (const slab_case *slab = slabs; slab < slabs + KN_COUNT(slabs); slab++) {
        check largest = {.tolerance = slab->tolerance, .reason = slab->reason};
        kn_error error;
        if (slab_error(slab, &largest.value, &error) != KN_OK)
            largest = (check){NAN, .reason = error.message};
        check_add(list, largest,
                  "Knudsen layer cut by an interface, %s, %s, %s, d = %d: largest error",
                  slab->name, kn_scheme_names[slab->options.scheme],
                  kn_closure_names[slab->options.closure], slab->options.dimension);
    }
}

const check_group coupled_limit_checks = {SECTION_COUPLED, "Interfaces as eps tends to zero", run};
