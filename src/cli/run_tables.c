#include "cli/run_tables.h"

#include "base/names.h"
#include "io/csv.h"

#include <stdlib.h>

kn_status format_distribution(kn_simulation *simulation, const kn_profile *present, kn_text *text,
                              kn_error *error) {
    static const char *const names[KN_REDUCED] = {"F", "G", "W", "Y", "H"};
    const kn_velocity_grid *grid = kn_simulation_velocities(simulation);
    const kn_gas *gas = &kn_simulation_problem(simulation)->gas;
    double *row = calloc(kn_row_length(gas, grid), sizeof *row);
    if (!row)
        return KN_OUT_OF_MEMORY(error);
    kn_text_printf(text, "# format = 1\n# time = %.15g\nx,v", present->time);
    for (size_t f = 0; f < kn_gas_functions(gas); f++)
        kn_csv_cell(text, "%s", names[f]);
    kn_csv_header(text, (const char *const[]){"weight", NULL});
    for (size_t i = 0; i < present->rows; i++) {
        const double x = present->column[KN_X][i];
        kn_simulation_row(simulation, x, row);
        for (size_t j = 0; j < grid->count; j++) {
            kn_csv_cell(text, "%.17g", x);
            kn_csv_cell(text, "%.17g", grid->v[j]);
            for (size_t f = 0; f < kn_gas_functions(gas); f++)
                kn_csv_cell(text, "%.17g", row[f * grid->count + j]);
            kn_csv_cell(text, "%.17g", grid->weight[j]);
            kn_csv_end_row(text);
        }
    }
    free(row);
    return KN_OK;
}

static void append_history_header(kn_text *text, size_t quantities) {
    static const char *const names[] = {"mass", "momentum", "energy", "momentum_y"};
    kn_csv_cell(text, "t");
    for (kn_side side = KN_LEFT; side <= KN_RIGHT; side++)
        for (size_t k = 0; k < quantities; k++)
            kn_csv_cell(text, "%s_%s_flux", kn_side_names[side], names[k]);
    for (size_t k = 0; k < quantities; k++)
        kn_csv_cell(text, "%s", names[k]);
    kn_csv_end_row(text);
}

static void append_amounts(kn_text *text, size_t quantities, kn_amounts of) {
    const double values[] = {of.mass, of.momentum, of.energy, of.momentum_y};
    for (size_t k = 0; k < quantities; k++)
        kn_csv_number(text, values[k] + 0.0); /* no -0 */
}

kn_status format_history(kn_simulation *simulation, kn_text *text, kn_error *error) {
    size_t count = 0;
    const kn_history_row *rows = NULL;
    KN_TRY(kn_simulation_history(simulation, &count, &rows, error));
    const size_t quantities = kn_simulation_problem(simulation)->gas.shear ? 4 : 3;
    kn_csv_note(text, "format", "1");
    append_history_header(text, quantities);
    for (const kn_history_row *row = rows; row < rows + count; row++) {
        kn_csv_number(text, row->t);
        append_amounts(text, quantities, row->flux[KN_LEFT]);
        append_amounts(text, quantities, row->flux[KN_RIGHT]);
        append_amounts(text, quantities, row->total);
        kn_csv_end_row(text);
    }
    return KN_OK;
}
