/* One case's tables and figures of D. */
#include "io/profile_file.h"
#include "output/catalog.h"
#include "output/markdown_table.h"
#include "verify/study/asymptotics.h"
#include "verify/study/rates.h"
#include "verify/study/sampling.h"
#include "verify/suite/reference.h"

#include <math.h>

static const estimate none = {NAN, NAN};

/* ---- The rate */

static void tabulate_distances(const distances *measured, kn_text *text) {
    const subject *studied = measured->subject;
    const kn_interval interior = studied->runs.outline->interior;
    kn_text_printf(
        text,
        "\nD is measured on [%g, %g] against %s. The last columns are the error bar's parts, "
        "in %% of D, for the field where each is largest.\n\n",
        interior.from, interior.to,
        studied->limit ? "the exact fluid solution" : "a refined coupled run");
    markdown_header(text, "ε|>D_ρ|>slope|>D_u|>slope|>D_T|>slope|>kinetic|>fluid");
    for (size_t nth = 0; nth < studied->eps_count; nth++) {
        char eps[LABEL_SIZE];
        double share[ERROR_SOURCES] = {0};
        markdown_cell(text, "%s", eps_text(studied->eps[nth], eps));
        for (kn_column c = KN_RHO; c <= KN_T; c++) {
            const uncertain_norm *D = measured->in[ZONE_INTERIOR][c].D[WITH_EXACT];
            markdown_cell(text, "%s", SHOWN(D[nth].norm));
            markdown_cell(text, "%s", nth ? SHOWN(local_slope(D, nth)) : "");
            for (error_source source = 0; source < ERROR_SOURCES; source++)
                share[source] = fmax(share[source], D[nth].part[source] / D[nth].norm.value);
        }
        for (error_source source = 0; source < ERROR_SOURCES; source++)
            markdown_cell(text, "%.2g", 100 * share[source]);
        markdown_end_row(text);
    }
}

static void list_distances(const distances *measured, kn_text *data) {
    kn_text_printf(data,
                   "# Converged: eps, then for rho, u and T: D, its error bar, the slope from the "
                   "eps before, its error bar\n");
    for (size_t nth = 0; nth < measured->subject->eps_count; nth++) {
        kn_text_printf(data, "%.10g", measured->subject->eps[nth]);
        for (kn_column c = KN_RHO; c <= KN_T; c++) {
            const uncertain_norm *D = measured->in[ZONE_INTERIOR][c].D[WITH_EXACT];
            const estimate slope = nth ? local_slope(D, nth) : none;
            kn_text_printf(data, " %.8g %.3g %.6g %.3g", D[nth].norm.value, D[nth].norm.bar,
                           slope.value, slope.bar);
        }
        kn_text_printf(data, "\n");
    }
}

/* From the references of knudsen verify, whose eps also halve. */
static kn_status list_paper_grid(const case_runs *runs, kn_text *data, kn_error *error) {
    static const char *const keys[] = {NULL, "D_rho", "D_u", "D_T"};
    char folder[PATH_MAX], path[PATH_MAX];
    KN_TRY(catalog_path("reference", folder, error));
    kn_text_printf(data, "\n\n# The same on the paper's grids, without error bars\n");
    double before[KN_T + 1] = {NAN, NAN, NAN, NAN};
    for (const case_run *run = runs->runs; run < runs->runs + runs->kinetic_count; run++) {
        kn_profile *stored = NULL;
        reference_path(folder, runs, run, path);
        KN_TRY(kn_profile_read(path, &stored, error));
        kn_text_printf(data, "%.10g", run->eps);
        for (kn_column c = KN_RHO; c <= KN_T; c++) {
            const double D = note_number(stored, keys[c]);
            kn_text_printf(data, " %.8g 0 %.6g 0", D, log2(before[c] / D));
            before[c] = D;
        }
        kn_text_printf(data, "\n");
        kn_profile_free(stored);
    }
    return KN_OK;
}

