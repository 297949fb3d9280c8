/* What every gas and wall must keep: the totals, mirror symmetry, and invariance under sliding. */
#include "verify/checks/support/balance.h"

#include <math.h>

#define BRIEF "[case]\nend_time = 0.1\n"
#define MONATOMIC(model)                                                                           \
    BRIEF "dimension = 3\n" SPECIES("collisions = " model "\nviscosity = 0.02\n"                   \
                                    "viscosity_exponent = 0.7")
#define DIATOMIC BRIEF SPECIES("gamma = 1.4\nviscosity = 0.02")
#define COARSE GRID("cells = 6\nvelocities = 32\nv_max = 7\ntime_step = 0.025")

/* `x` and `sign` mirror the data, and `slide` is added to every w. */
#define WAVE(x, sign, slide)                                                                       \
    INITIAL(GAS("1 + 0.3*sin(2*pi*" x ")", sign "(0.1 + 0.3*cos(2*pi*" x "))",                     \
                "1 + 0.2*cos(2*pi*" x ")") "w = 0.2 + 0.5*sin(2*pi*" x " + 1)" slide "\n")
#define PLATE(slide) DIFFUSE("1.5") "accommodation = 0.7\nw = -0.6" slide "\n"
#define SURFACE(slide) INFLOW("p = 1.4\nT = 0.9\nevaporation = 0.6\nw = 0.4" slide "\n")
#define FORCE "force = 2\n" /* after a [gas] */

/* ---- Conservation ---- */

static const balance_case balances[] = {
    {"Shakhov, sliding and evaporating walls",
     MONATOMIC("shakhov") WAVE("x", "", "") WALLS(PLATE(""), SURFACE("")) COARSE},
    {"ES-BGK, sliding wall and outflow",
     MONATOMIC("es-bgk") WAVE("x", "", "") WALLS(PLATE(""), "type = outflow\n") COARSE},
    {NULL}};

static const balance_case boxes[] = {
    {"Shakhov, periodic", MONATOMIC("shakhov") WAVE("x", "", "") PERIODIC COARSE},
    {"ES-BGK, mirrors", MONATOMIC("es-bgk") WAVE("x", "", "") WALLS(SPECULAR, SPECULAR) COARSE},
    {"gamma = 1.4, periodic, a force", DIATOMIC FORCE WAVE("x", "", "") PERIODIC COARSE},
    {NULL}};

/* A force a adds a t to the mean w, and the kinetic energy that goes with it. */
static double largest_loss(const kn_history_row *start, const kn_history_row *end, double force) {
    const kn_amounts before = start->total, after = end->total;
    const double gain = force * end->t;
    const double work = gain * (before.momentum_y + before.mass * gain / 2);
    const double worst = check_worst(after.mass - before.mass, after.energy - before.energy - work);
    return before.momentum_y == 0
               ? NAN
               : check_worst(worst, after.momentum_y - before.momentum_y - gain * before.mass);
}

static void check_box(check_list *list, const balance_case *box) {
    kn_simulation *simulation = NULL;
    const kn_history_row *rows = NULL;
    size_t count = 0;
    kn_error error;
    kn_status status =
        trial_finish(box->source, (kn_run_options){.history = 1}, &simulation, &error);
    if (status == KN_OK)
        status = kn_simulation_history(simulation, &count, &rows, &error);
    if (check_ran(list, status, &error, box->name) && rows)
        check_add(list,
                  (check){largest_loss(rows, rows + count - 1,
                                       kn_simulation_problem(simulation)->gas.force),
                          0, 1e-10,
                          .reason = "round-off, and under a force a the first step, which is of "
                                    "first order: (a dt)^2 / 2 = 1.3e-11"},
                  "Conservation of mass, energy and momentum along y, %s", box->name);
    kn_simulation_free(simulation);
}

/* ---- Symmetries ---- */

#define SLIDE 3

#define ORIGINAL(gas) gas WAVE("x", "", "") WALLS(PLATE(""), SURFACE("")) COARSE
#define MIRRORED(gas) gas WAVE("(1 - x)", "-", "") WALLS(SURFACE(""), PLATE("")) COARSE
#define SLID(gas) gas WAVE("x", "", " + 3") WALLS(PLATE(" + 3"), SURFACE(" + 3")) COARSE
#define THREE_WAYS(gas) ORIGINAL(gas), MIRRORED(gas), SLID(gas)

typedef struct {
    const char *name, *original, *mirrored, *slid;
} symmetric_case;

static const symmetric_case symmetric[] = {{"Shakhov", THREE_WAYS(MONATOMIC("shakhov") FORCE)},
                                           {"ES-BGK", THREE_WAYS(MONATOMIC("es-bgk") FORCE)},
                                           {"gamma = 1.4", THREE_WAYS(DIATOMIC FORCE)}};

enum { PLACES = 40 }; /* none on an element's edge, where the gas has two values */

static kn_status sample(const char *source, kn_profile **profile, kn_error *error) {
    double x[PLACES];
    for (int i = 0; i < PLACES; i++)
        x[i] = 0.5 + 0.0251 * (i - (PLACES - 1) / 2.0);
    kn_simulation *simulation = NULL;
    KN_TRY(trial_finish(source, (kn_run_options){0}, &simulation, error));
    const kn_status status = kn_simulation_sample(simulation, PLACES, x, profile, error);
    kn_simulation_free(simulation);
    return status;
}

static double largest_gap(const kn_profile *original, const kn_profile *image, bool mirrored) {
    double gap = 0;
    for (kn_column c = KN_RHO; c <= KN_Q_Y; c++) {
        const double sign = mirrored && (c == KN_U || c == KN_Q || c == KN_P_XY) ? -1 : 1;
        const double shift = !mirrored && c == KN_W ? SLIDE : 0;
        for (int i = 0; i < PLACES; i++)
            gap = check_worst(gap, sign * image->column[c][mirrored ? PLACES - 1 - i : i] - shift -
                                       original->column[c][i]);
    }
    return gap;
}

static void check_symmetries(check_list *list, const symmetric_case *of) {
    kn_profile *original = NULL, *mirrored = NULL, *slid = NULL;
    kn_error error;
    if (check_ran(list, sample(of->original, &original, &error), &error, of->name) &&
        check_ran(list, sample(of->mirrored, &mirrored, &error), &error, of->name) &&
        check_ran(list, sample(of->slid, &slid, &error), &error, of->name)) {
        check gap = {largest_gap(original, mirrored, true), 0, 1e-6,
                     .reason = "the discrete equations have the symmetry; on given grids the "
                               "iteration stops within 1e-3 of the tolerance, 1e-3"};
        check_add(list, gap, "Mirror symmetry, %s", of->name);
        gap.value = largest_gap(original, slid, false);
        check_add(list, gap, "Invariance under sliding by w = %d, %s", SLIDE, of->name);
    }
    kn_profile_free(original);
    kn_profile_free(mirrored);
    kn_profile_free(slid);
}

static void run(check_list *list) {
    check_balances(list, (kn_run_options){.scheme = KN_SCHEME_ACCURATE, .dimension = 3}, balances);
    for (const balance_case *box = boxes; box->name; box++)
        check_box(list, box);
    for (size_t i = 0; i < KN_COUNT(symmetric); i++)
        check_symmetries(list, &symmetric[i]);
}

const check_group gas_laws_checks = {SECTION_ACCURATE, "Conservation and symmetry of real gases",
                                     run};
