/* The part of the study that asks what Navier-Stokes and the nonlinear closure gain. */
#include "output/escape.h"
#include "output/markdown_table.h"
#include "verify/report/markdown.h"
#include "verify/study/asymptotics.h"
#include "verify/study/models.h"
#include "verify/study/rates.h"

#include <math.h>

static const struct {
    const char *question, *name[CONTENDERS];
} contests[KN_RIVALS] = {
    {"How much nearer to BGK is Navier-Stokes than Euler?", {"Euler", "Navier-Stokes"}},
    {"What does the nonlinear closure gain over the linear one?",
     {"the linear closure", "the nonlinear closure"}}};

static void plan(study *opened) {
    for (size_t i = 0; i < opened->subject_count; i++)
        contest_plan(opened, &opened->subjects[i]);
}

/* The baseline's D over the rival's. Only a bound if the rival's bar is half of its D or more. */
static const char *gain_text(const field_contest *field, size_t nth, char text[ESTIMATE_SIZE]) {
    const estimate baseline = field->D[BASELINE][nth].norm, rival = field->D[RIVAL][nth].norm;
    const double gain = baseline.value / rival.value;
    if (rival.bar < rival.value / 2)
        return estimate_text(
            (estimate){gain, (baseline.value + baseline.bar) / (rival.value - rival.bar) - gain},
            text);
    kn_format(text, ESTIMATE_SIZE, "at least %.3g",
              fmax(baseline.value - baseline.bar, 0) / (rival.value + rival.bar));
    return text;
}

static void add_answer(const contest *measured, kn_text *text) {
    const size_t last = measured->eps_count - 1;
    for (const field_contest *field = measured->of; field < measured->of + measured->field_count;
         field++) {
        char words[LABEL_SIZE], gain[ESTIMATE_SIZE];
        markdown_text_cell(text, subject_name(measured->subject));
        markdown_cell(text, "%s", eps_text(measured->subject->eps[last], words));
        markdown_cell(text, "%s", field_symbols[field->field]);
        for (contender who = 0; who < CONTENDERS; who++) {
            const estimate rate = limiting_rate(field->D[who], measured->eps_count);
            markdown_cell(text, "%s", SHOWN(field->D[who][last].norm));
            markdown_cell(text, "%s", SHOWN(local_slope(field->D[who], last)));
            markdown_cell(text, "%s", rate.bar <= settled_bar ? SHOWN(rate) : "undecided");
        }
        markdown_cell(text, "%s", gain_text(field, last, gain));
        markdown_end_row(text);
    }
}

static void summarise(const contest *measured, kn_text *text) {
    const char *const *name = contests[measured->subject->plan.rival].name;
    const field_contest *field = &measured->of[measured->field_count - 1];
    char eps[LABEL_SIZE], gain[ESTIMATE_SIZE];
    escape_plain(text, subject_name(measured->subject));
    kn_text_printf(text, ": %s is %s times as near as %s, in %s at eps = %s\n", name[RIVAL],
                   gain_text(field, measured->eps_count - 1, gain), name[BASELINE],
                   kn_column_names[field->field],
                   eps_text(measured->subject->eps[measured->eps_count - 1], eps));
}

static void begin_table(kn_rival rival, const char *before, const char *after_each, kn_text *text) {
    const char *const *name = contests[rival].name;
    char titles[2 * NAME_MAX];
    kn_format(titles, sizeof titles, "%sε|Field|>D, %s|%s|>D, %s|%s|>Gain", before, name[BASELINE],
              after_each, name[RIVAL], after_each);
    markdown_header(text, titles);
}

