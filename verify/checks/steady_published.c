/* Steady channel flows against published tables. */
#include "gas/legendre.h"
#include "verify/checks/support/published.h"
#include "verify/checks/support/readings.h"
#include "verify/checks/support/steady_cases.h"

enum { NODES = 8, PANELS = 128, PLACES = NODES * PANELS, MOST_NUMBERS = 24 };

/* Gauss's rule over the right half of the gap, on panels that shrink towards the wall like the
 * fourth power of their number. */
static kn_status integrate_half(kn_simulation *simulation, kn_column column, double *integral,
                                kn_error *error) {
    double node[NODES], weight[NODES], x[PLACES], dx[PLACES];
    KN_TRY(kn_gauss_legendre(NODES, 0, 1, node, weight, error));
    for (int panel = 0, i = 0; panel < PANELS; panel++) {
        for (int k = 0; k < NODES; k++, i++) {
            const double s = 1 - (panel + node[k]) / PANELS;
            x[i] = 1 - pow(s, 4) / 2;
            dx[i] = 2 * pow(s, 3) * weight[k] / PANELS;
        }
    }
    kn_profile *profile = NULL;
    KN_TRY(kn_simulation_sample(simulation, PLACES, x, &profile, error));
    *integral = 0;
    for (int i = 0; i < PLACES; i++)
        *integral += dx[i] * profile->column[column][i];
    kn_profile_free(profile);
    return KN_OK;
}

/* A column of a table: `factor` times a field's integral over half the gap, or its value at the
 * right wall. */
typedef struct {
    const char *name;
    kn_column column;
    double factor;
    bool at_wall;
} quantity;

typedef struct {
    const char *file, *title, *source;
    size_t rows;
    bool lists_delta; /* in its first column; else eps */
    double run_tolerance, absolute, relative;
    const char *reason;
    quantity quantities[4];
} channel_table;

// clang-format off
static const channel_table tables[] = {
    {"couette", "Jiang and Luo's Couette flow", COUETTE_FLOW("1", "", ""), 6, false, 1e-7, 1e-9, 0,
     "integrals and outflow values of upwind Galerkin converge faster than its fields: a hundredth "
     "of the run's tolerance",
     {{"stress", KN_P_XY, 2}, {"flow rate", KN_W, 1}, {"w at the wall", KN_W, 1, true}}},
    {"plates", "Thomas, Chang and Siewert's heat transfer", HEAT_TRANSFER("1", "", ""), 4, true,
     1e-7, 6e-7, 0, "half the last published digit, and the run's tolerance",
     {{"q over its free-molecular value", KN_Q, 4 / M_2_SQRTPI}}},
    {"poiseuille", "Cercignani and Pagani's Poiseuille flow", POISEUILLE_FLOW("1", "", ""), 3, true,
     1e-4, 0, 2e-3, "the accuracy of the table", {{"flow rate", KN_W, 2}}}};
// clang-format on

static kn_status measure(kn_simulation *simulation, const quantity *wanted, double *value,
                         kn_error *error) {
    if (!wanted->at_wall)
        return integrate_half(simulation, wanted->column, value, error);
    kn_profile *profile = NULL;
    KN_TRY(kn_simulation_sample(simulation, 1, (const double[]){1}, &profile, error));
    *value = profile->column[wanted->column][0];
    kn_profile_free(profile);
    return KN_OK;
}

static void check_table_row(check_list *list, const channel_table *table,
                            const published_number *row) {
    const double eps = table->lists_delta ? 1 / row->value : row->value;
    const kn_run_options options = {.eps = eps, .tolerance = table->run_tolerance};
    kn_simulation *simulation = NULL;
    kn_error error;
    if (!check_ran(list, trial_finish(table->source, options, &simulation, &error), &error,
                   table->title))
        return;
    for (const quantity *wanted = table->quantities; wanted->name; wanted++) {
        const double expected = (++row)->value;
        const double tolerance = table->absolute + table->relative * fabs(expected);
        double value = NAN;
        if (check_ran(list, measure(simulation, wanted, &value, &error), &error, table->title))
            check_add(list,
                      (check){wanted->factor * value, expected, tolerance, .reason = table->reason},
                      "%s, delta = %.4g: %s", table->title, 1 / eps, wanted->name);
    }
    kn_simulation_free(simulation);
}

static void run(check_list *list) {
    for (const channel_table *table = tables; table < tables + KN_COUNT(tables); table++) {
        size_t columns = 1;
        while (table->quantities[columns - 1].name)
            columns++;
        published_number numbers[MOST_NUMBERS];
        kn_error error;
        if (check_ran(list, published_read(table->file, table->rows, columns, numbers, &error),
                      &error, table->title))
            for (size_t k = 0; k < table->rows; k++)
                check_table_row(list, table, numbers + k * columns);
    }
}

const check_group steady_published_checks = {SECTION_PUBLISHED, "Steady channel flows", run};
