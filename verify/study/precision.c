/* The part of the study that sets each kinetic scheme's error against its CPU time. */
#include "output/escape.h"
#include "output/markdown_table.h"
#include "verify/check.h"
#include "verify/report/markdown.h"
#include "verify/study/parts.h"
#include "verify/study/sampling.h"
#include "verify/study/store.h"

#include <math.h>

enum { MAX_POINTS = 8 };
enum { ACCURATE, PAPER, LEAN, SERIES };

static const double wanted_error = 1e-4;

static const struct {
    const char *name;
    kn_scheme scheme;
    bool lean;
    size_t count;
    double x[MAX_POINTS]; /* tolerances, or factors on the paper scheme's cells and time steps */
} series[SERIES] = {
    {"accurate", KN_SCHEME_ACCURATE, false, 5, {1e-2, KN_DEFAULT_TOLERANCE, 2e-4, 5e-5, 1e-5}},
    {"paper, the case's grids", KN_SCHEME_PAPER, false, 4, {0.25, 0.5, 1, 2}},
    {"paper, lean grids", KN_SCHEME_PAPER, true, 4, {0.25, 0.5, 1, 2}}};

typedef struct {
    double seconds, error, largest; /* the L2 and the largest error, of the worst of rho, u, T */
} point;

typedef struct {
    const subject *subject;
    point at[SERIES][MAX_POINTS];
    double reference_error;
} work_precision;

static job timed_job(const subject *studied, int s, size_t k) {
    job timed = {studied, series[s].scheme, .eps = studied->eps[0], .lean = series[s].lean,
                 .timed = true};
    *(s == ACCURATE ? &timed.tolerance : &timed.refinement) = series[s].x[k];
    return timed;
}

static void plan_case(study *opened, const subject *studied) {
    plan_pair(opened, converged_job(studied, studied->eps[0]));
    for (int s = 0; s < SERIES; s++)
        for (size_t k = 0; k < series[s].count; k++)
            study_add(opened, timed_job(studied, s, k));
}

static void plan(study *opened) {
    for (size_t i = 0; i < opened->subject_count; i++)
        if (opened->subjects[i].plan.timed)
            plan_case(opened, &opened->subjects[i]);
}

/* ---- Measuring */

static point measure_point(const uncertain *run, const uncertain *reference, window all) {
    point found = {note_number(run->value, "cpu seconds")};
    for (kn_column c = KN_RHO; c <= KN_T; c++) {
        const uncertain_norm error = norm_of((term[]){{1, run}, {-1, reference}, {0}}, c, all);
        found.error = check_worst(found.error, error.norm.value);
        for (size_t i = 0; i < run->value->rows; i++)
            found.largest = check_worst(found.largest,
                                        run->value->column[c][i] - reference->value->column[c][i]);
    }
    return found;
}

static kn_status measure(const study *opened, work_precision *measured, uncertain *reference,
                         uncertain *run, kn_error *error) {
    const subject *studied = measured->subject;
    const window all = {{studied->runs.problem.domain}};
    KN_TRY(read_pair(opened, converged_job(studied, studied->eps[0]), reference, error));
    for (kn_column c = KN_RHO; c <= KN_T; c++)
        measured->reference_error =
            check_worst(measured->reference_error, own_error(reference, c).l2);
    for (int s = 0; s < SERIES; s++) {
        for (size_t k = 0; k < series[s].count; k++) {
            const job timed = timed_job(studied, s, k);
            uncertain_free(run);
            KN_TRY(store_read(opened->results, &timed, &run->value, error));
            measured->at[s][k] = measure_point(run, reference, all);
        }
    }
    return KN_OK;
}

typedef struct {
    double seconds;
    bool extrapolated;
} cost;

/* Between two runs, on the line through them. Past the last, the time grows as the square of the
 * cells, and the error falls at the observed order, or at first order if that is faster. */
static cost cost_of(const work_precision *measured, int s) {
    const point *at = measured->at[s];
    const size_t last = series[s].count - 1;
    if (!(at[last].error <= wanted_error)) {
        const double order = log(at[last - 1].error / at[last].error) /
                             fabs(log(series[s].x[last] / series[s].x[last - 1]));
        return (cost){at[last].seconds * pow(at[last].error / wanted_error, 2 / fmax(order, 1)),
                      true};
    }
    size_t k = last;
    while (k > 0 && at[k - 1].error <= wanted_error)
        k--;
    if (k == 0)
        return (cost){at[0].seconds};
    const double share = log(at[k - 1].error / wanted_error) / log(at[k - 1].error / at[k].error);
    return (cost){at[k - 1].seconds * pow(at[k].seconds / at[k - 1].seconds, share)};
}

/* ---- Reporting */

