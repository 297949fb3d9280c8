/* The figures of a case, as the paper has them: solution, zoom, layers and errors. */
#ifndef VERIFY_SUITE_CASE_FIGURES_H
#define VERIFY_SUITE_CASE_FIGURES_H

#include "verify/suite/case_runs.h"

#include <limits.h>

enum { MAX_CASE_FIGURES = 5, FIGURE_NAME_SIZE = NAME_MAX + 2 * LABEL_SIZE };

typedef struct {
    char name[FIGURE_NAME_SIZE], caption[256];
    bool shows_errors;       /* else the profiles: */
    kn_interval window, box; /* the range of x, and a part of it to frame unless from == to */
    attempt outcome;
} case_figure;

/* Returns how many figures the case has. */
size_t case_list_figures(const case_runs *source, case_figure figures[MAX_CASE_FIGURES]);

kn_status case_draw_figure(const case_runs *source, const case_figure *wanted, const char *folder,
                           kn_error *error);

#endif
