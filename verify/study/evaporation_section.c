/* The part of the study that asks how far a linear layer can be trusted. */
#include "output/markdown_table.h"
#include "verify/checks/support/published.h"
#include "verify/study/evaporation.h"

#include <math.h>

static const char *const prediction_names[PREDICTIONS] = {
    "exact layer, about the downstream state", "Marshak, about the downstream state",
    "exact layer, about the wall's state", "Marshak, about the wall's state"};

static const double layer_accuracy = 1e-7; /* ten times that of its end states */

static void plan(study *opened) {
    evaporation_plan(opened, NULL);
}

/* The relative error of p or T, whichever is worse. */
typedef struct {
    double share, mach;
    char field;
} miss;

static miss miss_at(const evaporation_curve *curve, prediction by, size_t k) {
    const double p = fabs(curve->predicted[by][k].p / curve->full[k].p.value - 1);
    const double T = fabs(curve->predicted[by][k].T / curve->full[k].T.value - 1);
    return (miss){p > T ? p : T, mach_number(k), p > T ? 'p' : 'T'};
}

static miss largest_miss(const evaporation_curve *curve, prediction by) {
    miss largest = miss_at(curve, by, 0);
    for (size_t k = 1; k < MACH_NUMBERS; k++)
        if (miss_at(curve, by, k).share > largest.share)
            largest = miss_at(curve, by, k);
    return largest;
}

/* Whether the best prediction's error is clear of the bars at every Mach number. */
static void state_least_miss(const evaporation_curve *curve, kn_text *text) {
    miss least = miss_at(curve, EXACT_DOWNSTREAM, 0);
    double bar = 0;
    for (size_t k = 0; k < MACH_NUMBERS; k++) {
        const uncertain_vapour full = curve->full[k];
        bar = fmax(bar, (fmax(full.p.bar, full.T.bar) + layer_accuracy) / full.p.value);
        if (miss_at(curve, EXACT_DOWNSTREAM, k).share < least.share)
            least = miss_at(curve, EXACT_DOWNSTREAM, k);
    }
    kn_text_printf(text,
                   "\nFor d = %d the linearisation %s: about the downstream state its least error "
                   "is %.1e, at Mach %g, and the error bars are under %.1e.\n",
                   curve->dimension,
                   least.share > bar ? "leaves **an error that does not vanish** at each speed"
                                     : "is exact, within the error bars, at some speed",
                   least.share, least.mach, bar);
}

static void answer(const evaporation_curve curves[2], findings *found) {
    kn_text *text = &found->answers;
    kn_text_printf(text,
                   "\n## How far can a linear layer be trusted in steady evaporation?\n\n"
                   "The largest relative error of the downstream p or T against the nonlinear BGK "
                   "equation, from Mach %g to %g. The coupled solver linearises about the "
                   "downstream state; about the wall's, the predictions are the straight lines of "
                   "weak evaporation.\n\n",
                   mach_number(0), mach_number(MACH_NUMBERS - 1));
    markdown_header(text, "Prediction|d = 1|d = 3");
    for (prediction by = 0; by < PREDICTIONS; by++) {
        markdown_cell(text, "%s", prediction_names[by]);
        for (const evaporation_curve *curve = curves; curve < curves + 2; curve++) {
            const miss largest = largest_miss(curve, by);
            markdown_cell(
                text, largest.share < 1 ? "%.3g %%, in %c at Mach %g" : "%.0f %%, in %c at Mach %g",
                100 * largest.share, largest.field, largest.mach);
            if (by == EXACT_DOWNSTREAM)
                kn_text_printf(&found->summary,
                               "evaporation, d = %d: the linearised layer is off by up to %.3g %%, "
                               "in %c at Mach %g\n",
                               curve->dimension, 100 * largest.share, largest.field, largest.mach);
        }
        markdown_end_row(text);
    }
    state_least_miss(&curves[0], text);
    state_least_miss(&curves[1], text);
}

static void tabulate(const evaporation_curve *curve, kn_text *text) {
    kn_text_printf(text, "\nd = %d; each pair is p, T.\n\n", curve->dimension);
    markdown_header(text, "Mach|>BGK, p|>BGK, T|>Exact, downstream|>Marshak, downstream|"
                          ">Exact, wall|>Marshak, wall");
    for (size_t k = 0; k < MACH_NUMBERS; k++) {
        markdown_cell(text, "%g", mach_number(k));
        markdown_cell(text, "%s", SHOWN(curve->full[k].p));
        markdown_cell(text, "%s", SHOWN(curve->full[k].T));
        for (prediction by = 0; by < PREDICTIONS; by++)
            markdown_cell(text, by == EXACT_DOWNSTREAM ? "%.6f, %.6f" : "%.4f, %.4f",
                          curve->predicted[by][k].p, curve->predicted[by][k].T);
        markdown_end_row(text);
    }
}