/* Timings are not worth more. */
static double two_digits(double value) {
    const double unit = pow(10, floor(log10(value)) - 1);
    return round(value / unit) * unit;
}

static void add_row(const work_precision *measured, findings *found) {
    kn_text *text = &found->answers;
    const double own = cost_of(measured, ACCURATE).seconds;
    markdown_text_cell(text, subject_name(measured->subject));
    escape_plain(&found->summary, subject_name(measured->subject));
    kn_text_printf(
        &found->summary, ": an error of %.0e in %g s, %g times sooner than by the paper scheme%s\n",
        wanted_error, two_digits(own), two_digits(cost_of(measured, PAPER).seconds / own),
        cost_of(measured, PAPER).extrapolated ? " (extrapolated)" : "");
    for (int s = 0; s < SERIES; s++) {
        const cost needed = cost_of(measured, s);
        markdown_cell(text, "%g%s", two_digits(needed.seconds), needed.extrapolated ? " †" : "");
        if (s != ACCURATE)
            markdown_cell(text, "%g", two_digits(needed.seconds / own));
    }
    for (size_t k = 0; k < series[ACCURATE].count; k++) {
        if (series[ACCURATE].x[k] != KN_DEFAULT_TOLERANCE)
            continue;
        markdown_cell(text, "%.1e", measured->at[ACCURATE][k].error);
        markdown_cell(text, "%.1e", measured->at[ACCURATE][k].largest);
    }
    markdown_cell(text, "%.0e", measured->reference_error);
    markdown_end_row(text);
}

static kn_status draw(const study *opened, const work_precision *measured, kn_text *text,
                      kn_error *error) {
    kn_text data = {0};
    kn_text_printf(&data,
                   "# CPU seconds, L2 error, largest error, tolerance or factor on the grid\n");
    for (int s = 0; s < SERIES; s++) {
        const point *at = measured->at[s], *last = at + series[s].count - 1;
        const cost needed = cost_of(measured, s);
        kn_text_printf(&data, "# %s\n", series[s].name);
        for (size_t k = 0; k < series[s].count; k++)
            kn_text_printf(&data, "%.4g %.4g %.4g %g\n", at[k].seconds, at[k].error, at[k].largest,
                           series[s].x[k]);
        kn_text_printf(&data, "\n\n# its extrapolation\n%.4g %.4g\n%.4g %.4g\n\n\n", last->seconds,
                       last->error, needed.extrapolated ? needed.seconds : last->seconds,
                       needed.extrapolated ? wanted_error : last->error);
    }
    const figure drawing = {"precision", &data,
                            (figure_variable[]){{"wanted", NULL, wanted_error}, {0}},
                            .height = 7.4};
    char eps[LABEL_SIZE], caption[2 * NAME_MAX];
    kn_format(caption, sizeof caption, "%s at ε = %s. Thin dotted lines are extrapolated.",
              subject_name(measured->subject), eps_text(measured->subject->eps[0], eps));
    const kn_status status = add_figure(opened, &drawing, measured->subject, caption, text, error);
    kn_text_free(&data);
    return status;
}

static void begin_sections(findings *found) {
    kn_text_printf(
        &found->answers,
        "\n## How soon does each scheme reach an L2 error of %.0e?\n\n"
        "Times are CPU seconds on one thread, set-up included, at the case's first ε; they never "
        "decide the verdict. The error is that of the worst of ρ, u and T over the domain. The "
        "paper scheme runs its fastest kernel, on the case's grids and on the lean ones that it "
        "chooses from the data. † marks a time that is extrapolated, not measured. The default is "
        "the accurate scheme's default tolerance; its times include its error estimate.\n\n",
        wanted_error);
    markdown_header(&found->answers,
                    "Case|>Accurate|>Paper|>Ratio|>Paper, lean|>Ratio|"
                    ">Default, L2 error|>Default, largest error|>Error of the reference");
    kn_text_printf(&found->details, "\n## Work and precision\n");
}

static kn_status report_precision(const study *opened, findings *found, kn_error *error) {
    size_t count = 0;
    for (size_t i = 0; i < opened->subject_count; i++) {
        work_precision measured = {&opened->subjects[i]};
        if (!measured.subject->plan.timed || !has_results(opened, plan_case, measured.subject))
            continue;
        uncertain reference = {0}, run = {0};
        const kn_status status = measure(opened, &measured, &reference, &run, error);
        uncertain_free(&reference);
        uncertain_free(&run);
        KN_TRY(status);
        if (count++ == 0)
            begin_sections(found);
        add_row(&measured, found);
        KN_TRY(draw(opened, &measured, &found->details, error));
    }
    return KN_OK;
}

const part_methods precision_part = {plan, report_precision};
