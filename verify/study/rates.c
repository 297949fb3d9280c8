/* The part of the study that takes each case through its sweep in eps. */
#include "verify/study/rates.h"

#include "output/escape.h"
#include "verify/report/markdown.h"
#include "verify/study/asymptotics.h"

#include <math.h>
#include <stdlib.h>

static const double widest_bar = 0.05; /* of D */

const char *const field_symbols[] = {"x", "ρ", "u", "T", "q", "w"};

static const struct {
    const char *question, *preamble;
    void (*answer)(const distances *measured, kn_text *text);
} questions[] = {
    {"What is the true rate of each test?",
     "The rate is the limit of the slope of log D against log ε, where D is the L2 distance in the "
     "interior between the kinetic solution and the fluid limit with the exact closure. Its error "
     "bar "
     "covers the grids and the extrapolation to ε = 0. The rates are tried against 1, 3/4, 1/2, "
     "1/4 and 0.",
     answer_rate},
    {"How do the exact and Marshak closures differ as ε → 0?",
     "A closure leaves the L2 distance between its fluid limit and the limit of the kinetic "
     "solutions. Each statement is of the field that tells the closures apart best.",
     answer_closures},
    {"Does the linearisation leave an error that does not vanish?",
     "It would show in the distance that the exact closure leaves, or, more sharply, in the mass "
     "that has entered the fluid region. A linear case has no such error, and tests the method. "
     "Steady evaporation, which is the limit ε → 0 itself, resolves far smaller errors.",
     answer_linearisation}};

static void plan(study *opened) {
    for (size_t i = 0; i < opened->subject_count; i++)
        if (!opened->subjects[i].models_only)
            distances_plan(opened, &opened->subjects[i]);
}

/* The D whose bar is the largest share of it; one that is noise has no bar to speak of. */
static uncertain_norm least_certain(const distances *measured) {
    uncertain_norm worst = {{1, 0}};
    for (kn_column c = KN_RHO; c <= KN_T; c++) {
        const field_distances *field = &measured->in[ZONE_INTERIOR][c];
        for (size_t nth = 0; nth < measured->subject->eps_count; nth++) {
            const estimate D = field->D[WITH_EXACT][nth].norm;
            if (D.value + D.bar <= field->noise / widest_bar || isnan(worst.norm.bar))
                continue;
            if (!(D.bar / D.value <= worst.norm.bar / worst.norm.value))
                worst = field->D[WITH_EXACT][nth];
        }
    }
    return worst;
}

static void judge_bars(const distances *measured, findings *found) {
    static const char *const cures[ERROR_SOURCES] = {"tolerance", "fluid_tolerance"};
    const uncertain_norm worst = least_certain(measured);
    const double share = worst.norm.bar / worst.norm.value;
    kn_text_printf(&found->summary, "; error bars up to %.3g %% of D\n", 100 * share);
    if (share <= widest_bar)
        return;
    error_source largest = FROM_KINETIC;
    for (error_source source = 0; source < ERROR_SOURCES; source++)
        largest = worst.part[source] > worst.part[largest] ? source : largest;
    escape_plain(&found->failures, subject_name(measured->subject));
    kn_text_printf(&found->failures,
                   ": an error bar is %.3g %% of its D, over the limit of %g %%; give a larger "
                   "--smallest-eps, or give the case a smaller [study] %s\n",
                   100 * share, 100 * widest_bar, cures[largest]);
}

static void summarise(const distances *measured, findings *found) {
    const subject *studied = measured->subject;
    escape_plain(&found->summary, subject_name(studied));
    const zone where = deciding_zone(measured);
    const bool settled = rate_is_settled(measured, where);
    kn_text_printf(&found->summary, settled ? ": rate" : ": rate undecided; last slope");
    for (kn_column c = KN_RHO; c <= KN_T; c++) {
        const uncertain_norm *D = measured->in[ZONE_INTERIOR][c].D[WITH_EXACT];
        kn_text_printf(
            &found->summary, "%s %s %s", c == KN_RHO ? "" : ",", kn_column_names[c],
            SHOWN(settled ? rate_of(measured, where, c) : local_slope(D, studied->eps_count - 1)));
    }
    if (where == ZONE_INTERFACES)
        kn_text_printf(&found->summary, ", in the interface's Knudsen layer");
    judge_bars(measured, found);
}

static kn_status describe_case(const study *opened, const distances *measured, kn_text *text,
                               kn_error *error) {
    markdown_text(text, "\n## ", measured->subject->runs.outline->title, "\n");
    if (*measured->warning.message)
        markdown_text(text, "\nA run warned: ", measured->warning.message, ".\n");
    KN_TRY(describe_rates(opened, measured, text, error));
    return describe_closures(opened, measured, text, error);
}

static kn_status report_all(const study *opened, distances *all, findings *found, kn_error *error) {
    size_t count = 0;
    for (const subject *studied = opened->subjects;
         studied < opened->subjects + opened->subject_count; studied++) {
        if (studied->models_only || !has_results(opened, distances_plan, studied))
            continue;
        KN_TRY(distances_measure(opened, studied, &all[count], error));
        KN_TRY(describe_case(opened, &all[count], &found->details, error));
        summarise(&all[count++], found);
    }
    for (size_t q = 0; q < KN_COUNT(questions) && count > 0; q++) {
        kn_text_printf(&found->answers, "\n## %s\n\n%s\n\n", questions[q].question,
                       questions[q].preamble);
        for (size_t i = 0; i < count; i++) {
            markdown_text(&found->answers, "- **", subject_name(all[i].subject), "**: ");
            questions[q].answer(&all[i], &found->answers);
            kn_text_printf(&found->answers, "\n");
        }
    }
    return KN_OK;
}

static kn_status report_rates(const study *opened, findings *found, kn_error *error) {
    distances *all = calloc(opened->subject_count, sizeof *all);
    const kn_status status = all ? report_all(opened, all, found, error) : KN_OUT_OF_MEMORY(error);
    free(all);
    return status;
}

const part_methods rates_part = {plan, report_rates};
