#include "verify/checks/support/readings.h"

#include "gas/moments.h"
#include "io/formula.h"

#include <stdlib.h>

static kn_status read_stress(kn_simulation *simulation, double x, double *stress, kn_error *error) {
    const kn_gas *gas = &kn_simulation_problem(simulation)->gas;
    const kn_velocity_grid *grid = kn_simulation_velocities(simulation);
    double *row = calloc(kn_row_length(gas, grid), sizeof *row);
    if (!row)
        return KN_OUT_OF_MEMORY(error);
    kn_simulation_row(simulation, x, row);
    const kn_moments moments = kn_row_all_moments(gas, grid, row);
    *stress = kn_gas_fields(gas, &moments).stress_xx;
    free(row);
    return KN_OK;
}

/* The midpoint rule in an angle, whose places crowd towards the walls as a Knudsen layer's do. It
 * errs by 2e-8 on a constant. */
enum { PLACES = 4000 };

static kn_status read_overall(kn_simulation *simulation, const reading *wanted, double *value,
                              kn_error *error) {
    const kn_interval domain = kn_simulation_problem(simulation)->domain;
    double x[PLACES];
    for (int i = 0; i < PLACES; i++)
        x[i] = domain.from + kn_length(domain) * (1 - cos(M_PI * (i + 0.5) / PLACES)) / 2;
    kn_profile *profile = NULL;
    KN_TRY(kn_simulation_sample(simulation, PLACES, x, &profile, error));
    double mean = 0;
    for (int i = 0; i < PLACES; i++)
        mean += profile->column[wanted->column][i] * sin(M_PI * (i + 0.5) / PLACES);
    *value = wanted->x == MEAN ? mean * M_PI / (2 * PLACES)
                               : kn_profile_magnitude(profile, wanted->column);
    kn_profile_free(profile);
    return KN_OK;
}

static kn_status read_field(kn_simulation *simulation, const reading *wanted, double *value,
                            kn_error *error) {
    if (wanted->column == STRESS_XX)
        return read_stress(simulation, wanted->x, value, error);
    if (isinf(wanted->x))
        return read_overall(simulation, wanted, value, error);
    kn_profile *profile = NULL;
    KN_TRY(kn_simulation_sample(simulation, 1, &wanted->x, &profile, error));
    *value = profile->column[wanted->column][0];
    kn_profile_free(profile);
    return KN_OK;
}

static kn_status measure(kn_simulation *simulation, const reading *wanted, check *measured,
                         kn_error *error) {
    double field = NAN;
    KN_TRY(read_field(simulation, wanted, &field, error));
    kn_formula *through = NULL;
    KN_TRY(kn_formula_new(wanted->through ? wanted->through : "f", (const char *const[]){"f", NULL},
                          &through, error));
    measured->value = kn_formula_evaluate(through, &field);
    kn_formula_free(through);
    return kn_formula_number(wanted->expected, &measured->expected, error);
}

void check_readings(check_list *list, double run_tolerance, const char *reason,
                    const read_case *cases) {
    for (; cases->name; cases++) {
        kn_simulation *simulation = NULL;
        kn_error error;
        const kn_run_options options = {.tolerance = run_tolerance};
        if (!check_ran(list, trial_finish(cases->source, options, &simulation, &error), &error,
                       cases->name))
            continue;
        for (const reading *wanted = cases->readings; wanted->name; wanted++) {
            check measured = {.tolerance = wanted->tolerance, .reason = reason};
            if (check_ran(list, measure(simulation, wanted, &measured, &error), &error,
                          cases->name))
                check_add(list, measured, "%s: %s", cases->name, wanted->name);
        }
        kn_simulation_free(simulation);
    }
}
