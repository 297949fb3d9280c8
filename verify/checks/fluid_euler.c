/* The Euler schemes against Riemann problems and smooth isentropic flow. */
#include "verify/checks/support/approach.h"

#include <math.h>

/* ---- Smooth flow. With s = c / c(T = 1), uniform entropy is rho = s^d, T = s^2. */

#define SWELL "(1 + 0.05*sin(2*pi*x))"
#define SIMPLE_WAVE(d)                                                                             \
    NONLINEAR("0.2", "0.01")                                                                       \
    INITIAL(GAS(SWELL "^" #d, "0.3 + sqrt(" #d "*(" #d " + 2))*(" SWELL " - 1)", SWELL "^2"))      \
    PERIODIC
#define SLOSHING                                                                                   \
    NONLINEAR("0.2", "0.01")                                                                       \
    INITIAL(GAS("1 + 0.05*cos(2*pi*x)", "0.2*sin(pi*x)", "(1 + 0.05*cos(2*pi*x))^2"))              \
    WALLS(SPECULAR, DIFFUSE("1"))

static const char diffusion[] =
    "upwinding diffuses by s h / 2: t k^2 A s h / 2 with k = 2 pi, A <= 0.2 and speeds s <= 2";
static const char dispersion[] =
    "the central slope lags by t k^3 A s h^2 / 12, with k = 2 pi, A <= 0.2 and speeds s <= 2";

static const approach_case paper_smooth[] = {
    {"periodic", SIMPLE_WAVE(1), 200, 8e-3, diffusion, 1},
    {"periodic", SIMPLE_WAVE(3), 200, 8e-3, diffusion, 3},
    {"impermeable walls", SLOSHING, 200, 8e-3, diffusion, 1},
    {NULL}};

static const approach_case accurate_smooth[] = {
    {"periodic", SIMPLE_WAVE(1), 200, 4.2e-5, dispersion, 1},
    {"periodic", SIMPLE_WAVE(3), 200, 4.2e-5, dispersion, 3},
    {"impermeable walls", SLOSHING, 200, 4.2e-5, dispersion, 1},
    {NULL}};

/* The linearised layer has no exact solution here, so each grid is measured by the next. The drift
 * is fast enough for the slowest wave from a wall to cross ten cells. */
#define FED(closure)                                                                               \
    NONLINEAR("0.2", "0.01")                                                                       \
    CLOSURE(closure)                                                                               \
    INITIAL(GAS("1 + 0.1*sin(pi*x)^4", "0.8", "1"))                                                \
    WALLS(INFLOW(GAS("1 + 5*t^3", "0.8", "1")), INFLOW(GAS("1", "0.8", "1 + 5*t^3")))

static const approach_case accurate_layers[] = {
    {"exact layers at both walls", FED("exact"), 64, .dimension = 1},
    {"Marshak's layers at both walls", FED("marshak"), 64, .dimension = 3},
    {NULL}};

/* ---- Riemann problems */

#define TUBE(u)                                                                                    \
    NONLINEAR("0.1", "0.01")                                                                       \
    INITIAL(GAS("x < 0.45 ? 1 : 0.125", u, "x < 0.45 ? 1 : 0.8")) WALLS(DIFFUSE("1"), SPECULAR)
#define EXPANSION                                                                                  \
    NONLINEAR("0.1", "0.01") CLOSURE("marshak") INITIAL(GAS("1", "0", "1")) WALLS(SPECULAR, VACUUM)

static const char smeared[] =
    "first order spreads a wave over 0.8 sqrt(s h t) at most, for s = 1; "
    "the jumps add up to 1 at a vacuum, 2.6 in the tube, 5.7 with a drift";
static const char limited[] = "a limited second-order scheme holds a wave to about 2 h; the jumps "
                              "add up to 1 at a vacuum, 2.6 in the tube, 5.7 with a drift";
static const char sonic_and_walls[] = "sonic fan, with a shock and a fan from the walls";

static const approach_case paper_waves[] = {{"shock tube", TUBE("0"), 400, 0.033, smeared},
                                            {sonic_and_walls, TUBE("1"), 400, 0.072, smeared},
                                            {"Test 4", "test4", 0, 0.018, smeared, 1},
                                            {"vacuum wall", EXPANSION, 200, 0.018, smeared, 3},
                                            {NULL}};

static const approach_case accurate_waves[] = {{"shock tube", TUBE("0"), 400, 0.013, limited},
                                               {sonic_and_walls, TUBE("1"), 400, 0.029, limited},
                                               {"vacuum wall", EXPANSION, 200, 0.01, limited},
                                               {NULL}};

static const approach approaches[] = {
    {"Isentropic flow", KN_SCHEME_PAPER, exact_isentropic, &first_order, paper_smooth},
    {"Isentropic flow", KN_SCHEME_ACCURATE, exact_isentropic, &second_order, accurate_smooth},
    {"Smooth flow", KN_SCHEME_ACCURATE, NULL, &second_order, accurate_layers},
    {"Riemann problem", KN_SCHEME_PAPER, exact_riemann_waves, &order_at_jumps, paper_waves},
    {"Riemann problem", KN_SCHEME_ACCURATE, exact_riemann_waves, &order_at_jumps, accurate_waves},
    {NULL}};

/* The fan into vacuum ends at the wall, where the gas leaves at the speed of sound. */
static void check_sonic_wall(check_list *list) {
    kn_simulation *simulation = NULL;
    const kn_run_options options = {KN_SOLVER_COUPLED, .closure = KN_CLOSURE_EXACT};
    kn_error error;
    if (!check_ran(list, trial_finish("test4", options, &simulation, &error), &error, "Test 4"))
        return;
    const double c = (sqrt(3) - 0.1) / 2, rho = c / sqrt(3);
    const double lost = -kn_simulation_passed(simulation, KN_LEFT).mass;
    check_add(list,
              (check){lost / kn_simulation_time(simulation), rho * c, 0.03 * rho * c,
                      .reason = "the flux is stationary at a sonic point, so it is right once the "
                                "fan covers a cell: after h / c = 3 % of the run"},
              "Test 4: mean mass flux into the wall against the sonic one");
    kn_simulation_free(simulation);
}

/* The shock tube's density never leaves its initial range. Unlimited slopes overshoot. */
static void check_no_overshoot(check_list *list) {
    kn_profile *profile = NULL;
    const kn_run_options options = {KN_SOLVER_COUPLED, KN_SCHEME_ACCURATE, .cells = 100};
    kn_error error;
    if (!check_ran(list, trial_profile(TUBE("0"), options, &profile, &error), &error, "Shock tube"))
        return;
    const double *rho = profile->column[KN_RHO];
    double beyond = 0;
    for (size_t i = 0; i < profile->rows; i++)
        beyond = check_worst(beyond, rho[i] - fmin(fmax(rho[i], 0.125), 1));
    check_add(list, (check){beyond, 0, 1e-12, .reason = "round-off"},
              "Shock tube, accurate: overshoot of the density");
    kn_profile_free(profile);
}

static void run(check_list *list) {
    check_approaches(list, KN_SOLVER_COUPLED, approaches);
    check_sonic_wall(list);
    check_no_overshoot(list);
}

const check_group fluid_euler_checks = {SECTION_FLUID, "The Euler equations", run};
