/* knudsen slip */
#include "cli/gas_options.h"
#include "cli/results.h"
#include "io/csv.h"

#include <math.h>

enum { ROWS = 201 };
static const double DEPTH = 30; /* the defects have fallen below 1e-5 */

typedef struct {
    kn_gas_options gas;
    double accommodation;
    const char *out, *profile;
} slip_settings;

/* Rows crowd towards the wall, where the profile has an infinite slope. */
static kn_status deliver_profile(const slip_settings *settings, kn_text *text, kn_error *error) {
    double distance[ROWS];
    kn_slip_defects defects[ROWS];
    for (int i = 0; i < ROWS; i++)
        distance[i] = DEPTH * pow(i / (ROWS - 1.0), 3);
    KN_TRY(
        kn_slip_profile(&settings->gas, settings->accommodation, ROWS, distance, defects, error));
    kn_csv_note(text, "format", "1");
    kn_csv_header(text, (const char *[]){"distance", "viscous_defect", "thermal_defect",
                                         "temperature_defect", "density_defect", NULL});
    for (int i = 0; i < ROWS; i++)
        kn_csv_row(text, 5,
                   (double[]){distance[i], defects[i].viscous, defects[i].thermal,
                              defects[i].temperature, defects[i].density});
    return deliver(settings->profile, text, error);
}

static kn_status deliver_all(const slip_settings *settings, kn_text *table, kn_text *profile,
                             kn_error *error) {
    const char *const files[] = {settings->out, settings->profile};
    KN_TRY(check_distinct(files, KN_COUNT(files), error));
    for (size_t i = 0; i < KN_COUNT(files); i++)
        KN_TRY(check_destination(files[i], error));
    if (settings->gas.gamma > 2)
        return KN_FAIL(error, KN_BAD_INPUT,
                       "a gas of --gamma %g cannot move along a wall; give at most 2",
                       settings->gas.gamma);
    kn_slip slip;
    KN_TRY(kn_slip_coefficients(&settings->gas, settings->accommodation, &slip, error));
    if (settings->profile)
        KN_TRY(deliver_profile(settings, profile, error));
    kn_csv_header(table,
                  (const char *[]){"viscous_slip", "thermal_slip", "temperature_jump", NULL});
    kn_csv_cell(table, "%.10g", slip.viscous_slip);
    kn_csv_cell(table, "%.10g", slip.thermal_slip);
    kn_csv_cell(table, "%.10g", slip.temperature_jump);
    kn_csv_end_row(table);
    return deliver(settings->out, table, error);
}

static kn_status run(const void *settings, const word_list *operands, kn_error *error) {
    (void)operands;
    kn_text table = {0}, profile = {0};
    const kn_status status = deliver_all(settings, &table, &profile, error);
    kn_text_free(&table);
    kn_text_free(&profile);
    return status;
}

#define FIELD(name) offsetof(slip_settings, name)

static const option options[] = {
    GAS_OPTIONS(FIELD(gas)),
    {"accommodation", "A", "Maxwell's diffuse share, 1e-4 to 1; default: 1", OPTION_NUMBER,
     FIELD(accommodation)},
    {"out", "FILE", "write the coefficients there, not to standard output", OPTION_TEXT,
     FIELD(out)},
    {"profile", "FILE", "write the layers' defects against distance / l", OPTION_TEXT,
     FIELD(profile)},
    {0}};

const command slip_command = {
    .name = "slip",
    .operands = "",
    .summary = "Print the viscous slip, thermal slip and temperature jump at a wall as CSV.",
    .details = "With l = (mu / p) sqrt(2 R T), n into the gas and y along the wall:\n"
               "  w - w_wall = viscous_slip l dw/dn + thermal_slip (mu / rho) d ln T/dy\n"
               "  T - T_wall = temperature_jump l dT/dn\n"
               "The gas is monatomic unless --gamma says otherwise.",
    .example = "knudsen slip --collisions shakhov --accommodation 0.8",
    .options = options,
    .settings_size = sizeof(slip_settings),
    .defaults = &(const slip_settings){.accommodation = 1},
    .run = run,
};
