/* knudsen evaporation */
#include "cli/gas_options.h"
#include "cli/results.h"
#include "io/csv.h"
#include "io/formula.h"
#include "layer/gas_options.h"
#include "output/evaporation_plot.h"
#include "output/figure.h"

#include <stdio.h>
#include <string.h>

enum { DEFAULT_STEPS = 20 };

typedef struct {
    kn_gas_options gas;
    double evaporation, T_far;
    const char *mach, *out, *plot;
} evaporation_settings;

static kn_status read_machs(const char *list, evaporation_table *table, kn_error *error) {
    if (!list) {
        for (; table->count <= DEFAULT_STEPS; table->count++)
            table->mach[table->count] = (double)table->count / DEFAULT_STEPS;
        return KN_OK;
    }
    kn_span rest = kn_span_of(list);
    for (kn_span item; kn_next_item(&rest, &item); table->count++) {
        if (table->count == MAX_MACH_NUMBERS || item.start == item.end)
            return KN_FAIL(
                error, KN_BAD_INPUT,
                "--mach: entry %zu is empty or one too many; give up to %d numbers between commas",
                table->count + 1, MAX_MACH_NUMBERS);
        const kn_status status =
            kn_formula_number_in(item, NULL, &table->mach[table->count], error);
        if (status != KN_OK) {
            kn_error_prefix(error, "--mach");
            return status;
        }
    }
    return KN_OK;
}

static kn_status check_far_temperature(const evaporation_table *table, double T_far,
                                       kn_error *error) {
    double least = 0;
    for (size_t i = 0; i < table->count; i++)
        least = fmin(least, table->mach[i]);
    if (least < 0 && T_far == 0)
        return KN_FAIL(error, KN_BAD_INPUT,
                       "in condensation (Mach %g) the far temperature is free; give --T-far",
                       least);
    if (least == 0 && T_far != 0)
        return KN_FAIL(error, KN_BAD_INPUT,
                       "--T-far needs a negative --mach: in evaporation the Mach number fixes the "
                       "far temperature");
    if (least < -1)
        fprintf(stderr, "knudsen: note: below Mach -1 a row holds the least far pressure; any "
                        "higher one is steady too\n");
    return KN_OK;
}

static void format_table(const evaporation_table *table, kn_text *text) {
    kn_csv_header(text, (const char *[]){"mach", "p", "T", "rho", "mass_flux", "recoil",
                                         "energy_flux", NULL});
    for (size_t i = 0; i < table->count; i++) {
        const kn_state far = table->far[i];
        const kn_conserved flux = kn_gas_flux(&table->gas, far);
        const double values[] = {far.rho * far.T,   far.T,         far.rho,
                                 mass_flux_of(far), flux.momentum, flux.energy};
        kn_csv_number(text, table->mach[i] + 0.0);
        for (size_t k = 0; k < KN_COUNT(values); k++)
            kn_csv_cell(text, "%.7g", values[k] + 0.0);
        kn_csv_end_row(text);
    }
}

static kn_status compute(const evaporation_settings *settings, evaporation_table *table,
                         kn_error *error) {
    KN_TRY(check_distinct((const char *[]){settings->out, settings->plot}, 2, error));
    KN_TRY(check_destination(settings->out, error));
    if (settings->plot)
        KN_TRY(figure_check_file(settings->plot, error));
    KN_TRY(kn_gas_from_options(&settings->gas, 0, &table->gas, error));
    KN_TRY(read_machs(settings->mach, table, error));
    KN_TRY(check_far_temperature(table, settings->T_far, error));
    return kn_far_states(&settings->gas, settings->evaporation, settings->T_far, table->count,
                         table->mach, table->far, error);
}

static kn_status run(const void *data, const word_list *operands, kn_error *error) {
    (void)operands;
    const evaporation_settings *settings = data;
    evaporation_table table = {.evaporation = settings->evaporation};
    KN_TRY(compute(settings, &table, error));
    kn_text text = {0};
    format_table(&table, &text);
    const kn_status status = deliver(settings->out, &text, error);
    kn_text_free(&text);
    return status == KN_OK && settings->plot ? evaporation_plot(&table, settings->plot, error)
                                             : status;
}

#define FIELD(name) offsetof(evaporation_settings, name)

static const option options[] = {
    {"mach", "M[,M...]", "far from the wall, up to 1; M < 0 condenses; default: 0, 0.05, ..., 1",
     OPTION_TEXT, FIELD(mach)},
    {"T-far", "T", "of condensation, over the wall's", OPTION_POSITIVE, FIELD(T_far)},
    {"evaporation", "A", "the coefficient of evaporation and condensation; default: 1",
     OPTION_NUMBER, FIELD(evaporation)},
    GAS_OPTIONS(FIELD(gas)),
    {"out", "FILE", "write the table there, not to standard output", OPTION_TEXT, FIELD(out)},
    {"plot", "FILE", "draw it beside Knight's, Schrage's and Hertz and Knudsen's relations",
     OPTION_TEXT, FIELD(plot)},
    {0}};

const command evaporation_command = {
    .name = "evaporation",
    .operands = "",
    .summary = "Print the state far from an evaporating or condensing wall as CSV.",
    .details = "p, T and rho are over those of the wall's saturated vapour. The mass flux is over\n"
               "p_w / sqrt(2 pi R T_w), the recoil pressure over p_w, and the energy flux over\n"
               "p_w sqrt(R T_w). The gas is monatomic unless --gamma says otherwise.",
    .example = "knudsen evaporation --mach 0.1,0.5,1 --collisions shakhov",
    .options = options,
    .settings_size = sizeof(evaporation_settings),
    .defaults = &(const evaporation_settings){.evaporation = 1},
    .run = run,
};