static void tabulate(const contest *measured, kn_text *text) {
    begin_table(measured->subject->plan.rival, "", ">slope", text);
    for (const field_contest *field = measured->of; field < measured->of + measured->field_count;
         field++) {
        for (size_t nth = 0; nth < measured->eps_count; nth++) {
            char eps[LABEL_SIZE], gain[ESTIMATE_SIZE];
            markdown_cell(text, "%s", eps_text(measured->subject->eps[nth], eps));
            markdown_cell(text, "%s", field_symbols[field->field]);
            for (contender who = 0; who < CONTENDERS; who++) {
                markdown_cell(text, "%s", SHOWN(field->D[who][nth].norm));
                markdown_cell(text, "%s", nth ? SHOWN(local_slope(field->D[who], nth)) : "");
            }
            markdown_cell(text, "%s", gain_text(field, nth, gain));
            markdown_end_row(text);
        }
    }
}

static kn_status draw(const study *opened, const contest *measured, kn_text *text,
                      kn_error *error) {
    const char *const *name = contests[measured->subject->plan.rival].name;
    kn_text data = {0};
    kn_text_printf(&data, "# For each field: eps, D of %s, its error bar, D of %s, its error bar\n",
                   name[BASELINE], name[RIVAL]);
    for (size_t k = 0; k < measured->field_count; k++) {
        for (size_t nth = 0; nth < measured->eps_count; nth++) {
            kn_text_printf(&data, "%.10g", measured->subject->eps[nth]);
            for (contender who = 0; who < CONTENDERS; who++) {
                const estimate D = measured->of[k].D[who][nth].norm;
                kn_text_printf(&data, " %.8g %.3g", D.value, D.bar);
            }
            kn_text_printf(&data, "\n");
        }
        kn_text_printf(&data, "\n\n");
    }
    const figure_variable variables[] = {{"baseline", name[BASELINE]},
                                         {"rival", name[RIVAL]},
                                         {"field_count", NULL, (double)measured->field_count},
                                         {0}};
    const kn_status status = add_figure(
        opened, &(figure){"models", &data, variables, FIGURE_PAGE, 6.4}, measured->subject,
        "The distance of each from the kinetic solution.", text, error);
    kn_text_free(&data);
    return status;
}

static kn_status describe(const study *opened, const contest *measured, kn_text *text,
                          kn_error *error) {
    const char *const *name = contests[measured->subject->plan.rival].name;
    const kn_case_outline *outline = measured->subject->runs.outline;
    markdown_text(text, "\n## ", outline->title, ": ");
    kn_text_printf(text, "%s against %s\n\nD is measured on [%g, %g].\n\n", name[RIVAL],
                   name[BASELINE], outline->interior.from, outline->interior.to);
    for (contender who = 0; who < CONTENDERS; who++) {
        if (!*measured->warning[who].message)
            continue;
        kn_text_printf(text, "The last run with %s", name[who]);
        markdown_text(text, " warned: ", measured->warning[who].message, ".\n\n");
    }
    tabulate(measured, text);
    return draw(opened, measured, text, error);
}

static void begin_answer(kn_rival rival, kn_text *text) {
    kn_text_printf(
        text,
        "\n## %s\n\nD is the L2 distance from the kinetic solution in the case's "
        "interior, and the gain is the ratio of the two. The slope is the last local "
        "one, and the rate its limit as ε → 0. A D within its error bar of zero has neither.\n\n",
        contests[rival].question);
    begin_table(rival, "Case|", ">slope|>rate", text);
}

static kn_status report_models(const study *opened, findings *found, kn_error *error) {
    for (kn_rival rival = 0; rival < KN_RIVALS; rival++) {
        size_t count = 0;
        for (size_t i = 0; i < opened->subject_count; i++) {
            const subject *studied = &opened->subjects[i];
            if (studied->plan.rival != rival || !has_results(opened, contest_plan, studied))
                continue;
            contest measured;
            KN_TRY(contest_measure(opened, studied, &measured, error));
            if (count++ == 0)
                begin_answer(rival, &found->answers);
            add_answer(&measured, &found->answers);
            summarise(&measured, &found->summary);
            KN_TRY(describe(opened, &measured, &found->details, error));
        }
    }
    return KN_OK;
}

const part_methods models_part = {plan, report_models};
