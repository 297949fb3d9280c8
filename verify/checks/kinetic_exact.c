/* The kinetic schemes against exact solutions of the BGK equation. */
#include "verify/checks/support/approach.h"

#define REFERENCE GAS("1.5", "0.4", "0.8")
#define AT_REST GAS("1.5", "0", "0.8")
#define WAVE GAS("0.3*sin(2*pi*x)", "0.2*cos(2*pi*x)", "0.1 + 0.2*sin(2*pi*x + 1)")
#define RUNNING_WAVE GAS("1 + 0.3*cos(2*pi*x)", "0.3 + 0.3*sin(2*pi*x)", "1 + 0.2*sin(2*pi*x)")
#define STANDING_WAVE GAS("1 + 0.3*cos(2*pi*x)", "0.3*sin(2*pi*x)", "1 + 0.2*cos(pi*x)")
#define NO_COLLISIONS "1e12"
#define WIDE_GRID GRID(VELOCITIES(96, 11))

#define MODES(eps) LINEAR("0.08", eps, REFERENCE) INITIAL(WAVE) PERIODIC WIDE_GRID
#define STREAMING(gas, walls) NONLINEAR("0.08", NO_COLLISIONS) INITIAL(gas) walls WIDE_GRID
#define AROUND STREAMING(RUNNING_WAVE, PERIODIC)
#define WAVE_BETWEEN_MIRRORS STREAMING(STANDING_WAVE, WALLS(SPECULAR, SPECULAR))

/* These walls' data start from the gas beside them, so that the solutions have no jump. */
#define FED                                                                                        \
    STREAMING(GAS("1", "0.2", "1"), WALLS(INFLOW(GAS("1 + 80*t^2", "0.2", "1")),                   \
                                          INFLOW(GAS("1", "0.2 - 80*t^2", "1 - 40*t^2"))))
#define HEATED STREAMING(AT_REST, WALLS(DIFFUSE("0.8 + 60*t^2"), DIFFUSE("0.8 - 40*t^2")))
#define HEATED_AND_FED                                                                             \
    LINEAR("0.08", NO_COLLISIONS, AT_REST)                                                         \
    INITIAL(GAS("0.2", "0", "0"))                                                                  \
    WALLS(DIFFUSE("60*t^2"), INFLOW(GAS("0.2", "-80*t^2", "40*t^2"))) WIDE_GRID

static const char diffusion[] = "upwinding diffuses by |v| h / 2: t k^2 A |v| h / 2 with A = 0.3, "
                                "k = 2 pi, and |v| = 2 for the molecules that carry the heat";
static const char delay[] = "upwinding displaces what a wall has sent in by up to h / 2, and the "
                            "changes at the two walls add up to 1";
static const char cubic[] = "a cubic's error, A (k h)^4 / 384 with A = 0.3 and k = 2 pi";
static const char graded[] = "the mesh is graded into a wall for an error of 1e-4";

static const approach_order beside_walls = {
    {0, 1, 0.2, CHECK_NEAR,
     "the mesh misses molecules slower than h / t, a share r = 0.07; the next term is r log r"},
    2};

static const approach_case paper_streaming[] = {
    {"periodic", AROUND, 200, 4.8e-3, diffusion},
    {"specular walls", WAVE_BETWEEN_MIRRORS, 200, 4.8e-3, diffusion},
    {NULL}};

static const approach_case paper_walls[] = {
    {"varying inflow", FED, 400, 1.25e-3, delay},
    {"diffuse walls", HEATED, 400, 1.25e-3, delay},
    {"linear, diffuse and inflow walls", HEATED_AND_FED, 400, 1.25e-3, delay},
    {NULL}};

static const approach_case paper_modes[] = {{"eps = 0.05", MODES("0.05"), 200, 4.8e-3, diffusion},
                                            {"eps = 1e-4", MODES("1e-4"), 200, 4.8e-3, diffusion},
                                            {NULL}};

static const approach_case accurate_streaming[] = {
    {"periodic", AROUND, 16, 1.9e-5, cubic},
    {"specular walls", WAVE_BETWEEN_MIRRORS, 16, 1.9e-5, cubic},
    {"varying inflow", FED, 16, 1e-4, graded},
    {"diffuse walls", HEATED, 16, 1e-4, graded},
    {"linear, diffuse and inflow walls", HEATED_AND_FED, 16, 1e-4, graded},
    {NULL}};

static const approach_case accurate_modes[] = {{"eps = 0.05", MODES("0.05"), 16, 1.9e-5, cubic},
                                               {NULL}};

static const approach approaches[] = {
    {"Free streaming", KN_SCHEME_PAPER, exact_free_streaming, &first_order, paper_streaming},
    {"Free streaming", KN_SCHEME_PAPER, exact_free_streaming, &beside_walls, paper_walls},
    {"Fourier modes", KN_SCHEME_PAPER, exact_periodic, &first_order, paper_modes},
    {"Free streaming", KN_SCHEME_ACCURATE, exact_free_streaming, NULL, accurate_streaming},
    {"Fourier modes", KN_SCHEME_ACCURATE, exact_periodic, NULL, accurate_modes},
    {NULL}};

static void run(check_list *list) {
    check_approaches(list, KN_SOLVER_KINETIC, approaches);
}

const check_group kinetic_exact_checks = {SECTION_KINETIC, "Free streaming and Fourier modes", run};
