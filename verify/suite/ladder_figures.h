/* The figures of a case, as the paper has them: solution, zoom, layers and errors. */
#ifndef VERIFY_SUITE_LADDER_FIGURES_H
#define VERIFY_SUITE_LADDER_FIGURES_H

#include "verify/suite/ladder.h"

#include <limits.h>

enum { MAX_LADDER_FIGURES = 5, FIGURE_NAME_SIZE = NAME_MAX + 2 * LABEL_SIZE };

typedef struct {
    char name[FIGURE_NAME_SIZE], caption[256];
    bool shows_errors;       /* else the profiles: */
    kn_interval window, box; /* the range of x, and a part of it to frame unless from == to */
    attempt outcome;
} ladder_figure;

/* Returns how many figures the case has. */
size_t ladder_list_figures(const ladder *source, ladder_figure figures[MAX_LADDER_FIGURES]);

kn_status ladder_draw_figure(const ladder *source, const ladder_figure *wanted, const char *folder,
                             kn_error *error);

#endif
