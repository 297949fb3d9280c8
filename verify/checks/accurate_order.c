/* The accurate scheme's observed order on smooth solutions, in x and in t. */
#include "verify/checks/support/approach.h"

#include <math.h>

#define WAVE GAS("0.3*sin(2*pi*x)", "0.2*cos(2*pi*x)", "0.1 + 0.2*sin(2*pi*x + 1)")
#define STRONG_WAVE GAS("1 + 0.3*cos(2*pi*x)", "0.3 + 0.3*sin(2*pi*x)", "1 + 0.2*sin(2*pi*x)")
#define UNIFORM GAS("1", "0", "1")
#define FEW_VELOCITIES GRID(VELOCITIES(48, 8))

#define SMALL_WAVE(eps)                                                                            \
    LINEAR("0.1", eps, GAS("1.5", "0.4", "0.8")) INITIAL(WAVE) PERIODIC FEW_VELOCITIES
#define LARGE_WAVE(eps) NONLINEAR("0.05", eps) INITIAL(STRONG_WAVE) PERIODIC FEW_VELOCITIES
#define ISENTROPIC                                                                                 \
    NONLINEAR("0.05", "1e-10")                                                                     \
    INITIAL(GAS("1 + 0.1*sin(2*pi*x)", "0.2", "(1 + 0.1*sin(2*pi*x))^2")) PERIODIC FEW_VELOCITIES
#define VARYING_EPS LARGE_WAVE("0.03") SPACE("knudsen = eps * (1.5 + sin(2*pi*x))")
#define RISING "1 + 3000*t^4"
#define DRIVING_WALLS WALLS(INFLOW(GAS(RISING, "0", "1")), DIFFUSE(RISING))
#define THINNING SPACE("knudsen = eps * (0.5 + x)")
#define DRIVEN                                                                                     \
    NONLINEAR("0.1", "0.05") THINNING INITIAL(UNIFORM)                                             \
    DRIVING_WALLS FEW_VELOCITIES

/* ---- Against exact solutions; the time step falls with h ---- */

/* The manual's order. */
static const approach_order fourth_order = {
    {0, 4, 0.35, CHECK_AT_LEAST,
     "the next power of h is smaller by k h / 3 = 0.26 at most, which moves the order by 0.35"},
    2};

static const char cubic[] = "a cubic's error, A (k h)^4 / 384 with A = 0.3 and k = 2 pi";
static const char steepened[] =
    "a cubic's error, A (k h)^4 / 384, with A = 0.2 and k = 2 pi, and A = 0.02 and k = 4 pi";

/* At small eps the meshes are fine enough that even the coarser one is not damped as a front, which
 * would flatter the order. */
static const approach_case modes[] = {{"eps = 0.05", SMALL_WAVE("0.05"), 16, 1.9e-5, cubic},
                                      {"eps = 1e-4", SMALL_WAVE("1e-4"), 32, 1.2e-6, cubic},
                                      {NULL}};

static const approach_case isentropic[] = {{"eps = 1e-10", ISENTROPIC, 48, 4e-7, steepened, 1},
                                           {NULL}};

static const approach approaches[] = {
    {"Linear wave", KN_SCHEME_ACCURATE, exact_periodic, &fourth_order, modes},
    {"Nonlinear Euler wave", KN_SCHEME_ACCURATE, exact_isentropic, &fourth_order, isentropic},
    {NULL}};

/* ---- From three runs, each twice as fine as the last ---- */

typedef struct {
    const char *name, *source;
    int dimension, cells;
    double time_step; /* of the first run, on a fixed mesh; 0 to refine the mesh */
} sequence;

static const sequence sequences[] = {{"nonlinear, eps varying in x", VARYING_EPS, 3, 8},
                                     {"nonlinear, inflow and diffuse walls", DRIVEN, 1, 8},
                                     {"linear, eps = 0.05", SMALL_WAVE("0.05"), 1, 8, 1e-2},
                                     {"linear, eps = 1e-10", SMALL_WAVE("1e-10"), 3, 16, 1e-2},
                                     {"nonlinear, eps = 0.05", LARGE_WAVE("0.05"), 3, 8, 1e-2}};

enum { RUNS = 3, PLACES = 499 };

static kn_status sample_run(const sequence *row, int level, kn_profile **profile, kn_error *error) {
    const kn_run_options options = {.dimension = row->dimension,
                                    .cells = row->cells,
                                    .time_step = ldexp(row->time_step, -level),
                                    .space_refinement = row->time_step > 0 ? 1 : 1 << level};
    double x[PLACES];
    for (int i = 0; i < PLACES; i++)
        x[i] = (i + 0.3) / PLACES;
    kn_simulation *simulation = NULL;
    KN_TRY(trial_finish(row->source, options, &simulation, error));
    const kn_status status = kn_simulation_sample(simulation, PLACES, x, profile, error);
    kn_simulation_free(simulation);
    return status;
}

static void check_sequence(check_list *list, const sequence *row) {
    static const check in_time = {
        0, 4, 0.35, CHECK_AT_LEAST,
        "the next power of dt is smaller by dt / eps or k c dt, 0.2, which moves the order by 0.3"};
    kn_profile *profile[RUNS] = {NULL};
    kn_error error;
    kn_status status = KN_OK;
    for (int level = 0; level < RUNS && status == KN_OK; level++)
        status = sample_run(row, level, &profile[level], &error);
    if (check_ran(list, status, &error, row->name)) {
        check order = row->time_step > 0 ? in_time : fourth_order.expected;
        order.value = log2(trial_difference(profile[0], profile[1]).mean /
                           trial_difference(profile[1], profile[2]).mean);
        check_add(list, order, "Order in %s, %s, d = %d", row->time_step > 0 ? "t" : "x", row->name,
                  row->dimension);
    }
    for (int level = 0; level < RUNS; level++)
        kn_profile_free(profile[level]);
}

static void run(check_list *list) {
    check_approaches(list, KN_SOLVER_KINETIC, approaches);
    for (size_t k = 0; k < KN_COUNT(sequences); k++)
        check_sequence(list, &sequences[k]);
}

const check_group accurate_order_checks = {SECTION_ACCURATE, "Observed order", run};
