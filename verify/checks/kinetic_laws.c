/* What the BGK equation obeys on any grid: conservation, positivity and the H theorem. */
#include "verify/checks/support/balance.h"

#include "base/names.h"

#include <math.h>
#include <stdlib.h>

#define WAVE GAS("1 + 0.4*sin(2*pi*x)", "0.2 + 0.4*cos(2*pi*x)", "1 + 0.3*sin(4*pi*x)")
#define JUMP GAS("x < 0.5 ? 1 : 0.01", "x < 0.5 ? 0.5 : -0.5", "x < 0.5 ? 1.5 : 0.6")
#define SMALL_GRID GRID(VELOCITIES(48, 8) "cells = 16")
#define DENSE NONLINEAR("0.05", "0.02") INITIAL(WAVE)

static const balance_case balances[] = {
    {"periodic", DENSE PERIODIC SMALL_GRID},
    {"specular and diffuse walls", DENSE WALLS(SPECULAR, DIFFUSE("1.5")) SMALL_GRID},
    {"inflow and vacuum", DENSE WALLS(INFLOW(GAS("1 + 9*t", "0.6", "1")), VACUUM) SMALL_GRID},
    {"linear, diffuse and specular walls", LINEAR("0.05", "0.02", GAS("1.5", "0", "0.8")) INITIAL(
                                               WAVE) WALLS(DIFFUSE("0.5"), SPECULAR) SMALL_GRID},
    /* Here a sampled Maxwellian has moments that are off by far more than round-off. */
    {"coarse velocity grid", DENSE PERIODIC GRID(VELOCITIES(20, 7) "cells = 16")},
    {"narrow velocity grid", DENSE PERIODIC GRID(VELOCITIES(48, 6) "cells = 16")},
    {"linear, coarse velocity grid", LINEAR("0.05", "0.02", GAS("1.5", "0.3", "0.8")) INITIAL(WAVE)
                                         PERIODIC GRID(VELOCITIES(16, 6) "cells = 16")},
    {NULL}};

enum { CELLS = 32, STAGES = 40 };

typedef struct {
    double H;      /* INT INT F log F, less the entropy F log(G / F) of the transverse motion */
    double lowest; /* of F and G */
} inspection;

/* Over the centres of the cells. */
static inspection inspect(kn_simulation *simulation) {
    const kn_velocity_grid *grid = kn_simulation_velocities(simulation);
    const bool transverse = kn_simulation_problem(simulation)->gas.dimension == 3;
    double *row = calloc(2 * grid->count, sizeof *row);
    if (!row)
        return (inspection){NAN, NAN};
    inspection found = {0, INFINITY};
    for (int i = 0; i < CELLS; i++) {
        kn_simulation_row(simulation, (i + 0.5) / CELLS, row);
        for (size_t j = 0; j < grid->count; j++) {
            const double F = row[j], G = transverse ? row[grid->count + j] : F;
            found.lowest = fmin(found.lowest, fmin(F, G));
            if (F > 0 && G > 0)
                found.H += grid->weight[j] * F * (2 * log(F) - log(G)) / CELLS;
        }
    }
    free(row);
    return found;
}

/* The largest change of H from one stage of the run to the next, and the lowest F or G. */
static kn_status follow(const char *source, kn_run_options options, inspection *worst,
                        kn_error *error) {
    kn_simulation *simulation = NULL;
    options.cells = CELLS;
    KN_TRY(trial_start(source, options, &simulation, error));
    const double end = kn_simulation_end_time(simulation);
    inspection before = inspect(simulation);
    *worst = (inspection){-INFINITY, before.lowest};
    kn_status status = KN_OK;
    for (int stage = 1; stage <= STAGES; stage++) {
        status = kn_simulation_advance(simulation, end * ((double)stage / STAGES), error);
        if (status != KN_OK)
            break;
        const inspection now = inspect(simulation);
        if (isnan(now.H))
            status = KN_OUT_OF_MEMORY(error);
        *worst = (inspection){fmax(worst->H, now.H - before.H), fmin(worst->lowest, now.lowest)};
        before = now;
    }
    kn_simulation_free(simulation);
    return status;
}

static void check_entropy(check_list *list, kn_run_options options) {
    const char *source = NONLINEAR("0.08", "0.03") INITIAL(WAVE) PERIODIC GRID(VELOCITIES(48, 8));
    inspection worst = {NAN, NAN};
    kn_error error;
    if (check_ran(list, follow(source, options, &worst, &error), &error, "Entropy"))
        check_add(list,
                  (check){worst.H, 0, 0, CHECK_AT_MOST,
                          "the H theorem; the flow is far enough from uniform for H to fall by "
                          "more than any error of its quadrature"},
                  "Entropy, %s, d = %d: largest change of H over %d stages",
                  kn_scheme_names[options.scheme], options.dimension, STAGES);
}

static void check_positivity(check_list *list, kn_run_options options) {
    const char *source = NONLINEAR("0.1", "0.02") INITIAL(JUMP) WALLS(VACUUM, DIFFUSE("1.5"))
        GRID(VELOCITIES(64, 10));
    inspection worst = {NAN, NAN};
    kn_error error;
    if (check_ran(list, follow(source, options, &worst, &error), &error, "Positivity"))
        check_add(list,
                  (check){worst.lowest, 0, 0, CHECK_AT_LEAST,
                          "upwinding and exact relaxation are means with positive weights"},
                  "Positivity, paper, d = %d: lowest F or G at a jump of 100 and beside vacuum",
                  options.dimension);
}

static void run(check_list *list) {
    for (size_t k = 0; k < KN_COUNT(trial_methods); k++) {
        check_balances(list, trial_methods[k], balances);
        check_entropy(list, trial_methods[k]);
        if (trial_methods[k].scheme == KN_SCHEME_PAPER)
            check_positivity(list, trial_methods[k]);
    }
}

const check_group kinetic_laws_checks = {SECTION_KINETIC, "Conservation, positivity and entropy",
                                         run};
