/* The acoustic schemes against the solution by characteristics. */
#include "verify/checks/support/approach.h"

#define DRIFTING GAS("1.5", "0.4", "0.8")
#define AT_REST GAS("1.5", "0", "0.8")
#define WAVE GAS("sin(2*pi*x)", "0.5*cos(2*pi*x)", "0.1 + sin(2*pi*x + 1)")
#define STANDING_WAVE GAS("cos(2*pi*x)", "sin(2*pi*x)", "0.5*cos(pi*x)")
/* Flat at both walls, so that no kink starts there. */
#define PULSE GAS("sin(pi*x)^4", "0.5*sin(pi*x)^4", "-0.3*sin(pi*x)^4")

#define AROUND LINEAR("0.3", "0.01", DRIFTING) INITIAL(WAVE) PERIODIC
#define BETWEEN_PLATES                                                                             \
    LINEAR("0.3", "0.01", AT_REST) INITIAL(STANDING_WAVE) WALLS(SPECULAR, DIFFUSE("0"))
#define THROUGH_LAYERS(reference)                                                                  \
    LINEAR("0.3", "0.01", reference)                                                               \
    INITIAL(PULSE)                                                                                 \
    WALLS(INFLOW(GAS("20*t^3", "-10*t^3", "10*t^3")), INFLOW(GAS("-10*t^3", "20*t^3", "20*t^3")))

static const char test_diffusion[] =
    "upwinding diffuses by s h / 2: t k^2 A s h / 2 with k = 2 pi, A = 1.5 and speeds s <= 3.2";

static const approach_case paper_tests[] = {{"Test 1", "test1", 0, 0.047, test_diffusion},
                                            {"Test 2", "test2", 0, 0.047, test_diffusion, 1},
                                            {NULL}};

static const approach_case paper_jump[] = {
    {"Test 3", "test3", 0, 0.11,
     "Test 2's bound, and three jumps of total size 2.5 smeared over 0.8 sqrt(s h t) each", 1},
    {NULL}};

static const char diffusion[] =
    "upwinding diffuses by s h / 2: t k^2 A s h / 2 with k = 2 pi, A = 1 and speeds s <= 2";

static const approach_case paper_waves[] = {
    {"periodic", AROUND, 400, 0.03, diffusion},
    {"impermeable walls", BETWEEN_PLATES, 400, 0.03, diffusion},
    {"layers, drift to the left", THROUGH_LAYERS(GAS("1.5", "-0.4", "0.8")), 200, 0.06, diffusion,
     1},
    {NULL}};

static const char dispersion[] =
    "the central slope lags by t k^3 A s h^2 / 12, with k = 2 pi, A = 1 and speeds s <= 2";

static const approach_case accurate_waves[] = {
    {"periodic", AROUND, 200, 3.1e-4, dispersion},
    {"impermeable walls", BETWEEN_PLATES, 200, 3.1e-4, dispersion},
    {"layers, drift to the right", THROUGH_LAYERS(DRIFTING), 100, 1.3e-3, dispersion},
    {"layers, no drift", THROUGH_LAYERS(AT_REST), 200, 3.1e-4, dispersion, 1},
    {NULL}};

static const approach approaches[] = {
    {"Acoustics", KN_SCHEME_PAPER, exact_acoustic, &first_order, paper_tests},
    {"Acoustics", KN_SCHEME_PAPER, exact_acoustic, &order_at_jumps, paper_jump},
    {"Acoustics", KN_SCHEME_PAPER, exact_acoustic, &first_order, paper_waves},
    {"Acoustics", KN_SCHEME_ACCURATE, exact_acoustic, &second_order, accurate_waves},
    {NULL}};

static void run(check_list *list) {
    check_approaches(list, KN_SOLVER_COUPLED, approaches);
}

const check_group fluid_acoustic_checks = {SECTION_FLUID, "Acoustics by characteristics", run};