static void judge_slope(int dimension, char field, estimate slope, double layer,
                        const published_number *published, findings *found) {
    const bool met =
        fabs(slope.value - layer) <= slope.bar + layer_accuracy &&
        (!published || fabs(slope.value - published->value) <= slope.bar + published->rounding);
    kn_text *text = &found->details;
    markdown_cell(text, "%d", dimension);
    markdown_cell(text, "%c", field);
    markdown_cell(text, "%s", SHOWN(slope));
    markdown_cell(text, "%.7f", layer);
    if (published)
        markdown_cell(text, "%g", published->value);
    else
        markdown_cell(text, "%s", "");
    markdown_cell(text, met ? "yes" : "**no**");
    markdown_end_row(text);
    if (!met)
        kn_text_printf(&found->failures,
                       "evaporation, d = %d: the slope of %c at Mach 0 is %s, which misses the "
                       "layer's or the published one\n",
                       dimension, field, SHOWN(slope));
}

static kn_status judge_slopes(const evaporation_curve curves[2], findings *found, kn_error *error) {
    published_number sone[2];
    KN_TRY(published_read("evaporation", 1, 2, sone, error));
    kn_text_printf(&found->details,
                   "\nAs Mach → 0, the slopes against u / √(2T) must be those of the linear layer, "
                   "and for d = 3 Sone's (2000), as quoted by Vaartstra et al. (2019).\n\n");
    markdown_header(&found->details, "d|Field|>BGK|>Layer|>Published|Met");
    for (const evaporation_curve *curve = curves; curve < curves + 2; curve++) {
        const bool known = curve->dimension == 3;
        judge_slope(curve->dimension, 'p', curve->slopes.p, curve->layer_slopes.p,
                    known ? &sone[0] : NULL, found);
        judge_slope(curve->dimension, 'T', curve->slopes.T, curve->layer_slopes.T,
                    known ? &sone[1] : NULL, found);
    }
    return KN_OK;
}

static kn_status draw(const study *opened, const evaporation_curve curves[2], kn_text *text,
                      kn_error *error) {
    kn_text data = {0};
    kn_text_printf(&data, "# d = 1, then d = 3: Mach, p and T of the BGK equation, then p, T and "
                          "the worse relative error of\n");
    for (prediction by = 0; by < PREDICTIONS; by++)
        kn_text_printf(&data, "#   %s\n", prediction_names[by]);
    for (const evaporation_curve *curve = curves; curve < curves + 2; curve++) {
        kn_text_printf(&data, "0 1 1 1 1 0 1 1 0 1 1 0 1 1 0\n"); /* no flow: the wall's own gas */
        for (size_t k = 0; k < MACH_NUMBERS; k++) {
            kn_text_printf(&data, "%g %.9f %.9f", mach_number(k), curve->full[k].p.value,
                           curve->full[k].T.value);
            for (prediction by = 0; by < PREDICTIONS; by++)
                kn_text_printf(&data, " %.9f %.9f %.4g", curve->predicted[by][k].p,
                               curve->predicted[by][k].T, miss_at(curve, by, k).share);
            kn_text_printf(&data, "\n");
        }
        kn_text_printf(&data, "\n\n");
    }
    const kn_status status = add_figure(
        opened, &(figure){"evaporation", &data, NULL, FIGURE_PAGE, 12}, NULL,
        "Downstream pressure and temperature over the wall's, and the worse of their relative "
        "errors. A closure is linearised about the downstream state or the wall's.",
        text, error);
    kn_text_free(&data);
    return status;
}

static kn_status report_evaporation(const study *opened, findings *found, kn_error *error) {
    if (!has_results(opened, evaporation_plan, NULL))
        return KN_OK;
    evaporation_curve curves[2];
    KN_TRY(evaporation_measure(opened, 1, &curves[0], error));
    KN_TRY(evaporation_measure(opened, 3, &curves[1], error));
    answer(curves, found);
    kn_text_printf(&found->details, "\n## Steady evaporation\n");
    KN_TRY(draw(opened, curves, &found->details, error));
    tabulate(&curves[0], &found->details);
    tabulate(&curves[1], &found->details);
    return judge_slopes(curves, found, error);
}

const part_methods evaporation_part = {plan, report_evaporation};