kn_status describe_rates(const study *opened, const distances *measured, kn_text *text,
                         kn_error *error) {
    const subject *studied = measured->subject;
    const bool paper = studied->runs.from_paper;
    tabulate_distances(measured, text);
    kn_text data = {0};
    list_distances(measured, &data);
    kn_status status = paper ? list_paper_grid(&studied->runs, &data, error) : KN_OK;
    const figure drawing = {"rates", &data, (figure_variable[]){{"paper", NULL, paper}, {0}},
                            FIGURE_PAGE, 7};
    if (status == KN_OK)
        status = add_figure(opened, &drawing, studied,
                            "D and its local slopes, beside the predicted rates. Most error bars "
                            "are smaller than their symbols.",
                            text, error);
    kn_text_free(&data);
    return status;
}

/* ---- The closures */

static const zone closure_zones[] = {ZONE_WALLS, ZONE_INTERIOR};

static void tabulate_closures(const distances *measured, kn_text *text) {
    const subject *studied = measured->subject;
    const window walls = zone_window(studied, ZONE_WALLS);
    char eps[LABEL_SIZE];
    kn_text_printf(text,
                   "\nNear the walls means on [%g, %g] and [%g, %g]. D is that of ε = %s.\n\n",
                   walls.part[0].from, walls.part[0].to, walls.part[1].from, walls.part[1].to,
                   eps_text(studied->eps[studied->eps_count - 1], eps));
    markdown_header(text, "Where|Field|>Between the closures|>D, exact|>D, Marshak|"
                          ">ε → 0, exact|>ε → 0, Marshak");
    for (size_t z = 0; z < KN_COUNT(closure_zones); z++) {
        for (kn_column c = KN_RHO; c <= KN_T; c++) {
            const field_distances *field = &measured->in[closure_zones[z]][c];
            const estimate cells[] = {field->gap, field->D[WITH_EXACT][studied->eps_count - 1].norm,
                                      field->D[WITH_MARSHAK][studied->eps_count - 1].norm,
                                      field->remainder[WITH_EXACT], field->remainder[WITH_MARSHAK]};
            markdown_cell(text, closure_zones[z] == ZONE_WALLS ? "near the walls" : "interior");
            markdown_cell(text, "%s", field_symbols[c]);
            for (size_t i = 0; i < KN_COUNT(cells); i++)
                markdown_cell(text, "%s", SHOWN(cells[i]));
            markdown_end_row(text);
        }
    }
}

/* True if the closures differ anywhere. */
static bool list_closures(const distances *measured, kn_text *data) {
    bool differ = false;
    kn_text_printf(data,
                   "# Near the walls, then in the interior: eps, then for rho, u and T: D "
                   "with the exact closure, its error bar, D with Marshak's, its error bar\n");
    for (size_t z = 0; z < KN_COUNT(closure_zones); z++) {
        for (size_t nth = 0; nth < measured->subject->eps_count; nth++) {
            kn_text_printf(data, "%.10g", measured->subject->eps[nth]);
            for (kn_column c = KN_RHO; c <= KN_T; c++) {
                const field_distances *field = &measured->in[closure_zones[z]][c];
                differ |= closures_differ(field);
                for (closure_kind closure = 0; closure < CLOSURES; closure++)
                    kn_text_printf(data, " %.8g %.3g", field->D[closure][nth].norm.value,
                                   field->D[closure][nth].norm.bar);
            }
            kn_text_printf(data, "\n");
        }
        kn_text_printf(data, "\n\n");
    }
    return differ;
}

kn_status describe_closures(const study *opened, const distances *measured, kn_text *text,
                            kn_error *error) {
    tabulate_closures(measured, text);
    kn_text data = {0};
    const figure drawing = {"closures", &data, NULL, FIGURE_PAGE, 7};
    kn_status status = KN_OK;
    if (list_closures(measured, &data))
        status = add_figure(opened, &drawing, measured->subject,
                            "D with the exact closure and with Marshak's.", text, error);
    kn_text_free(&data);
    return status;
}
