#include "verify/suite/case_figures.h"

#include "output/figure.h"

enum { MAX_KINETIC_CURVES = 5 }; /* what one row of legend holds beside the coupled curve */

static case_figure *name_figure(case_figure *named, const case_runs *source, const char *suffix) {
    kn_format(named->name, sizeof named->name, "%s-%s", source->outline->name, suffix);
    return named;
}

static size_t list_zoom(case_figure *zoom, const case_runs *source, const char *suffix,
                        kn_interval window, const char *subject, const char *lesson) {
    if (kn_length(window) <= 0)
        return 0;
    name_figure(zoom, source, suffix)->window = window;
    kn_format(zoom->caption, sizeof zoom->caption, "%s, %g ≤ x ≤ %g. %s", subject, window.from,
              window.to, lesson);
    return 1;
}

/* 0 at the left wall, 1 at the right wall, 2 between them. */
static int place_of(kn_interval window, kn_interval domain) {
    return window.from <= domain.from ? 0 : window.to >= domain.to ? 1 : 2;
}

static size_t list_layer(case_figure *zoom, const case_runs *source, size_t index) {
    static const char *const suffixes[][2] = {
        {"left", "left2"}, {"right", "right2"}, {"interface", "interface2"}};
    static const char *const subjects[] = {"Beside the left wall", "Beside the right wall",
                                           "Around the interface"};
    const kn_interval *windows = source->outline->layer_zoom, domain = source->problem.domain;
    const int place = place_of(windows[index], domain);
    const bool repeated = index > 0 && place == place_of(windows[0], domain);
    return list_zoom(
        zoom, source, suffixes[place][repeated], windows[index], subjects[place],
        "A Knudsen layer shows as a steep stretch of the kinetic curves that narrows with ε. A "
        "fluid region does not resolve it, and starts from the state beyond it.");
}

size_t case_list_figures(const case_runs *source, case_figure figures[MAX_CASE_FIGURES]) {
    const kn_case_outline *outline = source->outline;
    case_figure *next = name_figure(figures, source, "solution");
    next->window = source->problem.domain;
    next->box = outline->zoom;
    char when[32] = "in the steady state";
    if (!source->problem.steady)
        kn_format(when, sizeof when, "at t = %g", source->problem.end_time);
    kn_format(next->caption, sizeof next->caption,
              "%s %s. Away from the walls, the kinetic curves should approach the coupled "
              "one as ε falls.",
              source->problem.gas.linear ? "The perturbations" : "The solution", when);
    next++;
    next += list_zoom(next, source, "zoom", outline->zoom, "Inside the box",
                      "The gap between a kinetic curve and the coupled one is what D measures, and "
                      "should close as ε falls.");
    for (size_t i = 0; i < KN_COUNT(outline->layer_zoom); i++)
        next += list_layer(next, source, i);
    if (case_runs_have_distances(source) && source->kinetic_count > 1) {
        name_figure(next, source, "errors")->shows_errors = true;
        kn_format(next->caption, sizeof next->caption,
                  "The distance between the kinetic and the coupled solution against ε. The "
                  "legend gives the fitted slopes: a straight line is a power law, and slope 1 is "
                  "first order in ε.");
        next++;
    }
    return (size_t)(next - figures);
}

/* The rows in the window and one more on each side, so that a curve reaches the frame. */
static void append_profile(kn_text *data, const case_run *run, kn_interval window) {
    const kn_profile *profile = final_profile(run);
    double *const *column = profile->column;
    kn_text_printf(data, "# %s\n# x rho u T\n", run->label);
    for (size_t i = 0; i < profile->rows; i++)
        if ((i + 1 == profile->rows || column[KN_X][i + 1] > window.from) &&
            (i == 0 || column[KN_X][i - 1] < window.to))
            kn_text_printf(data, "%.12g %.13g %.13g %.13g\n", column[KN_X][i], column[KN_RHO][i],
                           column[KN_U][i], column[KN_T][i]);
    kn_text_printf(data, "\n\n");
}

/* A long list of eps is thinned evenly, keeping its ends. `eps_labels` receives each eps. */
static void append_kinetic(kn_text *data, kn_text *eps_labels, const case_runs *source,
                           kn_interval window) {
    const size_t count = source->kinetic_count;
    const size_t curves = count < MAX_KINETIC_CURVES ? count : MAX_KINETIC_CURVES;
    for (size_t k = 0; k < curves; k++) {
        const case_run *run = &source->runs[k ? k * (count - 1) / (curves - 1) : 0];
        char eps[LABEL_SIZE];
        kn_text_printf(eps_labels, "%s%s", k ? " " : "", eps_text(run->eps, eps));
        append_profile(data, run, window);
    }
}

static kn_status draw_profiles(const case_runs *source, const case_figure *wanted,
                               const char *folder, kn_error *error) {
    kn_text data = {0}, eps_labels = {0};
    append_kinetic(&data, &eps_labels, source, wanted->window);
    const case_run *last = &source->runs[source->run_count - 1];
    const bool coupled = last->solver == KN_SOLVER_COUPLED;
    if (coupled)
        append_profile(&data, last, wanted->window);
    const figure_variable variables[] = {{"eps_labels", kn_text_string(&eps_labels)},
                                         {"coupled", coupled ? last->label : ""},
                                         {"linear", .number = source->problem.gas.linear},
                                         {"x_from", .number = wanted->window.from},
                                         {"x_to", .number = wanted->window.to},
                                         {"box_from", .number = wanted->box.from},
                                         {"box_to", .number = wanted->box.to},
                                         {0}};
    kn_status status = kn_text_status(&eps_labels, error);
    if (status == KN_OK)
        status = figure_draw(&(figure){"solution", &data, variables, FIGURE_PAGE, 5.6}, folder,
                             wanted->name, error);
    kn_text_free(&data);
    kn_text_free(&eps_labels);
    return status;
}

static kn_status draw_errors(const case_runs *source, const case_figure *wanted, const char *folder,
                             kn_error *error) {
    kn_text data = {0}, eps_labels = {0};
    kn_text_printf(&data, "# eps D_rho D_u D_T\n");
    for (const case_run *run = source->runs; run < source->runs + source->kinetic_count; run++) {
        char eps[LABEL_SIZE];
        kn_text_printf(&eps_labels, "%s ", eps_text(run->eps, eps));
        kn_text_printf(&data, "%.12g %.9g %.9g %.9g\n", run->eps, run->D[KN_RHO], run->D[KN_U],
                       run->D[KN_T]);
    }
    const figure_variable variables[] = {{"eps_labels", kn_text_string(&eps_labels)},
                                         {"slope_rho", .number = source->slope[KN_RHO]},
                                         {"slope_u", .number = source->slope[KN_U]},
                                         {"slope_T", .number = source->slope[KN_T]},
                                         {0}};
    kn_status status = kn_text_status(&eps_labels, error);
    if (status == KN_OK)
        status = figure_draw(&(figure){"errors", &data, variables, FIGURE_COLUMN, 7}, folder,
                             wanted->name, error);
    kn_text_free(&data);
    kn_text_free(&eps_labels);
    return status;
}

kn_status case_draw_figure(const case_runs *source, const case_figure *wanted, const char *folder,
                           kn_error *error) {
    if (!case_runs_succeeded(source))
        return KN_FAIL(error, KN_FAILED, "not drawn, because a run failed");
    return (wanted->shows_errors ? draw_errors : draw_profiles)(source, wanted, folder, error);
}
