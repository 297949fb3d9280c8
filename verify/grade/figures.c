/* A subject's figures: its finest profile, and its errors against cells and against time. */
#include "output/figure.h"
#include "output/profile_plot.h"
#include "verify/grade/grade.h"

#include <math.h>

static double cost_of(const graded_run *run) {
    return run->times.cpu > 0 ? run->times.cpu : run->times.elapsed;
}

bool subject_figure_name(const graded_subject *subject, subject_figure kind, char name[PATH_MAX]) {
    static const char *const kinds[SUBJECT_FIGURES] = {"profile", "convergence", "work"};
    kn_format(name, PATH_MAX, "%s-%s", subject->stem, kinds[kind]);
    bool costs_known = true;
    for (size_t i = 0; i < subject->measured; i++)
        costs_known = costs_known && cost_of(&subject->runs[i]) > 0;
    return subject->drawn && subject->measured >= (kind == FIGURE_PROFILE ? 1 : 2) &&
           (kind != FIGURE_WORK || costs_known);
}

static kn_status draw_profile(const graded_subject *subject, const char *folder, const char *name,
                              kn_error *error) {
    const graded_run *finest = &subject->runs[subject->measured - 1];
    char title[STEM_SIZE + EPS_LABEL_SIZE], label[32];
    kn_format(title, sizeof title, "%s, %s", subject->of->name, subject->label);
    kn_format(label, sizeof label, finest->cells ? "yours, %d cells" : "yours", finest->cells);
    const profile_pair pair = {{finest->result, finest->expected}, {label, "answer"}, title};
    return plot_difference_figure(&pair, folder, name, error);
}

static kn_status draw_errors(const grade_request *request, const graded_subject *subject,
                             bool against_time, const char *folder, const char *name,
                             kn_error *error) {
    const graded_run *first = subject->runs;
    kn_text data = {0}, fields = {0};
    for (kn_column c = KN_RHO; c < KN_COLUMNS; c++)
        if (first->result->column[c])
            kn_text_printf(&fields, " %s", kn_column_names[c]);
    kn_text_printf(&data, "# %s worst%s\n", against_time ? "seconds" : "cells",
                   kn_text_string(&fields));
    for (const graded_run *run = first; run < first + subject->measured; run++) {
        kn_text_printf(&data, "%.6g %.6e", against_time ? cost_of(run) : run->cells, run->error);
        for (kn_column c = KN_RHO; c < KN_COLUMNS; c++)
            if (run->result->column[c])
                kn_text_printf(&data, " %.6e", run->field[c].norm / subject->truth.scale[c]);
        kn_text_printf(&data, "\n");
    }
    const char *time = first->times.cpu > 0 ? "CPU time (s)" : "time (s)";
    const figure_variable variables[] = {{"fields", kn_text_string(&fields)},
                                         {"abscissa", against_time ? time : "cells"},
                                         {"norm", NULL, request->norm == NORM_L1 ? 1 : 2},
                                         {"order", NULL, against_time ? 0 : request->order},
                                         {"error_bar", NULL, subject->error_bar},
                                         {0}};
    const kn_status status =
        figure_draw(&(figure){"grade", &data, variables, 11, 6.4}, folder, name, error);
    kn_text_free(&data);
    kn_text_free(&fields);
    return status;
}

kn_status subject_draw(const grading *all, const graded_subject *subject, kn_error *error) {
    char folder[PATH_MAX], name[PATH_MAX];
    kn_format(folder, sizeof folder, "%s/figures", all->request.out);
    for (subject_figure kind = 0; kind < SUBJECT_FIGURES; kind++) {
        if (!subject_figure_name(subject, kind, name))
            figure_remove(folder, name);
        else if (kind == FIGURE_PROFILE)
            KN_TRY(draw_profile(subject, folder, name, error));
        else
            KN_TRY(draw_errors(&all->request, subject, kind == FIGURE_WORK, folder, name, error));
    }
    return KN_OK;
}
